using System.Runtime.CompilerServices;

namespace GlesOnVk.Runtime.State;

/// <summary>Advances whenever an image's storage changes, so that a share group's framebuffers look again.</summary>
internal sealed class StorageEpoch
{
    public long Value;
}

/// <summary>What has changed in a context since a draw last looked.</summary>
internal sealed class ChangeTracker(StorageEpoch epoch)
{
    public DirtyBits Dirty = DirtyBits.All;

    public StorageEpoch Epoch { get; } = epoch;

    /// <summary>Stores a value. Applications repeat themselves, so only a new one costs a draw anything.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Change<T>(ref T field, T value, DirtyBits dirty)
        where T : struct
    {
        if (!EqualityComparer<T>.Default.Equals(field, value))
        {
            field = value;
            Dirty |= dirty;
        }
    }

    /// <summary>Called when the draw framebuffer may have other attachments or draw buffers.</summary>
    public void FramebufferChanged() => Dirty |= DirtyBits.Framebuffer | DirtyBits.Validation | DirtyBits.Textures;

    /// <summary>Called when an image that some framebuffer may hold has been replaced or moved.</summary>
    public void StorageChanged()
    {
        Epoch.Value++;
        FramebufferChanged();
    }

    /// <summary>Called when the back end has lost or been given other state, which makes no draw an error.</summary>
    public void DeviceStateChanged() => Dirty |= DirtyBits.All & ~DirtyBits.Validation;
}
