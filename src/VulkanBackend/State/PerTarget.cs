using System.Runtime.CompilerServices;

namespace GlesOnVk.VulkanBackend.State;

/// <summary>
/// A value of four bits for each colour target, so that setting all targets costs no more than setting one.
/// </summary>
public readonly record struct PerTarget(uint Bits)
{
    /// <summary>The targets whose value is not zero.</summary>
    public byte NonZero
    {
        get
        {
            uint bits = (Bits | (Bits >> 1) | (Bits >> 2) | (Bits >> 3)) & 0x11111111;
            bits = (bits | (bits >> 3)) & 0x03030303;
            bits = (bits | (bits >> 6)) & 0x000F000F;
            return (byte)(bits | (bits >> 12));
        }
    }

    public int this[int target] => (int)(Bits >> (4 * target)) & 0xF;

    public static PerTarget operator &(PerTarget values, PerTarget mask) => new(values.Bits & mask.Bits);

    public static PerTarget All(int value) => new((uint)value * 0x11111111);

    /// <summary>All four bits for each target whose bit is set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PerTarget MaskOf(byte targets)
    {
        uint bits = (targets | ((uint)targets << 12)) & 0x000F000F;
        bits = (bits | (bits << 6)) & 0x03030303;
        return new(((bits | (bits << 3)) & 0x11111111) * 0xF);
    }

    /// <summary>Gives a value to the targets in a mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PerTarget With(PerTarget mask, int value) => new((Bits & ~mask.Bits) | (All(value).Bits & mask.Bits));
}
