using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.State;
using GlesOnVk.Runtime.TransformFeedback;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Drawing;

/// <summary>Draws of indices (ES 3.2 section 10.5, EXT_base_instance, EXT_multi_draw_arrays).</summary>
internal static unsafe class ElementDrawCommands
{
    public static void DrawElements(GlContext gl, GLenum mode, int count, GLenum type, void* indices) =>
        DrawElementsInstancedBaseVertex(gl, mode, count, type, indices, 1, 0);

    public static void DrawElementsInstanced(
        GlContext gl, GLenum mode, int count, GLenum type, void* indices, int instances) =>
        DrawElementsInstancedBaseVertex(gl, mode, count, type, indices, instances, 0);

    public static void DrawElementsBaseVertex(
        GlContext gl, GLenum mode, int count, GLenum type, void* indices, int baseVertex) =>
        DrawElementsInstancedBaseVertex(gl, mode, count, type, indices, 1, baseVertex);

    public static void DrawElementsInstancedBaseInstance(
        GlContext gl, GLenum mode, int count, GLenum type, void* indices, int instances, uint baseInstance) =>
        DrawElementsInstancedBaseVertexBaseInstance(gl, mode, count, type, indices, instances, 0, baseInstance);

    public static void DrawElementsInstancedBaseVertexBaseInstance(
        GlContext gl, GLenum mode, int count, GLenum type, void* indices, int instances, int baseVertex,
        uint baseInstance)
    {
        using (gl.Recorder.BaseInstance.Use(baseInstance))
        {
            DrawElementsInstancedBaseVertex(gl, mode, count, type, indices, instances, baseVertex);
        }
    }

    public static void DrawRangeElements(
        GlContext gl, GLenum mode, uint start, uint end, int count, GLenum type, void* indices) =>
        DrawRangeElementsBaseVertex(gl, mode, start, end, count, type, indices, 0);

    // The range is only a hint, and applications get it wrong, so it is checked and then ignored.
    public static void DrawRangeElementsBaseVertex(
        GlContext gl, GLenum mode, uint start, uint end, int count, GLenum type, void* indices, int baseVertex)
    {
        if (end >= start || gl.InvalidValue($"end is {end}, which is less than start, {start}"))
        {
            DrawElementsInstancedBaseVertex(gl, mode, count, type, indices, 1, baseVertex);
        }
    }

    public static void MultiDrawElements(
        GlContext gl, GLenum mode, int* counts, GLenum type, void** indices, int draws) =>
        MultiDrawElementsBaseVertex(gl, mode, counts, type, indices, draws, null);

    public static void MultiDrawElementsBaseVertex(
        GlContext gl, GLenum mode, int* counts, GLenum type, void** indices, int draws, int* baseVertices)
    {
        bool isValid = DrawCommands.CheckCounts(gl, mode, counts, draws)
            && gl.Validation.CheckIndices(type, gl.VertexArrays.Bound.Elements);
        for (int i = 0; isValid && i < draws; i++)
        {
            DrawElementsBaseVertex(gl, mode, counts[i], type, indices[i], baseVertices is null ? 0 : baseVertices[i]);
        }
    }

    public static void DrawElementsInstancedBaseVertex(
        GlContext gl, GLenum mode, int count, GLenum type, void* indices, int instances, int baseVertex)
    {
        BufferObject? buffer = gl.VertexArrays.Bound.Elements;
        if (!gl.Validation.CheckArguments(mode, 0, count, instances)
            || !gl.Validation.CheckIndices(type, buffer)
            || !gl.Validation.CheckState(mode))
        {
            return;
        }

        int shift = IndexShift(type);
        int size = 1 << shift;
        long offset = (nint)indices;
        bool restart = Restarts(gl, mode);
        Admission admission = DrawCommands.Admit(gl, mode, restart ? DrawKind.Restarting : DrawKind.Indexed);

        // Indices past the end of their buffer are left out.
        long available = buffer is null ? (indices is null ? 0 : int.MaxValue) : offset < 0 ? 0 : buffer.Size - offset;
        count = (int)Math.Min(count, Math.Max(available, 0) >> shift);
        if (admission == Admission.Refused || count < Primitives.FewestVertices(mode) || instances == 0)
        {
            return;
        }

        gl.Drawing.Apply();
        bool rewrite = admission == Admission.AsList || DrawCommands.NeedsIndices(gl, mode)
            || IndexList.NeedsRewrite(gl.Gpu, mode, size, restart);
        if (buffer is null || rewrite || (offset & (size - 1)) != 0 || gl.Drawing.StreamsVertices)
        {
            DrawFromCpu(gl, mode, buffer, indices, count, size, instances, baseVertex, rewrite);
            return;
        }

        var slice = new BufferSlice(buffer.Gpu!.Storage, offset, count * size);
        gl.Recorder.Draws.DrawIndexed(Primitives.TopologyOf(mode), slice, size, restart, instances, baseVertex);
        gl.Drawing.Drawn();
    }

    /// <summary>The logarithm of an index's size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static int IndexShift(GLenum type) => type == GL_UNSIGNED_SHORT ? 1 : type == GL_UNSIGNED_INT ? 2 : 0;

    /// <summary>Patches never do: GL_PRIMITIVE_RESTART_FOR_PATCHES_SUPPORTED is false.</summary>
    internal static bool Restarts(GlContext gl, GLenum mode) => gl.State.PrimitiveRestart && mode != GL_PATCHES;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void DrawFromCpu(
        GlContext gl, GLenum mode, BufferObject? buffer, void* indices, int count, int size, int instances,
        int baseVertex, bool rewrite)
    {
        ReadOnlySpan<byte> bytes = buffer is null
            ? new ReadOnlySpan<byte>(indices, count * size)
            : buffer.Contents(gl.Caller).Slice((int)(nint)indices, count * size);
        RewrittenDrawCommands.Draw(
            gl, mode, new(bytes, size, Restarts(gl, mode), baseVertex), instances, rewrite ? 0 : size);
    }
}
