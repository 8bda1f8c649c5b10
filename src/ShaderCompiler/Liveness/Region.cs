namespace GlesOnVk.ShaderCompiler.Liveness;

/// <summary>A stretch of code that runs whole or not at all, apart from the regions inside it.</summary>
internal sealed class Region
{
    /// <summary>The region of the whole shader.</summary>
    public Region() => Condition = Flow.None;

    public Region(Region parent, Flow condition, bool isLoop = false)
    {
        Parent = parent;
        Condition = Flow.Of(parent.Condition, condition);
        Loop = isLoop ? this : parent.Loop;
        OutermostLoop = parent.OutermostLoop ?? Loop;
    }

    public Region? Parent { get; }

    /// <summary>What decides whether it runs, and how often.</summary>
    public Flow Condition { get; }

    /// <summary>The innermost loop around it, even in a calling function.</summary>
    public Region? Loop { get; }

    public Region? OutermostLoop { get; }

    /// <summary>Whether the trace is still inside it, so that what it did so far has certainly happened.</summary>
    public bool IsOpen { get; set; } = true;
}
