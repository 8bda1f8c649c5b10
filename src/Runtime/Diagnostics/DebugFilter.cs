namespace GlesOnVk.Runtime.Diagnostics;

/// <summary>Which messages a debug group lets through (KHR_debug section 5.5.4).</summary>
internal sealed class DebugFilter
{
    private const int AllSeverities = 0b1111;

    // Both hold a mask of severities. A message that was never named by its ID follows its source and type.
    private readonly byte[] _byKind;
    private readonly Dictionary<long, byte> _byId;

    public DebugFilter()
    {
        _byKind = new byte[Sources.Length * Types.Length];
        _byId = [];
        Array.Fill(_byKind, (byte)(AllSeverities & ~MaskOf(GL_DEBUG_SEVERITY_LOW_KHR)));
    }

    public DebugFilter(DebugFilter inherited)
    {
        _byKind = [.. inherited._byKind];
        _byId = new Dictionary<long, byte>(inherited._byId);
    }

    public static ReadOnlySpan<GLenum> Sources =>
    [
        GL_DEBUG_SOURCE_API_KHR, GL_DEBUG_SOURCE_WINDOW_SYSTEM_KHR, GL_DEBUG_SOURCE_SHADER_COMPILER_KHR,
        GL_DEBUG_SOURCE_THIRD_PARTY_KHR, GL_DEBUG_SOURCE_APPLICATION_KHR, GL_DEBUG_SOURCE_OTHER_KHR,
    ];

    public static ReadOnlySpan<GLenum> Types =>
    [
        GL_DEBUG_TYPE_ERROR_KHR, GL_DEBUG_TYPE_DEPRECATED_BEHAVIOR_KHR, GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR_KHR,
        GL_DEBUG_TYPE_PORTABILITY_KHR, GL_DEBUG_TYPE_PERFORMANCE_KHR, GL_DEBUG_TYPE_OTHER_KHR,
        GL_DEBUG_TYPE_MARKER_KHR, GL_DEBUG_TYPE_PUSH_GROUP_KHR, GL_DEBUG_TYPE_POP_GROUP_KHR,
    ];

    public static ReadOnlySpan<GLenum> Severities =>
    [
        GL_DEBUG_SEVERITY_HIGH_KHR, GL_DEBUG_SEVERITY_MEDIUM_KHR, GL_DEBUG_SEVERITY_LOW_KHR,
        GL_DEBUG_SEVERITY_NOTIFICATION_KHR,
    ];

    public static int IndexOf(ReadOnlySpan<GLenum> values, GLenum value) =>
        System.Runtime.InteropServices.MemoryMarshal.Cast<GLenum, uint>(values).IndexOf((uint)value);

    public bool Allows(GLenum source, GLenum type, uint id, GLenum severity)
    {
        int kind = KindOf(source, type);
        return ((_byId.TryGetValue(KeyOf(kind, id), out byte mask) ? mask : _byKind[kind]) & MaskOf(severity)) != 0;
    }

    public void SetById(GLenum source, GLenum type, uint id, bool enabled) =>
        _byId[KeyOf(KindOf(source, type), id)] = (byte)(enabled ? AllSeverities : 0);

    /// <summary>Switches all messages that match. Each of the three may be DONT_CARE.</summary>
    public void SetMatching(GLenum source, GLenum type, GLenum severity, bool enabled)
    {
        int severities = severity == GL_DONT_CARE ? AllSeverities : MaskOf(severity);
        byte Apply(int kind, byte mask) =>
            (source == GL_DONT_CARE || source == Sources[kind / Types.Length])
            && (type == GL_DONT_CARE || type == Types[kind % Types.Length])
                ? (byte)(enabled ? mask | severities : mask & ~severities)
                : mask;

        for (int kind = 0; kind < _byKind.Length; kind++)
        {
            _byKind[kind] = Apply(kind, _byKind[kind]);
        }

        foreach ((long key, byte mask) in _byId)
        {
            _byId[key] = Apply((int)(key >> 32), mask);
        }
    }

    private static int KindOf(GLenum source, GLenum type) =>
        (IndexOf(Sources, source) * Types.Length) + IndexOf(Types, type);

    private static long KeyOf(int kind, uint id) => ((long)kind << 32) | id;

    private static int MaskOf(GLenum severity) => 1 << IndexOf(Severities, severity);
}
