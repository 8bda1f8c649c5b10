namespace GlesOnVk.VulkanBackend.Lifetimes;

/// <summary>Holds disposed resources until the device has finished with them.</summary>
internal sealed class Graveyard
{
    private readonly Lock _lock = new();
    private readonly List<GpuResource> _waiting = [];

    public void Bury(GpuResource resource)
    {
        if (resource.IsKnownIdle)
        {
            resource.Destroy();
            return;
        }

        lock (_lock)
        {
            _waiting.Add(resource);
        }
    }

    public void Collect()
    {
        lock (_lock)
        {
            int kept = 0;
            for (int i = 0; i < _waiting.Count; i++)
            {
                if (_waiting[i].IsIdle)
                {
                    _waiting[i].Destroy();
                }
                else
                {
                    _waiting[kept++] = _waiting[i];
                }
            }

            _waiting.RemoveRange(kept, _waiting.Count - kept);
        }
    }

    /// <summary>Destroys everything. The device must be idle.</summary>
    public void Clear()
    {
        _waiting.ForEach(resource => resource.Destroy());
        _waiting.Clear();
    }
}
