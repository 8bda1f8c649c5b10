namespace GlesOnVk.ShaderCompiler.Vocabulary;

/// <summary>
/// An active vertex input. A matrix takes one location for each column. <c>gl_VertexID</c> and
/// <c>gl_InstanceID</c> are listed, as GL requires, with location -1. Inputs of GLSL ES 1.00 may share a location.
/// Only the arrays of live attributes, which can affect the program's results, may be validated or read.
/// </summary>
public sealed record ActiveAttribute(string Name, DataType Type, int Location, bool IsLive);

/// <summary>An active uniform or buffer variable, flattened as GL lists it: a basic type or an array of one.</summary>
public sealed class ActiveUniform
{
    /// <summary>The name that GL reports, which ends in <c>[0]</c> for an array.</summary>
    public required string Name { get; init; }

    public required DataType Type { get; init; }

    public bool IsArray { get; init; }

    /// <summary>The number of elements; 1 if it is not an array, and 0 if its buffer decides.</summary>
    public int ArraySize { get; init; } = 1;

    /// <summary>An index into the program's uniform or storage blocks, or -1 in the default block.</summary>
    public int BlockIndex { get; init; } = -1;

    /// <summary>
    /// Bytes into its block, its counter buffer, or the program's uniform storage. -1 for a sampler or image.
    /// </summary>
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

    /// <summary>The index of element 0 in the program's images, or -1. The others follow it.</summary>
    public int FirstImage { get; init; } = -1;

    /// <summary>For an atomic counter, an index into the program's counter buffers; otherwise -1.</summary>
    public int CounterBuffer { get; init; } = -1;

    /// <summary>That of element 0, which the others follow. -1 in a block, and for counters and built-ins.</summary>
    public int Location { get; internal set; } = -1;

    /// <summary>The elements of the storage block's member that it is in: 1 if no array, 0 if unsized.</summary>
    public int TopLevelArraySize { get; init; } = 1;

    /// <summary>Bytes between those elements, or 0.</summary>
    public int TopLevelArrayStride { get; init; }
}

/// <summary>
/// Where the state of a resource is kept: in the program that gave <paramref name="Stage"/> to a pipeline, at
/// <paramref name="Index"/> of the same list. In a program that was linked, not combined, that is the resource itself.
/// </summary>
public readonly record struct ResourceSource(ShaderStage Stage, int Index);

/// <summary>A uniform or storage block, or one element of an array of blocks.</summary>
/// <param name="Name">The name that GL reports, with the subscript of an element.</param>
/// <param name="Size">Its size in bytes, with one element of an unsized array.</param>
/// <param name="Members">Indices into the program's uniforms, or into its buffer variables.</param>
/// <param name="Stages">The stages that read it: none for a block that is declared and never used.</param>
/// <param name="Binding">Its descriptor binding, or -1 if it cannot affect the results.</param>
public sealed record ActiveBlock(string Name, int Size, IReadOnlyList<int> Members, StageMask Stages, int Binding)
{
    /// <summary>GL's binding point after the link: from <c>layout(binding)</c>, or 0.</summary>
    public int BindingPoint { get; init; }

    /// <summary>Whether the program may store to it.</summary>
    public bool IsWritten { get; init; }

    public ResourceSource Source { get; init; }
}

/// <summary>The atomic counters of one binding point, as a storage buffer.</summary>
/// <param name="BindingPoint">GL's binding point.</param>
/// <param name="Size">The bytes up to the end of its last active counter.</param>
/// <param name="Members">Indices into the program's uniforms.</param>
/// <param name="Stages">The stages that use it.</param>
/// <param name="Binding">Its descriptor binding, or -1 if it cannot affect the results.</param>
public sealed record CounterBuffer(
    int BindingPoint, int Size, IReadOnlyList<int> Members, StageMask Stages, int Binding)
{
    /// <summary>Whether the program may change a counter in it.</summary>
    public bool IsWritten { get; init; }

    public ResourceSource Source { get; init; }
}

/// <summary>
/// A sampler uniform, or one element of an array of them, as a combined image sampler. Its binding is -1 if it cannot
/// affect the results.
/// </summary>
public readonly record struct SamplerBinding(
    SamplerDimension Dimension,
    bool IsShadow,
    ScalarKind ResultKind,
    StageMask Stages,
    int Binding)
{
    /// <summary>Whether it may be given to <c>texelFetch</c>, which always decodes sRGB.</summary>
    public bool IsFetched { get; init; }

    /// <summary>Its texture unit after the link: from <c>layout(binding)</c>, or 0.</summary>
    public int Unit { get; init; }

    public ResourceSource Source { get; init; }
}

/// <summary>
/// An image uniform, or one element of an array of them, as a storage image. Its binding is -1 if it cannot affect
/// the results. One that is neither read nor written is only asked for its size.
/// </summary>
public readonly record struct ImageBinding(
    SamplerDimension Dimension,
    StorageImageFormat Format,
    ScalarKind ResultKind,
    StageMask Stages,
    int Binding)
{
    /// <summary>Its image unit: from <c>layout(binding)</c>, or 0.</summary>
    public int Unit { get; init; }

    public bool IsRead { get; init; }

    /// <summary>
    /// Whether its <c>r32f</c> texels need a view of format <c>r32ui</c>. They are exchanged atomically, which Vulkan
    /// promises only for integers.
    /// </summary>
    public bool IsViewedAsUint { get; init; }

    public bool IsWritten { get; init; }

    public ResourceSource Source { get; init; }
}

/// <summary>An input of a program's first stage or an output of its last, flattened as GL lists it.</summary>
/// <param name="Name">The name that GL reports, which ends in <c>[0]</c> for an array.</param>
/// <param name="Type">Its type, or that of its elements.</param>
/// <param name="Location">That of element 0. -1 for a built-in, and for a varying that was given none.</param>
/// <param name="ArraySize">1 if it is not an array.</param>
/// <param name="IsArray">Whether it is one.</param>
/// <param name="Stages">The one stage that has it.</param>
public sealed record InterfaceVariable(
    string Name, DataType Type, int Location, int ArraySize, bool IsArray, StageMask Stages)
{
    public bool IsPerPatch { get; init; }

    /// <summary>The index of a fragment output that has a location, or -1.</summary>
    public int Index { get; init; } = -1;
}

/// <summary>
/// A fragment output. An array, whose name has no subscript here, takes one location for each element.
/// <c>gl_FragColor</c> and <c>gl_FragData</c> are listed under those names.
/// </summary>
public sealed record FragmentOutput(string Name, DataType Type, int Location, int ArraySize, bool IsArray)
{
    /// <summary>1 for the second input of blending.</summary>
    public int Index { get; init; }
}

/// <summary>A stage's part of the uniform storage, in bytes. Both ends are multiples of 16.</summary>
public readonly record struct UniformWindow(int Start, int Size);
