namespace GlesOnVk;

// Several arrays share one count here, so the spans must be equally long.
public static unsafe partial class GL
{
    /// <summary>Draws several runs of consecutive vertices.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The spans differ in length.</exception>
    public static void glMultiDrawArraysEXT(GLenum mode, ReadOnlySpan<int> first, ReadOnlySpan<int> count)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(first.Length, count.Length);
        fixed (int* firsts = first, counts = count)
        {
            glMultiDrawArraysEXT(mode, firsts, counts, count.Length);
        }
    }

    /// <summary>Draws several runs of indexed vertices, each at a byte offset into the element buffer.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The spans differ in length.</exception>
    public static void glMultiDrawElementsEXT(
        GLenum mode, ReadOnlySpan<int> count, GLenum type, ReadOnlySpan<nint> offsets)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(offsets.Length, count.Length);
        fixed (int* counts = count)
        fixed (nint* indices = offsets)
        {
            glMultiDrawElementsEXT(mode, counts, type, (void**)indices, count.Length);
        }
    }

    /// <summary>Draws several runs of indexed vertices, adding a number of each run's to its indices.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The spans differ in length.</exception>
    public static void glMultiDrawElementsBaseVertexEXT(
        GLenum mode, ReadOnlySpan<int> count, GLenum type, ReadOnlySpan<nint> offsets, ReadOnlySpan<int> basevertex)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(offsets.Length, count.Length);
        ArgumentOutOfRangeException.ThrowIfNotEqual(basevertex.Length, count.Length);
        fixed (int* counts = count, bases = basevertex)
        fixed (nint* indices = offsets)
        {
            glMultiDrawElementsBaseVertexEXT(mode, counts, type, (void**)indices, count.Length, bases);
        }
    }
}
