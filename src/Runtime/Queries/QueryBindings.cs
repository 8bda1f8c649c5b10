using GlesOnVk.Runtime.Objects;
using GlesOnVk.VulkanBackend.Queries;

namespace GlesOnVk.Runtime.Queries;

/// <summary>A query object (ES 3.0 section 2.14). Its target is fixed when it is first used.</summary>
internal sealed class QueryObject(uint name, GLenum target, GpuQuery gpu) : GlObject(name)
{
    public GLenum Target { get; } = target;

    public GpuQuery Gpu { get; } = gpu;

    public bool IsActive { get; set; }

    protected override void Destroy() => Gpu.Dispose();
}

/// <summary>A context's query objects, which are never shared, and the active one of each kind and stream.</summary>
internal sealed class QueryBindings
{
    private readonly QueryObject?[] _active =
        new QueryObject?[((int)QueryKind.Timestamp + 1) * QueryRecorder.MaxStreams];

    public NameTable<QueryObject> Names { get; } = new();

    /// <summary>Both occlusion targets are one kind, and only one of them can be active.</summary>
    public static QueryKind? KindOf(GLenum target) => target switch
    {
        GL_ANY_SAMPLES_PASSED or GL_ANY_SAMPLES_PASSED_CONSERVATIVE => QueryKind.Occlusion,
        GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN => QueryKind.CapturedPrimitives,
        GL_PRIMITIVES_GENERATED => QueryKind.GeneratedPrimitives,
        GL_TRANSFORM_FEEDBACK_STREAM_OVERFLOW => QueryKind.StreamOverflow,
        GL_TRANSFORM_FEEDBACK_OVERFLOW => QueryKind.Overflow,
        GL_TIME_ELAPSED_EXT => QueryKind.TimeElapsed,
        GL_TIMESTAMP_EXT => QueryKind.Timestamp,
        _ => null,
    };

    public ref QueryObject? ActiveOf(QueryKind kind, uint stream) =>
        ref _active[((int)kind * QueryRecorder.MaxStreams) + stream];

    public QueryObject? Active(GLenum target, uint stream) =>
        KindOf(target) is { } kind && ActiveOf(kind, stream) is { } query && query.Target == target ? query : null;

    public void Release()
    {
        foreach (ref QueryObject? active in _active.AsSpan())
        {
            GlObject.Assign(ref active, null);
        }

        Names.DeleteAll();
    }
}
