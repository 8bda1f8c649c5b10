using GlesOnVk.Runtime.Objects;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>
/// The program that a context has in use, its program pipelines, and what they give each kind of command to run.
/// A program in use hides the bound pipeline (ES 3.1 section 7.4).
/// </summary>
internal sealed class ProgramBindings(ChangeTracker changes, CodeCache code)
{
    private Executable? _used;
    private Executable? _pipelineDraws;
    private Executable? _pipelineDispatches;

    public NameTable<ProgramPipeline> Pipelines { get; } = new();

    public ProgramObject? Current { get; private set; }

    /// <summary>It holds no reference, since deleting the bound pipeline unbinds it.</summary>
    public ProgramPipeline? Pipeline { get; private set; }

    /// <summary>What draws run, after <see cref="Resolve"/>. Null without a vertex stage, or with an error.</summary>
    public Executable? Executable { get; private set; }

    /// <summary>What dispatches run, after <see cref="Resolve"/>.</summary>
    public Executable? ComputeExecutable { get; private set; }

    /// <summary>Why the bound pipeline makes a draw an invalid operation, after <see cref="Resolve"/>.</summary>
    public string? DrawError { get; private set; }

    /// <summary>The same for a dispatch: a pipeline is valid as a whole or not at all (section 11.1.3.11).</summary>
    public string? DispatchError => DrawError;

    /// <summary>What glUniform sets: the program in use, or else the pipeline's active program.</summary>
    public Executable? UniformTarget { get; private set; }

    /// <summary>What the pipeline last drew with, which has to hear of changes to its programs' uniforms.</summary>
    public Executable? PipelineExecutable => _pipelineDraws;

    /// <summary>The bound pipeline, unless a program hides it.</summary>
    public ProgramPipeline? PipelineInUse => Current is null ? Pipeline : null;

    /// <summary>The program whose outputs transform feedback would capture.</summary>
    public ProgramObject? CapturedProgram => Current ?? Pipeline?[ShaderStage.Vertex];

    public Executable? CapturedExecutable => _used ?? Pipeline?.ExecutableOf(ShaderStage.Vertex);

    public void Use(ProgramObject? program, Executable? executable)
    {
        if (executable == _used)
        {
            return;
        }

        ProgramObject? previous = Current;
        program?.AddUser();
        Current = program;
        GlObject.Assign(ref _used, executable);
        previous?.RemoveUser();
        Refresh();
    }

    public void Bind(ProgramPipeline? pipeline)
    {
        if (pipeline != Pipeline)
        {
            Pipeline = pipeline;
            PipelineChanged(pipeline);
        }

        // Binding again is how a context picks up another's link (section 5.3.3).
        ActiveProgramChanged();
    }

    /// <summary>Called when a pipeline has other programs for its stages.</summary>
    public void PipelineChanged(ProgramPipeline? pipeline)
    {
        if (pipeline == Pipeline && Current is null)
        {
            Refresh();
        }
    }

    /// <summary>Called when a pipeline has another active program, which changes no draw.</summary>
    public void ActiveProgramChanged() => UniformTarget = _used ?? Pipeline?.ActiveProgram?.Installed;

    /// <summary>A successful link takes effect wherever its program is in use (ES 3.1 section 7.3).</summary>
    public void Relinked(ProgramObject program)
    {
        if (program == Current)
        {
            Use(program, program.Installed);
        }
        else if (program.HasUsers)
        {
            PipelineChanged(Pipeline);
        }
    }

    /// <summary>
    /// Brings the executables and errors up to date. It waits for a command that needs them, since an application
    /// sets a pipeline's stages one by one. Whatever outdates them sets <see cref="DirtyBits.Validation"/>.
    /// </summary>
    public void Resolve()
    {
        if (PipelineInUse is { } pipeline)
        {
            Resolve(pipeline);
        }
    }

    public void Release()
    {
        Bind(null);
        Use(null, null);
        Pipelines.DeleteAll();
    }

    private void Resolve(ProgramPipeline pipeline)
    {
        string? stageFault = pipeline.FindStageFault();
        Combination? graphics = stageFault is null ? pipeline.CombineGraphics(code) : null;
        DrawError = stageFault ?? graphics?.Fault;
        Run(ref _pipelineDraws, WithStage(graphics?.Gather(), StageMask.Vertex));
        Run(ref _pipelineDispatches, DrawError is null ? pipeline.ExecutableOf(ShaderStage.Compute) : null);
        (Executable, ComputeExecutable) = (_pipelineDraws, _pipelineDispatches);
        ActiveProgramChanged();
    }

    private void Run(ref Executable? running, Executable? executable)
    {
        if (running != executable)
        {
            GlObject.Assign(ref running, executable);
            executable?.DirtyStages = StageMask.All;
            changes.Dirty |= DirtyBits.Program;
        }
    }

    private void Refresh()
    {
        Run(ref _pipelineDraws, null);
        Run(ref _pipelineDispatches, null);
        Executable = WithStage(_used, StageMask.Vertex);
        ComputeExecutable = WithStage(_used, StageMask.Compute);
        DrawError = null;
        ActiveProgramChanged();
        _used?.DirtyStages = StageMask.All;
        changes.Dirty |= DirtyBits.Program | DirtyBits.Validation;
    }

    private static Executable? WithStage(Executable? executable, StageMask stage) =>
        executable is not null && (executable.Stages & stage) != 0 ? executable : null;
}
