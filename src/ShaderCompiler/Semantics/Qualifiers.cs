using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;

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
}

/// <summary>The qualifiers written before a type.</summary>
internal struct Qualifiers
{
    private static readonly string[] Descriptions =
    [
        "'invariant'", "an interpolation qualifier", "a location", "'shared', 'packed' or 'std140'",
        "'row_major' or 'column_major'", "'const'", "this storage qualifier",
    ];

    public int Position;
    public QualifierKinds Present;

    /// <summary>
    /// The keyword: <c>in</c>, <c>out</c>, <c>inout</c>, <c>uniform</c>, <c>attribute</c> or <c>varying</c>.
    /// </summary>
    public TokenKind Storage;
    public Interpolation Interpolation;
    public Precision Precision;
    public int Location;
    public BlockPacking Packing;
    public bool IsRowMajor;

    public readonly bool Has(QualifierKinds kind) => (Present & kind) != 0;

    /// <summary>
    /// Reports any that do not belong on this kind of declaration. Precision is judged with the type.
    /// </summary>
    public readonly void AllowOnly(Compilation compilation, QualifierKinds allowed, string declaration)
    {
        if ((Present & ~allowed) is var refused and not 0)
        {
            string description = Descriptions[int.TrailingZeroCount((int)refused)];
            compilation.Error(Position, $"{declaration} cannot have {description}");
        }
    }
}
