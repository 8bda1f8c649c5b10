using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.State;

namespace GlesOnVk.Runtime.Textures;

/// <summary>The image of a bound texture that a call names, with the checks that all such calls share.</summary>
internal readonly record struct TextureImage(Texture Texture, int Level, int Face)
{
    public ref readonly ImageLevel Current => ref Texture.Levels[Level, Face];

    public static bool CheckMutable(CallErrors errors, Texture texture) =>
        texture.ImmutableLevels == 0 || errors.InvalidOperation($"texture {texture.Name} has immutable storage");

    /// <summary>Checks the size of an image that is to take this one's place.</summary>
    public bool CheckNewSize(CallErrors errors, GlLimits limits, ImageSize size, int border) =>
        TextureTargets.CheckSize(errors, limits, Texture.Kind, Level, size) &&
        (border == 0 || errors.InvalidValue($"border is {border}, and must be 0"));

    public bool CheckNewFormat(CallErrors errors, InternalFormat format) =>
        TextureTargets.CheckFormat(errors, Texture.Kind, format) && CheckMutable(errors, Texture);

    /// <summary>Checks that the image exists, and holds a box.</summary>
    public bool CheckBox(CallErrors errors, int x, int y, int z, ImageSize size)
    {
        if ((x | y | z | size.Width | size.Height | size.Depth) < 0)
        {
            return errors.InvalidValue($"the offset ({x}, {y}, {z}) and the size {size} must not be negative");
        }

        if (!Current.IsSpecified)
        {
            return errors.InvalidOperation($"level {Level} of texture {Texture.Name} has not been specified");
        }

        ImageSize room = Current.Size;
        return room.Holds(x, y, z, size) ||
            errors.InvalidValue($"{size} texels at ({x}, {y}, {z}) are not inside level {Level}, which is {room}");
    }

    /// <summary>Checks that a box cuts through no block of a compressed image.</summary>
    public bool CheckWholeBlocks(CallErrors errors, int x, int y, ImageSize size)
    {
        (int across, int down) = (Current.Format.Info.BlockWidth, Current.Format.Info.BlockHeight);
        return Current.Size.HasWholeBlocks(Current.Format.Info, x, y, size) ||
            errors.InvalidOperation($"{size} texels at ({x}, {y}) are not whole blocks of {across} x {down}");
    }

    /// <inheritdoc cref="Texture.Place"/>
    public ImageLevel Place(Caller caller, in ImageLevel image) => Texture.Place(caller, Level, Face, image);

    public void Specify(ChangeTracker changes, in ImageLevel image) => Texture.Specify(changes, Level, Face, image);
}
