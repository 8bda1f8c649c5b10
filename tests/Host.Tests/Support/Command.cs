using System.Diagnostics;

namespace GlesOnVk.HostTests;

/// <summary>How a program ended, and what it printed.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Errors);

/// <summary>A program to run. It never sees the user's display or library path.</summary>
internal sealed class Command
{
    private const int UsualMinutes = 3;

    private readonly ProcessStartInfo _start;

    public Command(string program, params IEnumerable<string> arguments)
    {
        _start = new ProcessStartInfo(program, arguments);
        _start.RedirectStandardOutput = _start.RedirectStandardError = true;
        Without("DISPLAY", "WAYLAND_DISPLAY", "EGL_PLATFORM", "LD_LIBRARY_PATH", "GLESONVK_LOG");
        With("GLESONVK_VALIDATE", "fatal");
    }

    public Command With(string variable, string value)
    {
        _start.Environment[variable] = value;
        return this;
    }

    public Command Without(params string[] variables)
    {
        Array.ForEach(variables, variable => _start.Environment.Remove(variable));
        return this;
    }

    public Command WithoutAny(string prefix) =>
        Without([.. _start.Environment.Keys.Where(name => name.StartsWith(prefix, StringComparison.Ordinal))]);

    public Command In(string folder)
    {
        _start.WorkingDirectory = folder;
        return this;
    }

    public Command OnOurLibrary() => With("LD_LIBRARY_PATH", Repository.Libraries);

    public Command OnLlvmpipe() => With("LIBGL_ALWAYS_SOFTWARE", "1").With("GALLIUM_DRIVER", "llvmpipe")
        .With("__EGL_VENDOR_LIBRARY_FILENAMES", "/usr/share/glvnd/egl_vendor.d/50_mesa.json");

    public Outcome Run(int minutes = UsualMinutes)
    {
        using Process process = Process.Start(_start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(minutes)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{this} hung:\n{output.Result}{errors.Result}");
        }

        return new Outcome(process.ExitCode, output.Result, errors.Result);
    }

    public Outcome Succeed(int minutes = UsualMinutes)
    {
        Outcome outcome = Run(minutes);
        Assert.True(outcome.ExitCode == 0, $"{this} ended with {outcome.ExitCode}:\n{outcome.Output}{outcome.Errors}");
        return outcome;
    }

    public override string ToString() => string.Join(' ', [_start.FileName, .. _start.ArgumentList]);
}
