using System.Numerics;

namespace GlesOnVk.VulkanBackend.Basics;

/// <summary>Enumerates the indices of the bits that are set in a mask, lowest first.</summary>
public struct SetBits(ulong mask)
{
    private ulong _left = mask;

    public int Current { get; private set; }

    /// <summary>The mask of the lowest bits, up to all 64.</summary>
    public static ulong Lowest(int count) => count == 0 ? 0 : ulong.MaxValue >> (64 - count);

    public readonly SetBits GetEnumerator() => this;

    public bool MoveNext()
    {
        if (_left == 0)
        {
            return false;
        }

        Current = BitOperations.TrailingZeroCount(_left);
        _left &= _left - 1;
        return true;
    }
}
