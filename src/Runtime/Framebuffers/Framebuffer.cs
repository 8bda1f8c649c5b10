using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.Runtime.State;
using GlesOnVk.Runtime.Textures;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Framebuffers;

/// <summary>The shape of a framebuffer while nothing is attached to it (ES 3.1 section 9.2.1).</summary>
/// <param name="Width">With 0 it is incomplete; likewise the height.</param>
/// <param name="Height">The height.</param>
/// <param name="Samples">As the application asked.</param>
/// <param name="DeviceSamples">The count that serves for it; 0 if none does.</param>
/// <param name="HasFixedSampleLocations">As the application asked. They always are.</param>
/// <param name="Layers">With 0 it is not layered.</param>
internal readonly record struct FramebufferDefaults(
    int Width, int Height, int Samples, int DeviceSamples, bool HasFixedSampleLocations, int Layers);

/// <summary>
/// A framebuffer object, or with the name 0 the default framebuffer (ES 3.0 section 4.4). Its attachment points are
/// numbered like the bits of <see cref="TargetMask"/>.
/// </summary>
internal sealed class Framebuffer(uint name, Caller caller) : GlObject(name)
{
    public const int DepthPoint = RenderTargets.MaxColors;
    public const int StencilPoint = DepthPoint + 1;

    private const long Stale = -1;

    private readonly StorageEpoch _storage = caller.Changes.Epoch;
    private readonly Attachment[] _attachments = new Attachment[StencilPoint + 1];

    // Draw buffer n can only be colour attachment n or nothing, so a bit for each says it all.
    private TargetMask _drawBuffers = (TargetMask)1;

    // What follows from the attachments, as of one value of the share group's epoch.
    private long _epoch = Stale;
    private GLenum _status;
    private RenderArea _area;
    private int _samples;
    private int _layers;
    private RenderTargets? _targets;

    public bool IsDefault => Name == 0;

    public GLenum ReadBuffer { get; set; } = name == 0 ? GL_BACK : GL_COLOR_ATTACHMENT0;

    public FramebufferDefaults Defaults
    {
        get;
        set => (field, _epoch) = (value, Stale);
    }

    /// <summary>Those of the attachment that has the most, while the framebuffer is complete.</summary>
    public int MostLayers { get; private set; }

    /// <summary>The layers that each draw fills, while it is complete.</summary>
    public int ViewCount { get; private set; }

    /// <summary>Whether its images keep their samples, while it is complete.</summary>
    public bool StoresSamples => Array.Exists(_attachments, attachment => attachment.Image.Samples > 0);

    public TargetMask DrawBuffers => _drawBuffers;

    public ImageLevel ReadImage =>
        ReadBuffer == GL_NONE ? default : _attachments[IsDefault ? 0 : ReadBuffer - GL_COLOR_ATTACHMENT0].Image;

    public ref readonly Attachment this[int point] => ref _attachments[point];

    public static Aspect AspectAt(int point) =>
        point < DepthPoint ? Aspect.Color : point == DepthPoint ? Aspect.Depth : Aspect.Stencil;

    public GLenum DrawBuffer(int index) =>
        !DrawsTo(index) ? GL_NONE : IsDefault ? GL_BACK : GL_COLOR_ATTACHMENT0 + (uint)index;

    public void SetDrawBuffers(TargetMask colors)
    {
        if (colors != _drawBuffers)
        {
            (_drawBuffers, _targets) = (colors, null);
        }
    }

    public void Attach(int point, in Attachment attachment)
    {
        Attachment previous = _attachments[point];
        if (attachment != previous)
        {
            attachment.Owner?.Retain();
            _attachments[point] = attachment;
            previous.Owner?.Release();
            _epoch = Stale;
        }
    }

    /// <summary>Empties the points that hold an object, or all of them for null.</summary>
    public void Detach(GlObject? owner)
    {
        for (int point = 0; point < _attachments.Length; point++)
        {
            if (owner is null || _attachments[point].Owner == owner)
            {
                Attach(point, default);
            }
        }
    }

    public GLenum Status()
    {
        if (_epoch != _storage.Value)
        {
            (_status, _targets) = (Examine(), null);
            _epoch = _storage.Value;
        }

        return _status;
    }

    public bool CheckComplete(CallErrors errors) => Status() == GL_FRAMEBUFFER_COMPLETE ||
        errors.Error(GL_INVALID_FRAMEBUFFER_OPERATION, $"framebuffer {Name} is {_status.Name()}");

    public bool CheckOneView(CallErrors errors) => ViewCount == 1
        || errors.Error(GL_INVALID_FRAMEBUFFER_OPERATION, $"framebuffer {Name} has {ViewCount} views");

    /// <summary>The pixels that all attachments have.</summary>
    public RenderArea Area() => Status() == GL_FRAMEBUFFER_COMPLETE ? _area : default;

    public int Samples() => Status() == GL_FRAMEBUFFER_COMPLETE ? _samples : 0;

    /// <summary>The sizes of the first draw buffer, and of depth and stencil.</summary>
    public ComponentBits Bits(GpuDevice device)
    {
        ComponentBits At(int point) => _attachments[point].Image.Format?.BitsOn(device) ?? default;
        return (DrawsTo(0) ? At(0) : default) with { Depth = At(DepthPoint).Depth, Stencil = At(StencilPoint).Stencil };
    }

    /// <summary>What draws write to; nothing while it is incomplete.</summary>
    public RenderTargets Targets() =>
        Status() == GL_FRAMEBUFFER_COMPLETE ? _targets ??= MakeTargets() : RenderTargets.None;

    /// <summary>One layer of <see cref="Targets"/>, in those attachments that have it.</summary>
    public RenderTargets TargetsOfLayer(int layer) => MakeTargets(layer);

    protected override void Destroy() => Detach(null);

    private bool DrawsTo(int index) => ((int)_drawBuffers >> index & 1) != 0;

    private RenderTargets MakeTargets()
    {
        foreach (Attachment attachment in _attachments)
        {
            attachment.Gather(caller);
        }

        // Gathering leaves it as complete as it was.
        _epoch = _storage.Value;
        return MakeTargets(onlyLayer: null);
    }

    private RenderTargets MakeTargets(int? onlyLayer)
    {
        var views = new ImageView?[_attachments.Length];
        for (int point = 0; point < views.Length; point++)
        {
            if (_attachments[point] is { Owner: not null } attachment && (point >= DepthPoint || DrawsTo(point)))
            {
                views[point] = onlyLayer is not { } layer ? attachment.Target()
                    : layer < attachment.Layers ? (attachment.Image with { Layer = attachment.Layer + layer }).Target()
                    : null;
            }
        }

        // Attachments that are not drawn to may have a count that a pass without images cannot. Four always works.
        int samples = _samples == 0 ? 1
            : _samples == Defaults.DeviceSamples || Array.Exists(views, view => view is not null) ? _samples
            : 4;
        return new RenderTargets(
            views.AsSpan(0, DepthPoint), views[DepthPoint], views[StencilPoint], _area.Width, _area.Height, samples,
            onlyLayer is null ? _layers : 1,
            areViews: ViewCount > 1);
    }

    // ES 3.2 section 9.4.2.
    private GLenum Examine()
    {
        bool isFirst = true;
        bool samplesDiffer = false;
        bool areFixed = true;
        bool canDraw = true;
        (MostLayers, ViewCount) = (0, 1);
        for (int point = 0; point < _attachments.Length; point++)
        {
            if (_attachments[point] is not { Owner: not null } attachment)
            {
                continue;
            }

            if (!IsDefault && (!attachment.IsCompleteAs(AspectAt(point))
                || attachment.Layers > caller.Gpu.Limits.MaxTargetLayers))
            {
                return GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT;
            }

            ImageLevel image = attachment.Image;
            int samples = image.Samples + attachment.ImplicitSamples;
            canDraw &= attachment.ImplicitSamples == 0 || CanResolveTo(image, samples);
            ViewCount = Math.Max(ViewCount, attachment.Views);
            samplesDiffer |= !isFirst && (samples != _samples || attachment.HasFixedSampleLocations != areFixed);
            areFixed = attachment.HasFixedSampleLocations;
            _layers = isFirst ? attachment.Layers : Math.Min(_layers, attachment.Layers);
            MostLayers = Math.Max(MostLayers, attachment.Layers);
            (_area, _samples, isFirst) = (isFirst ? image.Area : _area.Intersect(image.Area), samples, false);
        }

        (Attachment depth, Attachment stencil) = (_attachments[DepthPoint], _attachments[StencilPoint]);
        return isFirst ? (IsDefault ? GL_FRAMEBUFFER_UNDEFINED : ExamineDefaults())
            : samplesDiffer ? GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE
            : !HaveSameViews() ? GL_FRAMEBUFFER_INCOMPLETE_VIEW_TARGETS_OVR
            : !AreLayeredAlike() ? GL_FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS
            : !canDraw || (depth.Owner is not null && stencil.Owner is not null && depth != stencil)
                ? GL_FRAMEBUFFER_UNSUPPORTED
            : GL_FRAMEBUFFER_COMPLETE;
    }

    private bool CanResolveTo(in ImageLevel image, int samples) =>
        image.Image.TakesImplicitSamples && (caller.Gpu.SampleCounts(image.Image.Format) & samples) != 0;

    private bool HaveSameViews()
    {
        int? views = null;
        foreach (Attachment attachment in _attachments)
        {
            if (attachment.Owner is not null && attachment.Views != (views ??= attachment.Views))
            {
                return false;
            }
        }

        return true;
    }

    private bool AreLayeredAlike()
    {
        Attachment first = Array.Find(_attachments, attachment => attachment.Owner is not null);
        bool areAlike = true;
        for (int point = 0; point < _attachments.Length; point++)
        {
            (GlObject? owner, bool isLayered) = (_attachments[point].Owner, _attachments[point].IsLayered);
            areAlike &= owner is null || (isLayered == first.IsLayered
                && (!isLayered || point >= DepthPoint || ((Texture)owner).Kind == ((Texture)first.Owner!).Kind));
        }

        return areAlike;
    }

    private GLenum ExamineDefaults()
    {
        _layers = Math.Max(1, Defaults.Layers);
        (_area, _samples) = (new RenderArea(0, 0, Defaults.Width, Defaults.Height), Defaults.DeviceSamples);
        return _area.IsEmpty ? GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT
            : _samples < Defaults.Samples ? GL_FRAMEBUFFER_UNSUPPORTED
            : GL_FRAMEBUFFER_COMPLETE;
    }
}
