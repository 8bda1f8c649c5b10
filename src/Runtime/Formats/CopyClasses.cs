using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Formats;

/// <summary>Which formats can take each other's bits (ES 3.2 tables 16.3 and 16.4, and extensions).</summary>
internal static class CopyClasses
{
    public static bool AreCompatible(InternalFormat first, InternalFormat second) =>
        (first.Info.IsCompressed, second.Info.IsCompressed) switch
        {
            (true, true) => PairOf(first) == PairOf(second),
            (true, false) => IsListed(second) && second.Layout.Bytes == first.Info.BlockBytes,
            (false, true) => AreCompatible(second, first),

            // By pixel format, because an unsized format may be a row apart from its sized twin.
            _ => first.Native == second.Native
                || (IsListed(first) && IsListed(second) && first.Layout.Bytes == second.Layout.Bytes),
        };

    // Each compressed format is followed by its sRGB or signed twin.
    private static int PairOf(InternalFormat format) => (format.BestStorage - ImageFormat.BC1RgbUnormBlock) / 2;

    private static bool IsListed(InternalFormat format) => format.IsColor
        && format.Native.Format is not (GL_LUMINANCE or GL_ALPHA or GL_LUMINANCE_ALPHA or GL_BGRA_EXT)
        && format.Name is not (GL_RGB565 or GL_RGBA4 or GL_RGB5_A1);
}
