namespace GlesOnVk.Runtime;

/// <summary>
/// What shaders and programs have in common. They share a name space, and unlike other objects they keep their
/// name after deletion for as long as they are attached or in use (ES 3.0 sections 2.12.1 and 2.12.3).
/// </summary>
internal abstract class ShaderOrProgram(NameTable<GlObject> names) : GlObject(names.Reserve())
{
    private int _users;

    public bool IsDeleted { get; private set; }

    public bool HasUsers => _users > 0;

    /// <summary>
    /// The shader of that name. Otherwise sets the error that the specification gives for all commands.
    /// </summary>
    public static ShaderObject? FindShader(GlContext gl, uint name) =>
        gl.Shared.ShadersAndPrograms[name] as ShaderObject ?? Missing<ShaderObject>(gl, name, "shader", "program");

    /// <summary>As <see cref="FindShader"/>, for a program.</summary>
    public static ProgramObject? FindProgram(GlContext gl, uint name) =>
        gl.Shared.ShadersAndPrograms[name] as ProgramObject ?? Missing<ProgramObject>(gl, name, "program", "shader");

    public void AddUser() => _users++;

    public void RemoveUser()
    {
        if (--_users == 0 && IsDeleted)
        {
            names.Delete(Name);
        }
    }

    public void Delete()
    {
        IsDeleted = true;
        if (_users == 0)
        {
            names.Delete(Name);
        }
    }

    private static T? Missing<T>(GlContext gl, uint name, string wanted, string other)
        where T : class
    {
        _ = gl.Shared.ShadersAndPrograms[name] is null
            ? gl.InvalidValue($"{wanted} {name} does not exist")
            : gl.InvalidOperation($"{name} is the name of a {other}, not of a {wanted}");
        return null;
    }
}
