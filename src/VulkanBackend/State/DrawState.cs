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

/// <summary>Rasterization. The winding is GL's. <c>ExcludedSamples</c> is a mask of samples never covered.</summary>
public readonly record struct RasterState(
    CullFaces Cull = CullFaces.None, bool FrontIsClockwise = false, bool Discard = false, bool AlphaToCoverage = false,
    ushort ExcludedSamples = 0, float LineWidth = 1, float OffsetFactor = 0, float OffsetUnits = 0);

public readonly record struct StencilSide(
    Comparison Compare, StencilAction Fail, StencilAction DepthFail, StencilAction Pass,
    byte Reference, byte CompareMask, byte WriteMask)
{
    internal bool Writes => WriteMask != 0 && (Fail | DepthFail | Pass) != StencilAction.Keep;
}

/// <summary>The depth and stencil tests. Each is off where the targets lack its aspect.</summary>
public readonly record struct DepthStencilState(
    bool DepthTest, bool DepthWrite, Comparison DepthCompare, bool StencilTest, StencilSide Front, StencilSide Back);

public readonly record struct BlendFunction(
    BlendWeight SourceColor, BlendWeight DestinationColor, BlendEquation Color,
    BlendWeight SourceAlpha, BlendWeight DestinationAlpha, BlendEquation Alpha);

/// <summary>Blending of all colour targets. In the mask, red is bit 0 and alpha is bit 3.</summary>
public readonly record struct BlendState(byte WriteMask, bool Enabled = false, BlendFunction Function = default);

/// <summary>The viewport, and the scissor box or null. Either may be empty or lie outside the targets.</summary>
public readonly record struct ViewportState(
    RenderArea Viewport, RenderArea? Scissor = null, float Near = 0, float Far = 1);
