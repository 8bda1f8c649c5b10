namespace GlesOnVk.ShaderCompiler.Vocabulary;

/// <summary>What an entry in the list of captured varyings stands for.</summary>
public enum CapturedKind
{
    Varying,

    /// <summary><c>gl_SkipComponents1</c> to <c>4</c>. Its array size is the number of components.</summary>
    Skip,

    /// <summary><c>gl_NextBuffer</c>. Its array size is 0.</summary>
    NextBuffer,
}

/// <summary>A captured varying, under the name that GL reports, at a byte offset in each vertex of a buffer.</summary>
public sealed record CapturedVarying(string Name, DataType Type, int ArraySize, int Buffer, int Offset)
{
    /// <summary>Only a varying has a type. GL reports <c>GL_NONE</c> for the others.</summary>
    public CapturedKind Kind { get; init; }
}

/// <summary>What a program captures.</summary>
/// <param name="Mode">The mode that the application set.</param>
/// <param name="Varyings">In the order given, or by buffer and offset if the shader lays them out.</param>
/// <param name="Strides">
/// The bytes per vertex of each buffer up to the last one used, with those that are skipped. 0 for an unused buffer,
/// which need not be bound.
/// </param>
public sealed record CaptureLayout(
    CaptureMode Mode,
    IReadOnlyList<CapturedVarying> Varyings,
    IReadOnlyList<int> Strides)
{
    /// <summary>The vertex stream of each buffer in <see cref="Strides"/>.</summary>
    public IReadOnlyList<int> Streams { get; init; } = [];

    /// <summary>Whether it comes from <c>xfb_</c> qualifiers, which override the application's names.</summary>
    public bool IsFromSource { get; init; }
}
