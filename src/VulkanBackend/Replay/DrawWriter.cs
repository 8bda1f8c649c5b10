using System.Runtime.CompilerServices;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Replay;

/// <summary>Writes the draw commands themselves, as few as it can.</summary>
internal sealed unsafe class DrawWriter(VulkanDevice device)
{
    private readonly Vk _vk = device.Api;
    private readonly DrawApi _api = device.DrawApi;
    private readonly uint _maxMultiDraw =
        device.Has(Feature.MultiDraw) ? device.Facts.Properties.MultiDraw.MaxMultiDrawCount : 0;

    private readonly uint _maxIndirect =
        device.Has(Feature.MultiDrawIndirect) ? device.Facts.Limits.MaxDrawIndirectCount : 1;

    private CommandBuffer _commands;
    private MergedIndices _merged = null!;

    // The application's index buffer is bound by the draw that needs it, since merged draws bind their own.
    private BindIndexBufferCommand _indices;
    private bool _areIndicesBound;

    public uint BaseInstance { get; set; }

    public void Begin(CommandBuffer commands, MergedIndices merged) =>
        (_commands, _merged, BaseInstance) = (commands, merged, 0);

    public void Set(in BindIndexBufferCommand indices) => (_indices, _areIndicesBound) = (indices, false);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Draw(Opcode op, void* body, Topology topology, bool mayMerge)
    {
        if (op is not (Opcode.Draw or Opcode.DrawIndexed))
        {
            DrawOne(op, body);
            return;
        }

        (uint instances, uint count) = *(DrawCommand*)body;
        var ranges = (DrawRange*)((DrawCommand*)body + 1);
        bool indexed = op == Opcode.DrawIndexed;
        if (count == 1)
        {
            BindIndicesIf(indexed);
            Draw(*ranges, instances, indexed);
        }
        else if (indexed || !mayMerge || !TryDrawAsOne(new(ranges, (int)count), topology))
        {
            DrawRanges(ranges, count, instances, indexed);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Draw(DrawRange range, uint instances, bool indexed)
    {
        if (indexed)
        {
            _api.DrawIndexed(_commands, range.Count, instances, range.First, 0, BaseInstance);
        }
        else
        {
            _api.Draw(_commands, range.Count, instances, range.First, BaseInstance);
        }
    }

    private void DrawRanges(DrawRange* ranges, uint left, uint instances, bool indexed)
    {
        BindIndicesIf(indexed);
        while (left > 1 && _maxMultiDraw > 1)
        {
            uint count = Math.Min(left, Math.Min(_maxMultiDraw, 1024));
            MultiDraw(ranges, count, instances, indexed);
            ranges += count;
            left -= count;
        }

        foreach (DrawRange range in new ReadOnlySpan<DrawRange>(ranges, (int)left))
        {
            Draw(range, instances, indexed);
        }
    }

    private void DrawOne(Opcode op, void* body)
    {
        if (op == Opcode.DrawBased)
        {
            (DrawRange range, uint instances, int baseVertex) = *(BasedDrawCommand*)body;
            BindIndicesIf(true);
            _api.DrawIndexed(_commands, range.Count, instances, range.First, baseVertex, BaseInstance);
        }
        else if (op == Opcode.DrawCaptured)
        {
            (VkBuffer counters, uint offset, uint stride, uint instances) = *(DrawCapturedCommand*)body;
            device.CaptureApi.CmdDrawIndirectByteCount(_commands, instances, 0, counters, offset, 0, stride);
        }
        else
        {
            DrawIndirect(*(IndirectDrawCommand*)body);
        }
    }

    private void DrawIndirect(IndirectDrawCommand command)
    {
        (VkBuffer buffer, ulong offset, uint left, uint stride, bool isIndexed) = command;
        BindIndicesIf(isIndexed);

        // GL lets commands overlap, and Vulkan does not.
        int size = isIndexed ? sizeof(DrawIndexedIndirectCommand) : sizeof(DrawIndirectCommand);
        for (uint count; left > 0; left -= count, offset += (ulong)count * stride)
        {
            count = stride < size ? 1 : Math.Min(left, _maxIndirect);
            if (isIndexed)
            {
                _vk.CmdDrawIndexedIndirect(_commands, buffer, offset, count, stride);
            }
            else
            {
                _vk.CmdDrawIndirect(_commands, buffer, offset, count, stride);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BindIndicesIf(bool indexed)
    {
        if (indexed && !_areIndicesBound)
        {
            _api.BindIndexBuffer(_commands, _indices.Buffer, _indices.Type);
            _areIndicesBound = true;
        }
    }

    private bool TryDrawAsOne(ReadOnlySpan<DrawRange> draws, Topology topology)
    {
        if (_merged.TryMerge(draws, topology) is not { } merged)
        {
            return false;
        }

        _vk.CmdBindIndexBuffer(_commands, _merged.Buffer, 0, IndexType.Uint32);
        uint most = _merged.MostPerDraw(topology);
        for (uint done = 0; done < merged.Count; done += most)
        {
            uint count = Math.Min(merged.Count - done, most);
            _vk.CmdDrawIndexed(_commands, count, 1, merged.First + done, 0, BaseInstance);
        }

        _areIndicesBound = false;
        return true;
    }

    private void MultiDraw(DrawRange* ranges, uint count, uint instances, bool indexed)
    {
        if (!indexed)
        {
            device.MultiDrawApi.CmdDrawMult(
                _commands, count, (MultiDrawInfoEXT*)ranges, instances, BaseInstance, (uint)sizeof(DrawRange));
            return;
        }

        MultiDrawIndexedInfoEXT* draws = stackalloc MultiDrawIndexedInfoEXT[(int)count];
        for (int i = 0; i < count; i++)
        {
            draws[i] = new MultiDrawIndexedInfoEXT(ranges[i].First, ranges[i].Count, 0);
        }

        device.MultiDrawApi.CmdDrawMultiIndexed(
            _commands, count, draws, instances, BaseInstance, (uint)sizeof(MultiDrawIndexedInfoEXT), (int*)null);
    }
}
