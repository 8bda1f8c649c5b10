using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Images;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Pixels;

/// <summary>Reading the read framebuffer into memory or a pack buffer (ES 3.0 section 4.3.2).</summary>
internal static unsafe class ReadPixelsCommands
{
    public static void ReadPixels(
        GlContext gl, int x, int y, int width, int height, GLenum format, GLenum type, void* pixels) =>
        Read(gl, new RenderArea(x, y, width, height), format, type, long.MaxValue, pixels);

    public static void ReadnPixels(
        GlContext gl, int x, int y, int width, int height, GLenum format, GLenum type, int bufSize, void* data) =>
        Read(gl, new RenderArea(x, y, width, height), format, type, bufSize, data);

    private static void Read(GlContext gl, RenderArea asked, GLenum format, GLenum type, long room, void* pixels)
    {
        var client = new ClientFormat(format, type);
        var size = new ImageSize(asked.Width, asked.Height);
        if (!((size.Width | size.Height) >= 0 || gl.InvalidValue($"the size is {size}, and must not be negative")) ||
            !client.CheckEnums(gl.Errors) || !gl.Framebuffers.TryGetReadImage(out ImageLevel source) ||
            !ReadFormats.Check(gl.Errors, source.Format, client) ||
            !ClientFormat.CheckHalves(gl.Errors, type, isUnsized: false) ||
            !gl.Pixels.TryPack(client, size, room, pixels, out PixelMemory memory))
        {
            return;
        }

        // The memory of pixels outside the framebuffer is left as it is.
        RenderArea area = asked.Intersect(gl.Framebuffers.Read.Area());
        if (area.IsEmpty || memory.IsEmpty)
        {
            return;
        }

        TexelLayout layout = client.Layout;
        long skipped = (((long)area.Y - asked.Y) * memory.RowPitch) + (((long)area.X - asked.X) * layout.Bytes);
        memory = memory with { Start = memory.Start + skipped, Bytes = memory.Bytes - skipped };
        ImageLevel resolved = source.Samples > 0 ? gl.Copier.Snapshot(source, area) : default;
        using (resolved.Store)
        {
            source = resolved.IsSpecified ? resolved : source;
            Pack(gl, source.Image, source.Region(area), layout, memory);
        }
    }

    private static void Pack(
        GlContext gl, GpuImage image, in ImageRegion region, in TexelLayout layout, in PixelMemory memory)
    {
        if (memory.Buffer is not { } buffer)
        {
            gl.Debug.ReportPerformance(
                "the CPU waits for the device, because pixels are read with no pack buffer bound");
            Download(gl, image, region, layout, (byte*)memory.Start, memory.RowPitch);
        }
        else if (layout == image.Format.Layout() && memory.AsTexelBuffer(layout.Bytes, region) is { } texels)
        {
            gl.Recorder.Images.CopyToBuffer(image, region, texels);
            buffer.Written(gl.Caller);
        }
        else
        {
            gl.Debug.ReportPerformance(
                "the CPU waits for the device, because pixels for a pack buffer have to be converted");
            var mapped = (byte*)buffer.Map(gl.Caller, memory.Start, memory.Bytes, GL_MAP_WRITE_BIT);
            try
            {
                Download(gl, image, region, layout, mapped, memory.RowPitch);
            }
            finally
            {
                buffer.Unmap(gl.Caller);
            }
        }
    }

    private static void Download(
        GlContext gl, GpuImage image, in ImageRegion region, in TexelLayout layout, byte* pixels, long pitch)
    {
        TexelLayout stored = image.Format.Layout();
        fixed (byte* texels = gl.Recorder.Images.Download(image, region))
        {
            new TexelConverter(stored, layout).Convert(
                texels, (long)region.Width * stored.Bytes, pixels, pitch, region.Width, region.Height);
        }
    }
}
