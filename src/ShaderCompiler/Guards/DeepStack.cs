using System.Runtime.ExceptionServices;

namespace GlesOnVk.ShaderCompiler.Guards;

/// <summary>
/// The compiler is recursive, and the application's thread may have little stack. Ordinary shaders are handled on
/// that thread; one that nests deeper than <see cref="ShallowDepth"/> gets a thread with room for any that is allowed.
/// </summary>
internal static class DeepStack
{
    public const int ShallowDepth = 48;

    // Address space: only the pages that are reached become memory.
    private const int StackBytes = 32 << 20;

    public static T Run<T>(Func<T> work)
        where T : class
    {
        T? result = null;
        ExceptionDispatchInfo? failure = null;
        void Work()
        {
            try
            {
                result = work();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }

        var thread = new Thread(Work, StackBytes) { IsBackground = true, Name = "gles deep shader" };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result!;
    }
}

/// <summary>Abandons a compile, so that it starts again on a <see cref="DeepStack"/>.</summary>
internal sealed class StackTooShallowException : Exception;
