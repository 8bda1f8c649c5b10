namespace GlesOnVk.ShaderCompiler.Vocabulary;

/// <summary>
/// An active vertex input. A matrix takes one location for each column. <c>gl_VertexID</c> and
/// <c>gl_InstanceID</c> are listed, as GL requires, with location -1. Inputs of GLSL ES 1.00 may share a location.
/// Only the arrays of live attributes, which can affect the program's results, may be validated or read.
/// </summary>
public sealed record ActiveAttribute(string Name, DataType Type, int Location, bool IsLive);

/// <summary>An active uniform, flattened as GL lists it: a basic type or an array of one.</summary>
public sealed class ActiveUniform
{
    /// <summary>The name that GL reports, which ends in <c>[0]</c> for an array.</summary>
    public required string Name { get; init; }

    public required DataType Type { get; init; }

    public bool IsArray { get; init; }

    /// <summary>The number of elements; 1 if it is not an array.</summary>
    public int ArraySize { get; init; } = 1;

    /// <summary>An index into the program's blocks, or -1 in the default block.</summary>
    public int BlockIndex { get; init; } = -1;

    /// <summary>Bytes into its block, or into the program's uniform storage. -1 for a sampler.</summary>
    public int Offset { get; init; } = -1;

    /// <summary>Bytes between elements; 0 if it is not an array.</summary>
    public int ArrayStride { get; init; }

    /// <summary>Bytes between columns, or rows if row-major; 0 if it is not a matrix.</summary>
    public int MatrixStride { get; init; }

    public bool IsRowMajor { get; init; }

    /// <summary>The stages that read it.</summary>
    public StageMask Stages { get; init; }

    /// <summary>The index of element 0 in the program's samplers, or -1. The others follow it.</summary>
    public int FirstSampler { get; init; } = -1;
}

/// <summary>A uniform block, or one element of an array of blocks.</summary>
/// <param name="Name">The name that GL reports, with the subscript of an element.</param>
/// <param name="Size">Its size in bytes.</param>
/// <param name="Members">Indices into the program's uniforms.</param>
/// <param name="Stages">The stages that read it: none for a block that is declared and never used.</param>
/// <param name="Binding">Its descriptor binding, or -1 if it cannot affect the results.</param>
public sealed record ActiveBlock(string Name, int Size, IReadOnlyList<int> Members, StageMask Stages, int Binding);

/// <summary>
/// A sampler uniform, or one element of an array of them, as a combined image sampler. Its binding is -1 if it cannot
/// affect the results.
/// </summary>
public readonly record struct SamplerBinding(
    SamplerDimension Dimension,
    bool IsShadow,
    ScalarKind ResultKind,
    StageMask Stages,
    int Binding);

/// <summary>
/// A fragment output. An array, whose name has no subscript here, takes one location for each element.
/// <c>gl_FragColor</c> and <c>gl_FragData</c> are listed under those names.
/// </summary>
public sealed record FragmentOutput(string Name, DataType Type, int Location, int ArraySize, bool IsArray);

/// <summary>A captured varying, under the name that the application gave, at a byte offset in each vertex.</summary>
public sealed record CapturedVarying(string Name, DataType Type, int ArraySize, int Buffer, int Offset);

/// <summary>What a program captures. <paramref name="Strides"/> has the bytes per vertex of each buffer used.</summary>
public sealed record CaptureLayout(
    CaptureMode Mode,
    IReadOnlyList<CapturedVarying> Varyings,
    IReadOnlyList<int> Strides);

/// <summary>A stage's part of the uniform storage, in bytes. Both ends are multiples of 16.</summary>
public readonly record struct UniformWindow(int Start, int Size);
