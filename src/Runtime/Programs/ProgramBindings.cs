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
    // That of the program in use, or else what the pipeline was last resolved to. It holds a reference.
    private Executable? _running;
    private Executable? _activeInPipeline;
    private string? _pipelineFault;

    public NameTable<ProgramPipeline> Pipelines { get; } = new();

    public ProgramObject? Current { get; private set; }

    /// <summary>It holds no reference, since deleting the bound pipeline unbinds it.</summary>
    public ProgramPipeline? Pipeline { get; private set; }

    /// <summary>The bound pipeline, unless a program hides it.</summary>
    public ProgramPipeline? PipelineInUse => Current is null ? Pipeline : null;

    /// <summary>What draws run, after <see cref="Resolve"/>. Null without a vertex stage, or with an error.</summary>
    public Executable? Executable => WithStage(_running, StageMask.Vertex);

    /// <summary>What dispatches run, if there is no <see cref="DispatchError"/>.</summary>
    public Executable? ComputeExecutable => Of(ShaderStage.Compute);

    /// <summary>Why the stages in use make a draw an invalid operation, after <see cref="Resolve"/>.</summary>
    public string? DrawError =>
        PipelineInUse is null ? StageRules.FindFault(_running?.Stages ?? StageMask.None) : _pipelineFault;

    /// <summary>The same for a dispatch: a pipeline is valid as a whole or not at all (section 11.1.3.11).</summary>
    public string? DispatchError => PipelineInUse is null ? null : _pipelineFault;

    /// <summary>What glUniform sets: the program in use, or else the pipeline's active program.</summary>
    public Executable? UniformTarget => Current is null ? _activeInPipeline : _running;

    /// <summary>The program whose outputs transform feedback would capture.</summary>
    public ProgramObject? CapturedProgram => Current ?? Pipeline?[Pipeline.LastVertexStage];

    public Executable? CapturedExecutable => Current is null
        ? Pipeline?.ExecutableOf(Pipeline.LastVertexStage)
        : WithStage(_running, StageRules.VertexStages);

    public void Use(ProgramObject? program, Executable? executable)
    {
        ProgramObject? previous = Current;
        if (program == previous && (program is null || executable == _running))
        {
            return;
        }

        program?.AddUser();
        Current = program;
        GlObject.Assign(ref _running, executable);
        previous?.RemoveUser();
        changes.Dirty |= DirtyBits.Program | DirtyBits.Validation;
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
            GlObject.Assign(ref _running, null);
            changes.Dirty |= DirtyBits.Program | DirtyBits.Validation;
        }
    }

    /// <summary>Called when a pipeline has another active program, which changes no draw.</summary>
    public void ActiveProgramChanged() => _activeInPipeline = Pipeline?.ActiveProgram?.Installed;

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

        ActiveProgramChanged();
    }

    /// <summary>
    /// Joins the pipeline's programs. That waits for a command that needs them, since an application sets the stages
    /// one by one. Whatever outdates the result sets <see cref="DirtyBits.Validation"/>.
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
        Use(null, null);
        Bind(null);
        Pipelines.DeleteAll();
    }

    private void Resolve(ProgramPipeline pipeline)
    {
        string? stageFault = pipeline.FindStageFault();
        Combination? graphics = stageFault is null ? pipeline.CombineGraphics(code) : null;
        _pipelineFault = stageFault ?? graphics?.Fault;
        Executable? executable = graphics?.Gather();
        if (executable != _running)
        {
            GlObject.Assign(ref _running, executable);
            changes.Dirty |= DirtyBits.Program;
        }

        ActiveProgramChanged();
    }

    private Executable? Of(ShaderStage stage) =>
        Current is null ? Pipeline?.ExecutableOf(stage) : WithStage(_running, stage.Mask());

    private static Executable? WithStage(Executable? executable, StageMask stage) =>
        executable is not null && (executable.Stages & stage) != 0 ? executable : null;
}
