using System.Runtime.Intrinsics;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.VulkanBackend.State;

public enum MipmapMode : byte
{
    None,
    Nearest,
    Linear,
}

/// <summary>The values are those of VkSamplerAddressMode.</summary>
public enum WrapMode : byte
{
    Repeat,
    MirroredRepeat,
    ClampToEdge,
    ClampToBorder,
    MirrorOnce,
}

/// <summary>What lies beyond an image that is clamped to its border. Every device has the first three.</summary>
public enum BorderKind : byte
{
    Zeros,
    IntegerZeros,
    Ones,

    /// <summary>A <see cref="CustomBorder"/>, which a recorder has to add to the sampler.</summary>
    Custom,
}

/// <summary>The colour of a border, for one view.</summary>
/// <param name="Words">Floats or integers, as a texel of the image would have them before the swizzle.</param>
/// <param name="Format">That of the image; undefined for its stencil.</param>
/// <param name="Swizzle">That of the view.</param>
public readonly record struct CustomBorder(Vector128<uint> Words, ImageFormat Format, Swizzle Swizzle);

/// <summary>
/// How texels are filtered. <c>Compare</c> is null for plain sampling. <c>ClampsReference</c> asks the shader to keep
/// what is compared between 0 and 1, which a device does only for fixed-point depth. <c>SkipsDecode</c> is for the
/// caller, to
/// tell apart samplers that need another view.
/// </summary>
public readonly record struct SamplerDescription(
    bool LinearMagnify, bool LinearMinify, MipmapMode Mipmaps, WrapMode WrapS, WrapMode WrapT, WrapMode WrapR,
    float MinLod = -1000, float MaxLod = 1000, float Anisotropy = 1, Comparison? Compare = null,
    bool ClampsReference = false, BorderKind Border = BorderKind.Zeros,
    bool SkipsDecode = false);

/// <summary>A sampler description packed into one word. It is a value: nothing has to be created or freed.</summary>
public readonly record struct GpuSampler
{
    // Levels of detail are kept to 1/256, as fine as any device resolves them.
    private const float LodScale = 256;
    private const float LodLimit = 127;

    // A kind of border, or from the custom kind on, a recorder's number for one.
    private const int BorderShift = 21;
    private const int BorderBits = 11;

    // The three wrap modes are the digits of one number.
    private const int Wraps = (int)WrapMode.MirrorOnce + 1;

    public GpuSampler(in SamplerDescription description)
    {
        static ulong Lod(float lod) => (ushort)(short)MathF.Round(Math.Clamp(lod, -LodLimit, LodLimit) * LodScale);
        int wraps = (int)description.WrapS + (Wraps * ((int)description.WrapT + (Wraps * (int)description.WrapR)));
        Key = (description.LinearMagnify ? 1ul : 0) | (description.LinearMinify ? 2ul : 0)
            | (ulong)description.Mipmaps << 2
            | (ulong)wraps << 4
            | (description.Compare is { } compare ? 8 | (ulong)compare : 0) << 11
            | (description.ClampsReference ? 1ul << 15 : 0)
            | ((ulong)Math.Clamp(description.Anisotropy, 1, 16) - 1) << 16
            | (description.SkipsDecode ? 1ul << 20 : 0)
            | (ulong)description.Border << BorderShift | Lod(description.MinLod) << 32 | Lod(description.MaxLod) << 48;
    }

    private GpuSampler(ulong key) => Key = key;

    internal ulong Key { get; }

    internal bool ClampsReference => Field(15, 1) != 0;

    /// <summary>For a sampler whose border is custom: the one that has a certain colour in one batch.</summary>
    internal GpuSampler WithBorderNumber(int number) => new(Key + ((ulong)number << BorderShift));

    internal unsafe SamplerCreateInfo CreateInfo(float maxAnisotropy)
    {
        var mipmaps = (MipmapMode)Field(2, 2);
        float maxLod = (short)Field(48, 16) / LodScale;
        float minLod = Math.Min((short)Field(32, 16) / LodScale, maxLod);
        if (mipmaps == MipmapMode.None)
        {
            // Vulkan's way to stay on the base level and still tell minification from magnification.
            (minLod, maxLod) = (Math.Min(minLod, 0.25f), Math.Min(maxLod, 0.25f));
        }

        float anisotropy = Math.Min(Field(16, 4) + 1, maxAnisotropy);
        return new SamplerCreateInfo(
            magFilter: (Filter)Field(0, 1), minFilter: (Filter)Field(1, 1),
            mipmapMode: mipmaps == MipmapMode.Linear ? SamplerMipmapMode.Linear : SamplerMipmapMode.Nearest,
            addressModeU: (SamplerAddressMode)(Field(4, 7) % Wraps),
            addressModeV: (SamplerAddressMode)(Field(4, 7) / Wraps % Wraps),
            addressModeW: (SamplerAddressMode)(Field(4, 7) / Wraps / Wraps), compareOp: (CompareOp)Field(11, 3),
            compareEnable: Field(14, 1) != 0, anisotropyEnable: anisotropy > 1, maxAnisotropy: anisotropy,
            minLod: minLod, maxLod: maxLod,
            borderColor: (BorderKind)Field(BorderShift, BorderBits) switch
            {
                BorderKind.IntegerZeros => BorderColor.IntTransparentBlack,
                BorderKind.Ones => BorderColor.FloatOpaqueWhite,
                _ => BorderColor.FloatTransparentBlack,
            });
    }

    private int Field(int shift, int bits) => (int)(Key >> shift) & ((1 << bits) - 1);
}
