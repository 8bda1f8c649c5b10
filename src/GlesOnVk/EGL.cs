namespace GlesOnVk;

/// <summary>
/// EGL 1.5 and its extensions, under their names in C. Displays, configurations, surfaces, contexts, images and
/// sync objects are all <see cref="nint"/> handles.
/// </summary>
public static unsafe partial class EGL
{
    /// <summary>The native display that stands for the default one.</summary>
    public const nint EGL_DEFAULT_DISPLAY = 0;

    /// <summary>The null display.</summary>
    public const nint EGL_NO_DISPLAY = 0;

    /// <summary>The null configuration, with which a context fits any surface.</summary>
    public const nint EGL_NO_CONFIG_KHR = 0;

    /// <summary>The null context.</summary>
    public const nint EGL_NO_CONTEXT = 0;

    /// <summary>The null surface.</summary>
    public const nint EGL_NO_SURFACE = 0;

    /// <summary>The null image.</summary>
    public const nint EGL_NO_IMAGE = 0;

    /// <summary>The null sync object.</summary>
    public const nint EGL_NO_SYNC = 0;

    /// <summary>The timeout that never expires.</summary>
    public const ulong EGL_FOREVER = ulong.MaxValue;
}

/// <summary>An item of an attribute list. Names and numbers convert to it, as in <c>[EGL_WIDTH, 64]</c>.</summary>
/// <param name="Value">The item as C has it.</param>
public readonly record struct EGLint(int Value)
{
    /// <summary>Makes an item of a number.</summary>
    public static implicit operator EGLint(int value) => new(value);

    /// <summary>Makes an item of a name.</summary>
    public static implicit operator EGLint(EGLenum value) => new((int)value);
}

/// <summary>An item of the pointer-sized attribute lists of EGL 1.5. Names and numbers convert to it.</summary>
/// <param name="Value">The item as C has it.</param>
public readonly record struct EGLAttrib(nint Value)
{
    /// <summary>Makes an item of a number.</summary>
    public static implicit operator EGLAttrib(int value) => new(value);

    /// <summary>Makes an item of a handle.</summary>
    public static implicit operator EGLAttrib(nint value) => new(value);

    /// <summary>Makes an item of a name.</summary>
    public static implicit operator EGLAttrib(EGLenum value) => new((int)value);
}
