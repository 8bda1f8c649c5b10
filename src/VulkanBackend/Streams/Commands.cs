using System.Numerics;
using System.Runtime.InteropServices;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.VulkanBackend.Streams;

internal enum Opcode
{
    // Outside a render pass.
    Barrier,
    Pass,
    CopyBuffer,
    ZeroBuffer,
    CopyToImage,
    CopyFromImage,
    CopyImage,
    BlitImage,
    ResolveColor,
    ClearImage,
    DefineSampler,
    Dispatch,
    DispatchIndirect,

    // Inside a render pass.
    BindVertexBuffer,
    BindIndexBuffer,
    SetDepthRange,
    SetCaptureConstants,
    SetFramebufferShape,
    SetViewport,
    SetScissor,
    SetAssembly,
    SetRaster,
    SetDepthStencil,
    SetBlend,
    SetBlendColor,
    SetBaseInstance,
    SwitchPart,
    DrawBased,
    DrawCaptured,
    DrawIndirect,
    ClearTarget,
    BeginCapture,
    EndCapture,
    BeginQuery,
    EndQuery,
    Draw,
    DrawIndexed,

    // In either stream.
    BindPipeline,
    BindBuffer,
    BindImage,
    BindStorageImage,
    BindTexelBuffer,
    SetCounterOffsets,
    SetUniforms,
    Timestamp,
    Label,

    Count,
}

/// <summary>The body of a command in a <see cref="CommandStream"/>.</summary>
internal interface ICommand
{
    static abstract Opcode Op { get; }
}

/// <summary>Followed by its <see cref="ImageTransition"/>s.</summary>
internal record struct BarrierCommand(Access Before, Access After, int Transitions) : ICommand
{
    public static Opcode Op => Opcode.Barrier;
}

/// <summary>
/// Runs the draw stream up to an offset. Followed by the colour, depth and stencil <see cref="PassTarget"/>s. An early
/// one runs only the early draws, and leaves the same stretch to the next.
/// </summary>
internal record struct PassCommand(
    RenderArea Area, int Layers, int ViewCount, int ImplicitSamples, int ColorCount, int DrawsEnd, bool IsEarly = false)
    : ICommand
{
    public static Opcode Op => Opcode.Pass;
}

internal record struct CopyBufferCommand(VkBuffer Source, VkBuffer Destination, BufferCopy Region) : ICommand
{
    public static Opcode Op => Opcode.CopyBuffer;
}

internal record struct ZeroBufferCommand(VkBuffer Buffer) : ICommand
{
    public static Opcode Op => Opcode.ZeroBuffer;
}

internal record struct CopyToImageCommand(VkBuffer Buffer, Image Image, BufferImageCopy Region) : ICommand
{
    public static Opcode Op => Opcode.CopyToImage;
}

internal record struct CopyFromImageCommand(Image Image, VkBuffer Buffer, BufferImageCopy Region) : ICommand
{
    public static Opcode Op => Opcode.CopyFromImage;
}

internal record struct CopyImageCommand(ImagePair Images, ImageCopy Region) : ICommand
{
    public static Opcode Op => Opcode.CopyImage;
}

internal record struct BlitImageCommand(ImagePair Images, ImageBlit Region, Filter Filter) : ICommand
{
    public static Opcode Op => Opcode.BlitImage;
}

internal record struct ResolveColorCommand(ImagePair Images, ImageResolve Region) : ICommand
{
    public static Opcode Op => Opcode.ResolveColor;
}

internal record struct ClearImageCommand(Image Image, ImageSubresourceRange Range, ClearValue Value) : ICommand
{
    public static Opcode Op => Opcode.ClearImage;
}

internal record struct DispatchCommand(uint X, uint Y, uint Z) : ICommand
{
    public static Opcode Op => Opcode.Dispatch;
}

internal record struct IndirectDispatchCommand(VkBuffer Buffer, ulong Offset) : ICommand
{
    public static Opcode Op => Opcode.DispatchIndirect;
}

internal record struct BindPipelineCommand(GCHandle<GpuPipeline> Pipeline) : ICommand
{
    public static Opcode Op => Opcode.BindPipeline;
}

internal record struct BindVertexBufferCommand(int Location, int Stride, VkBuffer Buffer, ulong Offset) : ICommand
{
    public static Opcode Op => Opcode.BindVertexBuffer;
}

internal record struct BindIndexBufferCommand(VkBuffer Buffer, IndexType Type) : ICommand
{
    public static Opcode Op => Opcode.BindIndexBuffer;
}

internal record struct BindBufferCommand(int Slot, VkBuffer Buffer, long Offset, long Size) : ICommand
{
    public static Opcode Op => Opcode.BindBuffer;
}

internal record struct BindImageCommand(int Slot, ImageLayout Layout, VkImageView View, GpuSampler Sampler) : ICommand
{
    public static Opcode Op => Opcode.BindImage;
}

internal record struct BindStorageImageCommand(int Slot, VkImageView View) : ICommand
{
    public static Opcode Op => Opcode.BindStorageImage;
}

internal record struct BindTexelBufferCommand(int Binding, BufferView View) : ICommand
{
    public static Opcode Op => Opcode.BindTexelBuffer;
}

internal record struct SetFramebufferShapeCommand(int Samples, int LastLayer) : ICommand
{
    public static Opcode Op => Opcode.SetFramebufferShape;
}

/// <summary>The bytes trail it.</summary>
internal record struct SetUniformsCommand(long Size) : ICommand
{
    public static Opcode Op => Opcode.SetUniforms;
}

internal record struct SetCounterOffsetsCommand(ulong Offsets) : ICommand
{
    public static Opcode Op => Opcode.SetCounterOffsets;
}

internal record struct SetDepthRangeCommand(float Near, float Far) : ICommand
{
    public static Opcode Op => Opcode.SetDepthRange;
}

internal record struct SetCaptureConstantsCommand(CaptureConstants Constants) : ICommand
{
    public static Opcode Op => Opcode.SetCaptureConstants;
}

internal record struct SetScissorCommand(RenderArea Box) : ICommand
{
    public static Opcode Op => Opcode.SetScissor;
}

internal record struct SetViewportCommand(Viewport Viewport) : ICommand
{
    public static Opcode Op => Opcode.SetViewport;
}

internal record struct SetAssemblyCommand(Topology Topology, bool Restart) : ICommand
{
    public static Opcode Op => Opcode.SetAssembly;
}

internal record struct SetRasterCommand(RasterState State) : ICommand
{
    public static Opcode Op => Opcode.SetRaster;
}

internal record struct SetDepthStencilCommand(DepthStencilState State) : ICommand
{
    public static Opcode Op => Opcode.SetDepthStencil;
}

internal record struct SetBlendCommand(TargetBlend Blend) : ICommand
{
    public static Opcode Op => Opcode.SetBlend;
}

internal record struct SetBlendColorCommand(Vector4 Color) : ICommand
{
    public static Opcode Op => Opcode.SetBlendColor;
}

internal record struct ClearTargetCommand(ClearAttachment Target, RenderArea Area, int Layers) : ICommand
{
    public static Opcode Op => Opcode.ClearTarget;
}

internal record struct TimestampCommand(QuerySlot Slot) : ICommand
{
    public static Opcode Op => Opcode.Timestamp;
}

/// <summary>The start of a label is followed by its text and a NUL.</summary>
internal record struct LabelCommand(bool Begins) : ICommand
{
    public static Opcode Op => Opcode.Label;
}

internal record struct ImageTransition(
    Image Image, ImageAspectFlags Aspects, ImageLayout From, ImageLayout To, Access Before, Access After,
    uint FromFamily = Vk.QueueFamilyIgnored, uint ToFamily = Vk.QueueFamilyIgnored);

internal record struct ImagePair(Image Source, Image Destination)
{
    public readonly ImageLayout SourceLayout => IsOneImage ? ImageLayout.General : ImageLayout.TransferSrcOptimal;

    public readonly ImageLayout DestinationLayout => IsOneImage ? ImageLayout.General : ImageLayout.TransferDstOptimal;

    private readonly bool IsOneImage => Source.Handle == Destination.Handle;
}

/// <summary><c>Resolved</c> is where its samples go when the pass ends; null for nowhere, or itself.</summary>
internal record struct PassTarget(
    VkImageView View, ImageLayout Layout, AttachmentLoadOp Load, bool Discards = false, ClearValue Value = default,
    VkImageView Resolved = default,
    ResolveModeFlags Resolve = default);

internal readonly record struct QuerySlot(QueryPool Pool, uint Index);
