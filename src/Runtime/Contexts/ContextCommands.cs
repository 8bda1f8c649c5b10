namespace GlesOnVk.Runtime.Contexts;

/// <summary>Errors, flushing, and the loss of the device.</summary>
internal static class ContextCommands
{
    public static GLenum GetError(GlContext gl)
    {
        if (gl.Recorder.TakeOutOfMemory())
        {
            gl.Error(GL_OUT_OF_MEMORY, "a pipeline could not be built, and its draws were dropped");
        }

        // A context without errors checks every call all the same, so that a bad one cannot harm the host.
        GLenum error = gl.Errors.Take();
        return !gl.Options.NoErrors || error is GL_OUT_OF_MEMORY or GL_CONTEXT_LOST ? error : GL_NO_ERROR;
    }

    public static void Flush(GlContext gl) => gl.Recorder.Flush();

    public static void Finish(GlContext gl)
    {
        gl.WaitFor(gl.Recorder.Fence());
        gl.Shared.MappedBuffers.OutdateImported(gl.Caller);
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
}
