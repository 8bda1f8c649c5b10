using StbImageSharp;

namespace GlesOnVk.HostTests;

/// <summary>Compares PNG files.</summary>
internal static class Picture
{
    // Filtering and blending may round differently, and a pixel on an edge may fall to either side.
    private const int ChannelTolerance = 8;
    private const double ShareOfDetailThatMayDiffer = 0.03;

    /// <summary>
    /// The pixels that differ are counted against those that show something, so that losing a sparse subject fails.
    /// </summary>
    public static void AssertAlike(string expectedFile, string actualFile)
    {
        ImageResult expected = Load(expectedFile);
        ImageResult actual = Load(actualFile);
        Assert.Equal((expected.Width, expected.Height), (actual.Width, actual.Height));

        int detail = 0;
        int different = 0;
        for (int pixel = 0; pixel < expected.Width * expected.Height; pixel++)
        {
            detail += Differ(expected, pixel, expected, pixel - (pixel % expected.Width)) ? 1 : 0;
            different += Differ(expected, pixel, actual, pixel) ? 1 : 0;
        }

        Assert.True(detail > 500, $"the reference is nearly blank: {detail} pixels stand out");
        Assert.True(different <= detail * ShareOfDetailThatMayDiffer, $"{different} pixels differ; {detail} stand out");
    }

    private static ImageResult Load(string file) =>
        ImageResult.FromMemory(File.ReadAllBytes(file), ColorComponents.RedGreenBlue);

    private static bool Differ(ImageResult left, int leftPixel, ImageResult right, int rightPixel)
    {
        for (int channel = 0; channel < 3; channel++)
        {
            int difference = left.Data[(leftPixel * 3) + channel] - right.Data[(rightPixel * 3) + channel];
            if (Math.Abs(difference) > ChannelTolerance)
            {
                return true;
            }
        }

        return false;
    }
}
