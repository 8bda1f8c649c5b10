using GlesOnVk.ShaderCompiler.Guards;
using GlesOnVk.ShaderCompiler.Ir;

namespace GlesOnVk.ShaderCompiler.Liveness;

/// <summary>Ends a trace that would take too long.</summary>
internal sealed class TraceAbandonedException : Exception;

/// <summary>Keeps a trace, which follows every call, in proportion to the source and inside its stack.</summary>
internal sealed class Effort(ShaderModule shader)
{
    private const int StepsForAnyShader = 200_000;
    private const int StepsForEachCharacter = 4;

    private long _steps = StepsForAnyShader + ((long)StepsForEachCharacter * shader.Source.Text.Length);
    private int _depth;

    public void Spend(int steps)
    {
        if ((_steps -= steps) < 0)
        {
            throw new TraceAbandonedException();
        }
    }

    public void Enter()
    {
        Spend(1);
        if (++_depth > (shader.NeedsDeepStack ? 2 * Bounds.ExpressionDepth : 2 * DeepStack.ShallowDepth))
        {
            throw shader.NeedsDeepStack ? new TraceAbandonedException() : new StackTooShallowException();
        }
    }

    public void Leave() => _depth--;
}
