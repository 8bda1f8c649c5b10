using GlesOnVk.Egl.Arguments;
using GlesOnVk.Platform.Windowing;

namespace GlesOnVk.Egl.Configs;

/// <summary>A color buffer's format, and its sRGB twin or GL_NONE.</summary>
internal sealed record ColorLayout(
    GLenum Format, GLenum SrgbFormat, int Red, int Green, int Blue, int Alpha, bool IsFloat = false);

/// <summary>A depth and stencil buffer's format, or GL_NONE.</summary>
internal sealed record DepthStencilLayout(GLenum Format, int Depth, int Stencil);

/// <summary>An EGLConfig. <paramref name="Visual"/> is null where it cannot be shown in a window.</summary>
internal sealed record EglConfig(
    int Id, ColorLayout Color, DepthStencilLayout DepthStencil, int Samples, WindowVisual? Visual, int MaxSize)
{
    public const int MaxSwapInterval = 1;

    private const EGLenum Apis = EGL_OPENGL_ES2_BIT | EGL_OPENGL_ES3_BIT;

    public bool IsNativeRenderable { get; init; } = true;

    /// <summary>Below every other handle, and the same after the display is initialized again.</summary>
    public nint Handle => 0x1000 + Id;

    public int this[EGLenum attribute] => attribute switch
    {
        EGL_CONFIG_ID => Id,
        EGL_BUFFER_SIZE => Color.Red + Color.Green + Color.Blue + Color.Alpha,
        EGL_RED_SIZE => Color.Red,
        EGL_GREEN_SIZE => Color.Green,
        EGL_BLUE_SIZE => Color.Blue,
        EGL_ALPHA_SIZE => Color.Alpha,
        EGL_DEPTH_SIZE => DepthStencil.Depth,
        EGL_STENCIL_SIZE => DepthStencil.Stencil,
        EGL_SAMPLES => Samples,
        EGL_SAMPLE_BUFFERS => Samples > 0 ? 1 : 0,
        EGL_COLOR_BUFFER_TYPE => (int)EGL_RGB_BUFFER,
        EGL_COLOR_COMPONENT_TYPE_EXT =>
            (int)(Color.IsFloat ? EGL_COLOR_COMPONENT_TYPE_FLOAT_EXT : EGL_COLOR_COMPONENT_TYPE_FIXED_EXT),
        EGL_RENDERABLE_TYPE or EGL_CONFORMANT => (int)Apis,
        EGL_SURFACE_TYPE =>
            (int)(EGL_PBUFFER_BIT | EGL_SWAP_BEHAVIOR_PRESERVED_BIT | (Visual is null ? 0 : EGL_WINDOW_BIT)),
        EGL_NATIVE_VISUAL_ID => Visual?.Id ?? 0,
        EGL_NATIVE_VISUAL_TYPE => Visual?.Class ?? (int)EGL_NONE,
        EGL_NATIVE_RENDERABLE => IsNativeRenderable ? 1 : 0,
        EGL_MAX_PBUFFER_WIDTH or EGL_MAX_PBUFFER_HEIGHT => MaxSize,
        EGL_MAX_PBUFFER_PIXELS => (int)Math.Min((long)MaxSize * MaxSize, int.MaxValue),
        EGL_MAX_SWAP_INTERVAL => MaxSwapInterval,
        EGL_BIND_TO_TEXTURE_RGB => Samples == 0 && Color.Alpha == 0 ? 1 : 0,
        EGL_BIND_TO_TEXTURE_RGBA => Samples == 0 && Color is { Alpha: > 0, IsFloat: false } ? 1 : 0,
        EGL_CONFIG_CAVEAT or EGL_TRANSPARENT_TYPE => (int)EGL_NONE,
        EGL_MIN_SWAP_INTERVAL or EGL_LUMINANCE_SIZE or EGL_ALPHA_MASK_SIZE or EGL_LEVEL or
            EGL_TRANSPARENT_RED_VALUE or EGL_TRANSPARENT_GREEN_VALUE or EGL_TRANSPARENT_BLUE_VALUE => 0,
        _ => throw EglException.UnknownAttribute(attribute),
    };

    /// <summary>Whether a context of this config can render to a surface of the other (EGL 1.5 section 2.2).</summary>
    public bool IsCompatibleWith(EglConfig other) =>
        Color == other.Color && DepthStencil == other.DepthStencil && Samples == other.Samples;
}
