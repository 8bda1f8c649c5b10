using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;
using static GlesOnVk.VulkanBackend.Resources.RenderTargets;

namespace GlesOnVk.VulkanBackend.Recording;

/// <summary>
/// The open render pass. Its start is written only when it ends, so that clears, invalidations and resolves can
/// become operations of its attachments, and unrelated transfers can go ahead of it. So can its early draws, which only
/// capture: they run in a pass of their own, with no targets, so that the others can read what they wrote.
/// </summary>
internal sealed class OpenPass(BatchRecorder recorder)
{
    private readonly PassTarget[] _slots = new PassTarget[StencilSlot + 1];
    private readonly bool _usesOperations = recorder.Device.Has(Feature.AttachmentOperations);
    private readonly bool _reorders = recorder.Device.Has(Feature.Reordering);
    private readonly bool _splits = recorder.Device.Has(Feature.EarlyCaptures);

    // Until a command of the pass touches the targets, a clear can still be the load operation.
    private bool _touched;

    // It resolves a target as it ends, so nothing more may be drawn.
    private bool _isSealed;

    private bool _hasEarlyDraws;
    private TargetMask _discarded;

    // Kept only while SamplesTargets.
    private TargetMask _sampled;
    private TargetMask _written;

    /// <summary>Raised while commands can still be added, to end what cannot outlast a pass.</summary>
    public event Action? Ending;

    /// <summary>Raised when the open pass takes no more draws, or no more early ones.</summary>
    public event Action? Narrowed;

    /// <summary>Null while no pass is open.</summary>
    public RenderTargets? Targets { get; private set; }

    /// <summary>The targets of a pass that a draw without pixels can join.</summary>
    public RenderTargets? Joinable => _reorders && !_isSealed && Targets is { ViewCount: 1 } ? Targets : null;

    /// <summary>Whether the image of some target may be sampled too, so that draws must call TryAccess.</summary>
    public bool SamplesTargets { get; private set; }

    /// <summary>Whether it holds a timestamp or a label, which later work must not go ahead of.</summary>
    public bool HasMarks { get; private set; }

    /// <summary>Whether a draw that joins it, and has no pixels and no storage, can run early.</summary>
    public bool TakesEarlyDraws => _splits && Targets!.Present != TargetMask.None && !SamplesTargets && !HasMarks;

    public bool IsOpenFor(RenderTargets targets) => Targets is not null && !_isSealed && Targets.IsSameAs(targets);

    /// <summary>Opens a pass while none is, which may sample the images of some of its targets.</summary>
    public void Open(RenderTargets targets, TargetMask sampled = TargetMask.None)
    {
        foreach (ImageView view in targets.Views)
        {
            // Zeroing is a write, but the zeros are no more wanted than what was given up.
            (ImageView?, ImageAspectFlags) invalidated = view.Image.Invalidated;
            recorder.Uploads.Initialize(view);
            view.Image.Invalidated = invalidated;
        }

        _slots.AsSpan(0, targets.Colors.Length).Clear();
        _slots[DepthSlot] = _slots[StencilSlot] = default;
        foreach (int slot in new SetBits((ulong)targets.Present))
        {
            ImageView view = targets[slot]!;
            Attach(slot, view, Has(sampled, slot), isResolved: view.Image.Description.Samples < targets.Samples);
        }

        Targets = targets;
        SamplesTargets = sampled != TargetMask.None;
        _touched = _isSealed = false;
        _discarded = _sampled = _written = TargetMask.None;
    }

    /// <summary>Declares what a command does to the targets. False when an earlier one of the pass conflicts.</summary>
    public bool TryAccess(TargetMask sampled, TargetMask written)
    {
        if (((sampled & _written) | (written & _sampled)) != 0)
        {
            return false;
        }

        _sampled |= sampled;
        _written |= written;
        return true;
    }

    /// <summary>Notes that a timestamp or a label follows.</summary>
    public void Mark()
    {
        HasMarks = true;
        Narrowed?.Invoke();
    }

    /// <summary>Makes the draws that follow early, or not. No capture or query may be running.</summary>
    public void SwitchPart(bool early)
    {
        recorder.DrawStream.Append(new SwitchPartCommand(early));
        recorder.Hazards.IsEarly = early;
        _hasEarlyDraws = true;
    }

    /// <summary>Notes that a draw follows.</summary>
    public void Touch()
    {
        _touched = true;
        _discarded = TargetMask.None;
    }

    public void Clear(RenderTargets targets, TargetMask which, in ClearValues values, RenderArea area)
    {
        which &= targets.Present;
        if (!IsOpenFor(targets) || !TryAccess(TargetMask.None, which))
        {
            End(IsOpenFor(targets) ? PassEndReason.DrawHazard : PassEndReason.TargetsChanged);
            Open(targets);
        }

        bool loads = _usesOperations && !_touched && area == targets.Area;
        _discarded &= ~which;

        // Depth and stencil share their texels, so one command clears both.
        bool clearsBoth = !loads && which.HasFlag(TargetMask.Depth | TargetMask.Stencil);
        foreach (int slot in new SetBits((ulong)(clearsBoth ? which & ~TargetMask.Stencil : which)))
        {
            ClearValue value = slot < DepthSlot ? values.ColorFor(targets[slot]!.Image) : values.DepthStencil;
            if (loads)
            {
                (_slots[slot].Load, _slots[slot].Value) = (AttachmentLoadOp.Clear, value);
                continue;
            }

            ImageAspectFlags aspects = AspectAt(slot) | (clearsBoth && slot == DepthSlot ? AspectAt(StencilSlot) : 0);
            recorder.DrawStream.Append(
                new ClearTargetCommand(new(aspects, (uint)slot, value), area, targets.Layers / targets.ViewCount));
            _touched = true;
        }
    }

    /// <summary>Gives up the contents of targets, which this pass then need not store nor the next one load.</summary>
    public void Discard(RenderTargets targets, TargetMask which)
    {
        foreach (int slot in new SetBits((ulong)(_usesOperations ? which & targets.Present : 0)))
        {
            ImageView view = targets[slot]!;
            if (Targets?[slot] == view && Targets.Area == targets.Area && Targets.Layers == targets.Layers)
            {
                _discarded |= (TargetMask)(1 << slot);
            }
            else if (!recorder.Hazards.IsInPass(view.Image))
            {
                Invalidate(targets, slot);
            }
        }
    }

    /// <summary>
    /// Makes the pass end by resolving one of its targets, if the source is one. Both views are of one size, and
    /// are resolved whole: some devices take no notice of the render area.
    /// </summary>
    public bool TryResolve(ImageView source, ImageView destination)
    {
        TargetMask slots = TargetMask.None;
        ImageAspectFlags aspects = 0;
        foreach (int slot in new SetBits((ulong)(Targets?.Area == source.Area ? Targets.Present & ~_discarded : 0)))
        {
            if (Targets![slot] == source && _slots[slot].Resolved.Handle == 0)
            {
                slots |= (TargetMask)(1 << slot);
                aspects |= AspectAt(slot);
            }
        }

        if (aspects != source.Aspects || recorder.Hazards.IsInPass(destination.Image)
            || destination.Image.Description.IsStorage)
        {
            return false;
        }

        // Resolves of every aspect run in the colour output stage.
        recorder.Hazards.UseAsTarget(destination.Image, destination.Image.TargetAccess | Access.ColorTarget);
        source.Image.Written |= Access.ColorTarget;
        destination.Image.Invalidated = default;
        foreach (int slot in new SetBits((ulong)slots))
        {
            (_slots[slot].Resolved, _slots[slot].Resolve) = (destination.Handle, source.Image.ResolveMode);
        }

        _isSealed = true;
        Narrowed?.Invoke();
        return true;
    }

    public void End(PassEndReason reason)
    {
        if (Targets is not { } targets)
        {
            return;
        }

        Ending?.Invoke();
        int end = recorder.DrawStream.Seal();
        recorder.Hazards.BeforePass.WriteTo(recorder.MainStream);
        if (_hasEarlyDraws)
        {
            recorder.MainStream.Append<PassCommand, PassTarget>(
                new PassCommand(None.Area, None.Layers, None.ViewCount, 0, 0, end, IsEarly: true), [default, default]);
            recorder.Hazards.AfterEarlyDraws.WriteTo(recorder.MainStream);
        }

        foreach (int slot in new SetBits((ulong)_discarded))
        {
            // An alpha channel that only the storage has must stay 1.
            _slots[slot].Discards = !targets[slot]!.Image.Description.OpaqueAlpha;
            Invalidate(targets, slot);
        }

        int colors = targets.Colors.Length;
        _slots[colors] = _slots[DepthSlot];
        _slots[colors + 1] = _slots[StencilSlot];
        recorder.MainStream.Append<PassCommand, PassTarget>(
            new PassCommand(
                targets.Area, targets.Layers, targets.ViewCount, targets.HasImplicitSamples ? targets.Samples : 0,
                colors, end),
            _slots.AsSpan(0, colors + 2));
        recorder.Hazards.PassEnded();
        Targets = null;
        SamplesTargets = HasMarks = _hasEarlyDraws = false;
        if (targets.Present != TargetMask.None && !_isSealed)
        {
            recorder.Listener.PassEnded(reason);
        }
    }

    private static bool Has(TargetMask mask, int slot) => ((int)mask >> slot & 1) != 0;

    private static void Invalidate(RenderTargets targets, int slot)
    {
        ImageView view = targets[slot]!;
        if (targets.Area == view.Area && targets.Layers == view.Layers)
        {
            (ImageView? target, ImageAspectFlags aspects) = view.Image.Invalidated;
            view.Image.Invalidated = (view, (target == view ? aspects : 0) | AspectAt(slot));
        }
    }

    private void Attach(int slot, ImageView view, bool isSampled, bool isResolved)
    {
        GpuImage image = view.Image;
        Access access = image.TargetAccess | (isSampled ? Access.SampledRead : 0);
        recorder.Hazards.UseAsTarget(image, access | (isResolved ? Access.ColorTarget : 0));
        _slots[slot] = new PassTarget(view.Handle, image.Layout, AttachmentLoadOp.Load)
        {
            Resolve = isResolved ? image.ResolveMode : default,
        };
        (ImageView? invalid, ImageAspectFlags aspects) = image.Invalidated;
        if (invalid == view && aspects.HasFlag(AspectAt(slot)))
        {
            image.Invalidated = (view, aspects & ~AspectAt(slot));
            _slots[slot].Load = image.Description.OpaqueAlpha ? AttachmentLoadOp.Clear : AttachmentLoadOp.DontCare;
            _slots[slot].Value = default(ClearValues).ColorFor(image);
        }
        else if (invalid != view && (invalid?.Layers > 1 || view.Layers > 1))
        {
            // One of the two may hold the other.
            image.Invalidated = default;
        }
    }
}
