namespace GlesOnVk.VulkanBackend.Basics;

/// <summary>Rounding to a power of two.</summary>
public static class Alignment
{
    public static long Up(long value, long alignment) => (value + alignment - 1) & -alignment;

    public static long Down(long value, long alignment) => value & -alignment;
}
