using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Images;
using GlesOnVk.VulkanBackend.Buffers;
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
            !client.CheckEnums(gl.Errors, takesStencil: true)
                || !gl.Framebuffers.TryGetReadImage(out ImageLevel source, AspectsOf(client)) ||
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

        long below = (long)area.Y - asked.Y;
        long rows = gl.Pixels.Pack.ReversesRows != 0 ? asked.Height - area.Height - below : below;
        long skipped = (rows * memory.RowPitch) + (((long)area.X - asked.X) * client.Layout.Bytes);
        memory = memory with { Start = memory.Start + skipped, Bytes = memory.Bytes - skipped };
        ImageLevel resolved = source.Samples > 0 ? gl.Copier.Snapshot(source, area) : default;
        using (resolved.Store)
        {
            source = resolved.IsSpecified ? resolved : source;
            Pack(gl, source.Image, source.Region(area), client, memory);
        }
    }

    private static Aspect AspectsOf(ClientFormat client) => client.Format switch
    {
        GL_DEPTH_COMPONENT => Aspect.Depth,
        GL_STENCIL_INDEX => Aspect.Stencil,
        GL_DEPTH_STENCIL => Aspect.Depth | Aspect.Stencil,
        _ => Aspect.Color,
    };

    private static void Pack(
        GlContext gl, GpuImage image, in ImageRegion region, ClientFormat client, in PixelMemory memory)
    {
        if (memory.Buffer is not { } buffer)
        {
            gl.Debug.ReportPerformance(
                "the CPU waits for the device, because pixels are read with no pack buffer bound");
            Download(gl, image, region, client, (byte*)memory.Start, memory.RowPitch);
        }
        else if (AspectsOf(client) == Aspect.Color && gl.Pixels.Pack.ReversesRows == 0
            && client.Layout == image.Format.Layout()
            && memory.AsTexelBuffer(client.Layout.Bytes, region) is { } texels)
        {
            gl.Recorder.Images.CopyToBuffer(image, region, texels);
            buffer.Written(gl.Caller);
        }
        else
        {
            gl.Debug.ReportPerformance(
                "the CPU waits for the device, because pixels for a pack buffer have to be converted");
            buffer.Rewriting(gl.Caller);
            byte* mapped = gl.Recorder.Buffers.Map(buffer.Gpu!, memory.Start, memory.Bytes, MapIntent.Write);
            try
            {
                Download(gl, image, region, client, mapped, memory.RowPitch);
            }
            finally
            {
                gl.Recorder.Buffers.Unmap(buffer.Gpu!, memory.Start, memory.Bytes);
            }
        }
    }

    private static void Download(
        GlContext gl, GpuImage image, in ImageRegion region, ClientFormat client, byte* pixels, long pitch)
    {
        if (gl.Pixels.Pack.ReversesRows != 0)
        {
            pixels += (region.Height - 1) * pitch;
            pitch = -pitch;
        }

        Aspect aspects = AspectsOf(client);
        if ((aspects & ~Aspect.Stencil) is var aspect and not 0)
        {
            TexelLayout stored = image.Format.Layout();
            fixed (byte* texels = gl.Recorder.Images.Download(image, region, aspect))
            {
                new TexelConverter(stored, client.Layout).Convert(
                    texels, (long)region.Width * stored.Bytes, pixels, pitch, region.Width, region.Height);
            }
        }

        // Stencil is a byte of its own in each type.
        ReadOnlySpan<byte> stencil =
            aspects.HasFlag(Aspect.Stencil) ? gl.Recorder.Images.Download(image, region, Aspect.Stencil) : [];
        TexelLayout place = client.StencilLayout;
        for (int i = 0; i < stencil.Length; i++)
        {
            pixels[(i / region.Width * pitch) + (i % region.Width * place.Bytes) + (place.Red.Shift / 8)] = stencil[i];
        }
    }
}
