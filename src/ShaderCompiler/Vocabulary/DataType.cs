namespace GlesOnVk.ShaderCompiler.Vocabulary;

/// <summary>What one 32-bit component holds.</summary>
public enum ScalarKind : byte
{
    Float,
    Int,
    Uint,
    Bool,
}

/// <summary>The kind of texture that a sampler or image stands for.</summary>
public enum SamplerDimension : byte
{
    /// <summary>Neither a sampler nor an image.</summary>
    None,
    Texture2D,
    Texture3D,
    Cube,
    Array2D,
    Multisample2D,
    CubeArray,
    MultisampleArray2D,

    /// <summary>Its descriptor is a uniform texel buffer, or for an image a storage texel buffer.</summary>
    Buffer,

    /// <summary>A flat texture that shows an EGL image. It has only a sampler of floats.</summary>
    External,
}

/// <summary>
/// A scalar, vector, matrix or opaque type. A vector is one column of several rows. A sampler, image or atomic counter
/// is one by one, and its <see cref="Scalar"/> is the kind of its result.
/// </summary>
public readonly record struct DataType(
    ScalarKind Scalar,
    int Columns,
    int Rows,
    SamplerDimension Dimension = SamplerDimension.None,
    bool IsShadow = false,
    bool IsImage = false,
    bool IsCounter = false)
{
    public bool IsSampler => Dimension != SamplerDimension.None && !IsImage;

    public bool IsOpaque => Dimension != SamplerDimension.None || IsCounter;

    public bool IsMultisample => Dimension is SamplerDimension.Multisample2D or SamplerDimension.MultisampleArray2D;

    public bool IsMatrix => Columns > 1;

    public int Components => Columns * Rows;

    /// <summary>The type's name in GLSL, such as <c>mat2x3</c>.</summary>
    public override string ToString()
    {
        string prefix = Scalar switch
        {
            ScalarKind.Int => "i",
            ScalarKind.Uint => "u",
            ScalarKind.Bool => "b",
            _ => "",
        };
        if (IsCounter)
        {
            return "atomic_uint";
        }

        if (IsOpaque)
        {
            string shape = Dimension switch
            {
                SamplerDimension.Texture2D => "2D",
                SamplerDimension.Texture3D => "3D",
                SamplerDimension.Cube => "Cube",
                SamplerDimension.Multisample2D => "2DMS",
                SamplerDimension.CubeArray => "CubeArray",
                SamplerDimension.MultisampleArray2D => "2DMSArray",
                SamplerDimension.Buffer => "Buffer",
                SamplerDimension.External => "ExternalOES",
                _ => "2DArray",
            };
            return string.Concat(prefix, IsImage ? "image" : "sampler", shape, IsShadow ? "Shadow" : "");
        }

        if (IsMatrix)
        {
            return Columns == Rows ? $"mat{Columns}" : $"mat{Columns}x{Rows}";
        }

        return Rows > 1 ? $"{prefix}vec{Rows}" : Scalar switch
        {
            ScalarKind.Int => "int",
            ScalarKind.Uint => "uint",
            ScalarKind.Bool => "bool",
            _ => "float",
        };
    }
}
