using System.Runtime.CompilerServices;

namespace GlesOnVk.Runtime;

/// <summary>The draw calls (ES 3.0 section 2.9.3, EXT_draw_transform_feedback).</summary>
internal static unsafe class DrawCommands
{
    // Only a count this large is worth checking against the arrays: a wild one could keep the device busy for hours.
    private const int LargeCount = 1 << 20;

    public static void DrawArrays(GlContext gl, GLenum mode, int first, int count) =>
        DrawArraysInstanced(gl, mode, first, count, 1);

    public static void DrawArraysInstanced(GlContext gl, GLenum mode, int first, int count, int instances)
    {
        if (DrawValidation.CheckArguments(gl, mode, first, count, instances)
            && PrepareVertices(gl, mode, first, ref count, instances))
        {
            if (mode == GL_LINE_LOOP)
            {
                DrawLoop(gl, first, count, instances);
            }
            else
            {
                gl.Recorder.Draws.Draw(Primitives.TopologyOf(mode), first, count, instances);
            }
        }
    }

    public static void DrawTransformFeedback(GlContext gl, GLenum mode, uint id) =>
        DrawTransformFeedbackInstanced(gl, mode, id, 1);

    public static void DrawTransformFeedbackInstanced(GlContext gl, GLenum mode, uint id, int instances)
    {
        if (!gl.Tolerates(GL_INVALID_OPERATION, "GL_EXT_draw_transform_feedback needs ES 3.2")
            || !DrawValidation.CheckArguments(gl, mode, 0, 0, instances)
            || !gl.TransformFeedbacks.TryGetEnded(gl, id, out GpuCapture? source))
        {
            return;
        }

        int count = (int)source.EndedVertices;
        if (mode == GL_LINE_LOOP)
        {
            DrawArraysInstanced(gl, mode, 0, count, instances);
        }
        else if (PrepareVertices(gl, mode, 0, ref count, instances))
        {
            gl.Recorder.Draws.DrawCaptured(Primitives.TopologyOf(mode), source, count, instances);
        }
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
        if (!DrawValidation.CheckArguments(gl, mode, 0, count, instances)
            || !DrawValidation.CheckIndices(gl, type, buffer)
            || !DrawValidation.CheckState(gl))
        {
            return;
        }

        int shift = type == GL_UNSIGNED_SHORT ? 1 : type == GL_UNSIGNED_INT ? 2 : 0;
        int size = 1 << shift;
        long offset = (nint)indices;

        // Indices past the end of their buffer are left out.
        long available = buffer is null ? (indices is null ? 0 : int.MaxValue) : offset < 0 ? 0 : buffer.Size - offset;
        count = (int)Math.Min(count, Math.Max(available, 0) >> shift);
        if (count < Primitives.FewestVertices(mode) || instances == 0 || gl.State.RasterizerDiscard)
        {
            return;
        }

        bool restart = gl.State.PrimitiveRestart;
        bool rewrite = IndexList.NeedsRewrite(gl.Gpu, mode, size, restart);
        gl.Drawing.Apply();
        if (buffer is null || rewrite || (offset & (size - 1)) != 0 || gl.Drawing.StreamsVertices)
        {
            ReadOnlySpan<byte> bytes = buffer is null
                ? new ReadOnlySpan<byte>(indices, count * size)
                : buffer.Contents(gl).Slice((int)offset, count * size);
            DrawThroughCpu(gl, mode, new IndexList(bytes, size, restart), rewrite ? 0 : size, instances);
            return;
        }

        var slice = new BufferSlice(buffer.Gpu!.Storage, offset, count * size);
        gl.Recorder.Draws.DrawIndexed(Primitives.TopologyOf(mode), slice, size, restart, instances);
    }

    /// <summary>
    /// Checks state, trims the count to what will be drawn, and applies state. False when nothing will be.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool PrepareVertices(GlContext gl, GLenum mode, int first, ref int count, int instances)
    {
        if (!DrawValidation.CheckState(gl))
        {
            return false;
        }

        if (gl.TransformFeedbacks.Capturing is { } capture)
        {
            if (!capture.Admit(gl, mode, ref count, instances))
            {
                return false;
            }
        }
        else if (gl.State.RasterizerDiscard)
        {
            // In ES 3.0 a vertex shader has no other effects.
            return false;
        }
        else if (count > LargeCount)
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

    private static void DrawLoop(GlContext gl, int first, int count, int instances) => gl.Recorder.Draws.DrawIndexed(
        Topology.LineStrip, IndexList.Loop(gl.Recorder, first, count), sizeof(uint), restart: false, instances);

    /// <summary>Draws indices that the CPU has to read. They keep their size, or are rewritten if that is 0.</summary>
    private static void DrawThroughCpu(GlContext gl, GLenum mode, IndexList indices, int keptSize, int instances)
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

        BufferSlice slice = keptSize > 0 ? indices.Copy(gl.Recorder) : indices.Rewrite(gl.Recorder, mode);
        bool restart = gl.State.PrimitiveRestart && (keptSize > 0 || !Primitives.IsList(mode));
        if (slice.Size > 0)
        {
            gl.Recorder.Draws.DrawIndexed(
                Primitives.TopologyOf(mode), slice, keptSize > 0 ? keptSize : sizeof(uint), restart, instances);
        }
    }
}
