using System.Numerics;
using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Queries;

namespace GlesOnVk.Runtime.Queries;

/// <summary>Queries (ES 3.0 sections 2.14 and 6.1.7, EXT_disjoint_timer_query).</summary>
internal static unsafe class QueryCommands
{
    public static void GenQueries(GlContext gl, int n, uint* ids) =>
        Names.Generate(gl.Errors, gl.Queries.Names, n, ids);

    public static bool IsQuery(GlContext gl, uint id) => gl.Queries.Names[id] is not null;

    public static void DeleteQueries(GlContext gl, int n, uint* ids)
    {
        foreach (uint name in Names.ToDelete(gl.Errors, n, ids))
        {
            gl.Queries.Names.Delete(name);
        }
    }

    public static void BeginQuery(GlContext gl, GLenum target, uint id)
    {
        if (!CheckTarget(gl, target, allowTimestamp: false, out QueryKind kind))
        {
            return;
        }

        if (gl.Queries.ActiveOf(kind) is { } active)
        {
            gl.InvalidOperation($"query {active.Name} is already active for {active.Target.Name()}");
        }
        else if (Resolve(gl, target, kind, id) is { } query)
        {
            gl.Recorder.Queries.Begin(query.Gpu);
            GlObject.Assign(ref gl.Queries.ActiveOf(kind), query);
        }
    }

    public static void EndQuery(GlContext gl, GLenum target)
    {
        if (!CheckTarget(gl, target, allowTimestamp: false, out QueryKind kind))
        {
            return;
        }

        if (gl.Queries.Active(target) is not { } query)
        {
            gl.InvalidOperation($"no query is active for {target.Name()}");
            return;
        }

        gl.Recorder.Queries.End(query.Gpu);
        GlObject.Assign(ref gl.Queries.ActiveOf(kind), null);
    }

    public static void QueryCounter(GlContext gl, uint id, GLenum target)
    {
        if (target != GL_TIMESTAMP_EXT)
        {
            gl.InvalidEnum($"target is {target.Name()}, and must be GL_TIMESTAMP_EXT");
        }
        else if (CheckTarget(gl, target, allowTimestamp: true, out QueryKind kind)
            && Resolve(gl, target, kind, id) is { } query)
        {
            gl.Recorder.Queries.Begin(query.Gpu);
        }
    }

    public static void GetQueryiv(GlContext gl, GLenum target, GLenum pname, int* value)
    {
        if (!CheckTarget(gl, target, allowTimestamp: true, out QueryKind kind))
        {
            return;
        }

        if (pname == GL_CURRENT_QUERY)
        {
            *value = (int)(gl.Queries.Active(target)?.Name ?? 0);
        }
        else if (pname == GL_QUERY_COUNTER_BITS_EXT && kind is QueryKind.TimeElapsed or QueryKind.Timestamp)
        {
            *value = gl.Gpu.Limits.TimestampBits;
        }
        else
        {
            gl.InvalidEnum($"pname is {pname.Name()}, which is not a parameter of {target.Name()}");
        }
    }

    public static void GetQueryObjectuiv(GlContext gl, uint id, GLenum pname, uint* value) =>
        GetResult(gl, id, pname, value);

    public static void GetQueryObjectiv(GlContext gl, uint id, GLenum pname, int* value) =>
        GetResult(gl, id, pname, value);

    public static void GetQueryObjecti64v(GlContext gl, uint id, GLenum pname, long* value) =>
        GetResult(gl, id, pname, value);

    public static void GetQueryObjectui64v(GlContext gl, uint id, GLenum pname, ulong* value) =>
        GetResult(gl, id, pname, value);

    /// <summary>The device's time, once it has caught up with the commands so far.</summary>
    public static long CurrentTimestamp(GlContext gl)
    {
        using GpuQuery query = gl.Recorder.Queries.Create(QueryKind.Timestamp);
        gl.Recorder.Queries.Begin(query);
        return (long)query.WaitForResult();
    }

    private static void GetResult<T>(GlContext gl, uint id, GLenum pname, T* value)
        where T : unmanaged, INumberBase<T>
    {
        QueryObject? query = gl.Queries.Names[id];
        if (pname is not (GL_QUERY_RESULT or GL_QUERY_RESULT_AVAILABLE))
        {
            gl.InvalidEnum($"pname is {pname.Name()}, which is not a parameter of a query object");
        }
        else if (gl.Gpu.IsLost)
        {
            // KHR_robustness: a loop that polls for the result has to end.
            gl.Error(GL_CONTEXT_LOST_KHR, "the Vulkan device is lost");
            *value = pname == GL_QUERY_RESULT_AVAILABLE ? T.One : *value;
        }
        else if (query is null || gl.Queries.ActiveOf(query.Gpu.Kind) == query)
        {
            gl.InvalidOperation(query is null ? $"id {id} is not a query object" : $"query {id} is active");
        }
        else if (pname == GL_QUERY_RESULT_AVAILABLE)
        {
            *value = query.Gpu.IsAvailable() ? T.One : T.Zero;
        }
        else
        {
            ulong result = query.Gpu.WaitForResult();
            *value = T.CreateSaturating(query.Gpu.Kind == QueryKind.Occlusion ? Math.Min(result, 1) : result);
        }
    }

    private static bool CheckTarget(GlContext gl, GLenum target, bool allowTimestamp, out QueryKind kind)
    {
        QueryKind? found = QueryBindings.KindOf(target);
        kind = found.GetValueOrDefault();
        bool valid = found switch
        {
            QueryKind.Timestamp => allowTimestamp && gl.Extensions.Has(ExtensionTable.TimerQuery),
            QueryKind.TimeElapsed => gl.Extensions.Has(ExtensionTable.TimerQuery),
            _ => found is not null,
        };
        return valid || gl.InvalidEnum($"target is {target.Name()}, which is not a query target for this call");
    }

    /// <summary>The query of a name, which its first use creates, or null after an error.</summary>
    private static QueryObject? Resolve(GlContext gl, GLenum target, QueryKind kind, uint id)
    {
        NameTable<QueryObject> names = gl.Queries.Names;
        if (names[id] is { } query)
        {
            return query.Target == target || gl.InvalidOperation($"query {id} is for {query.Target.Name()}")
                ? query
                : null;
        }

        return names.IsReserved(id) || gl.InvalidOperation($"id {id} is not a name from glGenQueries")
            ? names.Add(new QueryObject(id, target, gl.Recorder.Queries.Create(kind)))
            : null;
    }
}
