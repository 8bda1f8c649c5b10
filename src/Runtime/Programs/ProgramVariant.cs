using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.Runtime.Programs;

/// <summary>What rare state asks of a program.</summary>
/// <param name="Blend">The blending that its fragment shader does.</param>
/// <param name="Reads">How that shader reads its targets.</param>
/// <param name="ShadesSamples">Whether that shader's inputs are interpolated at each sample.</param>
/// <param name="Clipping">How depth is clipped.</param>
/// <param name="ClipDistances">A bit for each that clips.</param>
internal readonly record struct RareState(
    ShaderBlend Blend, TargetReads Reads, bool ShadesSamples, ClipRules Clipping, byte ClipDistances);

/// <summary>One way to make device code of a linked program, said in the compiler's terms and the back end's.</summary>
/// <param name="linked">The program.</param>
/// <param name="capture">How it captures.</param>
/// <param name="fragColorTargets">The targets that gl_FragColor goes to. With none it does not rasterize.</param>
/// <param name="needs">What else it does.</param>
internal sealed class ProgramVariant(
    LinkedProgram linked, CaptureNeeds capture, int fragColorTargets, RareState needs)
{
    private bool Rasterizes => fragColorTargets > 0;

    public ProgramDescription Describe(GpuDevice device, ProgramResources resources, uint attributes)
    {
        SpirvOptions options = Options(device, resources);
        bool stores = capture == CaptureNeeds.Stores;
        bool usesConstants = stores || options.ClampsShadowReferences || linked.NeedsPushConstants;
        int pushed = usesConstants ? 0 : PushedSize(device, resources);
        options = pushed > 0 ? options with { DefaultBlock = UniformSource.PushConstants } : options;
        ProgramStages[] images = resources.DescribeSamplers();
        foreach (int target in new SetBits(needs.Reads.Attachments | (needs.Blend == default ? 0u : 1u)))
        {
            images[linked.FirstTargetBinding + target] = ProgramStages.Fragment;
        }

        (uint outputs, bool writesFirstAlpha) = Rasterizes ? Outputs() : default;
        return new ProgramDescription(
            Stages(options), images, resources.DescribeImages(),
            pushed > 0 ? resources.WithoutWindows() : resources.Buffers,
            stores ? CaptureBuffers() : 0, attributes, outputs, writesFirstAlpha, usesConstants)
        {
            PushedUniformSize = pushed,
            TexelBuffers = resources.DescribeTexelBuffers(),
            Primitives = linked.OutputPrimitive switch
            {
                null => null,
                PrimitiveKind.Points => Topology.Points,
                PrimitiveKind.Lines => Topology.Lines,
                _ => Topology.Triangles,
            },

            // Most control shaders pass on as many vertices as they are given.
            LikelyPatchVertices = linked.OutputPatchVertices,
            RunsPerSample = Rasterizes && (linked.RunsPerSample || needs.Reads.IsMultisample),
            FirstTargetSlot = needs.Reads.Attachments != 0 ? linked.FirstTargetBinding : int.MaxValue,
            Clipping = needs.Clipping,
            ViewCount = Rasterizes ? linked.Views : 1,
            NumbersPrimitives = linked.OutputPrimitive is not null || linked.ReadsPrimitiveId,
        };
    }

    // Pushing a few bytes costs a driver far less than a new descriptor does.
    private int PushedSize(GpuDevice device, ProgramResources resources) =>
        resources.Windows is [{ Stage: not StageMask.Compute }, ..]
        && linked.PushableUniformSize() is int size && size <= device.Limits.MaxPushedUniformSize ? size : 0;

    private SpirvOptions Options(GpuDevice device, ProgramResources resources)
    {
        CaptureCode code = capture switch
        {
            CaptureNeeds.Decorations => CaptureCode.Decorations,
            CaptureNeeds.Stores => CaptureCode.Stores,
            _ => CaptureCode.None,
        };
        bool clampsShadows = Array.Exists(resources.Samplers, sampler => sampler is { IsShadow: true, Binding: >= 0 })
            && FormatTable.StoresFixedDepthAsFloat(device);
        return new SpirvOptions(
            code, RemapDepth: !device.Has(Feature.DepthClipControl) && !needs.Clipping.StartsAtZero, fragColorTargets,
            device.Limits.MaxPointSize,
            OmitPosition: !Rasterizes, ClampsShadowReferences: clampsShadows,
            DefaultBlock: device.Has(Feature.SpareUniformBuffer)
                ? UniformSource.UniformBuffer
                : UniformSource.StorageBuffer,
            Blend: needs.Blend,
            HasBaseInstance: device.Has(Feature.BaseInstance), ShadesSamples: needs.ShadesSamples,
            ClipDistances: needs.ClipDistances,
            Reads: needs.Reads);
    }

    private ProgramStage[] Stages(SpirvOptions options)
    {
        List<ProgramStage> stages = [];
        foreach (CompiledShader shader in linked.Shaders)
        {
            if (Rasterizes || shader.Stage != ShaderStage.Fragment)
            {
                stages.Add(new(StageTable.Of(shader.Stage).DeviceStage, () => Emit(shader.Stage, options)));
            }
        }

        return [.. stages];
    }

    private (uint Mask, bool WritesFirstAlpha) Outputs()
    {
        uint mask = linked.BroadcastsFragColor ? (1u << fragColorTargets) - 1 : 0;
        bool writesFirstAlpha = linked.BroadcastsFragColor;
        foreach (FragmentOutput output in linked.Outputs)
        {
            mask |= ((1u << output.ArraySize) - 1) << output.Location;
            writesFirstAlpha |= output is { Location: 0, Index: 0, Type: { Scalar: ScalarKind.Float, Rows: 4 } };
        }

        return (mask, writesFirstAlpha);
    }

    private uint CaptureBuffers()
    {
        uint mask = 0;
        for (int i = 0; i < linked.Capture.Strides.Count; i++)
        {
            mask |= linked.Capture.Strides[i] > 0 ? 1u << i : 0;
        }

        return mask;
    }

    private uint[] Emit(ShaderStage stage, SpirvOptions options)
    {
        uint[] words = linked.EmitSpirv(stage, options);
        if (Dump.IsEnabled)
        {
            ShaderDump.Spirv(linked, stage, words);
        }

        return words;
    }
}
