using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.VulkanBackend.Streams;

/// <summary>Precedes each command. The size covers the header, the command and what trails it.</summary>
internal record struct CommandHeader(Opcode Op, int Size);

/// <summary>Commands laid end to end in unmanaged memory.</summary>
internal sealed unsafe class CommandStream : IDisposable
{
    private const int CommandAlignment = 8;

    private byte* _next;
    private byte* _end;

    // The last command, while it is a draw that further draws can join.
    private CommandHeader* _openDraw;

    public byte* Start { get; private set; }

    public bool MergesDraws { get; set; }

    public int Length
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (int)(_next - Start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append<T>(in T command)
        where T : unmanaged, ICommand => *(T*)Reserve(T.Op, sizeof(T)) = command;

    /// <summary>
    /// Appends a command for the caller to fill in. One that is built elsewhere and then copied stalls the CPU, which
    /// cannot forward several narrow stores to one wide load.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Append<T>()
        where T : unmanaged, ICommand => ref *(T*)Reserve(T.Op, sizeof(T));

    public void Append<T, TItem>(in T command, ReadOnlySpan<TItem> trailing)
        where T : unmanaged, ICommand
        where TItem : unmanaged
    {
        byte* body = Reserve(T.Op, Padded(sizeof(T)) + (trailing.Length * sizeof(TItem)));
        *(T*)body = command;
        trailing.CopyTo(new Span<TItem>(Trailing<T, TItem>((T*)body), trailing.Length));
    }

    /// <summary>
    /// Appends a draw. With no command since the last draw, the two become one multi-draw, unless either has
    /// several instances: devices interleave the instances of a multi-draw's parts.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendDraw(Opcode op, uint first, uint count, uint instances)
    {
        CommandHeader* draw = _openDraw;
        if (draw is not null && draw->Op == op && instances == 1 && _next < _end)
        {
            *(DrawRange*)_next = new DrawRange(first, count);
            _next += sizeof(DrawRange);
            draw->Size += sizeof(DrawRange);
            ((DrawCommand*)(draw + 1))->Ranges++;
            return;
        }

        var command = (DrawCommand*)Reserve(op, sizeof(DrawCommand) + sizeof(DrawRange));
        *command = new DrawCommand(instances, Ranges: 1);
        *(DrawRange*)(command + 1) = new DrawRange(first, count);
        _openDraw = instances == 1 && MergesDraws ? (CommandHeader*)command - 1 : null;
    }

    /// <summary>Appends one command of a buffer. A run of commands that are evenly spaced becomes one draw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendIndirect(VkBuffer buffer, ulong offset, bool isIndexed)
    {
        CommandHeader* draw = _openDraw;
        if (draw is not null && draw->Op == Opcode.DrawIndirect
            && ((IndirectDrawCommand*)(draw + 1))->TryExtend(buffer, offset, isIndexed))
        {
            return;
        }

        var command = (IndirectDrawCommand*)Reserve(Opcode.DrawIndirect, sizeof(IndirectDrawCommand));
        *command = new IndirectDrawCommand(buffer, offset, Count: 1, Stride: 0, isIndexed);
        _openDraw = MergesDraws ? (CommandHeader*)command - 1 : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendBuffer(int slot, in BufferSlice slice)
    {
        ref BindBufferCommand bind = ref Append<BindBufferCommand>();
        (bind.Slot, bind.Buffer, bind.Offset, bind.Size) = (slot, slice.Storage.Handle, slice.Offset, slice.Size);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendImage(int slot, in SampledImage image)
    {
        ref BindImageCommand bind = ref Append<BindImageCommand>();
        ImageView view = image.View;
        (bind.Slot, bind.Layout, bind.View, bind.Sampler) = (slot, view.Image.Layout, view.Handle, image.Sampler);
    }

    /// <summary>Returns the bytes for the caller to fill in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> AppendUniforms(int size)
    {
        var command = (SetUniformsCommand*)Reserve(Opcode.SetUniforms, sizeof(SetUniformsCommand) + size);
        command->Size = size;
        return new Span<byte>(command + 1, size);
    }

    /// <summary>Keeps later draws out of the commands so far, and returns where those end.</summary>
    public int Seal()
    {
        _openDraw = null;
        return Length;
    }

    /// <summary>Hands the commands to another stream, and goes on, empty, in that one's memory.</summary>
    public void MoveTo(CommandStream other)
    {
        byte* start = other.Start;
        byte* end = other._end;
        other.Start = Start;
        other._next = _next;
        other._end = _end;
        Start = _next = start;
        _end = end;
        _openDraw = null;
    }

    public void Dispose()
    {
        NativeMemory.Free(Start);
        Start = _next = _end = null;
    }

    public static TItem* Trailing<T, TItem>(T* command)
        where T : unmanaged
        where TItem : unmanaged => (TItem*)((byte*)command + Padded(sizeof(T)));

    private static int Padded(int size) => (size + CommandAlignment - 1) & -CommandAlignment;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* Reserve(Opcode op, int bodySize)
    {
        int size = sizeof(CommandHeader) + Padded(bodySize);
        if (_end - _next < size)
        {
            Grow(size);
        }

        var header = (CommandHeader*)_next;
        *header = new CommandHeader(op, size);
        _next += size;
        _openDraw = null;
        return (byte*)(header + 1);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int needed)
    {
        int length = Length;
        int capacity = Math.Max(4096, 2 * (length + needed));
        Start = (byte*)NativeMemory.Realloc(Start, (nuint)capacity);
        _next = Start + length;
        _end = Start + capacity;
    }
}
