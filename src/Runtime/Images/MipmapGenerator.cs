using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.State;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Images;

/// <summary>Fills the levels below one that lie in the same store.</summary>
internal static class MipmapGenerator
{
    public static void Generate(
        Caller caller, ImageCopier copier, ImageKind kind, in ImageLevel top, int levelsBelow, bool skipsDecode)
    {
        skipsDecode &= top.Format.Info.IsSrgb;
        if (!skipsDecode && caller.Gpu.Supports(top.Image.Format, FormatUse.BlitSource | FormatUse.BlitDestination))
        {
            caller.Recorder.Images.GenerateMipmaps(top.Image, top.Level, top.Level + levelsBelow);
            return;
        }

        // A device may draw to a format and not blit to it. Every device blits half floats.
        InternalFormat format = FormatTable.Find(skipsDecode ? GL_RGBA8 : GL_RGBA16F)!;
        ImageSize size = kind == ImageKind.Cube ? top.Size with { Depth = ImageSize.CubeFaces } : top.Size;
        using var store = new ImageStore(caller.Gpu, format, kind, size, levelsBelow + 1);
        var detour = new ImageLevel(format, size, store);
        Convert(top with { Size = size }, detour);
        caller.Recorder.Images.GenerateMipmaps(store.Image, 0, levelsBelow);
        for (int level = 1; level <= levelsBelow; level++)
        {
            ImageSize reduced = size.Reduced(kind, level);
            ImageLevel destination = top with { Size = reduced, Level = top.Level + level };
            Convert(detour with { Size = reduced, Level = level }, destination);
        }

        void Convert(in ImageLevel source, in ImageLevel destination)
        {
            if (skipsDecode)
            {
                caller.Recorder.Images.Copy(source.Image, source.Whole, destination.Image, destination.Whole);
                return;
            }

            var whole = new BlitMapping(new(0, source.Size.Width, 0, 1), new(0, source.Size.Height, 0, 1));
            for (int layer = 0; layer < source.Size.Depth; layer++)
            {
                copier.Copy(source.Slice(layer), destination.Slice(layer), Aspect.Color, whole, linear: false);
            }
        }
    }
}
