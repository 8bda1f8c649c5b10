namespace GlesOnVk.VulkanBackend.Formats;

public enum ImageKind : byte
{
    Flat,
    Array,
    Cube,
    Volume,

    /// <summary>Flat, and read sample by sample.</summary>
    Multisample,
    CubeArray,
    MultisampleArray,

    /// <summary>A row of texels in a buffer. No image is of this kind.</summary>
    Buffer,

    /// <summary>A flat image that is bound apart from the others. No image is of this kind either.</summary>
    External,
}

public enum Aspect : byte
{
    Color = 1,
    Depth = 2,
    Stencil = 4,
}

/// <summary>What shaders can do to an image besides sampling it. Each step can cost it its compression.</summary>
public enum ShaderAccess : byte
{
    None,

    /// <summary>Loads and stores, in its own format.</summary>
    Storage,

    /// <summary>Loads and stores, in any format of its texel size.</summary>
    Reinterpreted,
}

/// <summary>The shape of an image.</summary>
/// <param name="Kind">How it is sampled.</param>
/// <param name="Format">A format that the device supports.</param>
/// <param name="Width">Of level 0, like the height.</param>
/// <param name="Height">Of level 0.</param>
/// <param name="Depth">The slices of a volume, the layers of an array, 6 for each cube, and otherwise 1.</param>
/// <param name="Levels">The number of mipmap levels.</param>
/// <param name="Samples">1 for an image that is not multisampled.</param>
/// <param name="OpaqueAlpha">The alpha channel is not the user's: it starts at 1 and draws leave it so.</param>
/// <param name="Access">Anything but none needs a format that every device has storage images of.</param>
public readonly record struct ImageDescription(
    ImageKind Kind, ImageFormat Format, int Width, int Height, int Depth = 1, int Levels = 1, int Samples = 1,
    bool OpaqueAlpha = false, ShaderAccess Access = ShaderAccess.None)
{
    public bool IsStorage => Access != ShaderAccess.None;

    /// <summary>All of one level.</summary>
    public ImageRegion Level(int level) => new(
        level, 0, 0, 0, Math.Max(1, Width >> level), Math.Max(1, Height >> level),
        Kind == ImageKind.Volume ? Math.Max(1, Depth >> level) : Depth);
}

/// <summary>A box of texels in one level. Z counts slices, layers or cube faces, as the image has them.</summary>
public readonly record struct ImageRegion(int Level, int X, int Y, int Z, int Width, int Height, int Depth = 1)
{
    public RenderArea Area => new(X, Y, Width, Height);

    /// <summary>The bytes that it takes in a buffer with no padding.</summary>
    public long PackedSize(ImageFormat format, Aspect aspect = Aspect.Color) =>
        format.Info().Blocks(Width, Height) * Depth * BlockBytes(format, aspect);

    internal static int BlockBytes(ImageFormat format, Aspect aspect) => aspect switch
    {
        Aspect.Depth => format.Info().DepthBytes,
        Aspect.Stencil => 1,
        _ => format.Info().BlockBytes,
    };
}

/// <summary>Where a sampled channel comes from. The values are those of VkComponentSwizzle.</summary>
public enum Channel : byte
{
    Same,
    Zero,
    One,
    Red,
    Green,
    Blue,
    Alpha,
}

public readonly record struct Swizzle(Channel Red, Channel Green, Channel Blue, Channel Alpha)
{
    internal ComponentMapping Mapping =>
        new((ComponentSwizzle)Red, (ComponentSwizzle)Green, (ComponentSwizzle)Blue, (ComponentSwizzle)Alpha);
}

/// <summary>A way to sample an image, or to load from and store to it.</summary>
/// <param name="BaseLevel">The level that the shader sees as level 0.</param>
/// <param name="Levels">How many levels it sees.</param>
/// <param name="Swizzle">The default changes nothing.</param>
/// <param name="Layer">One layer or face, seen as a flat image; -1 for the whole. A slice only for storage.</param>
/// <param name="Stencil">Samples the stencil of a depth-stencil image.</param>
/// <param name="StorageFormat">If there is one, the view is a storage image of that format.</param>
/// <param name="IsUndecoded">Samples sRGB texels as they are stored.</param>
public readonly record struct ViewDescription(
    int BaseLevel, int Levels, Swizzle Swizzle = default, int Layer = -1, bool Stencil = false,
    ImageFormat StorageFormat = ImageFormat.Undefined,
    bool IsUndecoded = false);
