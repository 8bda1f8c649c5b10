namespace GlesOnVk.Runtime;

/// <summary>The image of a bound texture that a call names, with the checks that all such calls share.</summary>
internal readonly record struct TextureImage(Texture Texture, int Level, int Face)
{
    public ref readonly ImageLevel Current => ref Texture.Levels[Level, Face];

    public static bool TryFind(GlContext gl, int dimensions, GLenum target, int level, out TextureImage image)
    {
        image = default;
        if (TextureTargets.ImageOf(target) is not var (kind, face) || kind.Dimensions() != dimensions)
        {
            return TextureTargets.Refuse(gl, target);
        }

        image = new TextureImage(gl.Textures.At(gl.Textures.Active, kind), level, face);
        return TextureTargets.CheckLevel(gl, kind, level);
    }

    public static bool CheckMutable(GlContext gl, Texture texture) =>
        texture.ImmutableLevels == 0 || gl.InvalidOperation($"texture {texture.Name} has immutable storage");

    /// <summary>Checks the size of an image that is to take this one's place.</summary>
    public bool CheckNewSize(GlContext gl, ImageSize size, int border) =>
        TextureTargets.CheckSize(gl, Texture.Kind, Level, size) &&
        (border == 0 || gl.InvalidValue($"border is {border}, and must be 0"));

    public bool CheckNewFormat(GlContext gl, InternalFormat format) =>
        TextureTargets.CheckFormat(gl, Texture.Kind, format) && CheckMutable(gl, Texture);

    /// <summary>Checks that the image exists, and holds a box.</summary>
    public bool CheckBox(GlContext gl, int x, int y, int z, ImageSize size)
    {
        if ((x | y | z | size.Width | size.Height | size.Depth) < 0)
        {
            return gl.InvalidValue($"the offset ({x}, {y}, {z}) and the size {size} must not be negative");
        }

        if (!Current.IsSpecified)
        {
            return gl.InvalidOperation($"level {Level} of texture {Texture.Name} has not been specified");
        }

        ImageSize room = Current.Size;
        return (size.Width <= room.Width - x && size.Height <= room.Height - y && size.Depth <= room.Depth - z) ||
            gl.InvalidValue($"{size} texels at ({x}, {y}, {z}) are not inside level {Level}, which is {room}");
    }

    /// <summary>Checks that a box cuts through no block of a compressed image.</summary>
    public bool CheckWholeBlocks(GlContext gl, int x, int y, ImageSize size)
    {
        static bool IsWhole(int start, int length, int block, int edge) =>
            start % block == 0 && (length % block == 0 || start + length == edge);

        (ImageSize room, int across, int down) =
            (Current.Size, Current.Format.Info.BlockWidth, Current.Format.Info.BlockHeight);
        return (IsWhole(x, size.Width, across, room.Width) && IsWhole(y, size.Height, down, room.Height)) ||
            gl.InvalidOperation($"{size} texels at ({x}, {y}) are not whole blocks of {across} x {down}");
    }

    /// <inheritdoc cref="Texture.Place"/>
    public ImageLevel Place(GlContext gl, in ImageLevel image) => Texture.Place(gl, Level, Face, image);

    public void Specify(GlContext gl, in ImageLevel image) => Texture.Specify(gl, Level, Face, image);
}
