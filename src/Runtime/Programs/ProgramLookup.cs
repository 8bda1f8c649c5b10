using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Objects;

namespace GlesOnVk.Runtime.Programs;

/// <summary>Finds shaders and programs by name, or sets the error that the specification gives all commands.</summary>
internal sealed class ProgramLookup(NameTable<GlObject> names, ProgramBuilder builder, CallErrors errors)
{
    public ShaderObject? Shader(uint name) =>
        names[name] as ShaderObject ?? Missing<ShaderObject>(name, "shader", "program");

    public ProgramObject? Program(uint name) =>
        names[name] as ProgramObject ?? Missing<ProgramObject>(name, "program", "shader");

    /// <summary>The executable of a program, which must have been linked.</summary>
    public Executable? Linked(uint name) => Linked(Program(name));

    /// <inheritdoc cref="Linked(uint)"/>
    public Executable? Linked(ProgramObject? program) =>
        program is null ? null : program.Result(builder) ?? NotLinked(program);

    /// <summary>The executable of a program, which must have a resource at an index.</summary>
    public Executable? Having(uint name, ProgramInterface resources, uint index)
    {
        if (Program(name) is not { } program)
        {
            return null;
        }

        Executable? executable = program.Result(builder);
        int count = resources.Count(executable);
        return index < count
            || errors.InvalidValue($"the index is {index}, and program {name} has {count} {resources.Noun}")
            ? executable
            : null;
    }

    private Executable? NotLinked(ProgramObject program)
    {
        errors.InvalidOperation($"program {program.Name} has not been linked successfully");
        return null;
    }

    private T? Missing<T>(uint name, string wanted, string other)
        where T : class
    {
        _ = names[name] is null
            ? errors.InvalidValue($"{wanted} {name} does not exist")
            : errors.InvalidOperation($"{name} is the name of a {other}, not of a {wanted}");
        return null;
    }
}
