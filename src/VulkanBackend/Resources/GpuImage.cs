using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Memory;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.VulkanBackend.Resources;

/// <summary>An image and its views. It reads as zeros until it is written.</summary>
public sealed unsafe class GpuImage : TrackedResource
{
    private readonly Allocation _memory;
    private readonly DeviceMemory _imported;
    private readonly Dictionary<ViewDescription, ImageView> _views = [];
    private Dictionary<int, ImageView>? _targets;

    internal GpuImage(ResourceHeap heap, in ImageDescription description, ForeignMemory? foreign = null)
        : base(heap)
    {
        Description = description;
        ImageFormatInfo format = description.Format.Info();
        Aspects =
            (format.HasDepth ? ImageAspectFlags.DepthBit : 0) | (format.HasStencil ? ImageAspectFlags.StencilBit : 0);
        Aspects = Aspects == 0 ? ImageAspectFlags.ColorBit : Aspects;
        IsForeign = foreign is not null;
        Handle = Create();
        try
        {
            Device.Api.GetImageMemoryRequirements(Device.Handle, Handle, out MemoryRequirements needs);
            if (foreign is null)
            {
                Forget();
                _memory = heap.Allocate(needs, MemoryKind.Device, forImage: true);
                Device.Api.BindImageMemory(Device.Handle, Handle, _memory.Block.Handle, (ulong)_memory.Offset).Check();
            }
            else
            {
                _imported = foreign.Import(Device, needs, new(image: Handle));
                Device.Api.BindImageMemory(Device.Handle, Handle, _imported, (ulong)foreign.Offset).Check();
            }
        }
        catch
        {
            Destroy();
            throw;
        }
    }

    public ImageDescription Description { get; }

    public ImageFormat Format => Description.Format;

    /// <summary>Whether it can be a target of a pass that has more samples.</summary>
    public bool TakesImplicitSamples => Device.Has(Feature.ImplicitSamples) && !IsForeign
        && Description is { Samples: 1, Kind: ImageKind.Flat or ImageKind.Cube }
        && Device.Formats.SampleCounts(Format) > 1;

    /// <summary>Whether another API has its memory too.</summary>
    internal bool IsForeign { get; }

    /// <summary>
    /// Whether a foreign image belongs to our queue, as it does from its use to the end of the batch.
    /// </summary>
    internal bool IsAcquired { get; set; }

    internal Image Handle { get; }

    internal ImageAspectFlags Aspects { get; }

    /// <summary>The layout of all levels and layers, after the commands recorded so far.</summary>
    internal ImageLayout Layout { get; set; }

    /// <summary>A target whose contents nobody wants, in some aspects, until the image is next written.</summary>
    internal (ImageView? Target, ImageAspectFlags Aspects) Invalidated { get; set; }

    /// <summary>A mask of the levels whose memory may still hold another object's contents.</summary>
    internal uint UnwrittenLevels { get; set; }

    internal bool IsColor => Aspects == ImageAspectFlags.ColorBit;

    internal ResolveModeFlags ResolveMode =>
        IsColor && Format.Info().Kind == NumberKind.Float
            ? ResolveModeFlags.AverageBit
            : ResolveModeFlags.SampleZeroBit;

    internal Access TargetAccess => IsColor ? Access.ColorTarget : Access.DepthTarget;

    internal ImageLayout TargetLayout =>
        IsColor ? ImageLayout.ColorAttachmentOptimal : ImageLayout.DepthStencilAttachmentOptimal;

    internal override long Bytes => _memory.Size;

    public ImageView GetView(in ViewDescription view)
    {
        if (!_views.TryGetValue(view, out ImageView? found))
        {
            ImageAspectFlags aspect = IsColor ? ImageAspectFlags.ColorBit
                : view.Stencil ? ImageAspectFlags.StencilBit
                : ImageAspectFlags.DepthBit;
            ImageViewType type = (view.Layer >= 0 ? ImageKind.Flat : Description.Kind) switch
            {
                ImageKind.Array or ImageKind.MultisampleArray => ImageViewType.Type2DArray,
                ImageKind.CubeArray => ImageViewType.TypeCubeArray,
                ImageKind.Cube => ImageViewType.TypeCube,
                ImageKind.Volume => ImageViewType.Type3D,
                _ => ImageViewType.Type2D,
            };
            _views.Add(view, found = CreateView(type, aspect, view));
        }

        return found;
    }

    /// <summary>
    /// Layers, faces or slices of one level, from the first that is named, or all for -1, to draw to.
    /// </summary>
    public ImageView GetTarget(int level, int layer, int count = 1)
    {
        _targets ??= [];
        int key = layer << 8 | count << 5 | level;
        if (!_targets.TryGetValue(key, out ImageView? found))
        {
            ImageViewType type = layer < 0 || count > 1 ? ImageViewType.Type2DArray : ImageViewType.Type2D;
            _targets.Add(key, found = CreateView(type, Aspects, new(level, 1, Layer: layer), count));
        }

        return found;
    }

    /// <summary>Has it read as zeros again, from its next use on.</summary>
    public void Forget() => UnwrittenLevels = (1u << Description.Levels) - 1;

    public override void SetName(string? name) => Device.SetName(ObjectType.Image, Handle.Handle, name);

    internal ImageSubresourceLayers Layers(in ImageRegion region, ImageAspectFlags aspects) =>
        Description.Kind == ImageKind.Volume
            ? new(aspects, (uint)region.Level, 0, 1)
            : new(aspects, (uint)region.Level, (uint)region.Z, (uint)region.Depth);

    internal BufferImageCopy CopyOf(
        in ImageRegion region, Aspect aspect, long offset, int rowLength = 0, int imageHeight = 0) =>
        new((ulong)offset, (uint)rowLength, (uint)imageHeight, Layers(region, (ImageAspectFlags)aspect), Origin(region),
            Extent(region));

    internal Offset3D Origin(in ImageRegion region) =>
        new(region.X, region.Y, Description.Kind == ImageKind.Volume ? region.Z : 0);

    internal Extent3D Extent(in ImageRegion region) =>
        new((uint)region.Width, (uint)region.Height, Description.Kind == ImageKind.Volume ? (uint)region.Depth : 1);

    internal override void Destroy()
    {
        foreach (ImageView view in _views.Values)
        {
            Device.Api.DestroyImageView(Device.Handle, view.Handle, null);
        }

        foreach (ImageView view in (_targets ?? []).Values)
        {
            Device.Api.DestroyImageView(Device.Handle, view.Handle, null);
        }

        Device.Api.DestroyImage(Device.Handle, Handle, null);
        Device.Api.FreeMemory(Device.Handle, _imported, null);
        if (_memory.Block is not null)
        {
            Heap.Memory.Free(_memory);
        }
    }

    private Image Create()
    {
        ImageRegion whole = Description.Level(0);
        long bytes = whole.PackedSize(Format) * Description.Samples;
        if (bytes + (Description.Levels > 1 ? bytes / 3 : 0) > Device.Limits.MaxObjectBytes)
        {
            throw new GpuOutOfMemoryException($"{bytes} bytes are more than the largest image");
        }

        bool isTarget = Device.Supports(Format, FormatUse.Target);
        bool isVolume = Description.Kind == ImageKind.Volume;
        bool isSrgb = Format.Info().IsSrgb;
        ImageCreateFlags flags = (Description.Kind.HasFaces() ? ImageCreateFlags.CreateCubeCompatibleBit : 0)
            | (isVolume && isTarget ? ImageCreateFlags.Create2DArrayCompatibleBit : 0)
            | (isVolume && Description.IsStorage && Device.Has(Feature.SliceViews)
                ? ImageCreateFlags.Create2DViewCompatibleBitExt
                : 0)
            | (Description.Access == ShaderAccess.Reinterpreted || isSrgb ? ImageCreateFlags.CreateMutableFormatBit : 0)
            | (TakesImplicitSamples ? ImageCreateFlags.CreateMultisampledRenderToSingleSampledBitExt : 0);

        // An image that is seen only in these two keeps its compression.
        Format* twins = stackalloc[] { (Format)Format, (Format)Format.Undecoded() };
        var foreign = new ExternalMemoryImageCreateInfo(handleTypes: ForeignMemory.HandleType);
        var formats = new ImageFormatListCreateInfo(viewFormatCount: 2, pViewFormats: twins);
        var info = new ImageCreateInfo(
            pNext: IsForeign ? &foreign : isSrgb ? &formats : (void*)null,
            flags: flags, imageType: isVolume ? ImageType.Type3D : ImageType.Type2D, format: (Format)Format,
            extent: Extent(whole), mipLevels: (uint)Description.Levels, arrayLayers: Layers(whole, Aspects).LayerCount,
            samples: (SampleCountFlags)Description.Samples, tiling: ImageTiling.Optimal,
            usage: FormatSupport.UsageOf(Format, Device.Supports(Format, FormatUse.Sampled), isTarget)
                | (Description.IsStorage ? ImageUsageFlags.StorageBit : 0)
                | (isTarget && IsColor && Device.Has(Feature.OrderedReads) ? ImageUsageFlags.InputAttachmentBit : 0));
        Device.Api.CreateImage(Device.Handle, &info, null, out Image handle).Check();
        return handle;
    }

    private ImageView CreateView(ImageViewType type, ImageAspectFlags aspects, in ViewDescription view, int count = 1)
    {
        int layers = view.Layer >= 0 || type == ImageViewType.Type3D ? count : Description.Level(view.BaseLevel).Depth;

        // Another format need not allow all the uses of the image's own.
        bool isStorage = view.StorageFormat != ImageFormat.Undefined;
        var storageOnly = new ImageViewUsageCreateInfo(usage: ImageUsageFlags.StorageBit);
        var info = new ImageViewCreateInfo(
            pNext: isStorage ? &storageOnly : null, image: Handle, viewType: type,
            format: (Format)(isStorage ? view.StorageFormat : view.IsUndecoded ? Format.Undecoded() : Format),
            components: view.Swizzle.Mapping,
            subresourceRange: new(
                aspects, (uint)view.BaseLevel, (uint)view.Levels, (uint)Math.Max(view.Layer, 0), (uint)layers));
        Device.Api.CreateImageView(Device.Handle, &info, null, out VkImageView handle).Check();
        return new ImageView(this, handle, aspects, view.BaseLevel, view.Levels, layers);
    }
}
