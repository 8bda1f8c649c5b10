namespace GlesOnVk.Tests.Sequences;

/// <summary>
/// Short runs of calls that belong together. Single random calls alone would seldom get past validation, to where
/// objects are made and used.
/// </summary>
internal abstract class Moves(Dice dice, Caller caller)
{
    /// <summary>Stands for an argument that is to be drawn.</summary>
    protected const object? Any = null;

    /// <summary>Each move, and how often it is made compared with the others.</summary>
    public abstract (int Weight, Action Move)[] All { get; }

    protected Dice Dice { get; } = dice;

    protected Caller Caller { get; } = caller;

    protected long Name() => 1 + Dice.Below(8);

    protected long Call(string name, params ReadOnlySpan<object?> given) => Caller.Call(name, given);

    /// <summary>Looks for a complete framebuffer, and leaves the last one tried bound.</summary>
    protected bool BindCompleteFramebuffer(GLenum target)
    {
        for (int tries = 0; tries < 4; tries++)
        {
            Call("glBindFramebuffer", target, Dice.Below(9));
            if (Call("glCheckFramebufferStatus", target) == (long)GL_FRAMEBUFFER_COMPLETE)
            {
                return true;
            }
        }

        return false;
    }

    protected void Sometimes(double percent, string name, params ReadOnlySpan<object?> given)
    {
        if (Dice.Percent(percent))
        {
            Call(name, given);
        }
    }
}
