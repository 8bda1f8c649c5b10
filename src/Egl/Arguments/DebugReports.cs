using System.Text;

namespace GlesOnVk.Egl.Arguments;

/// <summary>The process's callback of EGL_KHR_debug, and the labels that the running call would give it.</summary>
internal static unsafe class DebugReports
{
    private const int DefaultTypes = 0b0011;

    [ThreadStatic]
    private static Subject _subject;

    private static Listener _listener = new(0, DefaultTypes);

    public static nint Callback => _listener.Callback;

    public static void Listen(nint callback, AttributeList attributes)
    {
        int types = _listener.Types;
        foreach (EglAttribute attribute in attributes)
        {
            types = attribute.Value != 0 ? types | BitOf(attribute.Name) : types & ~BitOf(attribute.Name);
        }

        _listener = new(callback, callback == 0 ? DefaultTypes : types);
    }

    public static bool IsWanted(EGLenum type) => (_listener.Types & BitOf(type)) != 0;

    /// <summary>
    /// A call is about the first object that it looks up, unless it makes one: then about its display.
    /// </summary>
    public static void BeginCall(string call) =>
        _subject = new(0, IsSettled: false, Creates: call.StartsWith("eglCreate", StringComparison.Ordinal));

    public static void NoteDisplay(nint label) =>
        _subject = _subject.IsSettled ? _subject : _subject with { Label = label };

    public static void NoteObject(nint label) =>
        _subject = _subject.IsSettled || _subject.Creates
            ? _subject
            : _subject with { Label = label, IsSettled = true };

    public static void Report(EGLenum error, string call, nint threadLabel, string message)
    {
        EGLenum type = error is EGL_BAD_ALLOC or EGL_CONTEXT_LOST
            ? EGL_DEBUG_MSG_CRITICAL_KHR
            : EGL_DEBUG_MSG_ERROR_KHR;
        if (Callback is var callback and not 0 && IsWanted(type))
        {
            fixed (byte* command = Encoding.UTF8.GetBytes(call + '\0'), text = Encoding.UTF8.GetBytes(message + '\0'))
            {
                ((delegate* unmanaged<uint, byte*, int, nint, nint, byte*, void>)callback)(
                    (uint)error, command, (int)type, threadLabel, _subject.Label, text);
            }
        }
    }

    private static int BitOf(EGLenum type) => type is >= EGL_DEBUG_MSG_CRITICAL_KHR and <= EGL_DEBUG_MSG_INFO_KHR
        ? 1 << (int)(type - EGL_DEBUG_MSG_CRITICAL_KHR)
        : throw EglException.UnknownAttribute(type);

    private readonly record struct Subject(nint Label, bool IsSettled, bool Creates);

    private sealed record Listener(nint Callback, int Types);
}
