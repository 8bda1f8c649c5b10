using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.State;
using GlesOnVk.Runtime.TransformFeedback;
using GlesOnVk.Runtime.VertexArrays;
using GlesOnVk.VulkanBackend.Drawing;

namespace GlesOnVk.Runtime.Drawing;

/// <summary>
/// Draws whose counts are in a buffer (ES 3.1 section 10.5, EXT_multi_draw_indirect). The device reads them, unless
/// the draw needs the CPU's help with its vertices or indices.
/// </summary>
internal static unsafe class IndirectDrawCommands
{
    public static void DrawArraysIndirect(GlContext gl, GLenum mode, void* indirect) =>
        MultiDrawArraysIndirect(gl, mode, indirect, 1, 0);

    public static void DrawElementsIndirect(GlContext gl, GLenum mode, GLenum type, void* indirect) =>
        MultiDrawElementsIndirect(gl, mode, type, indirect, 1, 0);

    public static void MultiDrawArraysIndirect(GlContext gl, GLenum mode, void* indirect, int draws, int stride)
    {
        if (!CheckDraws(gl, mode, (nint)indirect, draws, ref stride, sizeof(ArraysCommand))
            || !Prepare(gl, mode, out bool needsCpu))
        {
            return;
        }

        if (!needsCpu)
        {
            gl.Recorder.Draws.DrawIndirect(Primitives.TopologyOf(mode), Commands(gl, indirect, draws, stride));
            gl.Drawing.Drawn();
            return;
        }

        for (long i = 0; i < draws; i++)
        {
            (uint count, uint instances, uint first, uint baseInstance) = Read<ArraysCommand>(gl, indirect, i * stride);
            using (gl.Recorder.BaseInstance.Use(baseInstance))
            {
                DrawCommands.DrawReadBack(gl, mode, first, count, instances);
            }
        }
    }

    public static void MultiDrawElementsIndirect(
        GlContext gl, GLenum mode, GLenum type, void* indirect, int draws, int stride)
    {
        BufferObject? indices = gl.VertexArrays.Bound.Elements;
        if (!gl.Validation.CheckIndices(type, indices)
            || !CheckDraws(gl, mode, (nint)indirect, draws, ref stride, sizeof(ElementsCommand))
            || (indices is null && !gl.InvalidOperation("no buffer is bound to GL_ELEMENT_ARRAY_BUFFER"))
            || !Prepare(gl, mode, out bool needsCpu))
        {
            return;
        }

        int size = 1 << ElementDrawCommands.IndexShift(type);
        bool restart = ElementDrawCommands.Restarts(gl, mode);

        // Vulkan's robust access does not cover indices past the end of their buffer.
        if (indices!.Gpu is { } stored && !gl.Options.RobustAccess && !needsCpu
            && !IndexList.NeedsRewrite(gl.Gpu, mode, size, restart))
        {
            gl.Recorder.Draws.DrawIndirect(
                Primitives.TopologyOf(mode), Commands(gl, indirect, draws, stride), stored.Storage, size, restart);
            gl.Drawing.Drawn();
            return;
        }

        for (long i = 0; i < draws; i++)
        {
            DrawReadBack(gl, mode, indices, size, Read<ElementsCommand>(gl, indirect, i * stride));
        }
    }

    /// <summary>Checks that a command lies inside the buffer of a target.</summary>
    public static bool CheckCommand(GlContext gl, GLenum target, long offset, long bytes)
    {
        if (offset % sizeof(uint) != 0)
        {
            return gl.InvalidValue($"indirect is {offset}, which is not a multiple of 4");
        }

        return BufferCommands.TryGetBound(gl, target, out BufferObject? buffer)
            && BufferObject.CheckUnmapped(gl.Errors, buffer)
            && ((offset >= 0 && offset <= buffer.Size - bytes) || gl.InvalidOperation(
                $"{bytes} bytes at offset {offset} are not inside buffer {buffer.Name}, which has {buffer.Size}"));
    }

    /// <summary>Also turns a stride of 0 into the size of a command.</summary>
    private static bool CheckDraws(GlContext gl, GLenum mode, long offset, int draws, ref int stride, int size)
    {
        if (draws <= 0 || stride < 0 || stride % sizeof(uint) != 0)
        {
            return gl.InvalidValue(draws <= 0
                ? $"drawcount is {draws}, and must be positive"
                : $"stride is {stride}, and must be 0 or a positive multiple of 4");
        }

        stride = stride == 0 ? size : stride;
        long bytes = ((draws - 1L) * stride) + size;
        VertexArray array = gl.VertexArrays.Bound;
        string? fault = array.Name == 0 ? "an indirect draw needs a vertex array object"
            : array.EnabledWithoutBuffer != 0 ? "an enabled vertex array has no buffer"
            : null;
        return gl.Validation.CheckArguments(mode, 0, 0, 0) && CheckCommand(gl, GL_DRAW_INDIRECT_BUFFER, offset, bytes)
            && (fault is null || gl.InvalidOperation(fault));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Prepare(GlContext gl, GLenum mode, out bool needsCpu)
    {
        Admission admission =
            gl.Validation.CheckState(mode) ? DrawCommands.Admit(gl, mode, DrawKind.Uncounted) : Admission.Refused;
        needsCpu = false;
        if (admission != Admission.Refused)
        {
            gl.Drawing.Apply();
            needsCpu = DrawCommands.NeedsCpu(gl, mode, admission);
        }

        return admission != Admission.Refused;
    }

    private static void DrawReadBack(GlContext gl, GLenum mode, BufferObject indices, int size, ElementsCommand command)
    {
        (uint count, uint instances, uint first, int baseVertex, uint baseInstance) = command;
        long available = Math.Min(count, (indices.Size / size) - first);
        if (available <= 0 || instances == 0)
        {
            return;
        }

        ReadOnlySpan<byte> bytes = indices.Contents(gl.Caller).Slice((int)first * size, (int)available * size);
        var list = new IndexList(bytes, size, ElementDrawCommands.Restarts(gl, mode), baseVertex);
        using (gl.Recorder.BaseInstance.Use(baseInstance))
        {
            RewrittenDrawCommands.Draw(gl, mode, list, int.CreateSaturating(instances));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static IndirectDraws Commands(GlContext gl, void* offset, int draws, int stride) =>
        new(gl.Buffers.DrawIndirect!.Gpu!.Storage, (nint)offset, draws, stride);

    private static T Read<T>(GlContext gl, void* offset, long skipped)
        where T : unmanaged => MemoryMarshal.Read<T>(gl.Recorder.Buffers.Read(
            gl.Buffers.DrawIndirect!.Gpu!, (nint)offset + skipped, sizeof(T), "an indirect draw has to be converted"));

    private readonly record struct ArraysCommand(uint Count, uint Instances, uint First, uint BaseInstance);

    private readonly record struct ElementsCommand(
        uint Count, uint Instances, uint First, int BaseVertex, uint BaseInstance);
}
