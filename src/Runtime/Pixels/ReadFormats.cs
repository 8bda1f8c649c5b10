using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Framebuffers;

namespace GlesOnVk.Runtime.Pixels;

/// <summary>The formats and types that glReadPixels gives (ES 3.0 section 4.3.2).</summary>
internal static class ReadFormats
{
    /// <summary>The implementation's own choice for the read buffer, or false after an error.</summary>
    public static bool TryGetPreferred(CallErrors errors, Framebuffer read, out GLenum format, out GLenum type)
    {
        if (read.Status() != GL_FRAMEBUFFER_COMPLETE || read.ReadImage.Format is not { } source)
        {
            (format, type) = (GL_NONE, GL_NONE);
            return errors.InvalidOperation("the read framebuffer is incomplete or has no read buffer");
        }

        (format, type) = Preferred(source);
        return true;
    }

    public static bool Check(CallErrors errors, InternalFormat source, ClientFormat client)
    {
        ComponentKind kind = source.Layout.Kind;
        if (!source.IsColor)
        {
            return IsOfDepthOrStencil(source, client)
                || errors.InvalidOperation($"{source} cannot be read as {client}");
        }

        bool allowed = client == Preferred(source) || client switch
        {
            // ES 2.0 promises bytes from every colour buffer, and so from the float ones of its extensions.
            (GL_RGBA, GL_UNSIGNED_BYTE) => !source.IsInteger,
            (GL_RGBA, GL_FLOAT) => kind == ComponentKind.Float,
            (GL_RGBA, GL_UNSIGNED_SHORT) => kind == ComponentKind.Unorm && source.Layout.Red.Bits == 16,
            (GL_RGBA_INTEGER, GL_INT) => kind == ComponentKind.Int,
            (GL_RGBA_INTEGER, GL_UNSIGNED_INT) => kind == ComponentKind.Uint,
            (GL_BGRA_EXT, GL_UNSIGNED_BYTE or GL_UNSIGNED_SHORT_4_4_4_4_REV_EXT or GL_UNSIGNED_SHORT_1_5_5_5_REV_EXT) =>
                kind == ComponentKind.Unorm,
            _ => false,
        };
        return allowed
            ? kind != ComponentKind.Float || client.Type != GL_UNSIGNED_BYTE
                || errors.Tolerates(GL_INVALID_OPERATION, "ES 3.0 reads no bytes from a buffer of floats")
            : errors.InvalidOperation($"a read buffer of {source} cannot be read as {client}");
    }

    // NV_read_depth_stencil.
    private static bool IsOfDepthOrStencil(InternalFormat source, ClientFormat client) => client switch
    {
        (GL_STENCIL_INDEX, GL_UNSIGNED_BYTE) => true,
        (GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT or GL_UNSIGNED_INT or GL_UNSIGNED_INT_24_8) =>
            source.Layout.Kind == ComponentKind.Unorm,
        (GL_DEPTH_COMPONENT, GL_FLOAT) => source.Layout.Kind == ComponentKind.Float,
        _ => client == source.Native,
    };

    // Three channels of 8 or 16 bits are stored as four, and read back fastest that way.
    private static ClientFormat Preferred(InternalFormat source) =>
        source.Native is (GL_RGB, GL_UNSIGNED_BYTE or GL_HALF_FLOAT) ? new(GL_RGBA, source.Native.Type) : source.Native;
}
