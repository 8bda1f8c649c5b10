namespace GlesOnVk.Runtime;

/// <summary>
/// Moves pixels into an image. They are converted on their way into staging memory, in a single pass.
/// </summary>
internal static unsafe class TexelUploads
{
    public static void Upload(
        GlContext gl, in PixelMemory source, ClientFormat client, in ImageLevel image, in ImageRegion region)
    {
        if (source.IsEmpty)
        {
            return;
        }

        TexelLayout layout = client.Layout;
        bool isColor = image.Format.IsColor;
        if (image.Format.Info.IsCompressed)
        {
            Encode(gl, source, layout, image.Image, region);
        }
        else if (isColor && layout == image.Image.Format.Layout()
            && source.AsTexelBuffer(layout.Bytes, region) is { } buffer)
        {
            gl.Recorder.Images.CopyFromBuffer(buffer, image.Image, region);
        }
        else
        {
            Convert(gl, source, layout, image.Image, region, isColor ? Aspect.Color : Aspect.Depth);
            if (image.Format.Info.HasStencil)
            {
                Convert(gl, source, client.StencilLayout, image.Image, region, Aspect.Stencil);
            }
        }

        Written(gl, image);
    }

    public static void UploadBlocks(GlContext gl, in PixelMemory source, in ImageLevel image, in ImageRegion region)
    {
        if (source.IsEmpty)
        {
            return;
        }

        if (!image.Image.Format.Info().IsCompressed)
        {
            Decode(gl, source, image, region);
        }
        else if (source.Buffer is not null && source.Start % image.Format.Info.BlockBytes == 0)
        {
            gl.Recorder.Images.CopyFromBuffer(new TexelBuffer(source.Buffer.Gpu!, source.Start), image.Image, region);
        }
        else
        {
            fixed (byte* blocks = &source.Read(gl))
            {
                Span<byte> staged = gl.Recorder.Images.Upload(image.Image, region);
                new ReadOnlySpan<byte>(blocks, staged.Length).CopyTo(staged);
            }
        }

        Written(gl, image);
    }

    /// <summary>A texture that shows a slice of a shared volume samples a copy, which is now out of date.</summary>
    public static void Written(GlContext gl, in ImageLevel image) =>
        gl.Dirty |= image.Store!.IsShared ? DirtyBits.Textures : 0;

    private static void Convert(
        GlContext gl, in PixelMemory source, in TexelLayout layout, GpuImage image, in ImageRegion region,
        Aspect aspect)
    {
        TexelLayout stored = image.Format.Layout(aspect);
        var converter = new TexelConverter(layout, stored);
        long pitch = (long)region.Width * stored.Bytes;
        fixed (byte* pixels = &source.Read(gl), staged = gl.Recorder.Images.Upload(image, region, aspect))
        {
            for (int z = 0; z < region.Depth; z++)
            {
                converter.Convert(
                    pixels + (z * source.SlicePitch), source.RowPitch, staged + (z * pitch * region.Height), pitch,
                    region.Width, region.Height);
            }
        }
    }

    private static void Encode(
        GlContext gl, in PixelMemory source, in TexelLayout layout, GpuImage image, in ImageRegion region)
    {
        long layerBytes = ImageTransfers.PackedSize(image.Format, region with { Depth = 1 }, Aspect.Color);
        fixed (byte* pixels = &source.Read(gl), staged = gl.Recorder.Images.Upload(image, region))
        {
            for (int z = 0; z < region.Depth; z++)
            {
                S3tcEncoder.Encode(
                    image.Format, pixels + (z * source.SlicePitch), layout, source.RowPitch, region.Width,
                    region.Height, (ulong*)(staged + (z * layerBytes)));
            }
        }
    }

    private static void Decode(GlContext gl, in PixelMemory source, in ImageLevel image, in ImageRegion region)
    {
        TexelLayout stored = image.Image.Format.Layout();
        long layerBytes = (long)region.Width * region.Height * stored.Bytes;
        fixed (byte* blocks = &source.Read(gl), staged = gl.Recorder.Images.Upload(image.Image, region))
        {
            for (int z = 0; z < region.Depth; z++)
            {
                EtcDecoder.Decode(
                    image.Format, blocks + (z * (source.Bytes / region.Depth)), stored, staged + (z * layerBytes),
                    region.Width, region.Height);
            }
        }
    }
}
