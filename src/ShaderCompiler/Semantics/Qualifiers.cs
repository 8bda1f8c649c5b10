using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Semantics;

[Flags]
internal enum QualifierKinds
{
    None = 0,
    Invariant = 1,
    Interpolation = 2,
    Location = 4,
    Packing = 8,
    MatrixOrder = 16,
    Const = 32,
    Storage = 64,
    Binding = 128,
    Offset = 256,
    Format = 512,
    Memory = 1024,
    EarlyTests = 2048,
    LocalSize = 4096,
    Precise = 1 << 13,
    Patch = 1 << 14,
    Setting = 1 << 15,
    Stream = 1 << 16,
    CaptureBuffer = 1 << 17,
    CaptureOffset = 1 << 18,
    CaptureStride = 1 << 19,
    Index = 1 << 20,
    Depth = 1 << 21,
    Capture = CaptureBuffer | CaptureOffset | CaptureStride,
}

/// <summary>The qualifiers written before a type.</summary>
internal struct Qualifiers
{
    private static readonly string[] Descriptions =
    [
        "'invariant'", "an interpolation qualifier", "a location", "'shared', 'packed', 'std140' or 'std430'",
        "'row_major' or 'column_major'", "'const'", "this storage qualifier", "a binding", "an offset",
        "an image format", "a memory qualifier", "'early_fragment_tests'", "a work group size", "'precise'",
        "'patch'", "a layout that is for a whole stage", "a stream", "'xfb_buffer'", "'xfb_offset'", "'xfb_stride'",
        "an index", "a layout of depth",
    ];

    public int Position;
    public QualifierKinds Present;

    /// <summary>The keyword, such as <c>in</c> or <c>uniform</c>.</summary>
    public TokenKind Storage;
    public Interpolation Interpolation;
    public Precision Precision;
    public int Location;
    public BlockPacking Packing;
    public bool IsRowMajor;
    public int Binding;
    public int Offset;
    public StorageImageFormat Format;
    public MemoryTraits Memory;

    /// <summary>Zero where none is given.</summary>
    public GridSize LocalSize;

    public int Stream;
    public int CaptureBuffer;
    public int CaptureOffset;
    public int CaptureStride;
    public int Index;
    public DepthChange Depth;

    /// <summary>Those that are a <see cref="StageSetting"/>, with their values.</summary>
    public List<(Token Name, int Value)>? Settings;

    public readonly int LocationOrNone => Has(QualifierKinds.Location) ? Location : -1;

    public readonly int BindingOrNone => Has(QualifierKinds.Binding) ? Binding : -1;

    public readonly bool Has(QualifierKinds kind) => (Present & kind) != 0;

    /// <summary>
    /// Reports any that do not belong on this kind of declaration. Precision is judged with the type, and
    /// <c>precise</c> belongs on any.
    /// </summary>
    public readonly void AllowOnly(Compilation compilation, QualifierKinds allowed, string declaration)
    {
        if ((Present & ~allowed & ~QualifierKinds.Precise) is var refused and not 0)
        {
            string description = Descriptions[int.TrailingZeroCount((int)refused)];
            compilation.Error(Position, $"{declaration} cannot have {description}");
        }
    }
}
