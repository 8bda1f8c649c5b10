using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.State;
using GlesOnVk.Runtime.TransformFeedback;

namespace GlesOnVk.Runtime.Drawing;

/// <summary>Draws of consecutive vertices (ES 3.2 section 10.5, EXT_base_instance, EXT_multi_draw_arrays).</summary>
internal static unsafe class DrawCommands
{
    // Only a count this large is worth checking against the arrays: a wild one could keep the device busy for hours.
    private const int LargeCount = 1 << 20;

    public static void DrawArrays(GlContext gl, GLenum mode, int first, int count) =>
        DrawArraysInstanced(gl, mode, first, count, 1);

    public static void DrawArraysInstanced(GlContext gl, GLenum mode, int first, int count, int instances)
    {
        if (gl.Validation.CheckArguments(mode, first, count, instances) && gl.Validation.CheckState(mode))
        {
            Admission admission = Admit(gl, mode, first, ref count, instances);
            Draw(gl, mode, first, count, instances, admission);
        }
    }

    public static void DrawArraysInstancedBaseInstance(
        GlContext gl, GLenum mode, int first, int count, int instances, uint baseInstance)
    {
        using (gl.Recorder.BaseInstance.Use(baseInstance))
        {
            DrawArraysInstanced(gl, mode, first, count, instances);
        }
    }

    public static void MultiDrawArrays(GlContext gl, GLenum mode, int* firsts, int* counts, int draws)
    {
        bool isValid = CheckCounts(gl, mode, counts, draws);
        for (int i = 0; isValid && i < draws; i++)
        {
            isValid = gl.Validation.CheckArguments(mode, firsts[i], 0, 0);
        }

        for (int i = 0; isValid && i < draws; i++)
        {
            DrawArrays(gl, mode, firsts[i], counts[i]);
        }
    }

    /// <summary>Draws what was admitted as uncounted, and then read back.</summary>
    internal static void DrawReadBack(GlContext gl, GLenum mode, long first, long count, long instances)
    {
        Admission admission = Admit(gl, mode, DrawKind.Arrays);
        int start = int.CreateSaturating(first);
        int vertices = Trim(gl, start, int.CreateSaturating(count));
        Draw(gl, mode, start, vertices, int.CreateSaturating(instances), admission);
    }

    /// <summary>Checks the arguments of all parts of a multi-draw, since a bad one draws none.</summary>
    internal static bool CheckCounts(GlContext gl, GLenum mode, int* counts, int draws)
    {
        bool isValid = gl.Validation.CheckArguments(mode, 0, 0, 0)
            && (draws >= 0 || gl.InvalidValue($"drawcount is {draws}, and must not be negative"));
        for (int i = 0; isValid && i < draws; i++)
        {
            isValid = gl.Validation.CheckArguments(mode, 0, counts[i], 0);
        }

        return isValid;
    }

    /// <summary>Checks a draw that is not a plain range of vertices against the capture, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Admission Admit(GlContext gl, GLenum mode, DrawKind kind) =>
        gl.TransformFeedbacks.Capturing is { } capture ? capture.Rules.Admit(gl.Errors, mode, kind)
        : HasNoEffect(gl) ? Admission.Refused
        : Admission.AsItIs;

    /// <summary>Whether the device cannot draw a mode as it is, once state has been applied.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool NeedsIndices(GlContext gl, GLenum mode) =>
        mode == GL_LINE_LOOP || (gl.Drawing.NeedsLastVertexFirst && mode != GL_POINTS);

    /// <summary>Whether a draw whose count is on the device has to be counted by the CPU all the same.</summary>
    internal static bool NeedsCpu(GlContext gl, GLenum mode, Admission admission) =>
        admission == Admission.AsList || gl.Drawing.StreamsVertices || NeedsIndices(gl, mode);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasNoEffect(GlContext gl) => gl.State.RasterizerDiscard
        && !gl.Programs.Executable!.Variants.VertexStores && !gl.Recorder.Queries.CountsGenerated;

    /// <summary>Also trims the count to what will be drawn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Admission Admit(GlContext gl, GLenum mode, int first, ref int count, int instances)
    {
        if (gl.TransformFeedbacks.Capturing is { } capture)
        {
            return capture.Admit(gl.Errors, mode, ref count, instances);
        }

        count = Trim(gl, first, count);
        return HasNoEffect(gl) ? Admission.Refused : Admission.AsItIs;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Trim(GlContext gl, int first, int count) =>
        count <= LargeCount || gl.Programs.Executable!.Variants.VertexStores || gl.TransformFeedbacks.IsCapturing
            ? count
            : (int)Math.Min(count, Math.Max(0, gl.Drawing.VerticesWithData() - first));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Draw(GlContext gl, GLenum mode, int first, int count, int instances, Admission admission)
    {
        if (admission == Admission.Refused || count < Primitives.FewestVertices(mode) || instances == 0)
        {
            return;
        }

        gl.Drawing.Apply();
        if (admission == Admission.AsList || NeedsIndices(gl, mode))
        {
            RewrittenDrawCommands.DrawRange(gl, mode, first, count, instances);
            return;
        }

        if (gl.Drawing.StreamsVertices)
        {
            gl.Drawing.Apply(new VertexRange((uint)first, (uint)first + (uint)count - 1, instances));
        }

        gl.Recorder.Draws.Draw(Primitives.TopologyOf(mode), first, count, instances);
        gl.Drawing.Drawn();
    }
}
