using GlesOnVk.Runtime.Contexts;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.Runtime.Diagnostics.DebugFilter;

namespace GlesOnVk.Runtime.Diagnostics;

/// <summary>The messages and groups of KHR_debug.</summary>
internal static unsafe class DebugCommands
{
    public static void DebugMessageCallback(GlContext gl, nint callback, void* userParam)
    {
        gl.Debug.Callback = callback;
        gl.Debug.UserParameter = (nint)userParam;
    }

    public static void GetPointerv(GlContext gl, GLenum pname, void** values)
    {
        if (pname is GL_DEBUG_CALLBACK_FUNCTION_KHR or GL_DEBUG_CALLBACK_USER_PARAM_KHR
            || gl.InvalidEnum($"pname {pname.Name()} is not the name of a pointer"))
        {
            GlText.Store(
                (nint*)values, pname == GL_DEBUG_CALLBACK_FUNCTION_KHR ? gl.Debug.Callback : gl.Debug.UserParameter);
        }
    }

    public static void DebugMessageControl(
        GlContext gl, GLenum source, GLenum type, GLenum severity, int count, uint* ids, bool enabled)
    {
        bool valid = (source == GL_DONT_CARE || Check(gl, "source", Sources, source))
            && (type == GL_DONT_CARE || Check(gl, "type", Types, type))
            && (severity == GL_DONT_CARE || Check(gl, "severity", Severities, severity))
            && (count >= 0 || gl.InvalidValue($"count is {count}, and must not be negative"))
            && (count == 0 || (source != GL_DONT_CARE && type != GL_DONT_CARE && severity == GL_DONT_CARE)
                || gl.InvalidOperation("a list of IDs needs one source, one type, and GL_DONT_CARE as the severity"))
            && (count == 0 || ids is not null || gl.InvalidValue("ids is null"));
        if (valid && count == 0)
        {
            gl.Debug.Filter.SetMatching(source, type, severity, enabled);
        }

        for (int i = 0; valid && i < count; i++)
        {
            gl.Debug.Filter.SetById(source, type, ids[i], enabled);
        }
    }

    public static void DebugMessageInsert(
        GlContext gl, GLenum source, GLenum type, uint id, GLenum severity, int length, byte* buf)
    {
        ReadOnlySpan<byte> text = GlText.Bytes(buf, length);
        if (gl.Debug.IsEnabled && CheckMessage(gl, source, text) && Check(gl, "type", Types, type)
            && Check(gl, "severity", Severities, severity))
        {
            gl.Debug.Insert(source, type, id, severity, text);
        }
    }

    public static void PushDebugGroup(GlContext gl, GLenum source, uint id, int length, byte* message)
    {
        ReadOnlySpan<byte> text = GlText.Bytes(message, length);
        if (CheckMessage(gl, source, text)
            && (gl.Debug.GroupDepth < DebugOutput.MaxGroupDepth
                || gl.Error(GL_STACK_OVERFLOW_KHR, $"debug groups are already {DebugOutput.MaxGroupDepth} deep")))
        {
            gl.Recorder.PushLabel(GlText.Read(message, length));
            gl.Debug.PushGroup(source, id, text);
        }
    }

    public static void PopDebugGroup(GlContext gl)
    {
        if (gl.Debug.GroupDepth > 1 || gl.Error(GL_STACK_UNDERFLOW_KHR, "no debug group has been pushed"))
        {
            gl.Recorder.PopLabel();
            gl.Debug.PopGroup();
        }
    }

    public static uint GetDebugMessageLog(
        GlContext gl, uint count, int bufSize, GLenum* sources, GLenum* types, uint* ids, GLenum* severities,
        int* lengths, byte* messageLog)
    {
        if (bufSize < 0 && messageLog is not null)
        {
            gl.InvalidValue($"bufSize is {bufSize}, and must not be negative");
            return 0;
        }

        Span<byte> room = messageLog is null ? [] : new Span<byte>(messageLog, bufSize);
        uint fetched = 0;
        for (; fetched < count && gl.Debug.Logged.TryPeek(out DebugMessage? message); fetched++)
        {
            if (messageLog is not null)
            {
                if (!message.Text.AsSpan().TryCopyTo(room))
                {
                    break;
                }

                room = room[message.Text.Length..];
            }

            Append(ref sources, message.Source);
            Append(ref types, message.Type);
            Append(ref ids, message.Id);
            Append(ref severities, message.Severity);
            Append(ref lengths, message.Text.Length);
            gl.Debug.Logged.Dequeue();
        }

        return fetched;
    }

    private static void Append<T>(ref T* array, T value)
        where T : unmanaged
    {
        if (array is not null)
        {
            *array++ = value;
        }
    }

    private static bool Check(GlContext gl, string parameter, ReadOnlySpan<GLenum> valid, GLenum value) =>
        IndexOf(valid, value) >= 0 || gl.InvalidEnum($"{parameter} {value.Name()} is not a debug message {parameter}");

    private static bool CheckMessage(GlContext gl, GLenum source, ReadOnlySpan<byte> text) =>
        (source is GL_DEBUG_SOURCE_APPLICATION_KHR or GL_DEBUG_SOURCE_THIRD_PARTY_KHR || gl.InvalidEnum(
            $"source is {source.Name()}, and must be GL_DEBUG_SOURCE_APPLICATION or GL_DEBUG_SOURCE_THIRD_PARTY"))
        && (text.Length < DebugOutput.MaxMessageLength || gl.InvalidValue(
            $"the message has {text.Length} bytes, and must have fewer than {DebugOutput.MaxMessageLength}"));
}
