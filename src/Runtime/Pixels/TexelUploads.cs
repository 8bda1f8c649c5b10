using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.State;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Images;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Pixels;

/// <summary>
/// Moves pixels into an image. They are converted on their way into staging memory, in a single pass.
/// </summary>
internal sealed unsafe class TexelUploads(Recorder recorder, ChangeTracker changes)
{
    public void Upload(
        in PixelMemory source, ClientFormat client, in ImageLevel image, in ImageRegion region)
    {
        if (source.IsEmpty)
        {
            return;
        }

        TexelLayout layout = client.Layout;
        bool isColor = image.Format.IsColor;
        if (image.Format.Info.IsCompressed)
        {
            Encode(source, layout, image.Image, region);
        }
        else if (isColor && layout == image.Image.Format.Layout()
            && source.AsTexelBuffer(layout.Bytes, region) is { } buffer)
        {
            recorder.Images.CopyFromBuffer(buffer, image.Image, region);
        }
        else
        {
            if (isColor || image.Format.Info.HasDepth)
            {
                Convert(source, layout, image.Image, region, isColor ? Aspect.Color : Aspect.Depth);
            }

            if (image.Format.Info.HasStencil)
            {
                Convert(source, client.StencilLayout, image.Image, region, Aspect.Stencil);
            }
        }

        image.Written(changes);
    }

    public void UploadBlocks(in PixelMemory source, in ImageLevel image, in ImageRegion region)
    {
        if (source.IsEmpty)
        {
            return;
        }

        if (image.Store!.Blocks is { } kept)
        {
            Decode(source, image, region, kept);
        }
        else if (source.Buffer is not null && source.Start % image.Format.Info.BlockBytes == 0)
        {
            recorder.Images.CopyFromBuffer(new TexelBuffer(source.Buffer.Gpu!, source.Start), image.Image, region);
        }
        else
        {
            fixed (byte* blocks = &source.Read(recorder.Buffers))
            {
                Span<byte> staged = recorder.Images.Upload(image.Image, region);
                new ReadOnlySpan<byte>(blocks, staged.Length).CopyTo(staged);
            }
        }

        image.Written(changes);
    }

    private static void DecodeLayer(
        InternalFormat format, byte* blocks, in TexelLayout stored, byte* texels, RenderArea area)
    {
        if (format.BestStorage >= ImageFormat.Astc4x4UnormBlock)
        {
            ImageFormatInfo info = format.Info;
            AstcDecoder.Decode(info.BlockWidth, info.BlockHeight, info.IsSrgb, blocks, texels, area.Width, area.Height);
        }
        else
        {
            EtcDecoder.Decode(format, blocks, stored, texels, area.Width, area.Height);
        }
    }

    private void Convert(
        in PixelMemory source, in TexelLayout layout, GpuImage image, in ImageRegion region,
        Aspect aspect)
    {
        TexelLayout stored = image.Format.Layout(aspect);
        var converter = new TexelConverter(layout, stored);
        long pitch = (long)region.Width * stored.Bytes;
        fixed (byte* pixels = &source.Read(recorder.Buffers), staged = recorder.Images.Upload(image, region, aspect))
        {
            for (int z = 0; z < region.Depth; z++)
            {
                converter.Convert(
                    pixels + (z * source.SlicePitch), source.RowPitch, staged + (z * pitch * region.Height), pitch,
                    region.Width, region.Height);
            }
        }
    }

    private void Encode(
        in PixelMemory source, in TexelLayout layout, GpuImage image, in ImageRegion region)
    {
        long layerBytes = (region with { Depth = 1 }).PackedSize(image.Format);
        fixed (byte* pixels = &source.Read(recorder.Buffers), staged = recorder.Images.Upload(image, region))
        {
            for (int z = 0; z < region.Depth; z++)
            {
                S3tcEncoder.Encode(
                    image.Format, pixels + (z * source.SlicePitch), layout, source.RowPitch, region.Width,
                    region.Height, (ulong*)(staged + (z * layerBytes)));
            }
        }
    }

    private void Decode(in PixelMemory source, in ImageLevel image, in ImageRegion region, KeptBlocks kept)
    {
        TexelLayout stored = image.Image.Format.Layout();
        long layerBytes = (long)region.Width * region.Height * stored.Bytes;
        fixed (byte* blocks = &source.Read(recorder.Buffers))
        {
            // This may fail, which must not leave an upload of unfilled memory behind.
            kept.Write(region, blocks);
            fixed (byte* staged = recorder.Images.Upload(image.Image, region))
            {
                for (int z = 0; z < region.Depth; z++)
                {
                    DecodeLayer(
                        image.Format, blocks + (z * (source.Bytes / region.Depth)), stored, staged + (z * layerBytes),
                        region.Area);
                }
            }
        }
    }
}
