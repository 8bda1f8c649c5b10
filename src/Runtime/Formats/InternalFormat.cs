using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Formats;

/// <summary>What GL lets an application do with a format.</summary>
[Flags]
internal enum FormatTraits
{
    None = 0,
    Filters = 1 << 0,
    Renders = 1 << 1,
    FiltersAndRenders = Filters | Renders,

    /// <summary>It is one of ES 2.0, which an unsized format and a type lead to.</summary>
    Unsized = 1 << 2,
}

/// <summary>The sizes that glGet reports.</summary>
internal readonly record struct ComponentBits(int Red, int Green, int Blue, int Alpha, int Depth, int Stencil);

/// <summary>An effective internal format (ES 3.0 section 3.8.3), and the device formats that can store it.</summary>
internal sealed class InternalFormat
{
    private const int AlphaChannel = 0b1000;

    private readonly GLenum[] _types;
    private readonly ImageFormat[] _storages;
    private readonly FormatTraits _traits;
    private readonly FormatUse _needs;

    /// <param name="name">Its name in GL.</param>
    /// <param name="format">The format of pixels that are uploaded to it.</param>
    /// <param name="types">Their types. The first has the format's own component sizes.</param>
    /// <param name="traits">What GL allows.</param>
    /// <param name="storages">The first that the device can use in those ways is taken.</param>
    public InternalFormat(
        GLenum name, GLenum format, GLenum[] types, FormatTraits traits, params ImageFormat[] storages)
    {
        (Name, _types, _traits, _storages) = (name, types, traits, storages);
        Native = new ClientFormat(format, types[0]);
        Layout = Native.Layout;
        Info = storages[0].Info();
        (Channels, Swizzle) = ChannelsOf(format);
        Aspects = IsColor ? Aspect.Color : (Info.HasDepth ? Aspect.Depth : 0) | (Info.HasStencil ? Aspect.Stencil : 0);
        if (!IsColor && IsUnsized)
        {
            // OES_depth_texture reads depth as luminance.
            Swizzle = ChannelsOf(GL_LUMINANCE).Swizzle;
        }

        // Filtering and blending of 32-bit floats are extensions, offered where the device has them.
        bool filters = IsColor && traits.HasFlag(FormatTraits.Filters) && Layout.Red.Bits < 32;
        _needs = FormatUse.Sampled | (filters ? FormatUse.Filtered : 0) | (IsRenderable ? FormatUse.Target : 0) |
            (filters && IsRenderable ? FormatUse.Blended : 0);
    }

    public GLenum Name { get; }

    /// <summary>Pixels that need no change of precision. A compressed format decodes to these.</summary>
    public ClientFormat Native { get; }

    public TexelLayout Layout { get; }

    /// <summary>The block size, encoding and aspects, whatever stores it.</summary>
    public ImageFormatInfo Info { get; }

    /// <summary>The device format that suits it best. A compressed one has its very blocks.</summary>
    public ImageFormat BestStorage => _storages[0];

    public Aspect Aspects { get; }

    /// <summary>Bits 0 to 3 say that it has red, green, blue and alpha. Luminance counts as red.</summary>
    public int Channels { get; }

    /// <summary>Where a shader's red, green, blue and alpha are stored.</summary>
    public Swizzle Swizzle { get; }

    public bool IsColor => Info is { HasDepth: false, HasStencil: false };

    public bool IsInteger => IsColor && Info.Kind != NumberKind.Float;

    public bool IsRenderable => _traits.HasFlag(FormatTraits.Renders);

    public bool IsUnsized => _traits.HasFlag(FormatTraits.Unsized);

    public bool HasAlpha => (Channels & AlphaChannel) != 0;

    /// <summary>Of the compressed formats only S3TC does, whose extension has the implementation compress.</summary>
    public bool TakesPixels =>
        !Info.IsCompressed || BestStorage is >= ImageFormat.BC1RgbUnormBlock and <= ImageFormat.BC3SrgbBlock;

    public bool IsBptc => BestStorage is >= ImageFormat.BC6HUfloatBlock and <= ImageFormat.BC7SrgbBlock;

    /// <summary>What glGet calls the type of its colour or depth.</summary>
    public GLenum ComponentType => Layout.Kind switch
    {
        ComponentKind.Unorm => GL_UNSIGNED_NORMALIZED,
        ComponentKind.Snorm => GL_SIGNED_NORMALIZED,
        ComponentKind.Uint => GL_UNSIGNED_INT,
        ComponentKind.Int => GL_INT,
        _ => GL_FLOAT,
    };

    public bool Accepts(ClientFormat pixels) => Info.IsCompressed
        ? TakesPixels && S3tcEncoder.Takes(pixels)
        : pixels.Format == Native.Format && _types.AsSpan().Contains(pixels.Type);

    /// <summary>The format of its images, or <see cref="ImageFormat.Undefined"/> on a device that has none.</summary>
    public ImageFormat StorageOn(GpuDevice device)
    {
        foreach (ImageFormat storage in _storages)
        {
            if (device.Supports(storage, _needs))
            {
                return storage;
            }
        }

        return ImageFormat.Undefined;
    }

    public bool IsOn(GpuDevice device) => StorageOn(device) != ImageFormat.Undefined;

    public bool IsFixedDepthAsFloatOn(GpuDevice device) =>
        Layout.Kind == ComponentKind.Unorm && StorageOn(device).Layout().Kind == ComponentKind.FloatDepth;

    public bool FiltersOn(GpuDevice device) =>
        _traits.HasFlag(FormatTraits.Filters) && (!IsColor || device.Supports(StorageOn(device), FormatUse.Filtered));

    /// <summary>
    /// Colour has the sizes that are stored. Depth keeps its own, as a float that stands in has 24 bits.
    /// </summary>
    public ComponentBits BitsOn(GpuDevice device)
    {
        TexelLayout stored = Info.IsCompressed ? Layout : StorageOn(device).Layout();
        int Bits(int channel, Channel place) =>
            IsColor && (Channels >> channel & 1) != 0 ? stored[place - Channel.Red].Bits : 0;
        int depth = Info.HasDepth ? BestStorage.Layout().Red.Bits : 0;
        return new ComponentBits(
            Bits(0, Swizzle.Red), Bits(1, Swizzle.Green), Bits(2, Swizzle.Blue), Bits(3, Swizzle.Alpha), depth,
            Info.HasStencil ? 8 : 0);
    }

    public override string ToString() => Name == Native.Format ? $"{Name.Name()} of {Native.Type.Name()}" : Name.Name();

    private static (int Channels, Swizzle Swizzle) ChannelsOf(GLenum format) => format switch
    {
        GL_RGBA or GL_RGBA_INTEGER or GL_BGRA_EXT =>
            (0b1111, new(Channel.Red, Channel.Green, Channel.Blue, Channel.Alpha)),
        GL_RGB or GL_RGB_INTEGER => (0b0111, new(Channel.Red, Channel.Green, Channel.Blue, Channel.One)),
        GL_RG or GL_RG_INTEGER => (0b0011, new(Channel.Red, Channel.Green, Channel.Zero, Channel.One)),
        GL_LUMINANCE => (0b0001, new(Channel.Red, Channel.Red, Channel.Red, Channel.One)),
        GL_LUMINANCE_ALPHA => (0b1001, new(Channel.Red, Channel.Red, Channel.Red, Channel.Green)),
        GL_ALPHA => (0b1000, new(Channel.Zero, Channel.Zero, Channel.Zero, Channel.Red)),
        _ => (0b0001, new(Channel.Red, Channel.Zero, Channel.Zero, Channel.One)),
    };
}
