using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Formats;

/// <summary>The formats of buffer textures (ES 3.2 table 8.18, and EXT_texture_norm16).</summary>
internal static class BufferFormats
{
    private static ReadOnlySpan<GLenum> Names =>
    [
        GL_R8, GL_R16F, GL_R32F, GL_R8I, GL_R16I, GL_R32I, GL_R8UI, GL_R16UI, GL_R32UI,
        GL_RG8, GL_RG16F, GL_RG32F, GL_RG8I, GL_RG16I, GL_RG32I, GL_RG8UI, GL_RG16UI, GL_RG32UI,
        GL_RGB32F, GL_RGB32I, GL_RGB32UI,
        GL_RGBA8, GL_RGBA16F, GL_RGBA32F, GL_RGBA8I, GL_RGBA16I, GL_RGBA32I, GL_RGBA8UI, GL_RGBA16UI, GL_RGBA32UI,
        GL_R16_EXT, GL_RG16_EXT, GL_RGBA16_EXT,
    ];

    public static InternalFormat? Find(GpuDevice device, GLenum name) =>
        Names.Contains(name) && FormatTable.Find(device, name) is { } format
        && device.Supports(format.BestStorage, FormatUse.BufferTexels)
            ? format
            : null;

    /// <summary>The device format of its very texels. Only those of three channels may be missing.</summary>
    public static ImageFormat Exact(InternalFormat format) => format.Name switch
    {
        GL_RGB32F => ImageFormat.R32G32B32Sfloat,
        GL_RGB32I => ImageFormat.R32G32B32Sint,
        GL_RGB32UI => ImageFormat.R32G32B32Uint,
        _ => format.BestStorage,
    };
}
