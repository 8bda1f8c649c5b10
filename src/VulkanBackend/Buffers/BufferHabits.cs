namespace GlesOnVk.VulkanBackend.Buffers;

/// <summary>
/// How a buffer has really been used of late. Each method notes one use in a batch, and says whether that has become
/// a habit which other memory would suit.
/// </summary>
internal struct BufferHabits
{
    private const int UpdatesToMove = 2;
    private const int DownloadsToMove = 2;
    private const int RenamesToMirror = 4;
    private const int DeviceWritesToMove = 8;
    private const ulong RememberedBatches = 64;

    private int _updates;
    private int _downloads;
    private int _renames;
    private int _deviceWrites;
    private ulong _lastBatch;
    private ulong _lastDeviceWrite;

    /// <summary>Whether the device has written to it since the last download.</summary>
    public bool HasNews { get; set; }

    /// <summary>Whether one wait for a mirror would be cheaper than more renames by the device.</summary>
    public readonly bool NeedsMirror => _renames >= RenamesToMirror && !HasNews;

    /// <summary>The device has copied all of it for the sake of a small update.</summary>
    public void NoteRename(ulong batch)
    {
        Advance(batch);
        _renames++;
    }

    /// <summary>The CPU has written to it after the device began to use it.</summary>
    public bool NoteUpdate(ulong batch)
    {
        Advance(batch);
        return ++_updates >= UpdatesToMove;
    }

    /// <summary>The CPU has had to wait for a copy of its contents.</summary>
    public bool NoteDownload(ulong batch)
    {
        Advance(batch);
        _renames = 0;
        return ++_downloads >= DownloadsToMove;
    }

    /// <summary>Counts once for each batch, and only while the CPU leaves the buffer alone.</summary>
    public bool NoteDeviceWrite(ulong batch)
    {
        _deviceWrites += batch == _lastDeviceWrite ? 0 : 1;
        _lastDeviceWrite = batch;
        if (_deviceWrites < DeviceWritesToMove)
        {
            return false;
        }

        _updates = _downloads = _deviceWrites = 0;
        return true;
    }

    public void NoteHostAccess() => _deviceWrites = 0;

    private void Advance(ulong batch)
    {
        if (batch > _lastBatch + RememberedBatches)
        {
            _updates = _downloads = _renames = 0;
        }

        _lastBatch = batch;
    }
}
