namespace GlesOnVk.VulkanBackend;

/// <summary>The descriptor sets of one batch, for programs that cannot push their descriptors.</summary>
internal sealed unsafe class DescriptorPools(GpuDevice device) : IDisposable
{
    private const uint SetsPerPool = 256;

    private readonly List<DescriptorPool> _pools = [];
    private int _current = -1;
    private uint _setsLeft;
    private uint _descriptorsLeft;

    public DescriptorSet Allocate(DescriptorSetLayout layout, uint descriptors)
    {
        // Counting here keeps clear of a full pool, which some drivers and layers take badly.
        if (_setsLeft == 0 || _descriptorsLeft < descriptors)
        {
            NextPool();
        }

        _setsLeft--;
        _descriptorsLeft -= descriptors;
        var info = new DescriptorSetAllocateInfo(
            descriptorPool: _pools[_current], descriptorSetCount: 1, pSetLayouts: &layout);
        device.Api.AllocateDescriptorSets(device.Handle, &info, out DescriptorSet set).Check();
        return set;
    }

    public void Reset()
    {
        for (; _current >= 0; _current--)
        {
            device.Api.ResetDescriptorPool(device.Handle, _pools[_current], 0).Check();
        }

        _setsLeft = 0;
    }

    public void Dispose() => _pools.ForEach(pool => device.Api.DestroyDescriptorPool(device.Handle, pool, null));

    private void NextPool()
    {
        const uint Descriptors = 2 * SetsPerPool;
        if (_current + 1 == _pools.Count)
        {
            DescriptorPoolSize* sizes = stackalloc DescriptorPoolSize[]
            {
                new(DescriptorType.UniformBuffer, Descriptors),
                new(DescriptorType.CombinedImageSampler, Descriptors),
                new(DescriptorType.StorageBuffer, Descriptors),
            };
            var info = new DescriptorPoolCreateInfo(maxSets: SetsPerPool, poolSizeCount: 3, pPoolSizes: sizes);
            device.Api.CreateDescriptorPool(device.Handle, &info, null, out DescriptorPool pool).Check();
            _pools.Add(pool);
        }

        _current++;
        _setsLeft = SetsPerPool;
        _descriptorsLeft = Descriptors;
    }
}
