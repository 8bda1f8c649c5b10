namespace GlesOnVk.VulkanBackend.Resources;

/// <summary>A range of a buffer, which shaders see as texels. It is valid until the batch ends.</summary>
public sealed class TexelView
{
    internal TexelView(BufferStorage storage, BufferView handle) => (Storage, Handle) = (storage, handle);

    public BufferStorage Storage { get; }

    internal BufferView Handle { get; }
}
