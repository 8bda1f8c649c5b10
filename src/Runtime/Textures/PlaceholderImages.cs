using GlesOnVk.Runtime.Images;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Textures;

/// <summary>
/// One texel of zeros in place of an invalid image unit. Those who only load never get one that is stored to.
/// </summary>
internal sealed class PlaceholderImages(GpuDevice device)
{
    private readonly Dictionary<Key, GpuImage> _images = [];

    public ImageView Get(ImageKind kind, ImageFormat format, bool isWritten)
    {
        var key = new Key(kind, format, isWritten);
        if (!_images.TryGetValue(key, out GpuImage? image))
        {
            int layers = kind.HasFaces() ? ImageSize.CubeFaces : 1;
            _images.Add(key, image = device.CreateImage(new(kind, format, 1, 1, layers, Access: ShaderAccess.Storage)));
        }

        if (isWritten)
        {
            image.Forget();
        }

        return image.GetView(new ViewDescription(0, 1, StorageFormat: format));
    }

    public void Release()
    {
        foreach (GpuImage image in _images.Values)
        {
            image.Dispose();
        }
    }

    private readonly record struct Key(ImageKind Kind, ImageFormat Format, bool IsWritten);
}
