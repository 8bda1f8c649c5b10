using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.Pixels;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Textures;

/// <summary>Specifying and updating texture images from pixels (ES 3.0 sections 3.8.3 and 3.8.5).</summary>
internal static unsafe class TextureImageCommands
{
    public static void TexImage2D(
        GlContext gl, GLenum target, int level, int internalformat, int width, int height, int border, GLenum format,
        GLenum type, void* pixels)
    {
        if (gl.Textures.TryFindImage(2, target, level, out TextureImage image))
        {
            Specify(gl, image, (GLenum)internalformat, new(width, height), border, format, type, pixels);
        }
    }

    public static void TexImage3D(
        GlContext gl, GLenum target, int level, int internalformat, int width, int height, int depth, int border,
        GLenum format, GLenum type, void* pixels)
    {
        if (gl.Textures.TryFindImage(3, target, level, out TextureImage image))
        {
            Specify(gl, image, (GLenum)internalformat, new(width, height, depth), border, format, type, pixels);
        }
    }

    public static void TexSubImage2D(
        GlContext gl, GLenum target, int level, int x, int y, int width, int height, GLenum format, GLenum type,
        void* pixels)
    {
        if (gl.Textures.TryFindImage(2, target, level, out TextureImage image))
        {
            Update(gl, image, x, y, 0, new(width, height), format, type, pixels);
        }
    }

    public static void TexSubImage3D(
        GlContext gl, GLenum target, int level, int x, int y, int z, int width, int height, int depth, GLenum format,
        GLenum type, void* pixels)
    {
        if (gl.Textures.TryFindImage(3, target, level, out TextureImage image))
        {
            Update(gl, image, x, y, z, new(width, height, depth), format, type, pixels);
        }
    }

    private static void Specify(
        GlContext gl, TextureImage image, GLenum internalformat, ImageSize size, int border, GLenum pixelFormat,
        GLenum type, void* pixels)
    {
        var client = new ClientFormat(pixelFormat, type);
        if (!CheckEnums(gl, client) || !image.CheckNewSize(gl.Errors, gl.Limits, size, border) ||
            EffectiveFormat(gl, internalformat, client) is not { } format || !image.CheckNewFormat(gl.Errors, format) ||
            !ClientFormat.CheckHalves(
                gl.Errors, type, isUnsized: internalformat == client.Format || format.IsUnsized) ||
            !gl.Pixels.TryUnpack(client, size, image.Texture.Kind.Dimensions(), pixels, out PixelMemory source))
        {
            return;
        }

        ImageLevel placed = image.Place(
            gl.Caller, new ImageLevel(format, size, IsUnsized: internalformat == client.Format));
        using (placed.Store)
        {
            gl.Uploads.Upload(source, client, placed, placed.Whole);
            image.Specify(gl.Changes, placed);
        }
    }

    private static void Update(
        GlContext gl, TextureImage image, int x, int y, int z, ImageSize size, GLenum format, GLenum type,
        void* pixels)
    {
        var client = new ClientFormat(format, type);
        if (CheckEnums(gl, client) && image.CheckBox(gl.Errors, x, y, z, size) &&
            (Takes(image.Current, client) || Mismatch(gl, image.Current.Format.Name, client)) &&
            ClientFormat.CheckHalves(gl.Errors, type, image.Current.IsUnsized || image.Current.Format.IsUnsized) &&
            image.CheckWholeBlocks(gl.Errors, x, y, size) &&
            gl.Pixels.TryUnpack(client, size, image.Texture.Kind.Dimensions(), pixels, out PixelMemory source))
        {
            gl.Uploads.Upload(source, client, image.Current, image.Current.Region(x, y, z, size));
        }
    }

    private static bool CheckEnums(GlContext gl, ClientFormat client) =>
        client.CheckEnums(gl.Errors, takesStencil: gl.Extensions.Has(ExtensionTable.StencilTextures));

    private static InternalFormat? EffectiveFormat(GlContext gl, GLenum internalformat, ClientFormat client)
    {
        InternalFormat? format;
        if (UnsizedFormats.IsUnsized(internalformat))
        {
            format = internalformat == client.Format ? UnsizedFormats.Find(client) : null;
        }
        else if (TextureTargets.FindFormat(gl.Gpu, gl.Extensions, internalformat) is { TakesPixels: true } sized)
        {
            format = sized.Accepts(client) ? sized : null;
        }
        else
        {
            gl.InvalidValue($"internalformat is {internalformat.Name()}, which is not a format that takes pixels");
            return null;
        }

        if (format is null)
        {
            Mismatch(gl, internalformat, client);
        }

        return format;
    }

    private static bool Takes(in ImageLevel image, ClientFormat client)
    {
        InternalFormat format = image.Format;
        return format.Accepts(client) ||
            (image.IsUnsized && UnsizedFormats.Find(client) is { } other &&
                other.Native.Format == format.Native.Format && other.Layout.Kind == format.Layout.Kind &&
                other.Info.IsSrgb == format.Info.IsSrgb);
    }

    private static bool Mismatch(GlContext gl, GLenum internalformat, ClientFormat client) =>
        gl.InvalidOperation($"an image of {internalformat.Name()} does not take pixels of {client}");
}
