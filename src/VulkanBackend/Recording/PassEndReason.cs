namespace GlesOnVk.VulkanBackend.Recording;

/// <summary>Why a render pass ended. Each end costs a tiling GPU a store and a load of its targets.</summary>
public enum PassEndReason
{
    TargetsChanged,
    Flush,

    /// <summary>A draw reads what the pass has written, or writes to what the pass has used.</summary>
    DrawHazard,

    /// <summary>A copy or update touches a buffer of the pass.</summary>
    BufferTransfer,

    /// <summary>An upload, copy or read-back touches an image of the pass.</summary>
    ImageTransfer,

    /// <summary>A dispatch touches something of the pass.</summary>
    Dispatch,
}

/// <summary>Hears of what the owner of a recorder has to know, or may want to tell the user.</summary>
public interface IRecorderListener
{
    /// <summary>A batch was flushed: all draw state and all streamed data have to be given again.</summary>
    void BatchEnded();

    void PassEnded(PassEndReason reason);

    /// <summary>The calling thread is about to wait for the device.</summary>
    void Stalled(string reason);
}
