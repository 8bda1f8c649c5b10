using System.Runtime.InteropServices;
using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.VulkanBackend.Replay;

/// <summary>
/// The labels that one recorder has open, as replay meets them. Each command buffer opens them anew and closes them:
/// Vulkan lets a label end in a later command buffer, but Mesa 22 crashes on that.
/// </summary>
internal sealed unsafe class OpenLabels(VulkanDevice device)
{
    private readonly List<byte[]> _names = [];
    private readonly List<byte[]> _namesBeforeBatch = [];
    private ulong _batch;

    public void Push(CommandBuffer commands, byte* name)
    {
        _names.Add([.. MemoryMarshal.CreateReadOnlySpanFromNullTerminated(name), 0]);
        Open(commands, _names[^1]);
    }

    public void Pop(CommandBuffer commands)
    {
        // The batch that began it may have been dropped.
        if (_names.Count > 0)
        {
            _names.RemoveAt(_names.Count - 1);
            device.Instance.DebugUtils?.CmdEndDebugUtilsLabel(commands);
        }
    }

    public void OpenAll(CommandBuffer commands, ulong batch)
    {
        // A batch that ran out of memory is replayed again, from the labels that it first found.
        (List<byte[]> from, List<byte[]> to) =
            batch == _batch ? (_namesBeforeBatch, _names) : (_names, _namesBeforeBatch);
        _batch = batch;
        to.Clear();
        to.AddRange(from);
        foreach (byte[] name in _names)
        {
            Open(commands, name);
        }
    }

    public void CloseAll(CommandBuffer commands)
    {
        for (int i = 0; i < _names.Count; i++)
        {
            device.Instance.DebugUtils?.CmdEndDebugUtilsLabel(commands);
        }
    }

    private void Open(CommandBuffer commands, byte[] name)
    {
        fixed (byte* text = name)
        {
            var label = new DebugUtilsLabelEXT(pLabelName: text);
            device.Instance.DebugUtils?.CmdBeginDebugUtilsLabel(commands, &label);
        }
    }
}
