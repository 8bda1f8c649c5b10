using GlesOnVk.VulkanBackend.Basics;

namespace GlesOnVk.VulkanBackend.State;

/// <summary>The ways in which commands touch a resource. Each stands for Vulkan stages and access flags.</summary>
[Flags]
internal enum Access
{
    None = 0,
    VertexRead = 1 << 0,
    IndexRead = 1 << 1,
    UniformRead = 1 << 2,
    SampledRead = 1 << 3,
    TransferRead = 1 << 4,
    CounterDraw = 1 << 5,
    HostRead = 1 << 6,
    TransferWrite = 1 << 7,
    ColorTarget = 1 << 8,
    DepthTarget = 1 << 9,
    CaptureWrite = 1 << 10,
    CaptureCounter = 1 << 11,
    VertexStore = 1 << 12,

    /// <summary>Every command and every write.</summary>
    Anything = 1 << 13,

    IndirectDraw = 1 << 14,

    /// <summary>A draw's use of a storage buffer or image.</summary>
    StorageRead = 1 << 15,
    StorageWrite = 1 << 16,

    /// <summary>A dispatch's use of any buffer or image.</summary>
    ComputeRead = 1 << 17,
    ComputeWrite = 1 << 18,

    /// <summary>Apart from a draw's, whose barrier stands behind a dispatch that goes ahead of its pass.</summary>
    IndirectDispatch = 1 << 19,

    Targets = ColorTarget | DepthTarget,
    Storage = StorageRead | StorageWrite,
    Compute = ComputeRead | ComputeWrite,
    Writes = TransferWrite | Targets | CaptureWrite | CaptureCounter | VertexStore | StorageWrite | ComputeWrite,
}

internal static class AccessScopes
{
    private const PipelineStageFlags2 Shaders =
        PipelineStageFlags2.PreRasterizationShadersBit | PipelineStageFlags2.FragmentShaderBit;

    // In the order of the bits of Access.
    private static readonly (PipelineStageFlags2 Stages, AccessFlags2 Flags)[] Scopes =
    [
        (PipelineStageFlags2.VertexInputBit, AccessFlags2.VertexAttributeReadBit),
        (PipelineStageFlags2.VertexInputBit, AccessFlags2.IndexReadBit),
        (Shaders, AccessFlags2.UniformReadBit),
        (Shaders, AccessFlags2.ShaderReadBit | AccessFlags2.InputAttachmentReadBit),
        (PipelineStageFlags2.AllTransferBit, AccessFlags2.TransferReadBit),
        (PipelineStageFlags2.DrawIndirectBit,
            AccessFlags2.IndirectCommandReadBit | AccessFlags2.TransformFeedbackCounterReadBitExt),
        (PipelineStageFlags2.HostBit, AccessFlags2.HostReadBit),
        (PipelineStageFlags2.AllTransferBit, AccessFlags2.TransferWriteBit),
        (PipelineStageFlags2.ColorAttachmentOutputBit,
            AccessFlags2.ColorAttachmentReadBit | AccessFlags2.ColorAttachmentWriteBit),
        (PipelineStageFlags2.EarlyFragmentTestsBit | PipelineStageFlags2.LateFragmentTestsBit,
            AccessFlags2.DepthStencilAttachmentReadBit | AccessFlags2.DepthStencilAttachmentWriteBit),
        (PipelineStageFlags2.TransformFeedbackBitExt, AccessFlags2.TransformFeedbackWriteBitExt),
        (PipelineStageFlags2.TransformFeedbackBitExt | PipelineStageFlags2.DrawIndirectBit,
            AccessFlags2.TransformFeedbackCounterReadBitExt | AccessFlags2.TransformFeedbackCounterWriteBitExt),
        (PipelineStageFlags2.VertexShaderBit, AccessFlags2.ShaderWriteBit),
        (PipelineStageFlags2.AllCommandsBit, AccessFlags2.MemoryWriteBit),
        (PipelineStageFlags2.DrawIndirectBit, AccessFlags2.IndirectCommandReadBit),
        (Shaders, AccessFlags2.ShaderReadBit),
        (Shaders, AccessFlags2.ShaderWriteBit),
        (PipelineStageFlags2.ComputeShaderBit, AccessFlags2.ShaderReadBit | AccessFlags2.UniformReadBit),
        (PipelineStageFlags2.ComputeShaderBit, AccessFlags2.ShaderWriteBit),
        (PipelineStageFlags2.DrawIndirectBit, AccessFlags2.IndirectCommandReadBit),
    ];

    /// <summary>Earlier reads need only finish; only earlier writes have memory to make available.</summary>
    public static (PipelineStageFlags2 Stages, AccessFlags2 Flags) SourceScope(this Access access) =>
        (access.Scope().Stages, (access & (Access.Writes | Access.Anything)).Scope().Flags);

    public static (PipelineStageFlags2 Stages, AccessFlags2 Flags) Scope(this Access access)
    {
        (PipelineStageFlags2 Stages, AccessFlags2 Flags) scope = default;
        foreach (int bit in new SetBits((uint)access))
        {
            (PipelineStageFlags2 stages, AccessFlags2 flags) = Scopes[bit];
            scope = (scope.Stages | stages, scope.Flags | flags);
        }

        return scope;
    }
}
