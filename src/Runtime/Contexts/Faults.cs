using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Basics;

namespace GlesOnVk.Runtime.Contexts;

/// <summary>Turns the loss of the device, and exceptions, into GL errors.</summary>
internal static class Faults
{
    /// <summary>Whether the running call works on a lost context (KHR_robustness); if not, sets the error.</summary>
    public static bool AdmitOnLostContext(CallErrors errors, GlCall call) => call
        is GlCall.glGetError or GlCall.glGetGraphicsResetStatus
        or GlCall.glGetGraphicsResetStatusKHR or GlCall.glGetGraphicsResetStatusEXT
        or GlCall.glGetString or GlCall.glGetStringi or GlCall.glGetSynciv or GlCall.glClientWaitSync
        or GlCall.glGetQueryObjectuiv or GlCall.glGetQueryObjectuivEXT or GlCall.glGetQueryObjectivEXT
        || errors.Error(GL_CONTEXT_LOST_KHR, "the Vulkan device is lost");

    public static void Report(CallErrors errors, GpuDevice device, GlCall call, Exception exception)
    {
        switch (exception)
        {
            case GpuOutOfMemoryException or OutOfMemoryException:
                errors.Error(GL_OUT_OF_MEMORY, exception.Message);
                break;
            case DeviceLostException:
                device.MarkLost();
                errors.Error(GL_CONTEXT_LOST_KHR, exception.Message);
                break;
            default:
                Log.Write($"internal error in {call}: {exception}");
                errors.InvalidOperation("GlesOnVk has a bug, described on stderr");
                break;
        }
    }
}
