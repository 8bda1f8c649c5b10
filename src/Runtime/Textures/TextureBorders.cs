using System.Runtime.Intrinsics;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.Runtime.Textures;

/// <summary>Turns a border colour into what a texel of a texture's image would hold (ES 3.2 section 8.14.2).</summary>
internal static class TextureBorders
{
    /// <summary>The kind that serves a sampler's own, which takes its colour for floats.</summary>
    public static BorderKind KindFor(BorderKind asked, NumberKind numbers) =>
        numbers == NumberKind.Float ? asked : asked == BorderKind.Zeros ? BorderKind.IntegerZeros : BorderKind.Custom;

    public static CustomBorder Of(Vector128<uint> color, Texture texture, ImageFormat storage, Swizzle swizzle)
    {
        InternalFormat format = texture.Levels[texture.FirstLevel].Format;
        if (texture.ReadsStencil)
        {
            // A device may take stencil from either of the first two.
            return new(Vector128.Create(Math.Min(color[0], byte.MaxValue)), ImageFormat.Undefined, swizzle);
        }

        Vector128<uint> words = ColorRanges.ClampFinite(color, format.Layout);
        uint one = format.Info.Kind == NumberKind.Float ? BitConverter.SingleToUInt32Bits(1) : 1;
        uint Channel(int channel, uint missing) => (format.Channels >> channel & 1) != 0 ? words[channel] : missing;
        Vector128<uint> stored = format.Native.Format switch
        {
            GL_ALPHA => Vector128.Create(words[3], 0, 0, one),
            GL_LUMINANCE_ALPHA => Vector128.Create(words[0], words[3], 0, one),
            _ => Vector128.Create(words[0], Channel(1, 0), Channel(2, 0), Channel(3, one)),
        };
        return new(stored, storage, swizzle);
    }
}
