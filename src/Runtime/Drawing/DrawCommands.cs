using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.State;
using GlesOnVk.Runtime.TransformFeedback;
using GlesOnVk.VulkanBackend.Capture;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Drawing;

/// <summary>The draw calls (ES 3.0 section 2.9.3, EXT_draw_transform_feedback).</summary>
internal static unsafe class DrawCommands
{
    // Only a count this large is worth checking against the arrays: a wild one could keep the device busy for hours.
    private const int LargeCount = 1 << 20;

    public static void DrawArrays(GlContext gl, GLenum mode, int first, int count) =>
        DrawArraysInstanced(gl, mode, first, count, 1);

    public static void DrawArraysInstanced(GlContext gl, GLenum mode, int first, int count, int instances)
    {
        if (gl.Validation.CheckArguments(mode, first, count, instances)
            && PrepareVertices(gl, mode, first, ref count, instances))
        {
            if (NeedsIndices(gl, mode))
            {
                DrawAsIndices(gl, mode, first, count, instances);
            }
            else
            {
                gl.Recorder.Draws.Draw(Primitives.TopologyOf(mode), first, count, instances);
            }

            gl.Drawing.Drawn();
        }
    }

    public static void DrawTransformFeedback(GlContext gl, GLenum mode, uint id) =>
        DrawTransformFeedbackInstanced(gl, mode, id, 1);

    public static void DrawTransformFeedbackInstanced(GlContext gl, GLenum mode, uint id, int instances)
    {
        if (!gl.Errors.Tolerates(GL_INVALID_OPERATION, "GL_EXT_draw_transform_feedback needs ES 3.2")
            || !gl.Validation.CheckArguments(mode, 0, 0, instances)
            || !gl.TransformFeedbacks.TryGetEnded(gl.Errors, id, out GpuCapture? source))
        {
            return;
        }

        int count = (int)source.EndedVertices;
        if (!PrepareVertices(gl, mode, 0, ref count, instances))
        {
            return;
        }

        if (NeedsIndices(gl, mode))
        {
            DrawAsIndices(gl, mode, 0, count, instances);
        }
        else
        {
            gl.Recorder.Draws.DrawCaptured(Primitives.TopologyOf(mode), source, count, instances);
        }

        gl.Drawing.Drawn();
    }

    public static void DrawElements(GlContext gl, GLenum mode, int count, GLenum type, void* indices) =>
        DrawElementsInstanced(gl, mode, count, type, indices, 1);

    // The range is only a hint, and applications get it wrong, so it is checked and then ignored.
    public static void DrawRangeElements(
        GlContext gl, GLenum mode, uint start, uint end, int count, GLenum type, void* indices)
    {
        if (end >= start || gl.InvalidValue($"end is {end}, which is less than start, {start}"))
        {
            DrawElementsInstanced(gl, mode, count, type, indices, 1);
        }
    }

    public static void DrawElementsInstanced(
        GlContext gl, GLenum mode, int count, GLenum type, void* indices, int instances)
    {
        BufferObject? buffer = gl.VertexArrays.Bound.Elements;
        if (!gl.Validation.CheckArguments(mode, 0, count, instances)
            || !gl.Validation.CheckIndices(type, buffer)
            || !gl.Validation.CheckState())
        {
            return;
        }

        int shift = IndexShift(type);
        int size = 1 << shift;
        long offset = (nint)indices;

        // Indices past the end of their buffer are left out.
        long available = buffer is null ? (indices is null ? 0 : int.MaxValue) : offset < 0 ? 0 : buffer.Size - offset;
        count = (int)Math.Min(count, Math.Max(available, 0) >> shift);
        if (count < Primitives.FewestVertices(mode) || instances == 0 || HasNoEffect(gl))
        {
            return;
        }

        bool restart = gl.State.PrimitiveRestart;
        gl.Drawing.Apply();
        bool rewrite = NeedsIndices(gl, mode) || IndexList.NeedsRewrite(gl.Gpu, mode, size, restart);
        if (buffer is null || rewrite || (offset & (size - 1)) != 0 || gl.Drawing.StreamsVertices)
        {
            ReadOnlySpan<byte> bytes = buffer is null
                ? new ReadOnlySpan<byte>(indices, count * size)
                : buffer.Contents(gl.Caller).Slice((int)offset, count * size);
            DrawThroughCpu(gl, mode, new IndexList(bytes, size, restart), rewrite ? 0 : size, instances);
        }
        else
        {
            var slice = new BufferSlice(buffer.Gpu!.Storage, offset, count * size);
            gl.Recorder.Draws.DrawIndexed(Primitives.TopologyOf(mode), slice, size, restart, instances);
        }

        gl.Drawing.Drawn();
    }

    /// <summary>The logarithm of an index's size.</summary>
    internal static int IndexShift(GLenum type) => type == GL_UNSIGNED_SHORT ? 1 : type == GL_UNSIGNED_INT ? 2 : 0;

    /// <summary>Whether a valid draw that is not captured can be left out.</summary>
    internal static bool HasNoEffect(GlContext gl) =>
        gl.State.RasterizerDiscard && !gl.Programs.Executable!.Variants.VertexStores;

    /// <summary>
    /// Checks state, trims the count to what will be drawn, and applies state. False when nothing will be.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool PrepareVertices(GlContext gl, GLenum mode, int first, ref int count, int instances)
    {
        if (!gl.Validation.CheckState())
        {
            return false;
        }

        if (gl.TransformFeedbacks.Capturing is { } capture)
        {
            if (!capture.Admit(gl.Errors, mode, ref count, instances))
            {
                return false;
            }
        }
        else if (HasNoEffect(gl))
        {
            return false;
        }
        else if (count > LargeCount && !gl.Programs.Executable!.Variants.VertexStores)
        {
            count = (int)Math.Min(count, Math.Max(0, gl.Drawing.VerticesWithData() - first));
        }

        if (count < Primitives.FewestVertices(mode) || instances == 0)
        {
            return false;
        }

        gl.Drawing.Apply();
        if (gl.Drawing.StreamsVertices)
        {
            gl.Drawing.Apply(new VertexRange((uint)first, (uint)first + (uint)count - 1, instances));
        }

        return true;
    }

    internal static bool NeedsIndices(GlContext gl, GLenum mode) =>
        mode == GL_LINE_LOOP || (gl.Drawing.NeedsLastVertexFirst && mode != GL_POINTS);

    private static void DrawAsIndices(GlContext gl, GLenum mode, int first, int count, int instances)
    {
        if (gl.TransformFeedbacks.Capturing is not { } capture)
        {
            DrawRewritten(gl, mode, IndexList.Consecutive(first, count), instances);
            return;
        }

        // A capture keeps the application's order, so it is a draw of its own.
        try
        {
            Route(capture, discards: true);
            DrawArraysInstanced(gl, mode, first, count, instances);
            Route(null, discards: false);
            DrawArraysInstanced(gl, mode, first, count, instances);
        }
        finally
        {
            Route(capture, discards: false);
        }

        void Route(TransformFeedbackObject? capturing, bool discards)
        {
            (gl.TransformFeedbacks.Capturing, gl.State.RasterizerDiscard) = (capturing, discards);
            gl.Dirty |= DirtyBits.Capture | DirtyBits.Rasterizer;
        }
    }

    /// <summary>Draws indices that the CPU has to read. They keep their size, or are rewritten if that is 0.</summary>
    internal static void DrawThroughCpu(GlContext gl, GLenum mode, IndexList indices, int keptSize, int instances)
    {
        // Reading the indices may have flushed.
        gl.Drawing.Apply();
        if (gl.Drawing.StreamsVertices)
        {
            if (indices.Range(instances) is not { } range)
            {
                return;
            }

            gl.Drawing.Apply(range);
        }

        if (keptSize == 0)
        {
            DrawRewritten(gl, mode, indices, instances);
            return;
        }

        gl.Recorder.Draws.DrawIndexed(
            Primitives.TopologyOf(mode), indices.Copy(gl.Recorder), keptSize, indices.Restarts, instances);
    }

    private static void DrawRewritten(GlContext gl, GLenum mode, IndexList indices, int instances)
    {
        bool reorders = gl.Drawing.NeedsLastVertexFirst && mode != GL_POINTS;
        BufferSlice slice = reorders ? indices.LastVertexFirst(gl.Recorder, mode) : indices.Rewrite(gl.Recorder, mode);
        mode = reorders ? Primitives.ListOf(mode) : mode;
        if (slice.Size > 0)
        {
            bool restart = indices.Restarts && !Primitives.IsList(mode);
            gl.Recorder.Draws.DrawIndexed(Primitives.TopologyOf(mode), slice, sizeof(uint), restart, instances);
        }
    }
}
