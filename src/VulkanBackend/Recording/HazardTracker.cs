using System.Runtime.CompilerServices;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Lifetimes;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.VulkanBackend.Recording;

/// <summary>
/// Derives barriers from what commands declare. A barrier cannot stand inside a render pass, so those of a pass
/// are gathered in front of it, and a use that conflicts with an earlier one in the same pass is refused.
/// </summary>
internal sealed class HazardTracker(BatchRecorder recorder, Timeline timeline)
{
    private readonly bool _reorders = recorder.Device.Has(Feature.Reordering);
    private readonly UnorderedWrites? _writes = recorder.Device.Has(Feature.SharedBarriers) ? new() : null;
    private UniqueNumbers _passes;
    private long _pass = default(UniqueNumbers).Next();

    /// <summary>What the next command outside the pass waits for.</summary>
    public BarrierBatch Outside { get; } = new();

    /// <summary>What the open pass waits for.</summary>
    public BarrierBatch BeforePass { get; } = new();

    /// <summary>What the open pass waits for of its own early draws.</summary>
    public BarrierBatch AfterEarlyDraws { get; } = new();

    /// <summary>Whether the draws that are being declared run ahead of the rest of their pass.</summary>
    public bool IsEarly { get; set; }

    public ForeignImages Foreign { get; } = new(recorder);

    /// <summary>Set for a draw that conflicts with itself, which no barrier helps and GL leaves undefined.</summary>
    public bool AcceptsConflicts { get; set; }

    /// <summary>Whether the open pass holds such a draw.</summary>
    public bool PassHasConflict { get; private set; }

    public bool PassUsesStorage { get; private set; }

    /// <summary>Whether this batch wrote to a buffer, which the host may then read.</summary>
    public bool WroteBuffers { get; set; }

    /// <summary>A storage image has one layout for all that shaders do, since one command may do it all.</summary>
    public static ImageLayout SampledLayout(GpuImage image) =>
        image.Description.IsStorage ? ImageLayout.General : ImageLayout.ShaderReadOnlyOptimal;

    public void PassEnded()
    {
        _pass = _passes.Next();
        PassHasConflict = PassUsesStorage = IsEarly = false;
    }

    public bool IsInPass(TrackedResource resource) => resource.Pass == _pass;

    /// <summary>Whether the open pass reads a buffer in this way already, and does not write to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOnlyRead(BufferStorage buffer, Access access) => buffer.Pass == _pass
        && (access & Access.Writes) == 0 && (buffer.PassAccess & (access | Access.Writes)) == access;

    /// <summary>Declares a write to a new range. True only if such writes are the open pass's one use of it.</summary>
    public bool TryAppend(BufferStorage buffer, Access access)
    {
        buffer.EarlyPass = IsEarly ? buffer.EarlyPass : 0;
        return buffer.Pass == _pass && buffer.PassAccess == access;
    }

    public bool CanGoAheadOfPass(GpuImage image) => _reorders && image.Pass != _pass;

    /// <summary>Declares a use by the open pass. False when it needs a new pass.</summary>
    public bool TryUseInPass(BufferStorage buffer, Access access) =>
        IsOnlyRead(buffer, access) || TryAddToPass(buffer, access);

    /// <inheritdoc cref="TryUseInPass"/>
    public bool TryUseAsStorage(BufferStorage buffer, Access access)
    {
        PassUsesStorage = true;
        return TryAddToPass(buffer, access);
    }

    /// <inheritdoc cref="TryUseInPass"/>
    public bool TryUseAsStorage(GpuImage image, Access access)
    {
        PassUsesStorage = true;
        image.Invalidated = (access & Access.Writes) == 0 ? image.Invalidated : default;
        if (image.Pass == _pass)
        {
            return TryUseAgain(image, access);
        }

        Join(image, access, ImageLayout.General);
        return true;
    }

    /// <inheritdoc cref="TryUseInPass"/>
    public bool TrySampleInPass(GpuImage image)
    {
        if (image.Pass == _pass)
        {
            // A target that is also sampled has to have joined the pass as both.
            return (image.PassAccess & Access.Storage) == 0
                ? (image.PassAccess & Access.SampledRead) != 0
                : TryUseAgain(image, Access.SampledRead);
        }

        Join(image, Access.SampledRead, SampledLayout(image));
        return true;
    }

    public void UseAsTarget(GpuImage image, Access access)
    {
        if (image.Pass != _pass)
        {
            bool isShared = access.HasFlag(Access.SampledRead) || image.Description.IsStorage;
            Join(image, access, isShared ? ImageLayout.General : image.TargetLayout);
        }
    }

    /// <summary>Declares a use by a command that runs ahead of the open pass, ending the pass if it cannot.</summary>
    public void UseOutside(BufferStorage buffer, Access access)
    {
        GoAheadOfPass(buffer, access);
        Outside.Add(buffer, access);
    }

    /// <inheritdoc cref="UseOutside(BufferStorage, Access)"/>
    public void UseOutside(GpuImage image, Access access, ImageLayout layout)
    {
        GoAheadOfPass(image, access);
        Outside.Add(image, access, layout);
    }

    /// <summary>Declares a transfer into a range. It need not wait for transfers into other ranges.</summary>
    public void WriteOutside(BufferStorage buffer, long offset, long size)
    {
        var range = new ImageRegion(0, (int)offset, 0, 0, (int)size, 1);
        GoAheadOfPass(buffer, Access.TransferWrite);
        if (_writes?.TryAdd(buffer, range) != true)
        {
            Outside.Add(buffer, Access.TransferWrite);
            _writes?.Restart(buffer, range);
        }
    }

    /// <inheritdoc cref="WriteOutside(BufferStorage, long, long)"/>
    public void WriteOutside(GpuImage image, in ImageRegion region)
    {
        GoAheadOfPass(image, Access.TransferWrite);
        if (_writes?.TryAdd(image, region) != true)
        {
            Outside.Add(image, Access.TransferWrite, ImageLayout.TransferDstOptimal);
            _writes?.Restart(image, region);
        }
    }

    private static bool IsDispatch(Access access) => (access & (Access.Compute | Access.IndirectDispatch)) != 0;

    private void GoAheadOfPass(BufferStorage buffer, Access access)
    {
        if (!_reorders || (buffer.Pass == _pass && ((buffer.PassAccess | access) & Access.Writes) != 0))
        {
            recorder.Pass.End(IsDispatch(access) ? PassEndReason.Dispatch : PassEndReason.BufferTransfer);
        }

        buffer.MarkUsed(timeline);
        WroteBuffers |= (access & Access.Writes) != 0;
    }

    private void GoAheadOfPass(GpuImage image, Access access)
    {
        if (!CanGoAheadOfPass(image))
        {
            recorder.Pass.End(IsDispatch(access) ? PassEndReason.Dispatch : PassEndReason.ImageTransfer);
        }

        MarkUsed(image);
        image.Invalidated = (access & Access.Writes) == 0 ? image.Invalidated : default;
    }

    private bool TryAddToPass(BufferStorage buffer, Access access)
    {
        WroteBuffers |= (access & Access.Writes) != 0;
        if (buffer.EarlyPass == _pass && !IsEarly && (access & Access.Writes) == 0)
        {
            buffer.PassAccess |= access;
            AfterEarlyDraws.Add(buffer, access);
            return true;
        }

        if (buffer.Pass == _pass)
        {
            return TryUseAgain(buffer, access);
        }

        buffer.MarkUsed(timeline);
        buffer.Pass = _pass;
        buffer.EarlyPass = IsEarly && (access & Access.Writes) != 0 ? _pass : 0;
        buffer.PassAccess = access;
        BeforePass.Add(buffer, access);
        return true;
    }

    private bool TryUseAgain(TrackedResource resource, Access access)
    {
        // Storage accesses of different draws are ordered only by the application's barriers, which end the pass.
        Access all = resource.PassAccess | access;
        if ((all & Access.Writes) != 0 && (all & ~Access.Storage) != 0)
        {
            if (!AcceptsConflicts)
            {
                return false;
            }

            PassHasConflict = true;
            BeforePass.Add(Access.Anything, access);
            access = all;
        }
        else if (all == resource.PassAccess)
        {
            return true;
        }

        resource.PassAccess = all;
        BeforePass.Add(resource, access);
        return true;
    }

    private void MarkUsed(GpuImage image)
    {
        image.MarkUsed(timeline);
        if (image is { IsForeign: true, IsAcquired: false })
        {
            Foreign.Acquire(image);
        }
    }

    private void Join(GpuImage image, Access access, ImageLayout layout)
    {
        MarkUsed(image);
        image.Pass = _pass;
        image.PassAccess = access;
        BeforePass.Add(image, access, layout);
    }
}
