using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.VulkanBackend.Pipelines;

/// <summary>
/// The Vulkan objects of a program, made on demand by the submission thread or the background compiler.
/// Whichever of the program and a background job lets go last destroys them, so deleting never waits.
/// </summary>
internal sealed unsafe class ProgramCode(GpuProgram program, ProgramStage[] stages)
{
    private readonly VulkanDevice _device = program.Device;
    private readonly Lock _lock = new();
    private readonly ShaderModule[] _modules = new ShaderModule[stages.Length];
    private readonly Pipeline[] _libraries =
        new Pipeline[2 * (program.Tessellates ? DeviceLimits.MaxPatchVertices + 1 : 1)];

    private readonly List<Pipeline> _pipelines = [];
    private DescriptorSetLayout _setLayout;
    private PipelineLayout _layout;
    private int _holders = 1;
    private volatile bool _isAbandoned;

    public bool IsAbandoned => _isAbandoned;

    public DescriptorSetLayout SetLayout => _setLayout;

    public PipelineLayout Layout => _layout;

    public void Hold() => Interlocked.Increment(ref _holders);

    public void Abandon()
    {
        _isAbandoned = true;
        LetGo();
    }

    public void LetGo()
    {
        if (Interlocked.Decrement(ref _holders) > 0)
        {
            return;
        }

        Vk vk = _device.Api;
        _pipelines.Reverse();
        _pipelines.ForEach(pipeline => vk.DestroyPipeline(_device.Handle, pipeline, null));
        program.Workshop.PipelinesDestroyed(_pipelines.Count);
        Array.ForEach(_modules, module => vk.DestroyShaderModule(_device.Handle, module, null));
        vk.DestroyPipelineLayout(_device.Handle, _layout, null);
        vk.DestroyDescriptorSetLayout(_device.Handle, _setLayout, null);
    }

    /// <summary>
    /// The compiled shaders, as a library. Lines are drawn differently with samples, so there are two for each size
    /// of patch. That of a compute program is its whole pipeline.
    /// </summary>
    public Pipeline Library(bool multisampled, byte patchVertices)
    {
        lock (_lock)
        {
            ref Pipeline library = ref _libraries[(2 * patchVertices) + (multisampled ? 1 : 0)];
            if (library.Handle == 0)
            {
                var key = new PipelineKey { Samples = (byte)(multisampled ? 4 : 1), PatchVertices = patchVertices };
                library = Build(key, PipelineParts.Shaders, default);
            }

            return library;
        }
    }

    public Pipeline Build(in PipelineKey key, PipelineParts parts, Pipeline library)
    {
        CreateSharedObjects();
        Pipeline pipeline = program.IsCompute
            ? PipelineBuilder.BuildCompute(program, _modules[0])
            : PipelineBuilder.Build(program, stages, _modules, key, parts, library);
        lock (_lock)
        {
            _pipelines.Add(pipeline);
        }

        if (program.Name is { } name)
        {
            _device.SetName(ObjectType.Pipeline, pipeline.Handle, name);
        }

        program.Workshop.Compiler.CacheGrew();
        return pipeline;
    }

    // Each step is kept once it succeeds, so that an attempt after running out of memory goes on from there.
    private void CreateSharedObjects()
    {
        lock (_lock)
        {
            _setLayout = _setLayout.Handle == 0 ? CreateSetLayout() : _setLayout;
            _layout = _layout.Handle == 0 ? CreateLayout() : _layout;
            for (int i = 0; i < stages.Length; i++)
            {
                _modules[i] = _modules[i].Handle == 0 ? CreateModule(stages[i].Spirv()) : _modules[i];
            }
        }
    }

    private DescriptorSetLayout CreateSetLayout()
    {
        DescriptorSetLayoutBinding[] bindings = program.Descriptors.Describe();
        fixed (DescriptorSetLayoutBinding* first = bindings)
        {
            var info = new DescriptorSetLayoutCreateInfo(
                flags: program.PushesDescriptors ? DescriptorSetLayoutCreateFlags.PushDescriptorBitKhr : 0,
                bindingCount: (uint)bindings.Length, pBindings: first);
            _device.Api.CreateDescriptorSetLayout(_device.Handle, &info, null, out DescriptorSetLayout layout).Check();
            return layout;
        }
    }

    private PipelineLayout CreateLayout()
    {
        DescriptorSetLayout set = _setLayout;
        var constants = new PushConstantRange(program.Stages, 0, (uint)program.PushConstantSize);
        var info = new PipelineLayoutCreateInfo(
            setLayoutCount: 1, pSetLayouts: &set,
            pushConstantRangeCount: constants.Size > 0 ? 1u : 0u, pPushConstantRanges: &constants);
        _device.Api.CreatePipelineLayout(_device.Handle, &info, null, out PipelineLayout layout).Check();
        return layout;
    }

    private ShaderModule CreateModule(uint[] spirv)
    {
        fixed (uint* words = spirv)
        {
            var info = new ShaderModuleCreateInfo(codeSize: (nuint)spirv.Length * sizeof(uint), pCode: words);
            _device.Api.CreateShaderModule(_device.Handle, &info, null, out ShaderModule module).Check();
            return module;
        }
    }
}
