using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.Textures;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Pixels;

/// <summary>Copying bits between textures and renderbuffers (ES 3.2 section 16.2.2).</summary>
internal static class CopyImageCommands
{
    public static void CopyImageSubData(
        GlContext gl, uint srcName, GLenum srcTarget, int srcLevel, int srcX, int srcY, int srcZ, uint dstName,
        GLenum dstTarget, int dstLevel, int dstX, int dstY, int dstZ, int srcWidth, int srcHeight, int srcDepth)
    {
        var size = new ImageSize(srcWidth, srcHeight, srcDepth);
        if (Find(gl, srcName, srcTarget, srcLevel) is not { } source
            || Find(gl, dstName, dstTarget, dstLevel) is not { } destination
            || !CheckBox(gl, source, srcX, srcY, srcZ, size) || !CheckPair(gl, source.Image, destination.Image))
        {
            return;
        }

        ImageSize written = SizeIn(destination, dstX, dstY, source.Image.Format.Info, size);
        if (!CheckBox(gl, destination, dstX, dstY, dstZ, written) || size.IsEmpty)
        {
            return;
        }

        // The faces of a cube may lie in different stores.
        int step = source.Cube is null && destination.Cube is null ? size.Depth : 1;
        for (int z = 0; z < size.Depth; z += step)
        {
            BitCopies.Copy(
                gl.Caller, gl.Uploads, source.Box(srcX, srcY, srcZ + z, size with { Depth = step }),
                destination.Box(dstX, dstY, dstZ + z, written with { Depth = step }));
        }
    }

    private static CopiedLevel? Find(GlContext gl, uint name, GLenum target, int level)
    {
        if (target == GL_RENDERBUFFER)
        {
            ImageLevel? image = gl.Shared.Renderbuffers[name]?.Image;
            return (image is not null || gl.InvalidValue($"{name} is not the name of a renderbuffer"))
                && (level == 0 || gl.InvalidValue($"the level is {level}, and a renderbuffer has only level 0"))
                && (image!.Value.IsSpecified || gl.InvalidOperation($"renderbuffer {name} has no storage"))
                ? new(image!.Value)
                : null;
        }

        Texture? texture = gl.Shared.Textures[name];
        ImageKind? kind = gl.Textures.KindOf(target);
        return (kind is not (null or ImageKind.Buffer or ImageKind.External)
                || TextureTargets.Refuse(gl.Errors, target))
            && (texture is not null || gl.InvalidValue($"{name} is not the name of a texture"))
            && (texture!.Kind == kind || gl.InvalidEnum($"texture {name} does not have the target {target.Name()}"))
            && (IsComplete(texture) || gl.InvalidOperation($"texture {name} is not complete"))
            && ((level >= 0 && texture.Levels.AreConsistent(level, level))
                || gl.InvalidValue($"texture {name} has no level {level}"))
            ? new(texture.Levels[level], kind == ImageKind.Cube ? texture : null, level)
            : null;
    }

    // Whether the format can be filtered does not count here.
    private static bool IsComplete(Texture texture) =>
        texture.Sampler.UsesMipmaps && texture.Kind.HasMipmaps() ? texture.IsMipmapComplete : texture.IsBaseComplete;

    private static bool CheckPair(GlContext gl, in ImageLevel source, in ImageLevel destination) =>
        (CopyClasses.AreCompatible(source.Format, destination.Format)
            || gl.InvalidOperation($"{source.Format} and {destination.Format} are not compatible"))
        && (source.Samples == destination.Samples
            || gl.InvalidOperation($"the images have {source.Samples} and {destination.Samples} samples"))
        && (source.Samples == 0 || BitCopies.AreStoredAlike(source, destination)
            || gl.InvalidOperation($"this device cannot copy samples of {source.Format} to {destination.Format}"));

    private static bool CheckBox(GlContext gl, in CopiedLevel level, int x, int y, int z, ImageSize size)
    {
        (ImageSize room, ImageFormatInfo format) = (level.Size, level.Image.Format.Info);
        return (((x | y | z | size.Width | size.Height | size.Depth) >= 0 && room.Holds(x, y, z, size))
                || gl.InvalidValue($"{size} texels at ({x}, {y}, {z}) are not inside an image of {room}"))
            && (room.HasWholeBlocks(format, x, y, size) || gl.InvalidValue(
                $"{size} texels at ({x}, {y}) are not whole blocks of {format.BlockWidth} x {format.BlockHeight}"));
    }

    // A texel or block becomes a texel or block, and the last block of an image may be cut short.
    private static ImageSize SizeIn(in CopiedLevel destination, int x, int y, ImageFormatInfo source, ImageSize size)
    {
        static int Length(long blocks, int block, long room) =>
            (int)(blocks * block - room is > 0 and var excess && excess < block ? room : blocks * block);

        ImageFormatInfo format = destination.Image.Format.Info;
        return new ImageSize(
            Length(source.Blocks(size.Width, 1), format.BlockWidth, (long)destination.Size.Width - x),
            Length(source.Blocks(1, size.Height), format.BlockHeight, (long)destination.Size.Height - y), size.Depth);
    }

    /// <summary>One side of a copy. The image of a cube map is its first face.</summary>
    private readonly record struct CopiedLevel(ImageLevel Image, Texture? Cube = null, int Level = 0)
    {
        public ImageSize Size => Cube is null ? Image.Size : Image.Size with { Depth = ImageSize.CubeFaces };

        public ImageBox Box(int x, int y, int z, ImageSize size)
        {
            ImageLevel image = Cube is null ? Image : Cube.Levels[Level, z];
            return new ImageBox(image, image.Region(x, y, Cube is null ? z : 0, size));
        }
    }
}
