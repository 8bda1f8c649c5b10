namespace GlesOnVk.Platform.Windowing;

/// <summary>One kind of connection to a window server: a platform of eglGetPlatformDisplay.</summary>
public sealed class WindowPlatform
{
    /// <summary>The EGL_PLATFORM value.</summary>
    public required int EglValue { get; init; }

    /// <summary>The EGL attribute that chooses a screen, if there is one.</summary>
    public int? ScreenAttribute { get; init; }

    /// <summary>Whether it takes another attribute with a value, which then changes nothing.</summary>
    public Func<int, nint, bool> AcceptsHint { get; init; } = (_, _) => false;

    /// <summary>The EGL client extensions that define it.</summary>
    public required IReadOnlyList<string> EglExtensions { get; init; }

    /// <inheritdoc cref="DisplayAddress.Connect"/>
    public required Func<DisplayAddress, WindowSystem?> Connect { get; init; }
}
