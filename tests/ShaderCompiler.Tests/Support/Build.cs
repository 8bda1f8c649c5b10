using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace GlesOnVk.ShaderCompiler.Tests;

/// <summary>Compiles and links at the limits of <see cref="ProgramFile"/>.</summary>
internal static class Build
{
    public const string Es3 = "#version 300 es\nprecision highp float;\n";
    public const string Es31 = "#version 310 es\nprecision highp float;\n";
    public const string Group = Es31 + "layout(local_size_x = 4) in;\n";
    public const string Es1 = "#version 100\nprecision highp float;\n";
    public const string Main = "\nvoid main() {}";

    public static readonly CompilerLimits Limits = ProgramFile.Limits;
    public static readonly SpirvOptions Options = new(CaptureCode.Decorations, RemapDepth: true, 1, 64);

    public static string DataPath(string name) => Path.Combine(AppContext.BaseDirectory, name);

    public static CompiledShader Vertex(string source) => Vertex(Encoding.UTF8.GetBytes(source));

    public static CompiledShader Vertex(byte[] source) => Compiler.Compile(ShaderStage.Vertex, source, Limits);

    public static CompiledShader Fragment(string source) =>
        Compiler.Compile(ShaderStage.Fragment, Encoding.UTF8.GetBytes(source), Limits);

    public static CompiledShader Compute(string source) =>
        Compiler.Compile(ShaderStage.Compute, Encoding.UTF8.GetBytes(source), Limits);

    /// <summary>Links a separable program of shaders that must compile.</summary>
    public static LinkResult TryLinkSeparable(params CompiledShader[] shaders)
    {
        Assert.All(shaders, shader => Assert.True(shader.Succeeded, shader.Log));
        return Linker.Link(shaders, new LinkOptions { IsSeparable = true }, Limits);
    }

    /// <summary>Has the SPIR-V of a link that must have succeeded judged.</summary>
    public static LinkedProgram Judged(LinkResult result)
    {
        LinkedProgram program = Succeeded(result);
        Assert.All(program.Shaders, shader => AssertValid(program.EmitSpirv(shader.Stage, Options)));
        return program;
    }

    /// <summary>Links two shaders that must compile.</summary>
    public static LinkResult TryLink(string vertex, string fragment = Es3 + Main, LinkOptions? options = null)
    {
        CompiledShader[] shaders = [Vertex(vertex), Fragment(fragment)];
        Assert.All(shaders, shader => Assert.True(shader.Succeeded, shader.Log));
        return Linker.Link(shaders, options ?? new LinkOptions(), Limits);
    }

    /// <summary>Links a valid program, and has its SPIR-V judged.</summary>
    public static LinkedProgram Link(string vertex, string fragment = Es3 + Main, LinkOptions? options = null) =>
        Judged(TryLink(vertex, fragment, options));

    public static LinkedProgram LinkFile(string name) =>
        Succeeded(ProgramFile.Link(File.ReadAllBytes(DataPath($"Programs/{name}"))));

    public static LinkedProgram Succeeded(LinkResult result)
    {
        Assert.True(result.Program is not null, result.Log);
        return result.Program;
    }

    public static void AssertRefused(CompiledShader shader, string reason)
    {
        Assert.False(shader.Succeeded);
        Assert.True(shader.Log.Contains(reason, StringComparison.Ordinal), shader.Log);
    }

    public static void AssertRefused(LinkResult result, string reason)
    {
        Assert.Null(result.Program);
        Assert.True(result.Log.Contains(reason, StringComparison.Ordinal), result.Log);
    }

    public static void AssertValid(uint[] module)
    {
        var start = new ProcessStartInfo("spirv-val", ["--target-env", "vulkan1.3", "-"])
        {
            RedirectStandardInput = true,
            RedirectStandardError = true,
        };
        using Process judge = Process.Start(start)!;
        judge.StandardInput.BaseStream.Write(MemoryMarshal.AsBytes(module.AsSpan()));
        judge.StandardInput.Close();
        string complaints = judge.StandardError.ReadToEnd();
        judge.WaitForExit();
        Assert.True(judge.ExitCode == 0, complaints);
    }

    public static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    public static string Lines(int count, Func<int, string> line) =>
        string.Join('\n', Enumerable.Range(0, count).Select(line)) + "\n";
}
