using System.Diagnostics;
using System.Globalization;
using System.Reflection;

namespace GlesOnVk.Tests;

/// <summary>How a process ended, and what it printed.</summary>
public sealed record Outcome(int ExitCode, string Output, string Errors)
{
    public Outcome Succeeded()
    {
        Assert.True(ExitCode == 0, $"the process ended with {ExitCode}:\n{Output}{Errors}");
        return this;
    }
}

/// <summary>
/// Runs a static method of the tests in a process of its own: for settings, which a process reads once, for what
/// the driver prints, and for what may crash. By hand: <c>dotnet GlesOnVk.Tests.dll CLASS METHOD [ARGUMENT...]</c>.
/// </summary>
public static class ChildProcess
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    // A build for another platform brings its own runtime.
    private static string[] Self =>
        Environment.GetEnvironmentVariable("GLES_TEST_EMULATOR") is { } emulator ? [emulator, Environment.ProcessPath!]
        : OperatingSystem.IsWindows() ? [Environment.ProcessPath!]
        : ["dotnet", typeof(ChildProcess).Assembly.Location];

    /// <summary>Each variable is NAME=VALUE, or NAME to unset it.</summary>
    public static Outcome Run(Action method, params string[] variables) => Run(method, [], variables);

    public static Outcome Run(Delegate method, object[] arguments, params string[] variables)
    {
        string[] call = [method.Method.DeclaringType!.Name, method.Method.Name, .. arguments.Select(a => $"{a}")];

        // This project turns quick compilation off, which would cost each child several seconds.
        variables = ["DOTNET_TC_QuickJit=1", .. variables];
        Outcome outcome = Start(Self[0], [.. Self[1..], .. call], variables);
        return NoOpDevice.IsInUse ? NoOpDevice.Adopt(outcome) : outcome;
    }

    /// <summary>Runs any program. It never sees the user's display, nor a request to log.</summary>
    public static Outcome Start(string program, string[] arguments, params string[] variables)
    {
        var start = new ProcessStartInfo(program, arguments);
        start.RedirectStandardOutput = start.RedirectStandardError = true;

        // Vulkan drivers complain on stderr when it is not set.
        start.Environment.TryAdd("XDG_RUNTIME_DIR", Path.GetTempPath());
        string[] defaults = ["DISPLAY", "WAYLAND_DISPLAY", "GLESONVK_LOG", "EGL_PLATFORM=surfaceless"];
        foreach (string[] parts in defaults.Concat(variables).Select(variable => variable.Split('=', 2)))
        {
            start.Environment[parts[0]] = parts.ElementAtOrDefault(1);
        }

        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{program} {string.Join(' ', arguments)} hung:\n{output.Result}{errors.Result}");
        }

        return new Outcome(process.ExitCode, output.Result, errors.Result);
    }

    public static int Main(string[] args)
    {
        const BindingFlags AnyStatic = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        MethodInfo method = typeof(ChildProcess).Assembly.GetTypes().Single(type => type.Name == args[0])
            .GetMethod(args[1], AnyStatic)!;
        object[] arguments = [.. method.GetParameters().Zip(args[2..], (parameter, text) =>
            Convert.ChangeType(text, parameter.ParameterType, CultureInfo.InvariantCulture))];
        try
        {
            method.Invoke(null, arguments);
            return 0;
        }
        catch (TargetInvocationException e)
        {
            Console.Error.WriteLine(e.InnerException);
            return 1;
        }
        finally
        {
            NoOpDevice.TellParent();
        }
    }
}
