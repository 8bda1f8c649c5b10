using GlesOnVk.ShaderCompiler.Ir;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>
/// The layouts of ES 3.1 section 7.6.2.2: std430 where a storage block asks for it, and std140 everywhere else.
/// Opaque values take no room, and an unsized array takes that of one element.
/// </summary>
internal readonly record struct BufferLayout(bool IsStd430, bool IsRowMajor = false)
{
    public const int VectorSize = 16;

    public static BufferLayout Std140 => default;

    public static BufferLayout Of(Variable block) => new(block.Packing == BlockPacking.Std430);

    public static int RoundUp(int offset, int alignment = VectorSize) => (offset + alignment - 1) & -alignment;

    /// <summary>The layout inside a member.</summary>
    public BufferLayout In(Field field) => new(IsStd430, IsRowMajor || field.IsRowMajor);

    /// <summary>The first offset, from this one, at which a value of the type can be.</summary>
    public int Align(int offset, GlslType type) => IsEmpty(type) ? offset : RoundUp(offset, AlignmentOf(type));

    public int SizeOf(GlslType type) =>
        IsEmpty(type) ? 0
        : type.IsArray ? StrideOf(type) * Math.Max(type.Length, 1)
        : type.IsStruct ? RoundUp(OffsetsOf(type)[^1], AlignmentOf(type))
        : type.IsMatrix ? MatrixStride(type) * (IsRowMajor ? type.Rows : type.Columns)
        : type.Rows * sizeof(uint);

    public int StrideOf(GlslType array) => RoundUp(SizeOf(array.Element!), AlignmentOf(array));

    public int MatrixStride(GlslType matrix) =>
        IsStd430 ? VectorAlignment(IsRowMajor ? matrix.Columns : matrix.Rows) : VectorSize;

    /// <summary>The offset of each field, followed by the end of the last.</summary>
    public int[] OffsetsOf(GlslType type)
    {
        int[] offsets = new int[type.Length + 1];
        for (int i = 0; i < type.Length; i++)
        {
            Field field = type.Fields[i];
            offsets[i] = In(field).Align(offsets[i], field.Type);
            offsets[i + 1] = offsets[i] + In(field).SizeOf(field.Type);
        }

        return offsets;
    }

    public static bool IsEmpty(GlslType type) => type.OpaqueCount > 0 && !type.HasData;

    private static int VectorAlignment(int rows) => rows > 2 ? VectorSize : rows * sizeof(uint);

    private int AlignmentOf(GlslType type)
    {
        if (!IsStd430 && type.IsAggregate)
        {
            return VectorSize;
        }

        type = type.WithoutArray;
        int alignment = type.IsMatrix ? MatrixStride(type) : VectorAlignment(type.Rows);
        foreach (Field field in type.Fields)
        {
            alignment = Math.Max(alignment, In(field).AlignmentOf(field.Type));
        }

        return alignment;
    }
}
