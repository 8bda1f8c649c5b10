using System.Runtime.InteropServices;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Recording;

/// <summary>Gathers what one command or pass must wait for into a single pipeline barrier.</summary>
internal sealed class BarrierBatch
{
    private const Access AnyShaderUse = Access.SampledRead | Access.Storage | Access.Compute;

    private readonly List<ImageTransition> _transitions = [];
    private Access _before;
    private Access _after;

    public void Add(TrackedResource resource, Access access) => Add(resource.Order(access), access);

    public void Add(Access before, Access after)
    {
        if (before != Access.None)
        {
            _before |= before;
            _after |= after;
        }
    }

    public void Add(GpuImage image, Access access, ImageLayout layout)
    {
        if (image.Layout == layout)
        {
            Add(image, access);
            return;
        }

        // A transition is a write. Later accesses reach it by waiting for the access that it precedes.
        // One command can use a storage image in several ways, and only the first of them gets here.
        Access after = image.Description.IsStorage && layout == ImageLayout.General ? access | AnyShaderUse : access;
        _transitions.Add(new(image.Handle, image.Aspects, image.Layout, layout, image.Written | image.Readers, after));
        image.Layout = layout;
        image.WriteRun = 0;
        image.Written = access;
        image.Readers = (access & Access.Writes) == 0 ? access : Access.None;
    }

    public void WriteTo(CommandStream stream)
    {
        if (_before != Access.None || _transitions.Count > 0)
        {
            stream.Append(
                new BarrierCommand(_before, _after, _transitions.Count), CollectionsMarshal.AsSpan(_transitions));
            _before = _after = Access.None;
            _transitions.Clear();
        }
    }
}
