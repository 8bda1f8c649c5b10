namespace GlesOnVk.VulkanBackend;

/// <summary>
/// The open render pass. Its start is written only when it ends, so that clears can become load operations,
/// invalidation a store operation, and unrelated transfers can go ahead of it.
/// </summary>
internal sealed class RenderPass(Recorder recorder)
{
    private const int DepthSlot = RenderTargets.MaxColors;
    private const int StencilSlot = DepthSlot + 1;

    private readonly PassTarget[] _slots = new PassTarget[StencilSlot + 1];

    // Until a command of the pass touches the targets, a clear can still be the load operation.
    private bool _touched;

    /// <summary>Null while no pass is open.</summary>
    public RenderTargets? Targets { get; private set; }

    public void Open(RenderTargets targets)
    {
        if (Targets is not null && Targets.IsSameAs(targets))
        {
            return;
        }

        End(PassEndReason.TargetsChanged);
        foreach (ImageView view in targets.Views)
        {
            recorder.Images.Initialize(view);
        }

        for (int i = 0; i < targets.Colors.Length; i++)
        {
            Attach(i, targets.Colors[i]);
        }

        Attach(DepthSlot, targets.Depth);
        Attach(StencilSlot, targets.Stencil);
        Targets = targets;
        _touched = false;
    }

    /// <summary>Notes that a draw follows.</summary>
    public void Touch()
    {
        _touched = true;
        Keep(Targets!.Present);
    }

    public void Clear(TargetMask which, in ClearValues values, RenderArea area)
    {
        RenderTargets targets = Targets!;
        bool loads = !_touched && area == targets.Area;
        which &= targets.Present;
        Keep(which);
        foreach (int slot in new SetBits((ulong)which))
        {
            ClearValue value = slot < DepthSlot ? values.ColorFor(targets.Colors[slot]!.Image) : values.DepthStencil;
            if (loads)
            {
                _slots[slot].Clears = true;
                _slots[slot].Value = value;
                continue;
            }

            ImageAspectFlags aspect = slot < DepthSlot ? ImageAspectFlags.ColorBit : ImageAspectFlags.DepthBit;
            if (slot == StencilSlot)
            {
                aspect = ImageAspectFlags.StencilBit;
            }

            // Depth and stencil share their texels, so one command clears both.
            if (slot >= DepthSlot && which.HasFlag(TargetMask.Depth | TargetMask.Stencil))
            {
                if (slot == DepthSlot)
                {
                    continue;
                }

                aspect = ImageAspectFlags.DepthBit | ImageAspectFlags.StencilBit;
            }

            recorder.DrawStream.Append(new ClearTargetCommand(new ClearAttachment(aspect, (uint)slot, value), area));
            _touched = true;
        }
    }

    public void Discard(TargetMask which)
    {
        foreach (int slot in new SetBits((ulong)(which & Targets!.Discardable)))
        {
            _slots[slot].Discards = true;
        }
    }

    public void End(PassEndReason reason)
    {
        if (Targets is not { } targets)
        {
            return;
        }

        recorder.Draws.PassEnding();
        recorder.Queries.PassEnding();
        recorder.Hazards.BeforePass.WriteTo(recorder.MainStream);
        int colors = targets.Colors.Length;
        _slots[colors] = _slots[DepthSlot];
        _slots[colors + 1] = _slots[StencilSlot];
        recorder.MainStream.Append<PassCommand, PassTarget>(
            new PassCommand(targets.Area, colors, recorder.DrawStream.Seal()), _slots.AsSpan(0, colors + 2));
        recorder.Hazards.PassEnded();
        Targets = null;
        if (targets.Present != TargetMask.None)
        {
            recorder.Listener.PassEnded(reason);
        }
    }

    /// <summary>Takes back a <see cref="Discard"/>, because the targets are written again.</summary>
    private void Keep(TargetMask which)
    {
        foreach (int slot in new SetBits((ulong)which))
        {
            _slots[slot].Discards = false;
        }
    }

    private void Attach(int slot, ImageView? view)
    {
        _slots[slot] = default;
        if (view is not null)
        {
            recorder.Hazards.UseAsTarget(view.Image);
            _slots[slot].View = view.Handle;
            _slots[slot].Layout = view.Image.Layout;
        }
    }
}
