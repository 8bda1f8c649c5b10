namespace GlesOnVk.VulkanBackend.Formats;

public enum VertexComponent : byte
{
    Int8,
    UInt8,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Float16,
    Float32,

    /// <summary>Four components in one word, with ten bits for each but the last.</summary>
    PackedInt,
    PackedUInt,
}

/// <summary>How integer components reach the shader.</summary>
public enum VertexReading : byte
{
    Normalized,
    Scaled,
    Integer,
}

/// <summary>The layout of one vertex attribute. Ask the device whether it supports it.</summary>
public readonly record struct VertexFormat
{
    private readonly byte _format;

    public VertexFormat(VertexComponent component, int count, VertexReading reading = VertexReading.Scaled)
    {
        // VkFormat lists each layout as UNORM, SNORM, USCALED, SSCALED, UINT, SINT.
        int variant = (2 * (int)reading) + (component is VertexComponent.Int8 or VertexComponent.Int16
            or VertexComponent.Int32 or VertexComponent.PackedInt ? 1 : 0);
        ReadOnlySpan<Format> bytes = [Format.R8Unorm, Format.R8G8Unorm, Format.R8G8B8Unorm, Format.R8G8B8A8Unorm];
        Format shorts = Format.R16Unorm + (7 * (count - 1));
        Format words = Format.R32Uint + (3 * (count - 1));
        _format = (byte)(component switch
        {
            VertexComponent.Int8 or VertexComponent.UInt8 => bytes[count - 1] + variant,
            VertexComponent.Int16 or VertexComponent.UInt16 => shorts + variant,
            VertexComponent.Float16 => shorts + 6,
            VertexComponent.Float32 => words + 2,
            VertexComponent.PackedInt or VertexComponent.PackedUInt => Format.A2B10G10R10UnormPack32 + variant,
            _ => reading == VertexReading.Integer ? words + (variant & 1) : Format.Undefined,
        });
    }

    internal Format Vulkan => (Format)_format;
}
