using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Devices;
using static GlesOnVk.Runtime.State.StateValue;

namespace GlesOnVk.Runtime.Capabilities;

/// <summary>What glGet says of the implementation on one device (ES 3.2 tables 21.40 to 21.55).</summary>
internal sealed class LimitTable(GpuDevice device, GlLimits limits, GlExtensions extensions)
{
    // Made on first use, since it asks the device about many formats.
    private Dictionary<uint, StateValue> Values => field ??= Collect();

    public StateValue? Find(GLenum name) =>
        Values.TryGetValue((uint)name, out StateValue value) ? value : (StateValue?)null;

    private Dictionary<uint, StateValue> Collect()
    {
        Dictionary<uint, StateValue> values = [];
        List<Row> rows = [.. General(), .. Shaders(limits.Compiler), .. OfShaderExtensions(limits.Compiler)];
        rows.AddRange(limits.HasEs31 ? OfEs31(limits.Compiler) : []);
        rows.AddRange(limits.Version >= GlVersion.Es32 ? OfEs32() : []);
        foreach (StageRow stage in Array.FindAll(StageTable.Rows, row => limits.Stages.HasFlag(row.Stage.Mask())))
        {
            rows.AddRange(OfStage(stage, limits.Compiler));
            rows.AddRange(limits.HasEs31 ? StorageOf(stage.Storage, limits.Compiler[stage.Stage]) : []);
        }

        foreach (Row row in rows)
        {
            if (row.Name != GL_NONE && (row.Needs is null || extensions.Has(row.Needs)))
            {
                values.Add((uint)row.Name, row.Value);
            }
        }

        return values;
    }

    private Row[] General() =>
    [
        new(GL_MAJOR_VERSION, 3),
        new(GL_MINOR_VERSION, (int)limits.Version),
        new(GL_NUM_EXTENSIONS, extensions.Names.Length),
        new(GL_MAX_ELEMENT_INDEX, limits.MaxElementIndex),
        new(GL_SUBPIXEL_BITS, limits.SubpixelBits),
        new(GL_MAX_TEXTURE_SIZE, limits.MaxTextureSize),
        new(GL_MAX_3D_TEXTURE_SIZE, limits.Max3DTextureSize),
        new(GL_MAX_CUBE_MAP_TEXTURE_SIZE, limits.MaxCubeMapTextureSize),
        new(GL_MAX_ARRAY_TEXTURE_LAYERS, limits.MaxArrayTextureLayers),
        new(GL_MAX_TEXTURE_LOD_BIAS, limits.MaxTextureLodBias),
        new(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, limits.MaxTextureMaxAnisotropy, ExtensionTable.Anisotropy),
        new(GL_MAX_TEXTURE_BUFFER_SIZE, limits.MaxTextureBufferSize, ExtensionTable.TextureBuffer),
        new(GL_TEXTURE_BUFFER_OFFSET_ALIGNMENT, limits.TextureBufferOffsetAlignment, ExtensionTable.TextureBuffer),
        new(GL_MAX_FRAMEBUFFER_LAYERS, limits.MaxFramebufferLayers, ExtensionTable.GeometryShader),
        new(GL_MAX_RENDERBUFFER_SIZE, limits.MaxRenderbufferSize),
        new(GL_MAX_DRAW_BUFFERS, limits.MaxDrawBuffers),
        new(GL_MAX_COLOR_ATTACHMENTS, limits.MaxColorAttachments),
        new(GL_MAX_SAMPLES, limits.MaxSamples),
        new(GL_FRAGMENT_SHADER_DISCARDS_SAMPLES_EXT, true, ExtensionTable.FramebufferFetch),
        new(GL_MAX_VIEWS_OVR, DeviceLimits.MaxViews),
        new(GL_MAX_DUAL_SOURCE_DRAW_BUFFERS_EXT, 1, ExtensionTable.SecondColor),
        new(GL_NUM_DEVICE_UUIDS_EXT, 1, ExtensionTable.MemoryObjects),
        new(GL_MAX_VIEWPORT_DIMS, Integers(limits.MaxViewportSize, limits.MaxViewportSize)),
        new(GL_ALIASED_POINT_SIZE_RANGE, Range(1, limits.MaxPointSize)),
        new(GL_ALIASED_LINE_WIDTH_RANGE, Range(1, limits.MaxLineWidth)),
        new(GL_NUM_COMPRESSED_TEXTURE_FORMATS, FormatTable.Compressed(device).Count),
        new(GL_COMPRESSED_TEXTURE_FORMATS, FormatTable.Compressed(device).ToArray()),
        new(GL_NUM_PROGRAM_BINARY_FORMATS, 1),
        new(GL_PROGRAM_BINARY_FORMATS, GlLimits.ProgramBinaryFormat),
        new(GL_NUM_SHADER_BINARY_FORMATS, 0),
        new(GL_SHADER_BINARY_FORMATS, Integers()),
        new(GL_SHADER_COMPILER, true),
        new(GL_MAX_SERVER_WAIT_TIMEOUT, 0),
        new(GL_MAX_UNIFORM_BUFFER_BINDINGS, limits.MaxUniformBufferBindings),
        new(GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT, limits.UniformBufferOffsetAlignment),
        new(GL_MAX_DEBUG_MESSAGE_LENGTH_KHR, DebugOutput.MaxMessageLength),
        new(GL_MAX_DEBUG_LOGGED_MESSAGES_KHR, DebugOutput.MaxLoggedMessages),
        new(GL_MAX_DEBUG_GROUP_STACK_DEPTH_KHR, DebugOutput.MaxGroupDepth),
        new(GL_MAX_LABEL_LENGTH_KHR, DebugOutput.MaxLabelLength),

        // These two are advice only: larger draws cost no more for each vertex.
        new(GL_MAX_ELEMENTS_INDICES, 1 << 24),
        new(GL_MAX_ELEMENTS_VERTICES, 1 << 24),
    ];

    private static Row[] Shaders(CompilerLimits limits) =>
    [
        new(GL_MAX_VERTEX_ATTRIBS, limits.MaxVertexAttribs),
        new(GL_MIN_PROGRAM_TEXEL_OFFSET, limits.MinProgramTexelOffset),
        new(GL_MAX_PROGRAM_TEXEL_OFFSET, limits.MaxProgramTexelOffset),
        new(GL_MAX_UNIFORM_BLOCK_SIZE, limits.MaxUniformBlockSize),
        new(GL_MAX_COMBINED_UNIFORM_BLOCKS, limits.MaxCombinedUniformBlocks),
        new(GL_MAX_VARYING_VECTORS, limits.MaxVaryingVectors),
        new(GL_MAX_VARYING_COMPONENTS, limits.MaxVaryingVectors * 4),
        new(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, limits.MaxCombinedTextureImageUnits),
        new(GL_MAX_TRANSFORM_FEEDBACK_INTERLEAVED_COMPONENTS, limits.MaxTransformFeedbackInterleavedComponents),
        new(GL_MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS, limits.MaxTransformFeedbackSeparateAttribs),
        new(GL_MAX_TRANSFORM_FEEDBACK_SEPARATE_COMPONENTS, limits.MaxTransformFeedbackSeparateComponents),
    ];

    private Row[] OfEs31(CompilerLimits shaders) =>
    [
        new(GL_MIN_PROGRAM_TEXTURE_GATHER_OFFSET, shaders.MinProgramTextureGatherOffset),
        new(GL_MAX_PROGRAM_TEXTURE_GATHER_OFFSET, shaders.MaxProgramTextureGatherOffset),
        new(GL_MAX_VERTEX_ATTRIB_BINDINGS, limits.MaxVertexAttribs),
        new(GL_MAX_VERTEX_ATTRIB_STRIDE, GlLimits.MaxVertexAttribStride),
        new(GL_MAX_VERTEX_ATTRIB_RELATIVE_OFFSET, GlLimits.MaxVertexAttribRelativeOffset),
        new(GL_MAX_FRAMEBUFFER_WIDTH, limits.MaxRenderbufferSize),
        new(GL_MAX_FRAMEBUFFER_HEIGHT, limits.MaxRenderbufferSize),
        new(GL_MAX_FRAMEBUFFER_SAMPLES, limits.MaxSamples),
        new(GL_MAX_COLOR_TEXTURE_SAMPLES, limits.MaxSamples),
        new(GL_MAX_DEPTH_TEXTURE_SAMPLES, limits.MaxSamples),
        new(GL_MAX_INTEGER_SAMPLES, SampleCounts.Largest(SampleCounts.OfIntegers(device))),
        new(GL_MAX_SAMPLE_MASK_WORDS, 1),
        new(GL_MAX_UNIFORM_LOCATIONS, shaders.MaxUniformLocations),
        new(GL_MAX_SHADER_STORAGE_BUFFER_BINDINGS, shaders.MaxShaderStorageBufferBindings),
        new(GL_MAX_COMBINED_SHADER_STORAGE_BLOCKS, shaders.MaxCombinedShaderStorageBlocks),
        new(GL_MAX_SHADER_STORAGE_BLOCK_SIZE, shaders.MaxShaderStorageBlockSize),
        new(GL_SHADER_STORAGE_BUFFER_OFFSET_ALIGNMENT, limits.ShaderStorageBufferOffsetAlignment),
        new(GL_MAX_ATOMIC_COUNTER_BUFFER_BINDINGS, shaders.MaxAtomicCounterBufferBindings),
        new(GL_MAX_ATOMIC_COUNTER_BUFFER_SIZE, shaders.MaxAtomicCounterBufferSize),
        new(GL_MAX_COMBINED_ATOMIC_COUNTER_BUFFERS, shaders.MaxCombinedAtomicCounterBuffers),
        new(GL_MAX_COMBINED_ATOMIC_COUNTERS, shaders.MaxCombinedAtomicCounters),
        new(GL_MAX_IMAGE_UNITS, shaders.MaxImageUnits),
        new(GL_MAX_COMBINED_IMAGE_UNIFORMS, shaders.MaxCombinedImageUniforms),
        new(GL_MAX_COMBINED_SHADER_OUTPUT_RESOURCES, shaders.MaxCombinedShaderOutputResources),
        new(GL_MAX_COMPUTE_WORK_GROUP_INVOCATIONS, shaders.MaxComputeWorkGroupInvocations),
        new(GL_MAX_COMPUTE_SHARED_MEMORY_SIZE, shaders.MaxComputeSharedMemorySize),
    ];

    private Row[] OfEs32() =>
    [
        new(GL_MULTISAMPLE_LINE_WIDTH_RANGE, Range(1, limits.MaxLineWidth)),
        new(GL_MULTISAMPLE_LINE_WIDTH_GRANULARITY, device.Limits.LineWidthGranularity),
    ];

    private Row[] OfShaderExtensions(CompilerLimits shaders)
    {
        (Extension geometry, Extension tessellation, Extension interpolation) =
            (ExtensionTable.GeometryShader, ExtensionTable.TessellationShader, ExtensionTable.SampleInterpolation);
        return
        [
            new(GL_MAX_GEOMETRY_OUTPUT_VERTICES, shaders.MaxGeometryOutputVertices, geometry),
            new(GL_MAX_GEOMETRY_TOTAL_OUTPUT_COMPONENTS, shaders.MaxGeometryTotalOutputComponents, geometry),
            new(GL_MAX_GEOMETRY_SHADER_INVOCATIONS, shaders.MaxGeometryShaderInvocations, geometry),

            // Vulkan does not say which vertex gives a primitive its layer.
            new(GL_LAYER_PROVOKING_VERTEX, GL_UNDEFINED_VERTEX, geometry),
            new(GL_MAX_PATCH_VERTICES, shaders.MaxPatchVertices, tessellation),
            new(GL_MAX_TESS_GEN_LEVEL, shaders.MaxTessGenLevel, tessellation),
            new(GL_MAX_TESS_PATCH_COMPONENTS, shaders.MaxTessPatchComponents, tessellation),
            new(GL_MAX_TESS_CONTROL_TOTAL_OUTPUT_COMPONENTS, shaders.MaxTessControlTotalOutputComponents, tessellation),
            new(GL_PRIMITIVE_RESTART_FOR_PATCHES_SUPPORTED, false, tessellation),
            new(GL_MIN_FRAGMENT_INTERPOLATION_OFFSET, device.Limits.InterpolationOffsets.Min, interpolation),
            new(GL_MAX_FRAGMENT_INTERPOLATION_OFFSET, device.Limits.InterpolationOffsets.Max, interpolation),
            new(GL_FRAGMENT_INTERPOLATION_OFFSET_BITS, device.Limits.InterpolationOffsets.Bits, interpolation),
            new(GL_MAX_CLIP_DISTANCES_EXT, shaders.MaxDistances, ExtensionTable.ClipDistances),
            new(GL_MAX_CULL_DISTANCES_EXT, shaders.MaxDistances, ExtensionTable.ClipDistances),
            new(GL_MAX_COMBINED_CLIP_AND_CULL_DISTANCES_EXT, shaders.MaxDistances, ExtensionTable.ClipDistances),
            new(GL_MAX_VERTEX_STREAMS, shaders.MaxVertexStreams, ExtensionTable.Streams),
            new(GL_MAX_TRANSFORM_FEEDBACK_BUFFERS, shaders.MaxTransformFeedbackBuffers, ExtensionTable.Streams),
        ];
    }

    private static Row[] StorageOf(StorageLimitNames names, StageLimits stage) =>
    [
        new(names.Blocks, stage.StorageBlocks),
        new(names.Counters, stage.AtomicCounters),
        new(names.CounterBuffers, stage.AtomicCounterBuffers),
        new(names.Images, stage.Images),
    ];

    private static Row[] OfStage(StageRow row, CompilerLimits limits)
    {
        (StageLimitNames names, StageLimits stage) = (row.Limits, limits[row.Stage]);
        return
        [
            new(names.UniformVectors, stage.UniformVectors),
            new(names.UniformComponents, stage.UniformVectors * 4),
            new(names.UniformBlocks, stage.UniformBlocks),
            new(names.CombinedUniformComponents, limits.CombinedUniformComponents(row.Stage)),
            new(names.TextureImageUnits, stage.TextureImageUnits),
            new(names.InputComponents, stage.InputVectors * 4),
            new(names.OutputComponents, stage.OutputVectors * 4),
        ];
    }

    private sealed record Row(GLenum Name, StateValue Value, Extension? Needs = null);
}
