using System.Numerics;
using GlesOnVk.VulkanBackend;

namespace GlesOnVk.Runtime.Formats;

/// <summary>The sample counts of multisampled images, as masks: bit value 4 means four samples.</summary>
internal static class SampleCounts
{
    private const int Offered = 2 | 4 | 8 | 16;

    /// <summary>The counts that all of ES 3.0's own multisampled formats have.</summary>
    public static int Common(GpuDevice device)
    {
        int counts = Offered;
        foreach (InternalFormat format in FormatTable.All)
        {
            bool isRequired = !format.IsColor || format.Layout is { Kind: ComponentKind.Unorm, Red.Bits: < 16 };
            if (format.IsRenderable && isRequired)
            {
                counts &= device.SampleCounts(format.StorageOn(device));
            }
        }

        return counts;
    }

    /// <summary>The counts that all integer formats have.</summary>
    public static int OfIntegers(GpuDevice device)
    {
        int counts = Common(device);
        foreach (InternalFormat format in FormatTable.All)
        {
            counts &= format is { IsRenderable: true, IsInteger: true }
                ? device.SampleCounts(format.StorageOn(device))
                : Offered;
        }

        return counts;
    }

    /// <summary>Only common counts, so that attachments that ask for the same number get the same.</summary>
    public static int Of(GpuDevice device, InternalFormat format) =>
        device.SampleCounts(format.StorageOn(device)) & Common(device);

    public static int WithoutImages(GpuDevice device) => device.Limits.SampleCountsWithoutTargets & Offered;

    public static int Largest(int counts) => counts == 0 ? 0 : 1 << BitOperations.Log2((uint)counts);

    /// <summary>The smallest count that is no less than a positive number, or 0 if there is none.</summary>
    public static int AtLeast(int counts, int samples)
    {
        int enough = counts & -(int)BitOperations.RoundUpToPowerOf2((uint)samples);
        return enough & -enough;
    }
}
