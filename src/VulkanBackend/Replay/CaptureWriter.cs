using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Replay;

/// <summary>Writes the commands that begin and end captures and queries.</summary>
internal sealed unsafe class CaptureWriter(VulkanDevice device)
{
    private CommandBuffer _commands;

    public bool IsCapturing { get; private set; }

    public void Begin(CommandBuffer commands) => (_commands, IsCapturing) = (commands, false);

    public void Switch(Opcode op, void* body)
    {
        IsCapturing = op == Opcode.BeginCapture;
        if (IsCapturing)
        {
            var begin = (BeginCaptureCommand*)body;
            Bind(CommandStream.Trailing<BeginCaptureCommand, DescriptorBufferInfo>(begin), begin->Buffers);
            Switch(begin->Buffers, begin->Counters, begin->Offset);
        }
        else
        {
            Switch(((EndCaptureCommand*)body)->Buffers, ((EndCaptureCommand*)body)->Counters, 0);
        }
    }

    // The indexed forms belong to the capture extension, which stream 0 can do without.
    public void SwitchQuery(Opcode op, void* body)
    {
        ((QueryPool pool, uint index), uint stream) = *(BeginQueryCommand*)body;
        switch (op, stream)
        {
            case (Opcode.BeginQuery, 0):
                device.Api.CmdBeginQuery(_commands, pool, index, 0);
                break;
            case (Opcode.BeginQuery, _):
                device.CaptureApi.CmdBeginQueryIndexed(_commands, pool, index, 0, stream);
                break;
            case (_, 0):
                device.Api.CmdEndQuery(_commands, pool, index);
                break;
            default:
                device.CaptureApi.CmdEndQueryIndexed(_commands, pool, index, stream);
                break;
        }
    }

    private void Bind(DescriptorBufferInfo* ranges, int count)
    {
        VkBuffer* buffers = stackalloc VkBuffer[DeviceLimits.MaxCaptureBuffers];
        ulong* offsets = stackalloc ulong[DeviceLimits.MaxCaptureBuffers];
        ulong* sizes = stackalloc ulong[DeviceLimits.MaxCaptureBuffers];
        for (int i = 0; i < count; i++)
        {
            buffers[i] = ranges[i].Buffer;
            offsets[i] = ranges[i].Offset;
            sizes[i] = ranges[i].Range;
        }

        device.CaptureApi.CmdBindTransformFeedbackBuffers(_commands, 0, (uint)count, buffers, offsets, sizes);
    }

    private void Switch(int buffers, VkBuffer counters, ulong offset)
    {
        uint count = counters.Handle == 0 ? 0 : (uint)buffers;
        VkBuffer* handles = stackalloc VkBuffer[] { counters, counters, counters, counters };
        ulong* offsets = stackalloc ulong[] { offset, offset + 4, offset + 8, offset + 12 };
        if (count == 0)
        {
            handles = null;
            offsets = null;
        }

        if (IsCapturing)
        {
            device.CaptureApi.CmdBeginTransformFeedback(_commands, 0, count, handles, offsets);
        }
        else
        {
            device.CaptureApi.CmdEndTransformFeedback(_commands, 0, count, handles, offsets);
        }
    }
}
