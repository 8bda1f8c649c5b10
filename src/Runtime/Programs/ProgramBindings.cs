using GlesOnVk.Runtime.Objects;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>The program that a context has in use.</summary>
internal sealed class ProgramBindings(ChangeTracker changes)
{
    private Executable? _executable;

    public ProgramObject? Current { get; private set; }

    /// <summary>What draws run. It outlasts a failed link of <see cref="Current"/>.</summary>
    public Executable? Executable => _executable;

    public void Use(ProgramObject? program, Executable? executable)
    {
        ProgramObject? previous = Current;
        program?.AddUser();
        Current = program;
        GlObject.Assign(ref _executable, executable);
        previous?.RemoveUser();
        executable?.DirtyStages = StageMask.All;
        changes.Dirty |= DirtyBits.Program | DirtyBits.Validation;
    }

    public void Release() => Use(null, null);
}
