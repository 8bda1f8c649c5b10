using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.Pixels;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Textures;

/// <summary>Specifying and updating compressed texture images (ES 3.0 section 3.8.6).</summary>
internal static unsafe class CompressedTextureCommands
{
    public static void CompressedTexImage2D(
        GlContext gl, GLenum target, int level, GLenum internalformat, int width, int height, int border, int imageSize,
        void* data)
    {
        if (gl.Textures.TryFindImage(2, target, level, out TextureImage image)
            && Find(gl, internalformat) is { } format)
        {
            Specify(gl, image, format, new(width, height), border, imageSize, data);
        }
    }

    public static void CompressedTexImage3D(
        GlContext gl, GLenum target, int level, GLenum internalformat, int width, int height, int depth, int border,
        int imageSize, void* data)
    {
        if (gl.Textures.TryFindImage(3, target, level, out TextureImage image)
            && Find(gl, internalformat) is { } format)
        {
            Specify(gl, image, format, new(width, height, depth), border, imageSize, data);
        }
    }

    public static void CompressedTexSubImage2D(
        GlContext gl, GLenum target, int level, int x, int y, int width, int height, GLenum format, int imageSize,
        void* data)
    {
        if (gl.Textures.TryFindImage(2, target, level, out TextureImage image)
            && FindForUpdate(gl, format) is { } found)
        {
            Update(gl, image, found, x, y, 0, new(width, height), imageSize, data);
        }
    }

    public static void CompressedTexSubImage3D(
        GlContext gl, GLenum target, int level, int x, int y, int z, int width, int height, int depth, GLenum format,
        int imageSize, void* data)
    {
        if (gl.Textures.TryFindImage(3, target, level, out TextureImage image)
            && FindForUpdate(gl, format) is { } found)
        {
            Update(gl, image, found, x, y, z, new(width, height, depth), imageSize, data);
        }
    }

    private static void Specify(
        GlContext gl, TextureImage image, InternalFormat format, ImageSize size, int border, int imageSize, void* data)
    {
        if (!image.CheckNewSize(gl.Errors, gl.Limits, size, border) || !CheckBytes(gl, format, size, imageSize) ||
            !image.CheckNewFormat(gl.Errors, format) ||
            !gl.Pixels.TryUnpackBlocks(imageSize, data, out PixelMemory source))
        {
            return;
        }

        ImageLevel placed = image.Place(gl.Caller, new ImageLevel(format, size));
        using (placed.Store)
        {
            gl.Uploads.UploadBlocks(source, placed, placed.Whole);
            image.Specify(gl.Changes, placed);
        }
    }

    private static void Update(
        GlContext gl, TextureImage image, InternalFormat format, int x, int y, int z, ImageSize size, int imageSize,
        void* data)
    {
        if (TextureTargets.CheckFormat(gl.Errors, image.Texture.Kind, format) &&
            image.CheckBox(gl.Errors, x, y, z, size) &&
            CheckUpdate(gl, image.Current.Format, format) &&
            image.CheckWholeBlocks(gl.Errors, x, y, size) && CheckBytes(gl, format, size, imageSize) &&
            gl.Pixels.TryUnpackBlocks(imageSize, data, out PixelMemory source))
        {
            gl.Uploads.UploadBlocks(source, image.Current, image.Current.Region(x, y, z, size));
        }
    }

    private static InternalFormat? Find(GlContext gl, GLenum name)
    {
        if (FormatTable.Find(gl.Gpu, name) is { Info.IsCompressed: true } format)
        {
            return format;
        }

        gl.InvalidEnum($"the format is {name.Name()}, which is not one of GL_COMPRESSED_TEXTURE_FORMATS");
        return null;
    }

    // ES 3.1 section 8.7 has a real format that is not compressed fail like any that is not the image's.
    private static InternalFormat? FindForUpdate(GlContext gl, GLenum name) =>
        !(UnsizedFormats.IsUnsized(name) || FormatTable.Find(name) is { Info.IsCompressed: false })
        || gl.InvalidOperation($"the format is {name.Name()}, which is not that of a compressed image")
            ? Find(gl, name)
            : null;

    private static bool CheckBytes(GlContext gl, InternalFormat format, ImageSize size, int imageSize)
    {
        long bytes = format.Info.Blocks(size.Width, size.Height) * size.Depth * format.Info.BlockBytes;
        return imageSize == bytes
            || gl.InvalidValue($"imageSize is {imageSize}, and {size} texels of {format} take {bytes} bytes");
    }

    private static bool CheckUpdate(GlContext gl, InternalFormat image, InternalFormat blocks) =>
        blocks == image ||
        gl.InvalidOperation($"an image of {image} cannot be updated with blocks of {blocks}");
}
