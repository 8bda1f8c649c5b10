using GlesOnVk.Runtime.Objects;

namespace GlesOnVk.Runtime.Programs;

/// <summary>
/// What shaders and programs have in common. They share a name space, and unlike other objects they keep their
/// name after deletion for as long as they are attached or in use (ES 3.0 sections 2.12.1 and 2.12.3).
/// </summary>
internal abstract class ShaderOrProgram(NameTable<GlObject> names) : GlObject(names.Reserve())
{
    private int _users;

    public bool IsDeleted { get; private set; }

    public bool HasUsers => _users > 0;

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
}
