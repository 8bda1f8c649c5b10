using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

// The tests share one EGL display, and some count allocations or change settings.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace GlesOnVk.Tests;

/// <summary>Sets the process up before any test: the driver to test, the validation layer, and shader dumps.</summary>
public static partial class TestEnvironment
{
    public static string RepositoryRoot { get; } = typeof(TestEnvironment).Assembly
        .GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "RepositoryRoot").Value!;

    public static string NativeLibraryPath { get; } = Environment.GetEnvironmentVariable("GLES_TEST_LIBRARY")
        ?? Path.Combine(RepositoryRoot, "artifacts/lib/libGlesOnVk.so");

    public static string Version { get; } = typeof(GL).Assembly.GetName().Version!.ToString(3);

    /// <summary>Sets a variable for both kinds of driver: .NET keeps its own copy of the environment.</summary>
    public static void SetVariable(string name, string? value)
    {
        Environment.SetEnvironmentVariable(name, value);
        if (!OperatingSystem.IsWindows())
        {
            Assert.Equal(0, value is null ? unsetenv(name) : setenv(name, value, overwrite: 1));
        }
    }

    [ModuleInitializer]
    internal static void Initialize()
    {
        SetDefault("GLESONVK_VALIDATE", "fatal");
        SetDefault("GLESONVK_CACHE", "off");
        SetDefault("GLESONVK_DUMP", Path.Combine(RepositoryRoot, "artifacts/test-shaders"));

        // Saving a capture waits for the device, which would hide missing barriers.
        SetDefault("GLESONVK_DUMP_ONLY", "shaders");
        switch (Environment.GetEnvironmentVariable("GLES_TEST_MODE"))
        {
            case null or "" or "in-process":
                Driver.UseInProcess();
                break;
            case "native":
                Driver.UseNative(NativeLibraryPath);
                break;
            default:
                throw new InvalidOperationException("GLES_TEST_MODE must be in-process or native.");
        }

        if (NoOpDevice.IsInUse)
        {
            NoOpDevice.WatchReads();
        }
    }

    private static void SetDefault(string name, string value) =>
        SetVariable(name, Environment.GetEnvironmentVariable(name) ?? value);

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int setenv(string name, string value, int overwrite);

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int unsetenv(string name);
}
