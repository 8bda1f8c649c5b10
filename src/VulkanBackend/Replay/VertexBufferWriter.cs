using System.Numerics;
using System.Runtime.CompilerServices;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Replay;

/// <summary>Gathers vertex buffer changes, and binds each run of neighbours with one command.</summary>
internal sealed unsafe class VertexBufferWriter(VulkanDevice device)
{
    private readonly DrawApi _api = device.DrawApi;
    private PerLocation<VkBuffer> _buffers;
    private PerLocation<ulong> _offsets;
    private PerLocation<ulong> _strides;
    private CommandBuffer _commands;
    private uint _changed;
    private uint _bound;
    private bool _isRead;

    public void Begin(CommandBuffer commands)
    {
        _commands = commands;
        _changed = _bound = 0;
        _buffers = default;
    }

    // A pipeline with no attributes has static strides, which replace the dynamic ones.
    public void SetProgram(GpuProgram program)
    {
        _isRead = program.AttributeMask != 0;
        _changed |= _isRead ? 0 : _bound;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(in BindVertexBufferCommand command)
    {
        int i = command.Location;
        if (_buffers[i].Handle != command.Buffer.Handle || _offsets[i] != command.Offset
            || _strides[i] != (ulong)command.Stride)
        {
            _buffers[i] = command.Buffer;
            _offsets[i] = command.Offset;
            _strides[i] = (ulong)command.Stride;
            _changed |= 1u << i;
            _bound |= 1u << i;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Flush()
    {
        while (_changed != 0 && _isRead)
        {
            int first = BitOperations.TrailingZeroCount(_changed);
            int count = BitOperations.TrailingZeroCount(~(_changed >> first));
            fixed (VkBuffer* buffers = &_buffers[0])
            fixed (ulong* offsets = &_offsets[0], strides = &_strides[0])
            {
                _api.BindVertexBuffers(
                    _commands, (uint)first, (uint)count, buffers + first, offsets + first, strides + first);
            }

            _changed &= (uint)(ulong.MaxValue << (first + count));
        }
    }

    [InlineArray(DeviceLimits.MaxVertexAttributes)]
    private struct PerLocation<T>
    {
        private T _first;
    }
}
