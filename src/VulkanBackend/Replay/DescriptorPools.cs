using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Pipelines;

namespace GlesOnVk.VulkanBackend.Replay;

/// <summary>
/// The descriptor sets of one batch, for programs that cannot push their descriptors. Each shape of set has pools that
/// fit it exactly, since a driver may commit all of a pool's memory, with kilobytes for each image.
/// </summary>
internal sealed unsafe class DescriptorPools(Vk api, Device device) : IDisposable
{
    private const uint SetsInFirstPool = 16;
    private const int MostDoublings = 4;
    private const int KindsOfDescriptor = 7;

    private readonly List<Shape> _shapes = [];
    private GpuProgram? _program;
    private Shape _shape = null!;

    public DescriptorSet Allocate(GpuProgram program)
    {
        if (program != _program)
        {
            (_shape, _program) = (ShapeOf(program), program);
        }

        // Counting here keeps clear of a full pool, which some drivers and layers take badly.
        if (_shape.SetsLeft == 0)
        {
            NextPool(_shape);
        }

        _shape.SetsLeft--;
        DescriptorSetLayout layout = program.Code.SetLayout;
        var info = new DescriptorSetAllocateInfo(
            descriptorPool: _shape.Pools[_shape.UsedPools - 1], descriptorSetCount: 1, pSetLayouts: &layout);
        api.AllocateDescriptorSets(device, &info, out DescriptorSet set).Check();
        return set;
    }

    public void Reset()
    {
        _program = null;
        foreach (Shape shape in _shapes)
        {
            for (shape.SetsLeft = 0; shape.UsedPools > 0; shape.UsedPools--)
            {
                api.ResetDescriptorPool(device, shape.Pools[shape.UsedPools - 1], 0).Check();
            }
        }
    }

    public void Dispose() =>
        _shapes.ForEach(shape => shape.Pools.ForEach(pool => api.DestroyDescriptorPool(device, pool, null)));

    private Shape ShapeOf(GpuProgram program)
    {
        ref readonly DescriptorLayout layout = ref program.Descriptors;
        int uniform = 0;
        foreach (BufferBinding buffer in layout.Buffers)
        {
            uniform += buffer.Kind == BufferKind.UniformBuffer ? 1 : 0;
        }

        var counts = new Counts(
            layout.Images.Length, layout.StorageImages.Length, uniform, layout.Buffers.Length - uniform,
            layout.TexelBuffers.Length);
        foreach (Shape shape in _shapes)
        {
            if (shape.Counts == counts)
            {
                return shape;
            }
        }

        _shapes.Add(new Shape(counts));
        return _shapes[^1];
    }

    private void NextPool(Shape shape)
    {
        uint sets = SetsInFirstPool << Math.Min(shape.UsedPools, MostDoublings);
        if (shape.UsedPools == shape.Pools.Count)
        {
            // Vulkan allows no count of zero.
            uint Room(int perSet) => Math.Max(1, sets * (uint)perSet);
            DescriptorPoolSize* sizes = stackalloc DescriptorPoolSize[KindsOfDescriptor]
            {
                new(DescriptorType.CombinedImageSampler, Room(shape.Counts.Images)),
                new(DescriptorType.InputAttachment, Room(Math.Min(shape.Counts.Images, DeviceLimits.MaxColors))),
                new(DescriptorType.StorageImage, Room(shape.Counts.StorageImages)),
                new(DescriptorType.UniformBuffer, Room(shape.Counts.UniformBuffers)),
                new(DescriptorType.StorageBuffer, Room(shape.Counts.StorageBuffers)),
                new(DescriptorType.UniformTexelBuffer, Room(shape.Counts.TexelBuffers)),
                new(DescriptorType.StorageTexelBuffer, Room(shape.Counts.TexelBuffers)),
            };
            var info = new DescriptorPoolCreateInfo(maxSets: sets, poolSizeCount: KindsOfDescriptor, pPoolSizes: sizes);
            api.CreateDescriptorPool(device, &info, null, out DescriptorPool pool).Check();
            shape.Pools.Add(pool);
        }

        shape.UsedPools++;
        shape.SetsLeft = sets;
    }

    private readonly record struct Counts(
        int Images, int StorageImages, int UniformBuffers, int StorageBuffers, int TexelBuffers);

    private sealed class Shape(Counts counts)
    {
        public Counts Counts { get; } = counts;

        public List<DescriptorPool> Pools { get; } = [];

        public int UsedPools { get; set; }

        public uint SetsLeft { get; set; }
    }
}
