namespace GlesOnVk.VulkanBackend.Devices;

/// <summary>One optional feature: its name in settings, how it is detected, and what replaces it.</summary>
public sealed class FeatureRow
{
    internal FeatureRow(
        Feature feature, string name, string fallback, string[] extensions, Func<DeviceFacts, bool> test)
    {
        Feature = feature;
        Name = name;
        Fallback = fallback;
        Extensions = extensions;
        Test = test;
    }

    public Feature Feature { get; }

    public string Name { get; }

    public string Fallback { get; }

    internal string[] Extensions { get; }

    internal Func<DeviceFacts, bool> Test { get; }
}

/// <summary>Everything that is asked of a device, as data.</summary>
public static class FeatureTable
{
    public static IReadOnlyList<FeatureRow> Rows { get; } =
    [
        new(Feature.TransformFeedback, "transform_feedback", "vertex shaders capture with storage buffer writes",
            ["VK_EXT_transform_feedback"],
            d => d.Features.Capture.TransformFeedback && d.Properties.Capture.MaxTransformFeedbackBuffers >= 4),
        new(Feature.CaptureOffsets, "capture_offsets", "the extension's captures resume from counter buffers",
            [], d => true),
        new(Feature.CaptureCounters, "capture_counters",
            "captures of restarts and of indirect draws are counted on the CPU",
            [], d => d.Properties.Capture.TransformFeedbackQueries && d.Properties.Capture.TransformFeedbackDraw),
        new(Feature.ProvokingVertex, "provoking_vertex",
            "draws with flat varyings are reordered on the CPU, which reverses such lines",
            ["VK_EXT_provoking_vertex"], d => d.Features.Provoking.ProvokingVertexLast),
        new(Feature.OrderedCapture, "ordered_capture", "captured strips and fans are split into triangles on the CPU",
            [], d => d.Features.Provoking.TransformFeedbackPreservesProvokingVertex
                && d.Properties.Provoking.TransformFeedbackPreservesTriangleFanProvokingVertex),
        new(Feature.SpareUniformBuffer, "spare_uniform_buffer", "default uniforms are read from a storage buffer",
            [], d => d.Limits.MaxPerStageDescriptorUniformBuffers > DeviceLimits.MaxUniformBlocksPerStage),
        new(Feature.DepthClipControl, "depth_clip_control", "vertex shaders remap depth",
            ["VK_EXT_depth_clip_control"], d => d.Features.DepthClip.DepthClipControl),
        new(Feature.DepthClampZeroOne, "depth_clamp_zero_one", "depth that an offset takes past 0 or 1 is the device's",
            ["VK_EXT_depth_clamp_zero_one"], d => d.Features.DepthClamp.DepthClampZeroOne),
        new(Feature.ByteIndices, "byte_indices", "byte indices are widened on the CPU",
            ["VK_EXT_index_type_uint8"], d => d.Features.ByteIndices.IndexTypeUint8),
        new(Feature.AttributeDivisor, "attribute_divisor", "attributes with a divisor above 1 are repeated on the CPU",
            ["VK_EXT_vertex_attribute_divisor"], d => d.Features.Divisor.VertexAttributeInstanceRateDivisor),
        new(Feature.LineRasterization, "line_rasterization", "lines follow the device's own rule, not Bresenham's",
            ["VK_EXT_line_rasterization"], d => d.Features.Lines.BresenhamLines),
        new(Feature.ListRestart, "list_restart", "restart indices are removed from lists on the CPU",
            ["VK_EXT_primitive_topology_list_restart"], d => d.Features.ListRestart.PrimitiveTopologyListRestart),
        new(Feature.PushDescriptors, "push_descriptors", "descriptor sets come from pools",
            ["VK_KHR_push_descriptor"], d => true),
        new(Feature.PipelineLibraries, "pipeline_libraries", "every pipeline is compiled whole",
            ["VK_KHR_pipeline_library", "VK_EXT_graphics_pipeline_library"],
            d => d.Features.Libraries.GraphicsPipelineLibrary
                && d.Properties.Libraries.GraphicsPipelineLibraryFastLinking),
        new(Feature.DynamicBlend, "dynamic_blend", "each blend state and colour mask is another pipeline",
            ["VK_EXT_extended_dynamic_state3"],
            d => d.Features.Dynamic3.ExtendedDynamicState3ColorBlendEnable
                && d.Features.Dynamic3.ExtendedDynamicState3ColorBlendEquation
                && d.Features.Dynamic3.ExtendedDynamicState3ColorWriteMask),
        new(Feature.MultiDraw, "multi_draw", "consecutive draws are recorded one by one",
            ["VK_EXT_multi_draw"], d => d.Features.MultiDraw.MultiDraw),
        new(Feature.SliceViews, "slice_views", "a slice of a volume in an image unit is copied out and back",
            ["VK_EXT_image_2d_view_of_3d"], d => d.Features.SliceViews.Image2DViewOf3D),
        new(Feature.D24S8, "d24s8", "24-bit depth is stored as 32-bit float",
            [], d => d.FormatFeatures(Format.D24UnormS8Uint).HasFlag(FormatFeatureFlags.DepthStencilAttachmentBit)),
        new(Feature.HostVisibleMemory, "host_visible_memory", "static buffers are filled and read through staging",
            [], d => d.HasUnifiedMemory),
        new(Feature.Etc2, "etc2", "ETC2 and EAC textures are decoded on the CPU",
            [], d => d.Features.Core.Features.TextureCompressionEtc2),
        new(Feature.S3tc, "s3tc", "S3TC, RGTC and BPTC are not offered",
            [], d => d.Features.Core.Features.TextureCompressionBC),
        new(Feature.Astc, "astc", "ASTC textures are decoded on the CPU",
            [], d => d.Features.Core.Features.TextureCompressionAstcLdr),
        new(Feature.Anisotropy, "anisotropy", "anisotropic filtering is not offered",
            [], d => d.Features.Core.Features.SamplerAnisotropy),
        new(Feature.Timestamps, "timestamps", "timer queries are not offered",
            [], d => d.TimestampBits >= 32),
        new(Feature.GeometryShaders, "geometry_shaders", "geometry shaders are not offered",
            [], d => d.Features.Core.Features.GeometryShader),
        new(Feature.Tessellation, "tessellation", "tessellation shaders are not offered",
            [], d => d.Features.Core.Features.TessellationShader),
        new(Feature.StagePointSize, "stage_point_size", "only vertex shaders set the size of a point",
            [], d => d.Features.Core.Features.ShaderTessellationAndGeometryPointSize),
        new(Feature.GeneratedQueries, "generated_queries", "geometry and tessellation shaders are not offered",
            ["VK_EXT_primitives_generated_query"],
            d => d.Features.Generated.PrimitivesGeneratedQuery
                && d.Features.Generated.PrimitivesGeneratedQueryWithRasterizerDiscard),
        new(Feature.CaptureStreams, "capture_streams", "there is one vertex stream",
            [], d => d.Features.Capture.GeometryStreams && d.Properties.Capture.MaxTransformFeedbackStreams > 1
                && d.Features.Generated.PrimitivesGeneratedQueryWithNonZeroStreams),
        new(Feature.SampleShading, "sample_shading", "shading each sample is not offered",
            [], d => d.Features.Core.Features.SampleRateShading),
        new(Feature.CubeArrays, "cube_arrays", "cube map arrays are not offered",
            [], d => d.Features.Core.Features.ImageCubeArray),
        new(Feature.BorderColors, "border_colors", "clamping to a border is not offered",
            ["VK_EXT_custom_border_color"],
            d => d.Features.Border.CustomBorderColors && d.Features.Border.CustomBorderColorWithoutFormat
                && d.Properties.Border.MaxCustomBorderColorSamplers >= 512),
        new(Feature.BorderSwizzle, "border_swizzle", "the device decides whether a swizzle applies to a border",
            ["VK_EXT_custom_border_color", "VK_EXT_border_color_swizzle"],
            d => d.Features.BorderSwizzle.BorderColorSwizzle),
        new(Feature.Rgb32Texels, "rgb32_texels", "buffer textures of three channels are widened on the CPU",
            [], d => Array.TrueForAll(
                [Format.R32G32B32Sfloat, Format.R32G32B32Uint, Format.R32G32B32Sint],
                format => d.BufferFeatures(format).HasFlag(FormatFeatureFlags.UniformTexelBufferBit))),
        new(Feature.DualSourceBlend, "dual_source_blend", "blending with a second colour is not offered",
            [], d => d.Features.Core.Features.DualSrcBlend),
        new(Feature.DepthClamp, "depth_clamp", "clamping depth in place of clipping is not offered",
            [], d => d.Features.Core.Features.DepthClamp),
        new(Feature.DepthBiasClamp, "depth_bias_clamp", "a limit to the polygon offset is not offered",
            [], d => d.Features.Core.Features.DepthBiasClamp),
        new(Feature.ClipDistances, "clip_distances", "clip and cull distances are not offered",
            [], d => d.Features.Core.Features.ShaderClipDistance && d.Features.Core.Features.ShaderCullDistance),
        new(Feature.MirrorClamp, "mirror_clamp", "mirroring a texture once is not offered",
            [], d => d.Features.Vulkan12.SamplerMirrorClampToEdge),
        new(Feature.BaseInstance, "base_instance", "a base instance is not offered",
            [], d => d.Features.Core.Features.DrawIndirectFirstInstance && d.Features.Vulkan11.ShaderDrawParameters),
        new(Feature.MultiDrawIndirect, "multi_draw_indirect", "each command of an indirect draw is drawn by itself",
            [], d => d.Features.Core.Features.MultiDrawIndirect),
        new(Feature.ExternalMemory, "external_memory", "memory objects are not offered",
            ["VK_KHR_external_memory_fd"], d => true),
        new(Feature.ImplicitSamples, "implicit_samples", "multisampled rendering to a plain texture is not offered",
            ["VK_EXT_multisampled_render_to_single_sampled"],
            d => d.Features.ImplicitSamples.MultisampledRenderToSingleSampled),
        new(Feature.OrderedReads, "ordered_reads", "shaders cannot fetch, and blend with a copy",
            ["VK_KHR_dynamic_rendering_local_read", "VK_EXT_rasterization_order_attachment_access"],
            d => d.Features.LocalRead.DynamicRenderingLocalRead
                && d.Features.Ordered.RasterizationOrderColorAttachmentAccess
                && d.Limits.MaxPerStageDescriptorInputAttachments >= DeviceLimits.MaxColors),
        new(Feature.SoftwareShortcuts, "software_shortcuts", "a software device is driven as a GPU is",
            [], d => true),

        // Shortcuts of our own, which no program may be able to observe.
        new(Feature.DrawMerging, "draw_merging", "each draw is a draw of its own",
            [], d => true),
        new(Feature.Reordering, "reordering", "a transfer or a capture without pixels ends the open pass",
            [], d => true),
        new(Feature.EarlyCaptures, "early_captures", "a draw that reads what its pass has captured ends the pass",
            [], d => true),
        new(Feature.AttachmentOperations, "attachment_operations",
            "clears and resolves are commands of their own, and invalidation is ignored",
            [], d => true),
        new(Feature.SharedBarriers, "shared_barriers", "each write to an object waits for the one before",
            [], d => true),
        new(Feature.BufferRenaming, "buffer_renaming", "writes to a busy buffer are copied in by the device",
            [], d => true),
        new(Feature.PushedUniforms, "pushed_uniforms", "all default uniforms are streamed to a buffer",
            [], d => true),
    ];

    /// <summary>What has no fallback, beyond the features that Vulkan 1.3 itself guarantees.</summary>
    internal static IEnumerable<string> MissingRequirements(DeviceFacts device, Feature features)
    {
        PhysicalDeviceFeatures core = device.Features.Core.Features;
        (string Name, bool Met)[] requirements =
        [
            ("a graphics queue", device.QueueFamily is not null),

            // One draw may write integer and blended targets, or targets with and without alpha.
            ("independentBlend", core.IndependentBlend),

            ("VK_EXT_transform_feedback or vertexPipelineStoresAndAtomics",
                features.HasFlag(Feature.TransformFeedback) || core.VertexPipelineStoresAndAtomics),
        ];
        foreach ((string name, bool met) in requirements)
        {
            if (!met)
            {
                yield return name;
            }
        }
    }
}
