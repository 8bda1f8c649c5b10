using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Guards;
using GlesOnVk.ShaderCompiler.Ir;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>Refuses recursion, even in code that never runs (GLSL ES 3.00 section 6.1), and bounds calls.</summary>
internal sealed class CallGraph(Compilation compilation)
{
    // Null for a function that is being visited.
    private readonly Dictionary<Function, Extent?> _extents = [];

    public void Check() => compilation.Module.Functions.ForEach(function => Visit(function, level: 1));

    private Extent Visit(Function function, int level)
    {
        if (_extents.TryGetValue(function, out Extent? known))
        {
            return known ?? throw compilation.Log.Fatal(
                function.Position, $"'{function}' calls itself, directly or through others; recursion is not allowed");
        }

        CheckDepth(function, level);
        _extents[function] = null;
        (int depth, long tokens) = (1, function.Tokens);
        foreach (Function callee in function.Callees)
        {
            Extent inner = Visit(callee, level + 1);
            (depth, tokens) = (Math.Max(depth, inner.Depth + 1), tokens + inner.Tokens);
        }

        CheckDepth(function, depth);
        compilation.CheckBound(
            function.Position, tokens, Bounds.InlinedTokens, "tokens in a function with its calls inlined");
        return _extents[function] = new Extent(depth, tokens);
    }

    private void CheckDepth(Function function, int depth) =>
        compilation.CheckBound(function.Position, depth, Bounds.CallDepth, "levels of function calls");

    private sealed record Extent(int Depth, long Tokens);
}
