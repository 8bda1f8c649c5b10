using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Images;

/// <summary>One direction of a blit, after clipping.</summary>
/// <param name="Start">The first pixel that is written.</param>
/// <param name="Length">How many are.</param>
/// <param name="Source">The source coordinate at the near edge of the first.</param>
/// <param name="Step">How far the source moves for each pixel; negative when it is flipped.</param>
internal readonly record struct BlitAxis(int Start, int Length, double Source, double Step)
{
    /// <summary>
    /// Keeps the pixels that lie in a writable range and whose centres come from inside the source. The scale and
    /// offset stay those of the unclipped rectangles (ES 3.0 section 4.3.3).
    /// </summary>
    public static BlitAxis Clip(
        long from0, long from1, long to0, long to1, int sourceSize, int writableStart, int writableLength)
    {
        if (from0 == from1 || to0 == to1)
        {
            return default;
        }

        double step = (double)(from1 - from0) / (to1 - to0);
        double FirstPixelPast(int source) => Math.Ceiling(to0 + ((source - from0) / step) - 0.5);

        (double low, double high) =
            (FirstPixelPast(step > 0 ? 0 : sourceSize), FirstPixelPast(step > 0 ? sourceSize : 0));
        double start = Math.Max(Math.Max(low, Math.Min(to0, to1)), writableStart);
        double end = Math.Min(Math.Min(high, Math.Max(to0, to1)), writableStart + writableLength);
        return start < end
            ? new BlitAxis((int)start, (int)(end - start), from0 + ((start - to0) * step), step)
            : default;
    }
}

/// <summary>Which pixels a blit or copy writes, and where each comes from.</summary>
internal readonly record struct BlitMapping(BlitAxis X, BlitAxis Y)
{
    public RenderArea Destination => new(X.Start, Y.Start, X.Length, Y.Length);

    /// <summary>Nothing is scaled or flipped.</summary>
    public bool IsShift => X.Step == 1 && Y.Step == 1;

    /// <summary>The pixels that are read, when it is a shift.</summary>
    public RenderArea Source => new((int)X.Source, (int)Y.Source, X.Length, Y.Length);
}
