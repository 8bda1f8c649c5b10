using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Lifetimes;

namespace GlesOnVk.VulkanBackend.Resources;

/// <summary>The views of one buffer. They die with it, or all together once there are too many.</summary>
internal sealed unsafe class TexelViews(BufferStorage storage, Graveyard graveyard) : GpuResource(graveyard)
{
    // A program that streams through a buffer may name another range for each draw.
    private const int MaxViews = 1024;

    private readonly Dictionary<Key, TexelView> _views = [];

    private VkBuffer? _alias;

    public bool IsFull => _views.Count >= MaxViews;

    internal override long Bytes => 0;

    public TexelView Get(ImageFormat format, long offset, long size)
    {
        var key = new Key(format, offset, size);
        if (!_views.TryGetValue(key, out TexelView? view))
        {
            bool canStore = storage.Device.Facts.BufferFeatures((Format)format)
                .HasFlag(FormatFeatureFlags.StorageTexelBufferBit);
            VkBuffer buffer = canStore ? storage.Handle : _alias ??= storage.CreateReadOnlyAlias();

            // Only the size that stands for all of a buffer can hold no texel.
            var info = new BufferViewCreateInfo(
                buffer: buffer, format: (Format)format, offset: (ulong)offset,
                range: size > 0 ? (ulong)size : Vk.WholeSize);
            storage.Device.Api.CreateBufferView(storage.Device.Handle, &info, null, out BufferView handle).Check();
            _views.Add(key, view = new TexelView(storage, handle));
        }

        return view;
    }

    public override void SetName(string? name)
    {
        foreach (TexelView view in _views.Values)
        {
            storage.Device.SetName(ObjectType.BufferView, view.Handle.Handle, name);
        }
    }

    internal override void Destroy()
    {
        foreach (TexelView view in _views.Values)
        {
            storage.Device.Api.DestroyBufferView(storage.Device.Handle, view.Handle, null);
        }

        storage.Device.Api.DestroyBuffer(storage.Device.Handle, _alias ?? default, null);
    }

    private readonly record struct Key(ImageFormat Format, long Offset, long Size);
}
