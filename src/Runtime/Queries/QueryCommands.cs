using System.Numerics;
using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Queries;

namespace GlesOnVk.Runtime.Queries;

/// <summary>Queries (ES 3.2 section 4.2, EXT_disjoint_timer_query, GLESONVK_transform_feedback_streams).</summary>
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

    public static void BeginQuery(GlContext gl, GLenum target, uint id) => BeginQueryIndexed(gl, target, 0, id);

    public static void BeginQueryIndexed(GlContext gl, GLenum target, uint index, uint id)
    {
        if (!CheckTarget(gl, target, index, allowTimestamp: false, out QueryKind kind))
        {
            return;
        }

        if (gl.Queries.ActiveOf(kind, index) is { } active)
        {
            gl.InvalidOperation($"query {active.Name} is already active for {active.Target.Name()}");
        }
        else if (Resolve(gl, target, kind, id) is { } query
            && (!query.IsActive || gl.InvalidOperation($"query {id} is active for another stream")))
        {
            gl.Recorder.Queries.Begin(query.Gpu, (int)index);
            query.IsActive = true;
            GlObject.Assign(ref gl.Queries.ActiveOf(kind, index), query);
        }
    }

    public static void EndQuery(GlContext gl, GLenum target) => EndQueryIndexed(gl, target, 0);

    public static void EndQueryIndexed(GlContext gl, GLenum target, uint index)
    {
        if (!CheckTarget(gl, target, index, allowTimestamp: false, out QueryKind kind))
        {
            return;
        }

        if (gl.Queries.Active(target, index) is not { } query)
        {
            gl.InvalidOperation($"no query is active for {target.Name()}");
            return;
        }

        gl.Recorder.Queries.End(query.Gpu);
        query.IsActive = false;
        GlObject.Assign(ref gl.Queries.ActiveOf(kind, index), null);
    }

    public static void QueryCounter(GlContext gl, uint id, GLenum target)
    {
        if (target != GL_TIMESTAMP_EXT)
        {
            gl.InvalidEnum($"target is {target.Name()}, and must be GL_TIMESTAMP_EXT");
        }
        else if (CheckTarget(gl, target, 0, allowTimestamp: true, out QueryKind kind)
            && Resolve(gl, target, kind, id) is { } query)
        {
            gl.Recorder.Queries.Begin(query.Gpu);
        }
    }

    public static void GetQueryiv(GlContext gl, GLenum target, GLenum pname, int* value) =>
        GetQueryIndexediv(gl, target, 0, pname, value);

    public static void GetQueryIndexediv(GlContext gl, GLenum target, uint index, GLenum pname, int* value)
    {
        if (!CheckTarget(gl, target, index, allowTimestamp: true, out QueryKind kind))
        {
            return;
        }

        if (pname == GL_CURRENT_QUERY)
        {
            *value = (int)(gl.Queries.Active(target, index)?.Name ?? 0);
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
        else if (query is null || query.IsActive)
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
            bool isBoolean = query.Gpu.Kind is QueryKind.Occlusion or QueryKind.StreamOverflow or QueryKind.Overflow;
            *value = T.CreateSaturating(isBoolean ? Math.Min(result, 1) : result);
        }
    }

    private static bool CheckTarget(GlContext gl, GLenum target, uint index, bool allowTimestamp, out QueryKind kind)
    {
        QueryKind? found = QueryBindings.KindOf(target);
        kind = found.GetValueOrDefault();
        bool valid = found switch
        {
            QueryKind.Timestamp => allowTimestamp && gl.Extensions.Has(ExtensionTable.TimerQuery),
            QueryKind.TimeElapsed => gl.Extensions.Has(ExtensionTable.TimerQuery),
            QueryKind.GeneratedPrimitives => gl.Extensions.Has(ExtensionTable.GeometryShader),
            QueryKind.StreamOverflow or QueryKind.Overflow => gl.Extensions.Has(ExtensionTable.Streams),
            _ => found is not null,
        };
        int streams = kind is QueryKind.CapturedPrimitives or QueryKind.GeneratedPrimitives or QueryKind.StreamOverflow
            ? gl.Limits.Compiler.MaxVertexStreams
            : 1;
        return (valid || gl.InvalidEnum($"target is {target.Name()}, which is not a query target for this call"))
            && (index < streams || gl.InvalidValue($"index is {index}, and {target.Name()} has {streams}"));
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
