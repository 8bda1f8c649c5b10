using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Generation;

internal enum PushConstant
{
    DepthRange,
    CaptureBase,
    FirstVertex,
    CapturedVertices,
    ClampedShadows,
    CounterOffsets,
    SampleCount,
    LastLayer,
    MoreClampedShadows,
}

/// <summary>The push constants of <see cref="PushConstantLayout"/>, declared when one is first read.</summary>
internal sealed class PushConstantBlock(StageWriter writer)
{
    private static readonly Field[] Fields =
    [
        new("depthRange", GlslType.Vec4, Precision.High),
        new("captureBase", GlslType.Vector(ScalarKind.Uint, 4), Precision.High),
        new("firstVertex", GlslType.Int, Precision.High),
        new("capturedVertices", GlslType.Uint, Precision.High),
        new("clampedShadows", GlslType.Vector(ScalarKind.Uint, 2), Precision.High),
        new("counterOffsets", GlslType.Vector(ScalarKind.Uint, 2), Precision.High),
        new("sampleCount", GlslType.Int, Precision.High),
        new("lastLayer", GlslType.Uint, Precision.High),
        new("moreClampedShadows", GlslType.Vector(ScalarKind.Uint, 2), Precision.High),
    ];

    private static readonly int[] Offsets =
    [
        PushConstantLayout.DepthRange, PushConstantLayout.CaptureBase, PushConstantLayout.FirstVertex,
        PushConstantLayout.CapturedVertices, PushConstantLayout.ClampedShadows, PushConstantLayout.CounterOffsets,
        PushConstantLayout.SampleCount, PushConstantLayout.LastLayer, PushConstantLayout.MoreClampedShadows,
    ];

    private uint _block;

    public Value Read(PushConstant member)
    {
        if (_block == 0)
        {
            uint type = new BufferTypes(writer.Module, writer.Types).DeclareBlock("DrawConstants", Fields, Offsets);
            _block = writer.Module.DeclareVariable(StorageClass.PushConstant, type, "draw");
        }

        var block = new Place(_block, StorageClass.PushConstant, GlslType.Void);
        return writer.Code.Load(writer.Code.Chain(block, Fields[(int)member].Type, writer.Types.Int((int)member)));
    }
}
