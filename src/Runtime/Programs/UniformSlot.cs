using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>What a uniform location stands for: one element of a uniform in the default block, or nothing.</summary>
internal readonly struct UniformSlot
{
    /// <summary>In std140, array elements and matrix columns both start on a vector of four words.</summary>
    public const int VectorWords = 4;

    public const int SamplerShape = -1;

    public const int ImageShape = -2;

    /// <summary>That of a location which a shader gave to a uniform that it does not use.</summary>
    public const int InactiveShape = -3;

    /// <summary>Null between explicit locations, and where the shape is inactive.</summary>
    public readonly ActiveUniform? Uniform;

    /// <summary>The type as one number, so that the common call is checked by one comparison.</summary>
    public readonly int Shape;

    /// <summary>Its first word in the uniform storage, or its index among the program's samplers or images.</summary>
    public readonly int Start;

    /// <summary>The elements from this one to the end of the array.</summary>
    public readonly int Remaining;

    public readonly StageMask Stages;

    private UniformSlot(int shape) => Shape = shape;

    private UniformSlot(ActiveUniform uniform, int element)
    {
        DataType type = uniform.Type;
        Uniform = uniform;
        (Shape, Start) = type switch
        {
            { IsSampler: true } => (SamplerShape, uniform.FirstSampler + element),
            { IsImage: true } => (ImageShape, uniform.FirstImage + element),
            _ => (ShapeOf(type.Scalar, type.Columns, type.Rows),
                (uniform.Offset + (element * uniform.ArrayStride)) / sizeof(uint)),
        };
        Remaining = uniform.ArraySize - element;
        Stages = uniform.Stages;
    }

    public static int ShapeOf(ScalarKind scalar, int columns, int rows) => ((int)scalar << 8) | (columns << 4) | rows;

    /// <summary>A program's slots, by location.</summary>
    public static UniformSlot[] Of(LinkedProgram linked)
    {
        var slots = new UniformSlot[linked.InactiveLocations.Append(linked.UniformLocations - 1).Max() + 1];
        foreach (int location in linked.InactiveLocations)
        {
            slots[location] = new UniformSlot(InactiveShape);
        }

        foreach (ActiveUniform uniform in linked.Uniforms)
        {
            for (int element = 0; uniform.Location >= 0 && element < uniform.ArraySize; element++)
            {
                slots[uniform.Location + element] = new UniformSlot(uniform, element);
            }
        }

        return slots;
    }
}
