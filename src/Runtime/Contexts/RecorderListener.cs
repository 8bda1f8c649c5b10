using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.State;
using GlesOnVk.VulkanBackend.Recording;

namespace GlesOnVk.Runtime.Contexts;

/// <summary>Passes the recorder's news on to a context's dirty bits and debug output.</summary>
internal sealed class RecorderListener(ChangeTracker changes, DebugOutput debug) : IRecorderListener
{
    public void BatchEnded() => changes.DeviceStateChanged();

    public void PassEnded(PassEndReason reason)
    {
        string? message = reason switch
        {
            PassEndReason.DrawHazard => "the render pass ends, because a draw depends on an earlier draw of it",
            PassEndReason.BufferTransfer => "the render pass ends, because a buffer that it uses is copied or updated",
            PassEndReason.ImageTransfer => "the render pass ends, because an image that it uses is copied or updated",
            PassEndReason.Dispatch => "the render pass ends, because a dispatch depends on it",
            _ => null,
        };
        if (message is not null)
        {
            debug.ReportPerformance(message);
        }
    }

    public void Stalled(string reason)
    {
        if (debug.WantsPerformance)
        {
            debug.ReportPerformance($"the CPU waits for the device, because {reason}");
        }
    }
}
