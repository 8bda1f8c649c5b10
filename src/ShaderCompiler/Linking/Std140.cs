using GlesOnVk.ShaderCompiler.Ir;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>The layout of ES 3.0 section 2.12.6.4, which all uniform storage has. Samplers take no room.</summary>
internal static class Std140
{
    public const int VectorSize = 16;

    public static int RoundUp(int offset, int alignment = VectorSize) => (offset + alignment - 1) & -alignment;

    /// <summary>The first offset, from this one, at which a value of the type can be.</summary>
    public static int Align(int offset, GlslType type) =>
        !type.HasData
            ? offset
            : RoundUp(offset, type.IsScalar ? 4 : type is { IsVector: true, Rows: 2 } ? 8 : VectorSize);

    public static int SizeOf(GlslType type, bool isRowMajor) =>
        !type.HasData ? 0
        : type.IsArray ? StrideOf(type, isRowMajor) * type.Length
        : type.IsStruct ? RoundUp(OffsetsOf(type, isRowMajor)[^1])
        : type.IsMatrix ? VectorSize * (isRowMajor ? type.Rows : type.Columns)
        : type.Rows * sizeof(uint);

    public static int StrideOf(GlslType array, bool isRowMajor) => RoundUp(SizeOf(array.Element!, isRowMajor));

    /// <summary>The offset of each field, followed by the end of the last.</summary>
    public static int[] OffsetsOf(GlslType type, bool isRowMajor)
    {
        int[] offsets = new int[type.Length + 1];
        for (int i = 0; i < type.Length; i++)
        {
            Field field = type.Fields[i];
            offsets[i] = Align(offsets[i], field.Type);
            offsets[i + 1] = offsets[i] + SizeOf(field.Type, isRowMajor || field.IsRowMajor);
        }

        return offsets;
    }
}
