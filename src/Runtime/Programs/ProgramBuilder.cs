using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>What a shader or program needs of the context that compiles or links it.</summary>
internal sealed class ProgramBuilder(CompilerLimits limits, CodeCache code, ProgramBindings bindings, DebugOutput debug)
{
    public CompilerLimits Limits { get; } = limits;

    public CompilerThreads Threads { get; } = new();

    public ProgramBindings Bindings { get; } = bindings;

    public CodeCache Code { get; } = code;

    /// <inheritdoc cref="DebugOutput.ReportBuild"/>
    public void Report(string subject, bool succeeded, string log) => debug.ReportBuild(subject, succeeded, log);
}
