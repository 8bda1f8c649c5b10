using System.Numerics;

namespace GlesOnVk.VulkanBackend;

/// <summary>Enumerates the indices of the bits that are set in a mask, lowest first.</summary>
public struct SetBits(ulong mask)
{
    private ulong _left = mask;

    public int Current { get; private set; }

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
