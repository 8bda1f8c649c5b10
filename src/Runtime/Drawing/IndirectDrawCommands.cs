using System.Runtime.InteropServices;
using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.State;
using GlesOnVk.Runtime.TransformFeedback;
using GlesOnVk.Runtime.VertexArrays;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Drawing;

/// <summary>
/// Draws whose counts are in a buffer (ES 3.1 section 10.5). The device reads them, unless the draw needs the CPU's
/// help with its vertices or indices.
/// </summary>
internal static unsafe class IndirectDrawCommands
{
    public static void DrawArraysIndirect(GlContext gl, GLenum mode, void* indirect)
    {
        if (!CheckDraw(gl, mode, (nint)indirect, sizeof(ArraysCommand)) || !Prepare(gl, mode, out bool needsCpu))
        {
            return;
        }

        if (needsCpu)
        {
            (uint count, uint instances, uint first, _) = Read<ArraysCommand>(gl, indirect);
            DrawCommands.DrawReadBack(gl, mode, first, count, instances);
            return;
        }

        gl.Recorder.Draws.DrawIndirect(Primitives.TopologyOf(mode), Slice<ArraysCommand>(gl, indirect));
        gl.Drawing.Drawn();
    }

    public static void DrawElementsIndirect(GlContext gl, GLenum mode, GLenum type, void* indirect)
    {
        BufferObject? indices = gl.VertexArrays.Bound.Elements;
        if (!gl.Validation.CheckIndices(type, indices) || !CheckDraw(gl, mode, (nint)indirect, sizeof(ElementsCommand))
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
                Primitives.TopologyOf(mode), Slice<ElementsCommand>(gl, indirect), stored.Storage, size, restart);
            gl.Drawing.Drawn();
            return;
        }

        (uint count, uint instances, uint first, int baseVertex, _) = Read<ElementsCommand>(gl, indirect);
        long available = Math.Min(count, (indices.Size / size) - first);
        if (available > 0 && instances > 0)
        {
            ReadOnlySpan<byte> bytes = indices.Contents(gl.Caller).Slice((int)first * size, (int)available * size);
            RewrittenDrawCommands.Draw(gl, mode, new(bytes, size, restart, baseVertex), Saturate(instances));
        }
    }

    /// <summary>Checks that a command lies inside the buffer of a target.</summary>
    public static bool CheckCommand(GlContext gl, GLenum target, long offset, int bytes)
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

    private static bool CheckDraw(GlContext gl, GLenum mode, long offset, int bytes)
    {
        VertexArray array = gl.VertexArrays.Bound;
        string? fault = array.Name == 0 ? "an indirect draw needs a vertex array object"
            : array.EnabledWithoutBuffer != 0 ? "an enabled vertex array has no buffer"
            : null;
        return gl.Validation.CheckArguments(mode, 0, 0, 0) && CheckCommand(gl, GL_DRAW_INDIRECT_BUFFER, offset, bytes)
            && (fault is null || gl.InvalidOperation(fault));
    }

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

    private static BufferSlice Slice<T>(GlContext gl, void* offset)
        where T : unmanaged => new(gl.Buffers.DrawIndirect!.Gpu!.Storage, (nint)offset, sizeof(T));

    private static T Read<T>(GlContext gl, void* offset)
        where T : unmanaged => MemoryMarshal.Read<T>(gl.Recorder.Buffers.Read(
            gl.Buffers.DrawIndirect!.Gpu!, (nint)offset, sizeof(T), "an indirect draw has to be converted"));

    private static int Saturate(uint value) => int.CreateSaturating(value);

    private readonly record struct ArraysCommand(uint Count, uint Instances, uint First, uint Reserved);

    private readonly record struct ElementsCommand(
        uint Count, uint Instances, uint First, int BaseVertex, uint Reserved);
}
