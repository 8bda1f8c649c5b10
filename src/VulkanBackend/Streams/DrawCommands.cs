using System.Runtime.CompilerServices;

namespace GlesOnVk.VulkanBackend.Streams;

/// <summary>The body of both draw opcodes. Followed by its <see cref="DrawRange"/>s.</summary>
internal record struct DrawCommand(uint Instances, uint Ranges);

/// <summary>Laid out as VkMultiDrawInfoEXT.</summary>
internal record struct DrawRange(uint First, uint Count);

internal record struct SetBaseInstanceCommand(uint Instance) : ICommand
{
    public static Opcode Op => Opcode.SetBaseInstance;
}

/// <summary>
/// Says whether the draws, captures and queries that follow are early. None is running, and a pipeline is bound next.
/// </summary>
internal record struct SwitchPartCommand(bool IsEarly) : ICommand
{
    public static Opcode Op => Opcode.SwitchPart;
}

/// <summary>An indexed draw that adds a number to each index.</summary>
internal record struct BasedDrawCommand(DrawRange Range, uint Instances, int BaseVertex) : ICommand
{
    public static Opcode Op => Opcode.DrawBased;
}

internal record struct DrawCapturedCommand(VkBuffer Counters, uint Offset, uint Stride, uint Instances) : ICommand
{
    public static Opcode Op => Opcode.DrawCaptured;
}

internal record struct IndirectDrawCommand(VkBuffer Buffer, ulong Offset, uint Count, uint Stride, bool IsIndexed)
    : ICommand
{
    // Commands that lie further apart are seldom a run.
    private const uint LongestMergedStride = 1024;

    public static Opcode Op => Opcode.DrawIndirect;

    /// <summary>Takes in the command at an offset, if it is the next of an evenly spaced run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryExtend(VkBuffer buffer, ulong offset, bool isIndexed)
    {
        ulong stride = Count == 1 ? offset - Offset : Stride;
        if (buffer.Handle != Buffer.Handle || isIndexed != IsIndexed || stride is 0 or > LongestMergedStride
            || offset != Offset + (Count * stride))
        {
            return false;
        }

        (Count, Stride) = (Count + 1, (uint)stride);
        return true;
    }
}

/// <summary>Followed by a <see cref="DescriptorBufferInfo"/> for each buffer. Counters are words, or null.</summary>
internal record struct BeginCaptureCommand(int Buffers, VkBuffer Counters, ulong Offset) : ICommand
{
    public static Opcode Op => Opcode.BeginCapture;
}

internal record struct EndCaptureCommand(int Buffers, VkBuffer Counters) : ICommand
{
    public static Opcode Op => Opcode.EndCapture;
}

internal record struct BeginQueryCommand(QuerySlot Slot, uint Stream) : ICommand
{
    public static Opcode Op => Opcode.BeginQuery;
}

internal record struct EndQueryCommand(QuerySlot Slot, uint Stream) : ICommand
{
    public static Opcode Op => Opcode.EndQuery;
}
