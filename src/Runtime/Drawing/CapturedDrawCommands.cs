using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.State;
using GlesOnVk.Runtime.TransformFeedback;
using GlesOnVk.VulkanBackend.Capture;

namespace GlesOnVk.Runtime.Drawing;

/// <summary>
/// Draws that take their count from a capture (EXT_draw_transform_feedback, GLESONVK_transform_feedback_streams).
/// </summary>
internal static class CapturedDrawCommands
{
    public static void DrawTransformFeedback(GlContext gl, GLenum mode, uint id) =>
        DrawTransformFeedbackInstanced(gl, mode, id, 1);

    public static void DrawTransformFeedbackInstanced(GlContext gl, GLenum mode, uint id, int instances) =>
        DrawTransformFeedbackStreamInstanced(gl, mode, id, 0, instances);

    public static void DrawTransformFeedbackStream(GlContext gl, GLenum mode, uint id, uint stream) =>
        DrawTransformFeedbackStreamInstanced(gl, mode, id, stream, 1);

    public static void DrawTransformFeedbackStreamInstanced(
        GlContext gl, GLenum mode, uint id, uint stream, int instances)
    {
        int streams = gl.Limits.Compiler.MaxVertexStreams;
        if (!gl.Validation.CheckArguments(mode, 0, 0, instances)
            || (stream >= streams && !gl.InvalidValue($"stream is {stream}, and GL_MAX_VERTEX_STREAMS is {streams}"))
            || !gl.TransformFeedbacks.TryGetEnded(gl.Errors, id, out GpuCapture? source))
        {
            return;
        }

        if (source.Ended.Vertices((int)stream) is { } count)
        {
            DrawCommands.DrawArraysInstanced(gl, mode, 0, (int)count, instances);
        }
        else if (gl.Validation.CheckState(mode))
        {
            DrawUncounted(gl, mode, source.Ended, (int)stream, instances);
        }
    }

    private static void DrawUncounted(GlContext gl, GLenum mode, in CaptureResult source, int stream, int instances)
    {
        Admission admission = DrawCommands.Admit(gl, mode, DrawKind.Uncounted);
        if (admission == Admission.Refused || instances == 0)
        {
            return;
        }

        gl.Drawing.Apply();
        if (DrawCommands.NeedsCpu(gl, mode, admission))
        {
            long count = gl.Recorder.Captures.ReadVertices(source, stream, "a draw from a capture has to be converted");
            DrawCommands.DrawReadBack(gl, mode, 0, count, instances);
            return;
        }

        gl.Recorder.Draws.DrawCaptured(Primitives.TopologyOf(mode), source, stream, instances);
        gl.Drawing.Drawn();
    }
}
