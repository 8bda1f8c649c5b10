namespace GlesOnVk.Egl.Arguments;

/// <summary>
/// Ends an EGL call with an error. EGL calls are rare and all return zero on failure, so the thunk catches this.
/// </summary>
internal sealed class EglException(EGLenum error, string why) : Exception(why)
{
    public EGLenum Error { get; } = error;

    public static EglException UnknownAttribute(EGLenum name) =>
        new(EGL_BAD_ATTRIBUTE, $"{name.Name()} is not an attribute of this call");

    public static EglException BadValue(EGLenum name, nint value) =>
        new(EGL_BAD_ATTRIBUTE, $"0x{value:X} is not a value of {name.Name()}");

    public static unsafe void ThrowIfNull(void* pointer, string name)
    {
        if (pointer is null)
        {
            throw new EglException(EGL_BAD_PARAMETER, $"{name} is null");
        }
    }
}
