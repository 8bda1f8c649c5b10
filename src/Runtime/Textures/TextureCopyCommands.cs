using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Images;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Textures;

/// <summary>Copying from the read framebuffer into a texture (ES 3.0 section 3.8.5).</summary>
internal static class TextureCopyCommands
{
    public static void CopyTexImage2D(
        GlContext gl, GLenum target, int level, GLenum internalformat, int x, int y, int width, int height, int border)
    {
        var size = new ImageSize(width, height);
        if (!gl.Textures.TryFindImage(2, target, level, out TextureImage image) ||
            !image.CheckNewSize(gl.Errors, gl.Limits, size, border) ||
            !CheckKnown(gl, internalformat) || !gl.Framebuffers.TryGetReadImage(out ImageLevel source) ||
            EffectiveFormat(gl, internalformat, source.Format) is not { } format ||
            !CheckConversion(gl, source.Format, format) || !image.CheckNewFormat(gl.Errors, format))
        {
            return;
        }

        ImageLevel placed = image.Place(
            gl.Caller, new ImageLevel(format, size, IsUnsized: UnsizedFormats.IsUnsized(internalformat)));
        using (placed.Store)
        {
            Copy(gl, source, x, y, placed, placed.Area);
            image.Specify(gl.Changes, placed);
        }
    }

    public static void CopyTexSubImage2D(
        GlContext gl, GLenum target, int level, int xoffset, int yoffset, int x, int y, int width, int height) =>
        Update(gl, 2, target, level, new RenderArea(xoffset, yoffset, width, height), 0, x, y);

    public static void CopyTexSubImage3D(
        GlContext gl, GLenum target, int level, int xoffset, int yoffset, int zoffset, int x, int y, int width,
        int height) =>
        Update(gl, 3, target, level, new RenderArea(xoffset, yoffset, width, height), zoffset, x, y);

    private static void Update(
        GlContext gl, int dimensions, GLenum target, int level, RenderArea area, int layer, int x, int y)
    {
        if (gl.Textures.TryFindImage(dimensions, target, level, out TextureImage image) &&
            gl.Framebuffers.Read.CheckComplete(gl.Errors) &&
            image.CheckBox(gl.Errors, area.X, area.Y, layer, new(area.Width, area.Height)) &&
            gl.Framebuffers.TryGetReadImage(out ImageLevel source) &&
            CheckConversion(gl, source.Format, image.Current.Format))
        {
            Copy(gl, source, x, y, image.Current.Slice(layer), area);
        }
    }

    private static void Copy(
        GlContext gl, in ImageLevel source, int x, int y, in ImageLevel destination, RenderArea area)
    {
        RenderArea readable = gl.Framebuffers.Read.Area();
        var mapping = new BlitMapping(
            BlitAxis.Clip(x, (long)x + area.Width, area.X, area.X + area.Width, readable.Width, area.X, area.Width),
            BlitAxis.Clip(
                y, (long)y + area.Height, area.Y, area.Y + area.Height, readable.Height, area.Y, area.Height));
        gl.Copier.Copy(source, destination, Aspect.Color, mapping, linear: false);
    }

    private static bool CheckKnown(GlContext gl, GLenum internalformat) =>
        UnsizedFormats.IsUnsized(internalformat) ||
        TextureTargets.FindFormat(gl.Gpu, gl.Extensions, internalformat) is { Info.IsCompressed: false } ||
        gl.InvalidEnum($"internalformat is {internalformat.Name()}, which is not an uncompressed texture format");

    private static InternalFormat? EffectiveFormat(GlContext gl, GLenum internalformat, InternalFormat source)
    {
        InternalFormat? format;
        if (UnsizedFormats.IsUnsized(internalformat))
        {
            // Table 3.17: the source's own packing if the format has it, and otherwise bytes.
            InternalFormat? Of(GLenum type) => UnsizedFormats.Find(new ClientFormat(internalformat, type));
            format = source.Layout.Red.Bits > 8 ? null : Of(source.Native.Type) ?? Of(GL_UNSIGNED_BYTE);
        }
        else
        {
            format = FormatTable.Find(internalformat)!;
            foreach (int channel in new SetBits((ulong)format.Channels))
            {
                // Alpha without colours takes an earlier place, and all channels of such a format have one size.
                int place = format is { IsUnsized: true } ? 0 : channel;
                format = format?.Layout[place].Bits == source.Layout[channel].Bits ? format : null;
            }
        }

        if (format is null)
        {
            gl.InvalidOperation(
                $"{internalformat.Name()} does not have the component sizes of the read buffer's {source}");
        }

        return format;
    }

    private static bool CheckConversion(GlContext gl, InternalFormat source, InternalFormat destination) =>
        (destination.IsColor && !destination.Info.IsCompressed && (destination.Channels & ~source.Channels) == 0 &&
            destination.Layout.Kind == source.Layout.Kind && destination.Info.IsSrgb == source.Info.IsSrgb &&
            gl.Gpu.Supports(destination.StorageOn(gl.Gpu), FormatUse.Target)) ||
        gl.InvalidOperation($"the read buffer's {source} cannot be copied to {destination}");
}
