using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.State;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Buffers;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Textures;

/// <summary>The range of a buffer that a buffer texture shows (ES 3.2 section 8.9).</summary>
internal sealed unsafe class BufferTexels
{
    private IndexedBuffer _range;
    private int _mostTexels;

    // Four channels for a device that cannot fetch three, as of one version of the buffer.
    private GpuBuffer? _widened;
    private long _widenedVersion;

    public InternalFormat Format { get; private set; } = FormatTable.Find(GL_R8)!;

    public BufferObject? Buffer => _range.Buffer;

    public long Offset => _range.Offset;

    /// <summary>As the application gave it, or else that of the buffer.</summary>
    public long Size => _range.Size > 0 ? _range.Size : Buffer?.Size ?? 0;

    /// <summary>The texels that shaders can reach now.</summary>
    public int Count => (int)Math.Min(_range.Available / Format.Layout.Bytes, _mostTexels);

    /// <summary>A size of 0 stands for all of the buffer, however that changes.</summary>
    public void Attach(GlLimits limits, InternalFormat format, BufferObject? buffer, long offset, long size)
    {
        DropWidened();
        _range.Set(buffer, offset, size);
        (Format, _mostTexels) = (format, limits.MaxTextureBufferSize);
        buffer?.WasInTexture = true;
    }

    // Three channels are fetched through a second buffer on the same memory, which imported memory may not allow.
    public bool NeedsWidening(GpuDevice device) =>
        !device.Supports(BufferFormats.Exact(Format), FormatUse.BufferTexels)
        || (Buffer!.Gpu!.Storage.IsForeign && BufferFormats.Exact(Format) != Format.BestStorage);

    /// <summary>What a sampler fetches from. There is at least one texel. It may flush.</summary>
    public TexelView ToSample(Caller caller)
    {
        if (!NeedsWidening(caller.Gpu))
        {
            return ViewAs(caller, BufferFormats.Exact(Format));
        }

        if (_widened is null || _widenedVersion != Buffer!.Version)
        {
            DropWidened();
            (_widened, _widenedVersion) = (Widen(caller), Buffer!.Version);
        }

        return caller.Recorder.Buffers.GetView(_widened, Format.BestStorage, 0, _widened.Size);
    }

    /// <summary>The texels in a format of their size. There is at least one.</summary>
    public TexelView ViewAs(Caller caller, ImageFormat format) =>
        caller.Recorder.Buffers.GetView(Buffer!.Gpu!, format, Offset, (long)Count * Format.Layout.Bytes);

    public void Release()
    {
        DropWidened();
        _range.Set(null);
    }

    private GpuBuffer Widen(Caller caller)
    {
        caller.Debug.ReportPerformance(
            "a buffer texture is converted on the CPU: the device cannot fetch texels of three channels");
        TexelLayout wide = Format.BestStorage.Layout();
        long size = (long)Count * wide.Bytes;
        BufferTransfers buffers = caller.Recorder.Buffers;
        GpuBuffer widened = buffers.Create(size, default, BufferHint.OftenWritten);
        try
        {
            fixed (byte* source = Buffer!.Contents(caller))
            {
                byte* destination = buffers.Map(widened, 0, size, MapIntent.Write | MapIntent.DiscardRange);
                new TexelConverter(Format.Layout, wide).Convert(source + Offset, 0, destination, 0, Count, rows: 1);
                buffers.Unmap(widened, 0, size);
            }

            return widened;
        }
        catch
        {
            widened.Dispose();
            throw;
        }
    }

    private void DropWidened()
    {
        _widened?.Dispose();
        _widened = null;
    }
}
