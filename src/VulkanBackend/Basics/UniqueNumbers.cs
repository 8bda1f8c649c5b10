namespace GlesOnVk.VulkanBackend.Basics;

/// <summary>
/// Numbers that are never zero and that nothing else in the process gets. They are reserved in blocks, because an
/// interlocked step waits for every store that is still on its way to a command stream.
/// </summary>
internal struct UniqueNumbers
{
    private const long Block = 1 << 16;

    private static long _reserved;
    private long _next;

    public long Next()
    {
        if (_next % Block == 0)
        {
            _next = Interlocked.Add(ref _reserved, Block);
        }

        return _next++;
    }
}
