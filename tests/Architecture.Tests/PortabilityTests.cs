using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;

namespace GlesOnVk.Architecture.Tests;

/// <summary>Keeps what belongs to one operating system or window system inside src/Platform.</summary>
public sealed partial class PortabilityTests
{
    // The generated values are Khronos' own, whatever the platform.
    private static readonly string[] Exempt =
        ["Platform/", "GlesOnVk/Driver.cs", "GlesOnVk/Generated/", "Egl/Generated/"];

    [Fact]
    public void Only_the_platform_and_the_packages_loader_name_a_system()
    {
        string sources = $"{Repository.Root}src";
        string[] faults =
        [
            .. from file in Directory.GetFiles(sources, "*.cs", SearchOption.AllDirectories)
               let path = Path.GetRelativePath(sources, file).Replace('\\', '/')
               where !Exempt.Any(start => path.StartsWith(start, StringComparison.Ordinal))
               from word in SystemWordsIn(File.ReadAllText(file))
               select $"{path} has {word}",
        ];

        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    [Theory]
    [InlineData("[LibraryImport(\"kernel32\")] static partial void F();", "LibraryImport")]
    [InlineData("const string Library = \"libc\";", "\"libc\"")]
    [InlineData("string name = \"libvulkan.so.1\";", "\"libvulkan.so.1\"")]
    [InlineData("string name = \"vulkan-1.dll\";", "\"vulkan-1.dll\"")]
    [InlineData("string home = Value(\"XDG_CACHE_HOME\");", "\"XDG_CACHE_HOME\"")]
    [InlineData("KhrXcbSurface surfaces;", "KhrXcbSurface")]
    [InlineData("int platform = EGL_PLATFORM_X11_KHR;", "EGL_PLATFORM_X11_KHR")]
    [InlineData("using GlesOnVk.Platform.Wayland;", "Wayland")]
    [InlineData("bool b = OperatingSystem.IsWindows();", "OperatingSystem")]
    public void A_name_of_a_system_is_found(string code, string word) => Assert.Equal([word], SystemWordsIn(code));

    [Fact]
    public void Comments_and_numbers_name_nothing() => Assert.Empty(SystemWordsIn("int n = 0x11; // As on X11."));

    // .NET keeps its portable file handle in a namespace that is named for Windows.
    private static IEnumerable<string> SystemWordsIn(string code) =>
        SyntaxFactory.ParseTokens(code.Replace("Microsoft.Win32.SafeHandles", "", StringComparison.Ordinal))
            .Select(token => token.Text).Where(text => SystemWord().IsMatch(text));

    [GeneratedRegex(
        @"(?i:(?<!0)x11|xlib|xcb|wayland|glx|linux|posix|win32)|\blibc\b|\w\.(so|dll|dylib)\b|XDG_|""/(proc|dev)/"
        + "|^(LibraryImport|DllImport|OperatingSystem)$")]
    private static partial Regex SystemWord();
}
