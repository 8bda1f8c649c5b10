using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.VulkanBackend.Capture;

/// <summary>How much a capture that has ended holds.</summary>
public readonly struct CaptureResult
{
    private readonly CaptureFormat[] _formats;
    private readonly long _vertices;

    internal CaptureResult(CaptureFormat[] formats, long vertices, BufferStorage? counters) =>
        (_formats, _vertices, Counters) = (formats, vertices, counters);

    /// <summary>The bytes that were written to each buffer, if only the device knows them.</summary>
    internal BufferStorage? Counters { get; }

    /// <summary>The vertices of a stream, or null if only the device knows.</summary>
    public long? Vertices(int stream) => BufferOf(stream) < 0 ? 0 : Counters is null ? _vertices : null;

    /// <summary>Where in <see cref="Counters"/> a stream's bytes are, and how many make a vertex.</summary>
    internal (int Offset, int Stride) Counter(int stream) =>
        (BufferOf(stream) * sizeof(uint), _formats[BufferOf(stream)].Stride);

    private int BufferOf(int stream)
    {
        for (int i = 0; i < _formats.Length; i++)
        {
            if (_formats[i].Stride > 0 && _formats[i].Stream == stream)
            {
                return i;
            }
        }

        return -1;
    }
}
