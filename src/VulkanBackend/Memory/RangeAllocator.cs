using GlesOnVk.VulkanBackend.Basics;

namespace GlesOnVk.VulkanBackend.Memory;

/// <summary>Hands out aligned ranges of one block: first fit, with neighbours merged when freed.</summary>
internal sealed class RangeAllocator(long size)
{
    private readonly long _size = size;
    private readonly List<FreeRange> _free = [new(0, size)];

    public long FreeBytes { get; private set; } = size;

    public bool IsEmpty => FreeBytes == _size;

    public bool TryAllocate(long length, long alignment, out long offset)
    {
        for (int i = 0; i < _free.Count && length <= FreeBytes; i++)
        {
            FreeRange range = _free[i];
            offset = Alignment.Up(range.Start, alignment);
            if (offset + length > range.End)
            {
                continue;
            }

            if (offset + length < range.End)
            {
                _free[i] = range with { Start = offset + length };
            }
            else
            {
                _free.RemoveAt(i);
            }

            if (offset > range.Start)
            {
                _free.Insert(i, range with { End = offset });
            }

            FreeBytes -= length;
            return true;
        }

        offset = 0;
        return false;
    }

    public void Free(long offset, long length)
    {
        FreeBytes += length;
        var range = new FreeRange(offset, offset + length);
        int next = ~_free.BinarySearch(range);
        if (next < _free.Count && _free[next].Start == range.End)
        {
            range = range with { End = _free[next].End };
            _free.RemoveAt(next);
        }

        if (next > 0 && _free[next - 1].End == range.Start)
        {
            _free[next - 1] = _free[next - 1] with { End = range.End };
        }
        else
        {
            _free.Insert(next, range);
        }
    }

    private readonly record struct FreeRange(long Start, long End) : IComparable<FreeRange>
    {
        public int CompareTo(FreeRange other) => Start.CompareTo(other.Start);
    }
}
