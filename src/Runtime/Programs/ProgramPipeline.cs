using GlesOnVk.Runtime.Objects;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>A program pipeline object (ES 3.1 section 7.4): a separable program for each stage.</summary>
internal sealed class ProgramPipeline(uint name) : GlObject(name)
{
    private readonly ProgramObject?[] _programs = new ProgramObject?[ShaderStages.Count];
    private readonly Executable?[] _graphics = new Executable?[ShaderStages.GraphicsCount];
    private ProgramObject? _activeProgram;
    private Combination? _combination;

    /// <summary>The one that glUniform sets.</summary>
    public ProgramObject? ActiveProgram
    {
        get => _activeProgram;
        set => Hold(ref _activeProgram, value);
    }

    public bool ValidateStatus { get; private set; }

    public string InfoLog { get; private set; } = "";

    /// <summary>By stage.</summary>
    public ReadOnlySpan<ProgramObject?> Programs => _programs;

    public ProgramObject? this[ShaderStage stage] => _programs[(int)stage];

    /// <summary>The last of its stages before the rasterizer, which is the one that captures.</summary>
    public ShaderStage LastVertexStage =>
        ExecutableOf(ShaderStage.Geometry) is not null ? ShaderStage.Geometry
        : ExecutableOf(ShaderStage.TessEvaluation) is not null ? ShaderStage.TessEvaluation
        : ShaderStage.Vertex;

    /// <summary>Gives stages to a program. One that it lacks is left empty. Returns whether that is a change.</summary>
    public bool UseStages(StageMask stages, ProgramObject? program)
    {
        bool changed = false;
        for (int i = 0; i < _programs.Length; i++)
        {
            StageMask stage = ((ShaderStage)i).Mask();
            ProgramObject? giver = program is not null && (program.Installed!.Stages & stage) != 0 ? program : null;
            if ((stages & stage) != 0 && _programs[i] != giver)
            {
                Hold(ref _programs[i], giver);
                changed = true;
            }
        }

        return changed;
    }

    /// <summary>What runs in a stage. A later link may have taken the stage from its program.</summary>
    public Executable? ExecutableOf(ShaderStage stage) =>
        this[stage]?.Installed is { } executable && (executable.Stages & stage.Mask()) != 0 ? executable : null;

    /// <summary>Why nothing can run with these programs in these stages (section 11.1.3.11), or null.</summary>
    public string? FindStageFault()
    {
        StageMask stages = StageMask.None;
        foreach (ProgramObject? program in _programs)
        {
            if (program?.Installed is { } executable && FindFault(program, executable) is { } fault)
            {
                return fault;
            }

            stages |= program?.Installed?.Stages ?? StageMask.None;
        }

        return stages == StageMask.None
            ? $"pipeline {Name} has no program for any stage: call glUseProgramStages"
            : StageRules.FindFault(stages);
    }

    /// <summary>Its graphics stages as one program. Null if it has none.</summary>
    public Combination? CombineGraphics(CodeCache code)
    {
        for (int i = 0; i < _graphics.Length; i++)
        {
            _graphics[i] = ExecutableOf((ShaderStage)i);
        }

        return _combination = _combination is { } last && last.IsOf(_graphics) ? last : Combination.Of(_graphics, code);
    }

    public void Validate(CodeCache code)
    {
        string? fault = FindStageFault();
        if (fault is null && CombineGraphics(code) is { } graphics)
        {
            fault = graphics.Fault ?? graphics.Gather()!.FindSamplerConflict();

            // Applications validate while they load, which is the first moment that the stages are known to meet.
            graphics.Gather()?.Variants.Precompile();
        }

        fault ??= ExecutableOf(ShaderStage.Compute)?.FindSamplerConflict();
        ValidateStatus = fault is null;
        InfoLog = fault is null ? "" : $"ERROR: {fault}\n";
    }

    protected override void Destroy()
    {
        UseStages(StageMask.All, null);
        ActiveProgram = null;
    }

    private string? FindFault(ProgramObject program, Executable executable)
    {
        if (!executable.Linked.IsSeparable)
        {
            return $"program {program.Name} of pipeline {Name} was linked again without GL_PROGRAM_SEPARABLE";
        }

        IReadOnlyList<CompiledShader> shaders = executable.Linked.Shaders;
        for (ShaderStage stage = shaders[0].Stage; stage <= shaders[^1].Stage; stage++)
        {
            if (executable.Stages.HasFlag(stage.Mask()) && this[stage] != program)
            {
                return $"pipeline {Name} uses program {program.Name} without its {stage.Name()} shader, "
                    + "and must use all of a program's stages or none";
            }

            if (this[stage] is { } other && other != program && ExecutableOf(stage) is not null)
            {
                return $"pipeline {Name} has the {stage.Name()} shader of program {other.Name} between two stages of "
                    + $"program {program.Name}";
            }
        }

        return null;
    }

    private static void Hold(ref ProgramObject? place, ProgramObject? program)
    {
        ProgramObject? previous = place;
        program?.AddUser();
        place = program;
        previous?.RemoveUser();
    }
}
