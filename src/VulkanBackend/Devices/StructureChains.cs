using System.Runtime.CompilerServices;

namespace GlesOnVk.VulkanBackend.Devices;

/// <summary>The feature structures that are read from a device and then enabled on it.</summary>
internal unsafe struct FeatureChain
{
    public PhysicalDeviceFeatures2 Core;
    public PhysicalDeviceVulkan11Features Vulkan11;
    public PhysicalDeviceVulkan12Features Vulkan12;
    public PhysicalDeviceVulkan13Features Vulkan13;
    public PhysicalDeviceProvokingVertexFeaturesEXT Provoking;
    public PhysicalDeviceTransformFeedbackFeaturesEXT Capture;
    public PhysicalDeviceDepthClipControlFeaturesEXT DepthClip;
    public PhysicalDeviceDepthClampZeroOneFeaturesEXT DepthClamp;
    public PhysicalDeviceIndexTypeUint8FeaturesEXT ByteIndices;
    public PhysicalDeviceVertexAttributeDivisorFeaturesEXT Divisor;
    public PhysicalDeviceLineRasterizationFeaturesEXT Lines;
    public PhysicalDevicePrimitiveTopologyListRestartFeaturesEXT ListRestart;
    public PhysicalDeviceGraphicsPipelineLibraryFeaturesEXT Libraries;
    public PhysicalDeviceExtendedDynamicState3FeaturesEXT Dynamic3;
    public PhysicalDeviceMultiDrawFeaturesEXT MultiDraw;
    public PhysicalDeviceImage2DViewOf3DFeaturesEXT SliceViews;
    public PhysicalDevicePrimitivesGeneratedQueryFeaturesEXT Generated;
    public PhysicalDeviceCustomBorderColorFeaturesEXT Border;
    public PhysicalDeviceBorderColorSwizzleFeaturesEXT BorderSwizzle;
    public PhysicalDeviceMultisampledRenderToSingleSampledFeaturesEXT ImplicitSamples;
    public PhysicalDeviceDynamicRenderingLocalReadFeaturesKHR LocalRead;
    public PhysicalDeviceRasterizationOrderAttachmentAccessFeaturesEXT Ordered;

    /// <summary>Links the structures that these extensions define. The chain must be on the stack.</summary>
    public PhysicalDeviceFeatures2* Link(ICollection<string> extensions)
    {
        var chain = new StructureChain(extensions);
        chain.Add(ref Core);
        chain.Add(ref Vulkan11);
        chain.Add(ref Vulkan12);
        chain.Add(ref Vulkan13);
        chain.Add(ref Provoking, "VK_EXT_provoking_vertex");
        chain.Add(ref Capture, "VK_EXT_transform_feedback");
        chain.Add(ref DepthClip, "VK_EXT_depth_clip_control");
        chain.Add(ref DepthClamp, "VK_EXT_depth_clamp_zero_one");
        chain.Add(ref ByteIndices, "VK_EXT_index_type_uint8");
        chain.Add(ref Divisor, "VK_EXT_vertex_attribute_divisor");
        chain.Add(ref Lines, "VK_EXT_line_rasterization");
        chain.Add(ref ListRestart, "VK_EXT_primitive_topology_list_restart");
        chain.Add(ref Libraries, "VK_EXT_graphics_pipeline_library");
        chain.Add(ref Dynamic3, "VK_EXT_extended_dynamic_state3");
        chain.Add(ref MultiDraw, "VK_EXT_multi_draw");
        chain.Add(ref SliceViews, "VK_EXT_image_2d_view_of_3d");
        chain.Add(ref Generated, "VK_EXT_primitives_generated_query");
        chain.Add(ref Border, "VK_EXT_custom_border_color");
        chain.Add(ref BorderSwizzle, "VK_EXT_border_color_swizzle");
        chain.Add(ref ImplicitSamples, "VK_EXT_multisampled_render_to_single_sampled");
        chain.Add(ref LocalRead, "VK_KHR_dynamic_rendering_local_read");
        chain.Add(ref Ordered, "VK_EXT_rasterization_order_attachment_access");
        return (PhysicalDeviceFeatures2*)Unsafe.AsPointer(ref Core);
    }
}

/// <summary>The property structures that are read from a device.</summary>
internal unsafe struct PropertyChain
{
    public PhysicalDeviceProperties2 Core;
    public PhysicalDeviceVulkan11Properties Vulkan11;
    public PhysicalDeviceVulkan12Properties Vulkan12;
    public PhysicalDeviceVulkan13Properties Vulkan13;
    public PhysicalDeviceTransformFeedbackPropertiesEXT Capture;
    public PhysicalDeviceVertexAttributeDivisorPropertiesEXT Divisor;
    public PhysicalDevicePushDescriptorPropertiesKHR PushDescriptors;
    public PhysicalDeviceGraphicsPipelineLibraryPropertiesEXT Libraries;
    public PhysicalDeviceMultiDrawPropertiesEXT MultiDraw;
    public PhysicalDeviceCustomBorderColorPropertiesEXT Border;
    public PhysicalDeviceProvokingVertexPropertiesEXT Provoking;

    /// <inheritdoc cref="FeatureChain.Link"/>
    public PhysicalDeviceProperties2* Link(ICollection<string> extensions)
    {
        var chain = new StructureChain(extensions);
        chain.Add(ref Core);
        chain.Add(ref Vulkan11);
        chain.Add(ref Vulkan12);
        chain.Add(ref Vulkan13);
        chain.Add(ref Capture, "VK_EXT_transform_feedback");
        chain.Add(ref Divisor, "VK_EXT_vertex_attribute_divisor");
        chain.Add(ref PushDescriptors, "VK_KHR_push_descriptor");
        chain.Add(ref Libraries, "VK_EXT_graphics_pipeline_library");
        chain.Add(ref MultiDraw, "VK_EXT_multi_draw");
        chain.Add(ref Border, "VK_EXT_custom_border_color");
        chain.Add(ref Provoking, "VK_EXT_provoking_vertex");
        return (PhysicalDeviceProperties2*)Unsafe.AsPointer(ref Core);
    }
}

/// <summary>Builds a pNext chain from the structures whose extension is present.</summary>
file unsafe struct StructureChain(ICollection<string> extensions)
{
    private BaseOutStructure* _last;

    public void Add<T>(ref T structure, string? extension = null)
        where T : unmanaged, IStructuredType
    {
        if (extension is not null && !extensions.Contains(extension))
        {
            return;
        }

        // Silk.NET's way to fill in sType.
        structure.StructureType();
        var added = (BaseOutStructure*)Unsafe.AsPointer(ref structure);
        added->PNext = null;
        if (_last is not null)
        {
            _last->PNext = added;
        }

        _last = added;
    }
}
