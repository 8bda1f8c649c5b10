using System.Runtime.CompilerServices;

namespace GlesOnVk.Runtime;

/// <summary>Errors, flushing, and the loss of the device.</summary>
internal static class ContextCommands
{
    public static GLenum GetError(GlContext gl)
    {
        if (gl.Recorder.TakeOutOfMemory())
        {
            gl.Error(GL_OUT_OF_MEMORY, "a pipeline could not be built, and its draws were dropped");
        }

        return gl.TakeError();
    }

    public static void Flush(GlContext gl) => gl.Recorder.Flush();

    public static void Finish(GlContext gl)
    {
        gl.WaitFor(gl.Recorder.Fence());
        gl.Gpu.CollectGarbage();
    }

    public static GLenum GetGraphicsResetStatus(GlContext gl)
    {
        if (!gl.Gpu.IsLost || !gl.Options.LoseOnReset || gl.HasReportedReset)
        {
            return GL_NO_ERROR;
        }

        // The next NO_ERROR tells the application that the reset is over, and that it can start again.
        gl.HasReportedReset = true;
        return GL_UNKNOWN_CONTEXT_RESET_KHR;
    }

    /// <summary>Whether the running call works on a lost context (KHR_robustness); if not, sets the error.</summary>
    public static bool AdmitOnLostContext(GlContext gl) => gl.Call
        is GlCall.glGetError or GlCall.glGetGraphicsResetStatusKHR or GlCall.glGetGraphicsResetStatusEXT
        or GlCall.glGetString or GlCall.glGetStringi or GlCall.glGetSynciv or GlCall.glClientWaitSync
        or GlCall.glGetQueryObjectuiv or GlCall.glGetQueryObjectuivEXT or GlCall.glGetQueryObjectivEXT
        || gl.Error(GL_CONTEXT_LOST_KHR, "the Vulkan device is lost");

    /// <summary>Explains, if errors are logged, a call that GL ignores without an error. It never throws.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void ReportNoContext(GlCall call)
    {
        try
        {
            MissingContext.Report(call);
        }
        catch (OutOfMemoryException)
        {
            // The message is only a courtesy.
        }
    }

    public static void ReportFault(GlContext gl, Exception exception)
    {
        switch (exception)
        {
            case GpuOutOfMemoryException or OutOfMemoryException:
                gl.Error(GL_OUT_OF_MEMORY, exception.Message);
                break;
            case DeviceLostException:
                gl.Gpu.MarkLost();
                gl.Error(GL_CONTEXT_LOST_KHR, exception.Message);
                break;
            default:
                Log.Write($"internal error in {gl.Call}: {exception}");
                gl.InvalidOperation("GlesOnVk has a bug, described on stderr");
                break;
        }
    }
}
