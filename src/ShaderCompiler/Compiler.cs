using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Guards;
using GlesOnVk.ShaderCompiler.Liveness;
using GlesOnVk.ShaderCompiler.Preprocessing;
using GlesOnVk.ShaderCompiler.Semantics;
using GlesOnVk.ShaderCompiler.Syntax;
using GlesOnVk.ShaderCompiler.Text;
using GlesOnVk.ShaderCompiler.Tokens;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler;

/// <summary>Compiles GLSL ES 1.00, 3.00, 3.10 and 3.20.</summary>
public static class Compiler
{
    /// <summary>
    /// Compiles the concatenation of a shader's strings. Invalid text gives a log, never an exception.
    /// </summary>
    public static CompiledShader Compile(ShaderStage stage, ReadOnlySpan<byte> source, CompilerLimits limits)
    {
        byte[] bytes = source.ToArray();
        if (SourceText.FindFault(source) is { } fault)
        {
            return new CompiledShader(stage, bytes, $"ERROR: 0:1: {fault}\n", null);
        }

        try
        {
            return Compile(stage, bytes, limits, hasDeepStack: false);
        }
        catch (StackTooShallowException)
        {
            return DeepStack.Run(() => Compile(stage, bytes, limits, hasDeepStack: true));
        }
    }

    private static CompiledShader Compile(ShaderStage stage, byte[] source, CompilerLimits limits, bool hasDeepStack)
    {
        var compilation = new Compilation(stage, new SourceText(source), limits, hasDeepStack);
        Analyze(compilation);

        // GLSL ES 1.00 does not continue lines, and the version is not known until they have been joined.
        if (limits.IsStrict && !compilation.IsEs3 && compilation.Source.HasJoinedLines)
        {
            compilation = new Compilation(stage, new SourceText(source, joinsLines: false), limits, hasDeepStack);
            Analyze(compilation);
        }

        return new CompiledShader(
            stage, source, compilation.Log.ToString(), compilation.Log.HasErrors ? null : compilation.Module);
    }

    private static void Analyze(Compilation compilation)
    {
        try
        {
            List<Token> tokens = Preprocessor.Run(compilation);
            StageLayouts.Begin(compilation);
            BuiltInVariables.DeclareEssentials(compilation);
            Parser.Run(compilation, tokens);
            if (compilation.IsEs31)
            {
                MemoryRules.ReportReads(compilation);
                StageLayouts.CheckDepthWrites(compilation);
            }

            new CallGraph(compilation).Check();
            if (!compilation.Log.HasErrors)
            {
                new UsageAnalysis(compilation).Run();
                compilation.Module.Needs = Tracer.FindNeeds(compilation.Module);
            }
        }
        catch (CompileAbortedException)
        {
            // The log says why.
        }
    }
}
