using System.Numerics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Replay;

/// <summary>Gathers vertex buffer changes, and binds each run of neighbours with one command.</summary>
internal sealed unsafe class VertexBufferWriter(VulkanDevice device)
{
    private readonly VkBuffer[] _buffers = new VkBuffer[DeviceLimits.MaxVertexAttributes];
    private readonly ulong[] _offsets = new ulong[DeviceLimits.MaxVertexAttributes];
    private readonly ulong[] _strides = new ulong[DeviceLimits.MaxVertexAttributes];
    private CommandBuffer _commands;
    private uint _changed;
    private uint _bound;
    private bool _isRead;

    public void Begin(CommandBuffer commands)
    {
        _commands = commands;
        _changed = _bound = 0;
        Array.Clear(_buffers);
    }

    // A pipeline with no attributes has static strides, which replace the dynamic ones.
    public void SetProgram(GpuProgram program)
    {
        _isRead = program.AttributeMask != 0;
        _changed |= _isRead ? 0 : _bound;
    }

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

    public void Flush()
    {
        while (_changed != 0 && _isRead)
        {
            int first = BitOperations.TrailingZeroCount(_changed);
            int count = BitOperations.TrailingZeroCount(~(_changed >> first));
            fixed (VkBuffer* buffers = &_buffers[first])
            fixed (ulong* offsets = &_offsets[first], strides = &_strides[first])
            {
                device.Api.CmdBindVertexBuffers2(_commands, (uint)first, (uint)count, buffers, offsets, null, strides);
            }

            _changed &= (uint)(ulong.MaxValue << (first + count));
        }
    }
}
