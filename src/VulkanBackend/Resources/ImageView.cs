using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.VulkanBackend.Resources;

/// <summary>Part of an image, to sample, to store to or to draw to. It lives as long as the image.</summary>
public sealed class ImageView
{
    internal ImageView(
        GpuImage image, VkImageView handle, ImageAspectFlags aspects, int baseLevel, int levels, int layers)
    {
        Image = image;
        Handle = handle;
        Aspects = aspects;
        BaseLevel = baseLevel;
        Layers = layers;
        LevelMask = ((1u << levels) - 1) << baseLevel;
    }

    public GpuImage Image { get; }

    public int BaseLevel { get; }

    public int Layers { get; }

    internal VkImageView Handle { get; }

    internal ImageAspectFlags Aspects { get; }

    internal uint LevelMask { get; }

    /// <summary>All of its first level.</summary>
    internal RenderArea Area => Image.Description.Level(BaseLevel).Area;
}

/// <summary>What a sampler uniform reads.</summary>
public readonly record struct SampledImage(ImageView View, GpuSampler Sampler);
