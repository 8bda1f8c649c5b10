using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.Runtime.Programs;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Capture;
using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.Runtime.TransformFeedback;

/// <summary>A transform feedback object (ES 3.0 section 2.15): four buffer ranges, and the capture into them.</summary>
internal sealed class TransformFeedbackObject(uint name) : GlObject(name), IDisposable
{
    // An active capture holds references of its own, because deleting a buffer empties its binding point.
    private readonly IndexedBuffer[] _targets = new IndexedBuffer[DeviceLimits.MaxCaptureBuffers];
    private readonly ProgramObject?[] _pipelineStages = new ProgramObject?[ShaderStages.Count];
    private ProgramObject? _program;
    private ProgramPipeline? _pipeline;
    private CaptureFormat[] _formats = [];
    private CaptureRules _rules;

    public IndexedBuffer[] Bindings { get; } = new IndexedBuffer[DeviceLimits.MaxCaptureBuffers];

    public GpuCapture Gpu { get; } = new();

    /// <summary>The program that was in use at the beginning, while active.</summary>
    public ProgramObject? Program => _program;

    public bool IsActive => _program is not null;

    public ref readonly CaptureRules Rules => ref _rules;

    public bool IsPaused { get; private set; }

    public bool HasEnded { get; private set; }

    /// <summary>The ranges that the active capture writes to.</summary>
    public ReadOnlySpan<IndexedBuffer> Targets => _targets.AsSpan(0, _formats.Length);

    public void Begin(ProgramBindings programs, CaptureFormat[] formats, in CaptureRules rules)
    {
        ProgramObject program = programs.CapturedProgram!;
        _pipeline = programs.PipelineInUse;
        _pipeline?.Programs.CopyTo(_pipelineStages);
        Assign(ref _program, program);
        program.ActiveCaptures++;
        (_formats, _rules) = (formats, rules);
        for (int i = 0; i < formats.Length; i++)
        {
            _targets[i].Set(formats[i].Stride > 0 ? Bindings[i].Buffer : null, Bindings[i].Offset, Bindings[i].Size);
        }

        Gpu.Begin(formats, Primitives.FewestVertices(rules.Mode), isKnown: !rules.HasLaterStages);
    }

    public void Pause(Caller caller)
    {
        IsPaused = true;
        foreach (ref readonly IndexedBuffer target in Targets)
        {
            target.Buffer?.Written(caller);
        }
    }

    /// <summary>Says how the programs differ from those that it began with, or null (ES 3.1 section 12.2.2).</summary>
    public string? FindChange(ProgramBindings programs) => _pipeline switch
    {
        null when programs.Current != _program =>
            $"the capture began with program {_program!.Name}, which is not in use",
        null => null,
        _ when programs.PipelineInUse != _pipeline =>
            $"the capture began with pipeline {_pipeline.Name}, which is not in use",
        _ when !_pipeline.Programs.SequenceEqual(_pipelineStages) =>
            $"the stages of pipeline {_pipeline.Name} have changed since the capture began",
        _ => null,
    };

    public void Resume() => IsPaused = false;

    public void End(Caller caller)
    {
        Pause(caller);
        HasEnded = true;
        Deactivate();
    }

    /// <summary>Checks a range of vertices against the capture, and may trim its count to whole primitives.</summary>
    public Admission Admit(CallErrors errors, GLenum mode, ref int count, int instances)
    {
        if (mode != _rules.Mode || _rules.HasLaterStages)
        {
            return _rules.Admit(errors, mode, DrawKind.Arrays);
        }

        count -= mode == GL_POINTS ? 0 : mode == GL_LINES ? count % 2 : count % 3;
        long vertices = Gpu.IsKnown ? (long)count * instances : 0;
        for (int i = 0; i < _formats.Length && vertices > 0; i++)
        {
            int stride = _formats[i].Stride;
            long left = _targets[i].Available - (Gpu.Vertices * stride);
            if (stride > 0 && (vertices > left || vertices * stride > left))
            {
                return Overflow(errors, i, (double)vertices * stride, Math.Max(left, 0));
            }
        }

        return Admission.AsItIs;
    }

    /// <summary>Points the device's capture at the buffers' present storage, for a draw that was admitted.</summary>
    public GpuCapture Prepare()
    {
        for (int i = 0; i < _formats.Length; i++)
        {
            if (_targets[i].Buffer is { } buffer)
            {
                Gpu.SetTarget(i, buffer.Gpu, _targets[i].Offset, Alignment.Down(_targets[i].Available, 4));
            }
        }

        return Gpu;
    }

    public void Dispose() => Gpu.Dispose();

    protected override void Destroy()
    {
        Deactivate();
        IndexedBuffer.Unbind(Bindings, null);
        Dispose();
    }

    private void Deactivate()
    {
        _program?.ActiveCaptures -= 1;
        Assign(ref _program, null);
        _pipeline = null;
        Array.Clear(_pipelineStages);
        IndexedBuffer.Unbind(_targets.AsSpan(0, _formats.Length), null);
        _formats = [];
        IsPaused = false;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Admission Overflow(CallErrors errors, int binding, double needed, long left)
    {
        if (!_rules.RefusesOverflow)
        {
            return _rules.UsesExtension ? Admission.AsItIs : Admission.AsList;
        }

        errors.InvalidOperation($"capture needs {needed:F0} bytes at binding {binding}, and {left} are left");
        return Admission.Refused;
    }
}
