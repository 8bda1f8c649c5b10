namespace GlesOnVk.Runtime;

/// <summary>Passes the recorder's news on to a context and its debug output.</summary>
internal sealed class RecorderListener(GlContext gl) : IRecorderListener
{
    public void BatchEnded() => gl.Dirty |= DirtyBits.All & ~DirtyBits.Validation;

    public void PassEnded(PassEndReason reason)
    {
        string? message = reason switch
        {
            PassEndReason.DrawHazard => "the render pass ends, because a draw depends on an earlier draw of it",
            PassEndReason.BufferTransfer => "the render pass ends, because a buffer that it uses is copied or updated",
            PassEndReason.ImageTransfer => "the render pass ends, because an image that it uses is copied or updated",
            _ => null,
        };
        if (message is not null)
        {
            gl.Performance(message);
        }
    }

    public void Stalled(string reason)
    {
        if (gl.Debug.WantsPerformance)
        {
            gl.Performance($"the CPU waits for the device, because {reason}");
        }
    }
}
