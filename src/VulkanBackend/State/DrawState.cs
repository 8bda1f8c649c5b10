using System.Runtime.CompilerServices;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.VulkanBackend.State;

// The enums here have the values of their Vulkan counterparts.

public enum Topology : byte
{
    Points,
    Lines,
    LineStrip,
    Triangles,
    TriangleStrip,
    TriangleFan,
    LinesAdjacency,
    LineStripAdjacency,
    TrianglesAdjacency,
    TriangleStripAdjacency,
    Patches,
}

public enum Comparison : byte
{
    Never,
    Less,
    Equal,
    LessOrEqual,
    Greater,
    NotEqual,
    GreaterOrEqual,
    Always,
}

public enum StencilAction : byte
{
    Keep,
    Zero,
    Replace,
    Increment,
    Decrement,
    Invert,
    IncrementWrap,
    DecrementWrap,
}

public enum CullFaces : byte
{
    None,
    Front,
    Back,
    Both,
}

public enum BlendWeight : byte
{
    Zero,
    One,
    SourceColor,
    OneMinusSourceColor,
    DestinationColor,
    OneMinusDestinationColor,
    SourceAlpha,
    OneMinusSourceAlpha,
    DestinationAlpha,
    OneMinusDestinationAlpha,
    ConstantColor,
    OneMinusConstantColor,
    ConstantAlpha,
    OneMinusConstantAlpha,
    SourceAlphaSaturate,
}

public enum BlendEquation : byte
{
    Add,
    Subtract,
    ReverseSubtract,
    Min,
    Max,
}

/// <summary>
/// Rasterization, and the size of a patch. The winding is GL's. <c>ExcludedSamples</c> is a mask of samples never
/// covered, and <c>ShadedSamples</c> the least number in a pixel that are shaded separately.
/// </summary>
public readonly record struct RasterState(
    CullFaces Cull = CullFaces.None, bool FrontIsClockwise = false, bool Discard = false, bool AlphaToCoverage = false,
    ushort ExcludedSamples = 0, float LineWidth = 1, float OffsetFactor = 0, float OffsetUnits = 0,
    byte ShadedSamples = 1, byte PatchVertices = 3,
    float OffsetClamp = 0)
{
    /// <summary>What reaches the rasterizer, if the program decides that and the draw does not.</summary>
    internal Topology? Primitives { get; init; }
}

public readonly record struct StencilSide(
    Comparison Compare, StencilAction Fail, StencilAction DepthFail, StencilAction Pass,
    byte Reference, byte CompareMask, byte WriteMask)
{
    internal bool Writes => WriteMask != 0 && (Fail | DepthFail | Pass) != StencilAction.Keep;
}

/// <summary>The depth and stencil tests. Each is off where the targets lack its aspect.</summary>
public readonly record struct DepthStencilState(
    bool DepthTest, bool DepthWrite, Comparison DepthCompare, bool StencilTest, StencilSide Front, StencilSide Back);

/// <summary>
/// Each target's values of <see cref="BlendWeight"/> and <see cref="BlendEquation"/>. <c>Second</c> has a bit for each
/// of the four weights, in this order, whose source is the shader's second colour.
/// </summary>
public readonly record struct BlendFunction(
    PerTarget SourceColor, PerTarget DestinationColor, PerTarget Color,
    PerTarget SourceAlpha, PerTarget DestinationAlpha, PerTarget Alpha,
    PerTarget Second = default)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal BlendFunction Within(PerTarget mask) => new(
        SourceColor & mask, DestinationColor & mask, Color & mask,
        SourceAlpha & mask, DestinationAlpha & mask, Alpha & mask,
        Second & mask);
}

/// <summary>Blending. In a mask red is bit 0 and alpha is bit 3. <c>Enabled</c> has a bit for each target.</summary>
public readonly record struct BlendState(PerTarget WriteMasks, byte Enabled, BlendFunction Function)
{
    /// <summary>Writes the same channels of every target, and blends none.</summary>
    public BlendState(byte channels)
        : this(PerTarget.All(channels), 0, default)
    {
    }
}

/// <summary>The viewport, which may be empty or lie outside the targets.</summary>
public readonly record struct ViewportState(
    RenderArea Viewport, float Near = 0, float Far = 1, bool IsFlipped = false);
