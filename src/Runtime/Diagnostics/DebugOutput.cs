using System.Text;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Diagnostics;

/// <summary>A debug message. Its text ends with a NUL.</summary>
internal sealed record DebugMessage(GLenum Source, GLenum Type, uint Id, GLenum Severity, byte[] Text);

/// <summary>
/// Where a context's messages go: to the application through KHR_debug, and to the user through GLESONVK_LOG.
/// Every message is delivered on the calling thread, before the call that caused it returns.
/// </summary>
internal sealed unsafe class DebugOutput(bool isEnabled, LogTopics topics, Func<bool> isInOwnCall)
{
    public const int MaxMessageLength = 4096;
    public const int MaxLoggedMessages = 256;
    public const int MaxGroupDepth = 64;
    public const int MaxLabelLength = 256;

    // Errors have their error code as their ID.
    private const uint PerformanceId = 1;
    private const uint BuildId = 1;

    /// <summary>The call that is running, for messages.</summary>
    public GlCall Call;

    public bool IsEnabled = isEnabled;
    public bool IsSynchronous;

    private readonly Stack<Group> _groups = new();
    private DebugFilter? _filter;

    public nint Callback { get; set; }

    public nint UserParameter { get; set; }

    /// <summary>The messages that were made while there was no callback, oldest first.</summary>
    public Queue<DebugMessage> Logged { get; } = new();

    /// <summary>The filter of the active group.</summary>
    public DebugFilter Filter => _filter ??= new DebugFilter();

    /// <summary>The default group counts.</summary>
    public int GroupDepth => _groups.Count + 1;

    /// <summary>The open groups of EXT_debug_marker, which has a stack of its own and no limit on it.</summary>
    public long MarkerDepth { get; set; }

    /// <summary>Whether anyone listens, so that a performance message is worth composing.</summary>
    public bool WantsPerformance => IsEnabled || (topics & LogTopics.Performance) != 0;

    public void ReportError(GLenum error, string why)
    {
        if ((topics & LogTopics.Errors) != 0)
        {
            Log.WriteLimited($"{error.Name()} in {Call}: {Printable.Line(why)}");
        }

        Report(GL_DEBUG_SOURCE_API_KHR, GL_DEBUG_TYPE_ERROR_KHR, (uint)error, GL_DEBUG_SEVERITY_HIGH_KHR, why);
    }

    public void ReportPerformance(string what)
    {
        // What EGL or another context does with this one is not the doing of the last call, nor on its thread.
        if (!WantsPerformance || !isInOwnCall())
        {
            return;
        }

        if ((topics & LogTopics.Performance) != 0)
        {
            Log.WriteLimited($"performance: {Call}: {Printable.Line(what)}");
        }

        Report(
            GL_DEBUG_SOURCE_API_KHR, GL_DEBUG_TYPE_PERFORMANCE_KHR, PerformanceId, GL_DEBUG_SEVERITY_MEDIUM_KHR, what);
    }

    /// <summary>Reports the log of a compile or link.</summary>
    public void ReportBuild(string subject, bool succeeded, string log)
    {
        string text = $"{subject} {(succeeded ? "has warnings" : "failed")}:\n{log.TrimEnd()}";
        if ((topics & LogTopics.Shaders) != 0)
        {
            Log.WriteLimited(text);
        }

        (GLenum type, GLenum severity) = succeeded
            ? (GL_DEBUG_TYPE_OTHER_KHR, GL_DEBUG_SEVERITY_MEDIUM_KHR)
            : (GL_DEBUG_TYPE_ERROR_KHR, GL_DEBUG_SEVERITY_HIGH_KHR);
        Report(GL_DEBUG_SOURCE_SHADER_COMPILER_KHR, type, BuildId, severity, text);
    }

    public void Insert(GLenum source, GLenum type, uint id, GLenum severity, ReadOnlySpan<byte> text)
    {
        if (!IsEnabled || !Filter.Allows(source, type, id, severity))
        {
            return;
        }

        byte[] terminated = [.. text[..Math.Min(text.Length, MaxMessageLength - 1)], 0];
        if (Callback != 0)
        {
            var callback = (delegate* unmanaged<GLenum, GLenum, uint, GLenum, int, byte*, nint, void>)Callback;
            fixed (byte* message = terminated)
            {
                callback(source, type, id, severity, terminated.Length - 1, message, UserParameter);
            }
        }
        else if (Logged.Count < MaxLoggedMessages)
        {
            Logged.Enqueue(new DebugMessage(source, type, id, severity, terminated));
        }
    }

    public void PushGroup(GLenum source, uint id, ReadOnlySpan<byte> text)
    {
        _groups.Push(new Group(source, id, [.. text], Filter));
        _filter = new DebugFilter(Filter);
        Insert(source, GL_DEBUG_TYPE_PUSH_GROUP_KHR, id, GL_DEBUG_SEVERITY_NOTIFICATION_KHR, text);
    }

    public void PopGroup()
    {
        Group group = _groups.Pop();
        _filter = group.OuterFilter;
        Insert(group.Source, GL_DEBUG_TYPE_POP_GROUP_KHR, group.Id, GL_DEBUG_SEVERITY_NOTIFICATION_KHR, group.Text);
    }

    private void Report(GLenum source, GLenum type, uint id, GLenum severity, string text)
    {
        if (IsEnabled)
        {
            Insert(source, type, id, severity, Encoding.UTF8.GetBytes($"{Call}: {text}"));
        }
    }

    private sealed record Group(GLenum Source, uint Id, byte[] Text, DebugFilter OuterFilter);
}
