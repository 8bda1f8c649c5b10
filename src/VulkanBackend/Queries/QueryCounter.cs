using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Queries;

/// <summary>
/// One type of Vulkan query: for each stream, the active queries that it serves and their segment in the open pass.
/// A set of streams is a bit for each.
/// </summary>
internal sealed class QueryCounter(BatchRecorder recorder, QueryType type)
{
    private readonly List<GpuQuery>[] _queries = [[], [], [], []];
    private readonly QuerySlot[] _segments = new QuerySlot[QueryRecorder.MaxStreams];
    private int _wanted;
    private int _counting;

    public QuerySlots Slots { get; } = new(recorder.Device, recorder.Timeline, type);

    public bool IsWanted => _wanted != 0;

    public ReadOnlySpan<GpuQuery> Queries(int stream) => IsWanted ? CollectionsMarshal.AsSpan(_queries[stream]) : [];

    public void Add(GpuQuery query, int streams)
    {
        Stop(streams);
        _wanted |= streams;
        foreach (int stream in new SetBits((uint)streams))
        {
            _queries[stream].Add(query);
        }
    }

    public void Remove(GpuQuery query)
    {
        foreach (int stream in new SetBits((uint)_wanted))
        {
            if (_queries[stream].Remove(query))
            {
                Stop(1 << stream);
                _wanted &= _queries[stream].Count == 0 ? ~(1 << stream) : ~0;
            }
        }
    }

    /// <summary>Counts those of these streams that are wanted, and no others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count(int streams)
    {
        if ((streams & _wanted) != _counting)
        {
            Stop(~streams);
            Start(streams & _wanted & ~_counting);
        }
    }

    public void Stop(int streams)
    {
        foreach (int stream in new SetBits((uint)(streams & _counting)))
        {
            recorder.DrawStream.Append(new EndQueryCommand(_segments[stream], (uint)stream));
        }

        _counting &= ~streams;
    }

    private void Start(int streams)
    {
        foreach (int stream in new SetBits((uint)streams))
        {
            QuerySegment segment = Slots.Take(recorder.Pass.Targets!.ViewCount);
            foreach (GpuQuery query in Queries(stream))
            {
                query.Join(segment);
            }

            recorder.DrawStream.Append(new BeginQueryCommand(_segments[stream] = segment.Slot, (uint)stream));
            _counting |= 1 << stream;
        }
    }
}
