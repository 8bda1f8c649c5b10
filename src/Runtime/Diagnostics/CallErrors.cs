using System.Runtime.CompilerServices;

namespace GlesOnVk.Runtime.Diagnostics;

/// <summary>A context's error flag. Setting it returns false, for a validator to return in turn.</summary>
internal sealed class CallErrors(DebugOutput debug, bool isStrict)
{
    private GLenum _error;

    public bool InvalidEnum(string why) => Error(GL_INVALID_ENUM, why);

    public bool InvalidValue(string why) => Error(GL_INVALID_VALUE, why);

    public bool InvalidOperation(string why) => Error(GL_INVALID_OPERATION, why);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Error(GLenum error, string why)
    {
        Set(error);
        debug.ReportError(error, why);
        return false;
    }

    /// <summary>Whether a call may go on with what the specifications forbid: not with GLESONVK_STRICT.</summary>
    public bool Tolerates(GLenum error, string why) =>
        !isStrict || Error(error, $"{why} (refused because of GLESONVK_STRICT)");

    /// <summary>Sets the flag without a message, which would need memory.</summary>
    public void Set(GLenum error) => _error = _error == GL_NO_ERROR ? error : _error;

    public GLenum Take()
    {
        GLenum error = _error;
        _error = GL_NO_ERROR;
        return error;
    }
}
