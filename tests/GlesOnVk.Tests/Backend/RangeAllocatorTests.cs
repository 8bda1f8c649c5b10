using CsCheck;
using GlesOnVk.VulkanBackend.Memory;

namespace GlesOnVk.Tests;

public sealed class RangeAllocatorTests
{
    private const int Size = 4096;

    [Fact]
    public void Ranges_are_aligned_and_apart_and_merge_again_when_freed() =>
        Gen.Select(Gen.Int[1, 300], Gen.Int[0, 6], Gen.Int[0, 40]).Array[0, 100].Sample(
            steps =>
            {
                var allocator = new RangeAllocator(Size);
                List<(long Start, long Length)> live = [];
                foreach ((int length, int shift, int victim) in steps)
                {
                    if (victim < live.Count)
                    {
                        allocator.Free(live[victim].Start, live[victim].Length);
                        live.RemoveAt(victim);
                    }
                    else if (allocator.TryAllocate(length, 1 << shift, out long start))
                    {
                        Assert.True(start % (1 << shift) == 0 && start + length <= Size);
                        Assert.DoesNotContain(
                            live, old => start < old.Start + old.Length && old.Start < start + length);
                        live.Add((start, length));
                    }
                }

                live.ForEach(range => allocator.Free(range.Start, range.Length));
                Assert.True(allocator.TryAllocate(Size, 1, out _));
            },
            seed: "0N0XIzNsQ0O2", threads: 1);
}
