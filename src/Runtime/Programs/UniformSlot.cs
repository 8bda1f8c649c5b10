using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>What a uniform location stands for: one element of a uniform in the default block.</summary>
internal readonly struct UniformSlot(ActiveUniform uniform, int element)
{
    /// <summary>In std140, array elements and matrix columns both start on a vector of four words.</summary>
    public const int VectorWords = 4;

    public const int SamplerShape = -1;

    public readonly ActiveUniform Uniform = uniform;

    /// <summary>The type as one number, so that the common call is checked by one comparison.</summary>
    public readonly int Shape = uniform.Type.IsSampler
        ? SamplerShape
        : ShapeOf(uniform.Type.Scalar, uniform.Type.Columns, uniform.Type.Rows);

    /// <summary>
    /// Its first word in the uniform storage or, for a sampler, its index among the program's samplers.
    /// </summary>
    public readonly int Start = uniform.Type.IsSampler
        ? uniform.FirstSampler + element
        : (uniform.Offset + (element * uniform.ArrayStride)) / sizeof(uint);

    /// <summary>The elements from this one to the end of the array.</summary>
    public readonly int Remaining = uniform.ArraySize - element;

    public readonly StageMask Stages = uniform.Stages;

    public static int ShapeOf(ScalarKind scalar, int columns, int rows) => ((int)scalar << 8) | (columns << 4) | rows;
}
