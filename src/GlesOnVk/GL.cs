using System.Runtime.InteropServices;
using System.Text;
using static GlesOnVk.GLenum;

namespace GlesOnVk;

/// <summary>Receives a debug message on the thread of the call that caused it. It must not throw or call GL.</summary>
/// <param name="source">What made the message.</param>
/// <param name="type">Whether it is an error, a performance warning, or something else.</param>
/// <param name="id">Its number within that source and type. For a GL error, this is the error's code.</param>
/// <param name="severity">How much it matters.</param>
/// <param name="message">The text.</param>
public delegate void DebugCallback(GLenum source, GLenum type, uint id, GLenum severity, string message);

/// <summary>
/// OpenGL ES 3.2 and its extensions, under their names in C. Each function has the form that it has there, and
/// forms with spans, strings and out parameters. All act on the calling thread's current context.
/// </summary>
public static unsafe partial class GL
{
    /// <summary>The timeout of <see cref="glWaitSync"/>.</summary>
    public const ulong GL_TIMEOUT_IGNORED = ulong.MaxValue;

    // More than any query gives; the longest is the list of compressed formats.
    private const int MaxQueryValues = 128;

    private static readonly nint CallbackEntry =
        (nint)(delegate* unmanaged<GLenum, GLenum, uint, GLenum, int, byte*, nint, void>)&OnDebugMessage;

    /// <summary>Gives the bound buffer new storage of a number of bytes, all zero.</summary>
    public static void glBufferData(GLenum target, nint size, GLenum usage) => glBufferData(target, size, null, usage);

    /// <summary>
    /// Copies from the bound buffer into a span, by mapping and unmapping it. This waits for commands that write to
    /// the buffer. OpenGL ES has no such function, but safe code could not read a capture without one.
    /// </summary>
    /// <param name="target">Where the buffer is bound.</param>
    /// <param name="offset">The first byte to read.</param>
    /// <param name="destination">Receives as many values as it holds.</param>
    /// <exception cref="InvalidOperationException">The range cannot be mapped. The GL error stays set.</exception>
    public static void ReadBufferData<T>(GLenum target, nint offset, Span<T> destination)
        where T : unmanaged
    {
        if (destination.IsEmpty)
        {
            return;
        }

        nint size = (nint)destination.Length * sizeof(T);
        void* mapped = glMapBufferRange(target, offset, size, GL_MAP_READ_BIT);
        if (mapped is null)
        {
            throw new InvalidOperationException(
                $"{size} bytes at offset {offset} of {target} cannot be mapped. GLESONVK_LOG=errors prints why.");
        }

        new ReadOnlySpan<T>(mapped, destination.Length).CopyTo(destination);
        glUnmapBuffer(target);
    }

    /// <summary>Replaces a shader's source with the strings, one after another.</summary>
    public static void glShaderSource(uint shader, params ReadOnlySpan<string> strings)
    {
        using var array = new Utf8Array(strings);
        glShaderSource(shader, strings.Length, array.Items, null);
    }

    /// <summary>Compiles one shader from the strings and links it into a new separable program.</summary>
    public static uint glCreateShaderProgramv(GLenum type, params ReadOnlySpan<string> strings)
    {
        using var array = new Utf8Array(strings);
        return glCreateShaderProgramv(type, strings.Length, array.Items);
    }

    /// <summary>Names the outputs that a program captures, from the next link on.</summary>
    public static void glTransformFeedbackVaryings(uint program, ReadOnlySpan<string> varyings, GLenum bufferMode)
    {
        using var array = new Utf8Array(varyings);
        glTransformFeedbackVaryings(program, varyings.Length, array.Items, bufferMode);
    }

    /// <summary>Returns the index of each named uniform, or GL_INVALID_INDEX.</summary>
    public static uint[] glGetUniformIndices(uint program, params ReadOnlySpan<string> uniformNames)
    {
        using var array = new Utf8Array(uniformNames);
        uint[] indices = new uint[uniformNames.Length];
        fixed (uint* results = indices)
        {
            glGetUniformIndices(program, indices.Length, array.Items, results);
        }

        return indices;
    }

    /// <summary>Returns one property of each of several uniforms.</summary>
    public static int[] glGetActiveUniformsiv(uint program, ReadOnlySpan<uint> uniformIndices, GLenum pname)
    {
        int[] values = new int[uniformIndices.Length];
        fixed (uint* indices = uniformIndices)
        fixed (int* results = values)
        {
            glGetActiveUniformsiv(program, values.Length, indices, pname, results);
        }

        return values;
    }

    /// <summary>Returns a property of a uniform block: the indices of its members, or else one value.</summary>
    public static int[] glGetActiveUniformBlockiv(uint program, uint uniformBlockIndex, GLenum pname)
    {
        int[] values = new int[pname == GL_UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES
            ? glGetActiveUniformBlockiv(program, uniformBlockIndex, GL_UNIFORM_BLOCK_ACTIVE_UNIFORMS)[0]
            : 1];
        fixed (int* results = values)
        {
            glGetActiveUniformBlockiv(program, uniformBlockIndex, pname, results);
        }

        return values;
    }

    /// <summary>
    /// Reads a rectangle of the read framebuffer. A span that is too short gives GL_INVALID_OPERATION.
    /// </summary>
    public static void glReadPixels<T>(int x, int y, int width, int height, GLenum format, GLenum type, Span<T> pixels)
        where T : unmanaged => glReadnPixelsKHR(x, y, width, height, format, type, pixels);

    /// <summary>Takes the oldest message from the debug log. Returns null if there is none.</summary>
    public static string? glGetDebugMessageLog(out GLenum source, out GLenum type, out uint id, out GLenum severity) =>
        glGetDebugMessageLogKHR(out source, out type, out id, out severity);

    /// <inheritdoc cref="glGetDebugMessageLog(out GLenum, out GLenum, out uint, out GLenum)"/>
    public static string? glGetDebugMessageLogKHR(out GLenum source, out GLenum type, out uint id, out GLenum severity)
    {
        glGetIntegerv(GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH_KHR, out int size);
        (GLenum Source, GLenum Type, uint Id, GLenum Severity) kind = default;
        byte* text = stackalloc byte[size + 1];
        uint count = glGetDebugMessageLogKHR(1, size, &kind.Source, &kind.Type, &kind.Id, &kind.Severity, null, text);
        (source, type, id, severity) = kind;
        return count == 0 ? null : Encoding.UTF8.GetString(text, size - 1);
    }

    /// <summary>
    /// Sets the method that receives the context's debug messages while GL_DEBUG_OUTPUT is enabled. It is kept
    /// alive until this is called again, with another or with null, or the <see cref="HeadlessContext"/> is disposed.
    /// </summary>
    public static void glDebugMessageCallback(DebugCallback? callback) => glDebugMessageCallbackKHR(callback);

    /// <inheritdoc cref="glDebugMessageCallback(DebugCallback)"/>
    public static void glDebugMessageCallbackKHR(DebugCallback? callback)
    {
        glGetPointervKHR(GL_DEBUG_CALLBACK_FUNCTION_KHR, out nint previous);
        glGetPointervKHR(GL_DEBUG_CALLBACK_USER_PARAM_KHR, out nint previousHandle);
        nint handle = callback is null ? 0 : GCHandle<DebugCallback>.ToIntPtr(new GCHandle<DebugCallback>(callback));
        glDebugMessageCallbackKHR(callback is null ? 0 : CallbackEntry, (void*)handle);
        if (previous == CallbackEntry)
        {
            GCHandle<DebugCallback>.FromIntPtr(previousHandle).Dispose();
        }
    }

    [UnmanagedCallersOnly]
    private static void OnDebugMessage(
        GLenum source, GLenum type, uint id, GLenum severity, int length, byte* text, nint user)
    {
        DebugCallback callback = GCHandle<DebugCallback>.FromIntPtr(user).Target;
        callback(source, type, id, severity, Encoding.UTF8.GetString(text, length));
    }
}
