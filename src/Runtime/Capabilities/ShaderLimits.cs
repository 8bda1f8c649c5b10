using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.Runtime.Capabilities;

/// <summary>Derives what the compiler allows from a device's limits, one version's share at a time.</summary>
internal static class ShaderLimits
{
    // gl_Position and gl_PointSize count against Vulkan's interface limits, and so do their captured copies.
    private const int BuiltInVectors = 2;

    // A program has the storage of this many stages, however many it has.
    private const int StoringStages = 2;

    public static CompilerLimits Of(GlLimits gl, DeviceLimits device, Settings settings, GlExtensions extensions)
    {
        CompilerLimits limits = OfEs30(gl, device) with
        {
            MaxVersion = 300 + (10 * (int)gl.Version),
            IsStrict = settings.IsStrict,
            RelaxesPrecision = settings.RelaxesPrecision,
            Extensions = LanguageExtensions(extensions),
        };
        return gl.HasEs31 ? WithPrimitiveStages(WithEs31(limits, gl, device), gl, device.Primitives) : limits;
    }

    private static CompilerLimits OfEs30(GlLimits gl, DeviceLimits device)
    {
        // The packing rules fit four float arrays side by side in one vector, where std140 takes four vectors.
        int uniformVectors = device.MaxUniformBlockSize / (4 * 16);
        int varyings = VaryingVectors(Math.Min(device.MaxVertexOutputComponents, device.MaxFragmentInputComponents));
        int capturedComponents = Math.Min(device.MaxCaptureBytesPerVertex / sizeof(float), 4 * varyings);
        var eachStage = new StageLimits(
            uniformVectors, DeviceLimits.MaxUniformBlocksPerStage, device.SamplersPerStage,
            InputVectors: varyings, OutputVectors: varyings);
        return new CompilerLimits
        {
            Stages = [.. Enumerable.Repeat(eachStage, ShaderStages.Count)],
            MaxVertexAttribs = gl.MaxVertexAttribs,
            MaxVaryingVectors = varyings,
            MaxCombinedTextureImageUnits = gl.MaxCombinedTextureImageUnits,
            MaxDrawBuffers = gl.MaxDrawBuffers,
            MaxSamples = gl.MaxSamples,
            MaxViews = DeviceLimits.MaxViews,
            MinProgramTexelOffset = device.MinTexelOffset,
            MaxProgramTexelOffset = device.MaxTexelOffset,
            MaxCombinedUniformBlocks = CountOf(gl.Stages & StageMask.Graphics) * eachStage.UniformBlocks,
            MaxUniformBlockSize = device.MaxUniformBlockSize,
            MaxTransformFeedbackInterleavedComponents = capturedComponents,
            MaxTransformFeedbackSeparateAttribs = gl.MaxTransformFeedbackSeparateAttribs,
            MaxTransformFeedbackSeparateComponents = capturedComponents,
            MaxTransformFeedbackBuffers = DeviceLimits.MaxCaptureBuffers,
            MaxVertexStreams = gl.MaxVertexStreams,
            DeviceOutputLocations = Math.Max(varyings, (device.MaxVertexOutputComponents / 4) - BuiltInVectors),
        };
    }

    private static CompilerLimits WithEs31(CompilerLimits es30, GlLimits gl, DeviceLimits device)
    {
        const int CountersPerStage = 2048;
        StorageLimits storage = device.Storage;
        int counterBuffers =
            storage.BuffersPerStage >= 16 ? PushConstantLayout.CounterBindings : storage.BuffersPerStage / 4;
        int blocks = storage.BuffersPerStage - counterBuffers;
        StageLimits storing = es30.Stages[0] with
        {
            StorageBlocks = blocks,
            AtomicCounters = CountersPerStage,
            AtomicCounterBuffers = counterBuffers,
            Images = storage.ImagesPerStage,
        };
        bool Stores(ShaderStage stage) => stage switch
        {
            ShaderStage.Compute => storage.HasCompute,
            ShaderStage.Fragment => storage.InFragmentShaders,
            _ => storage.InVertexShaders,
        };
        int counterBindings = Math.Min(StoringStages * counterBuffers, PushConstantLayout.CounterBindings);
        int components = CountOf(gl.Stages & StageMask.Graphics) * 4 * storing.UniformVectors;
        return es30 with
        {
            Stages = Array.ConvertAll(StageTable.Rows, row => Stores(row.Stage) ? storing : es30[row.Stage]),
            MinProgramTextureGatherOffset = device.GatherOffsets.Min,
            MaxProgramTextureGatherOffset = device.GatherOffsets.Max,
            MaxUniformLocations = components + gl.MaxCombinedTextureImageUnits,
            MaxUniformBufferBindings = gl.MaxUniformBufferBindings,
            MaxShaderStorageBufferBindings = StoringStages * blocks,
            MaxCombinedShaderStorageBlocks = StoringStages * blocks,
            MaxShaderStorageBlockSize = storage.MaxBufferRange,
            MaxAtomicCounterBufferBindings = counterBindings,
            MaxAtomicCounterBufferSize = StoringStages * CountersPerStage * sizeof(uint),
            MaxCombinedAtomicCounterBuffers = counterBindings,
            MaxCombinedAtomicCounters = StoringStages * storing.AtomicCounters,
            MaxImageUnits = StoringStages * storage.ImagesPerStage,
            MaxCombinedImageUniforms = StoringStages * storage.ImagesPerStage,
            MaxCombinedShaderOutputResources = Math.Min(
                storage.OutputResources, (StoringStages * (blocks + storage.ImagesPerStage)) + gl.MaxDrawBuffers),
            MaxComputeWorkGroupCount = new(storage.MaxGroupCount.X, storage.MaxGroupCount.Y, storage.MaxGroupCount.Z),
            MaxComputeWorkGroupSize = new(storage.MaxGroupSize.X, storage.MaxGroupSize.Y, storage.MaxGroupSize.Z),
            MaxComputeWorkGroupInvocations = storage.MaxGroupInvocations,
            MaxComputeSharedMemorySize = storage.MaxSharedBytes,
        };
    }

    private static CompilerLimits WithPrimitiveStages(CompilerLimits es31, GlLimits gl, PrimitiveLimits device)
    {
        StageLimits[] stages = [.. es31.Stages];
        Fit(ShaderStage.TessControl, device.TessControl);
        Fit(ShaderStage.TessEvaluation, device.TessEvaluation);
        Fit(ShaderStage.Geometry, device.Geometry);
        CompilerLimits limits = es31 with { Stages = stages };
        limits = !gl.Stages.HasFlag(StageMask.TessControl) ? limits : limits with
        {
            MaxPatchVertices = DeviceLimits.MaxPatchVertices,
            MaxTessGenLevel = device.MaxTessLevel,
            MaxTessPatchComponents = device.MaxPatchComponents,
            MaxTessControlTotalOutputComponents = device.MaxTessControlTotalComponents,
        };
        return !gl.Stages.HasFlag(StageMask.Geometry) ? limits : limits with
        {
            // Each vertex has at least a position.
            MaxGeometryOutputVertices = Math.Min(device.MaxGeometryVertices, device.MaxGeometryTotalComponents / 4),
            MaxGeometryTotalOutputComponents = device.MaxGeometryTotalComponents,
            MaxGeometryShaderInvocations = device.MaxGeometryInvocations,
        };

        void Fit(ShaderStage stage, StageInterface components) => stages[(int)stage] = es31[stage] with
        {
            InputVectors = Math.Min(es31.MaxVaryingVectors, VaryingVectors(components.Inputs)),
            OutputVectors = Math.Min(es31.MaxVaryingVectors, VaryingVectors(components.Outputs)),
        };
    }

    // Those that would ask the device about its formats add nothing to the language, and are left for later.
    private static HashSet<string> LanguageExtensions(GlExtensions extensions)
    {
        HashSet<string> names = [];
        foreach (Extension row in ExtensionTable.Rows)
        {
            if ((row.Test is null || row == ExtensionTable.AndroidPack) && extensions.Has(row))
            {
                names.UnionWith([row.Name, row.Alias ?? row.Name]);
            }
        }

        return names;
    }

    private static int VaryingVectors(int components) => Math.Clamp((components / 4) - (2 * BuiltInVectors), 16, 32);

    private static int CountOf(StageMask stages) => int.PopCount((int)stages);
}
