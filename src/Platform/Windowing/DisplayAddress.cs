namespace GlesOnVk.Platform.Windowing;

/// <summary>Names a window server: by the application's connection to it, or the default one by zero.</summary>
/// <param name="Platform">What <paramref name="Display"/> points to. Null for a display without windows.</param>
/// <param name="Display">The application's connection.</param>
/// <param name="Screen">The screen, where a server has several.</param>
/// <param name="IsOptional">Whether to go on without windows when the server cannot be reached.</param>
public readonly record struct DisplayAddress(
    WindowPlatform? Platform, nint Display, int Screen = DisplayAddress.DefaultScreen, bool IsOptional = false)
{
    public const int DefaultScreen = -1;

    /// <summary>Null when there are to be no windows.</summary>
    /// <exception cref="WindowLostException">The server cannot be reached.</exception>
    public WindowSystem? Connect() => Platform?.Connect(this);
}
