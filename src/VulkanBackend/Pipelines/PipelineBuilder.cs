using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.VulkanBackend.Pipelines;

/// <summary>The values are those of VkGraphicsPipelineLibraryFlagsEXT.</summary>
[Flags]
internal enum PipelineParts
{
    /// <summary>Vertex input and fragment output, which cost a driver no compilation.</summary>
    Interfaces = 0x1 | 0x8,
    Shaders = 0x2 | 0x4,
    Whole = Interfaces | Shaders,
}

/// <summary>Spells a <see cref="PipelineKey"/> out for vkCreateGraphicsPipelines.</summary>
internal static unsafe class PipelineBuilder
{
    /// <summary>Builds a library of the shaders, links one with the interfaces, or builds the whole.</summary>
    public static Pipeline Build(
        GpuProgram program, ProgramStage[] stages, ShaderModule[] modules, in PipelineKey key, PipelineParts parts,
        Pipeline library)
    {
        VulkanDevice device = program.Device;
        var shaders = default(ShaderState);
        var interfaces = default(InterfaceState);
        var rendering = new PipelineRenderingCreateInfo(viewMask: program.ViewMask);
        var libraries = new PipelineLibraryCreateInfoKHR(pNext: &rendering, libraryCount: 1, pLibraries: &library);
        var subset = new GraphicsPipelineLibraryCreateInfoEXT(
            pNext: library.Handle == 0 ? &rendering : (void*)&libraries, flags: (GraphicsPipelineLibraryFlagsEXT)parts);
        ReadOnlySpan<DynamicState> states = DynamicStates.Of(program);
        PipelineShaderStageCreateInfo* stageInfos = stackalloc PipelineShaderStageCreateInfo[stages.Length];
        fixed (DynamicState* firstState = states)
        fixed (byte* entryPoint = "main"u8)
        {
            var dynamic = new PipelineDynamicStateCreateInfo(
                dynamicStateCount: (uint)states.Length, pDynamicStates: firstState);
            var info = new GraphicsPipelineCreateInfo(
                pNext: parts == PipelineParts.Whole ? &rendering : (void*)&subset,
                flags: parts == PipelineParts.Shaders ? PipelineCreateFlags.CreateLibraryBitKhr : 0,
                pDynamicState: &dynamic, layout: program.Code.Layout, basePipelineIndex: -1);
            if (parts.HasFlag(PipelineParts.Shaders))
            {
                for (int i = 0; i < stages.Length; i++)
                {
                    stageInfos[i] = new(
                        stage: (ShaderStageFlags)stages[i].Stage, module: modules[i], pName: entryPoint);
                }

                info.StageCount = (uint)stages.Length;
                info.PStages = stageInfos;
                ShaderState.Describe(&shaders, program, key, &info);
            }

            if (parts.HasFlag(PipelineParts.Interfaces))
            {
                InterfaceState.DescribeInput(&interfaces, program, key, &info);
                InterfaceState.DescribeOutput(&interfaces, key, &info, &rendering);
                info.PColorBlendState->Flags = program.Descriptors.ReadsTargets
                    ? PipelineColorBlendStateCreateFlags.Ext
                    : 0;
            }

            device.Api.CreateGraphicsPipelines(
                device.Handle, program.Workshop.Cache.Handle, 1, &info, null, out Pipeline pipeline).Check();
            return pipeline;
        }
    }

    public static Pipeline BuildCompute(GpuProgram program, ShaderModule module)
    {
        fixed (byte* entryPoint = "main"u8)
        {
            var info = new ComputePipelineCreateInfo(
                stage: new(stage: ShaderStageFlags.ComputeBit, module: module, pName: entryPoint),
                layout: program.Code.Layout, basePipelineIndex: -1);
            program.Device.Api.CreateComputePipelines(
                program.Device.Handle, program.Workshop.Cache.Handle, 1, &info, null, out Pipeline pipeline).Check();
            return pipeline;
        }
    }

    /// <summary>Room for the structures that go with the shaders.</summary>
    private struct ShaderState
    {
        private PipelineTessellationStateCreateInfo _tessellation;
        private PipelineViewportDepthClipControlCreateInfoEXT _depthClip;
        private PipelineViewportStateCreateInfo _viewport;
        private PipelineRasterizationLineStateCreateInfoEXT _lines;
        private PipelineRasterizationProvokingVertexStateCreateInfoEXT _provoking;
        private PipelineRasterizationStateCreateInfo _raster;
        private PipelineDepthStencilStateCreateInfo _depthStencil;

        public static void Describe(
            ShaderState* state, GpuProgram program, in PipelineKey key, GraphicsPipelineCreateInfo* info)
        {
            VulkanDevice device = program.Device;
            state->_tessellation = new(patchControlPoints: key.PatchVertices);
            info->PTessellationState = key.PatchVertices > 0 ? &state->_tessellation : null;
            state->_depthClip = new(negativeOneToOne: !program.Clipping.StartsAtZero);
            state->_viewport = new(
                pNext: device.Has(Feature.DepthClipControl) ? &state->_depthClip : null,
                viewportCount: 1, scissorCount: 1);

            // GL draws lines as rectangles when there are samples (ES 3.0 section 3.5.4).
            bool bresenham = device.Has(Feature.LineRasterization) && key.Samples == 1;
            state->_lines = new(lineRasterizationMode: LineRasterizationMode.Bresenham);
            void* lines = bresenham ? &state->_lines : null;
            state->_provoking = new(pNext: lines, provokingVertexMode: ProvokingVertexModeEXT.LastVertexExt);
            state->_raster = new(
                pNext: device.Has(Feature.ProvokingVertex) ? &state->_provoking : lines,
                depthClampEnable: program.Clipping.ClampsDepth,
                lineWidth: 1);
            state->_depthStencil = new(maxDepthBounds: 1);
            info->PViewportState = &state->_viewport;
            info->PRasterizationState = &state->_raster;
            info->PDepthStencilState = &state->_depthStencil;
        }
    }

    /// <summary>Room for the structures that describe vertex input and fragment output.</summary>
    private struct InterfaceState
    {
        private PerAttribute<VertexInputBindingDescription> _bindings;
        private PerAttribute<VertexInputAttributeDescription> _attributes;
        private PerAttribute<VertexInputBindingDivisorDescription> _divisors;
        private PipelineVertexInputDivisorStateCreateInfoEXT _divisorState;
        private PipelineVertexInputStateCreateInfo _input;
        private PipelineInputAssemblyStateCreateInfo _assembly;
        private System.Runtime.CompilerServices.InlineArray8<Format> _formats;
        private System.Runtime.CompilerServices.InlineArray8<PipelineColorBlendAttachmentState> _targets;
        private PipelineColorBlendStateCreateInfo _blend;
        private PipelineMultisampleStateCreateInfo _multisample;
        private uint _sampleMask;

        // Each attribute has a binding of its own, so that offsets and strides stay out of the key.
        public static void DescribeInput(
            InterfaceState* state, GpuProgram program, in PipelineKey key, GraphicsPipelineCreateInfo* info)
        {
            int count = 0;
            int divisors = 0;
            foreach (int location in new SetBits(program.AttributeMask))
            {
                uint divisor = key.Divisors[location];
                state->_bindings[count] = new(
                    (uint)location, 0, divisor == 0 ? VertexInputRate.Vertex : VertexInputRate.Instance);
                state->_attributes[count++] = new((uint)location, (uint)location, key.Formats[location].Vulkan, 0);
                if (divisor > 1)
                {
                    state->_divisors[divisors++] = new((uint)location, divisor);
                }
            }

            state->_divisorState = new(
                vertexBindingDivisorCount: (uint)divisors,
                pVertexBindingDivisors: (VertexInputBindingDivisorDescription*)&state->_divisors);
            state->_input = new(
                pNext: divisors > 0 ? &state->_divisorState : null,
                vertexBindingDescriptionCount: (uint)count,
                pVertexBindingDescriptions: (VertexInputBindingDescription*)&state->_bindings,
                vertexAttributeDescriptionCount: (uint)count,
                pVertexAttributeDescriptions: (VertexInputAttributeDescription*)&state->_attributes);
            state->_assembly = new(topology: (PrimitiveTopology)key.TopologyClass);
            info->PVertexInputState = &state->_input;
            info->PInputAssemblyState = &state->_assembly;
        }

        public static void DescribeOutput(
            InterfaceState* state, in PipelineKey key, GraphicsPipelineCreateInfo* info,
            PipelineRenderingCreateInfo* rendering)
        {
            for (int i = 0; i < key.ColorCount; i++)
            {
                state->_formats[i] = (Format)key.Targets[i];
                state->_targets[i] = key.Blend.For(i);
            }

            rendering->ColorAttachmentCount = key.ColorCount;
            rendering->PColorAttachmentFormats = (Format*)&state->_formats;
            rendering->DepthAttachmentFormat = (Format)key.Targets[RenderTargets.MaxColors];
            rendering->StencilAttachmentFormat = (Format)key.Targets[RenderTargets.MaxColors + 1];
            state->_blend = new(
                attachmentCount: key.ColorCount, pAttachments: (PipelineColorBlendAttachmentState*)&state->_targets);
            state->_sampleMask = ~(uint)key.ExcludedSamples;
            state->_multisample = new(
                rasterizationSamples: (SampleCountFlags)key.Samples, pSampleMask: &state->_sampleMask,
                sampleShadingEnable: key.ShadedSamples > 0, minSampleShading: (float)key.ShadedSamples / key.Samples,
                alphaToCoverageEnable: key.AlphaToCoverage);
            info->PColorBlendState = &state->_blend;
            info->PMultisampleState = &state->_multisample;
        }
    }
}
