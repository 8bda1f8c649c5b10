using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>GL's names for the compiler's types (ES 3.2 table 7.3).</summary>
internal static class ShaderTypes
{
    // By scalar kind, then by rows.
    private static ReadOnlySpan<GLenum> Vectors =>
    [
        GL_FLOAT, GL_FLOAT_VEC2, GL_FLOAT_VEC3, GL_FLOAT_VEC4,
        GL_INT, GL_INT_VEC2, GL_INT_VEC3, GL_INT_VEC4,
        GL_UNSIGNED_INT, GL_UNSIGNED_INT_VEC2, GL_UNSIGNED_INT_VEC3, GL_UNSIGNED_INT_VEC4,
        GL_BOOL, GL_BOOL_VEC2, GL_BOOL_VEC3, GL_BOOL_VEC4,
    ];

    // By columns, then by rows.
    private static ReadOnlySpan<GLenum> Matrices =>
    [
        GL_FLOAT_MAT2, GL_FLOAT_MAT2x3, GL_FLOAT_MAT2x4,
        GL_FLOAT_MAT3x2, GL_FLOAT_MAT3, GL_FLOAT_MAT3x4,
        GL_FLOAT_MAT4x2, GL_FLOAT_MAT4x3, GL_FLOAT_MAT4,
    ];

    // By dimension, then by result kind, with shadow samplers last.
    private static ReadOnlySpan<GLenum> Samplers =>
    [
        GL_SAMPLER_2D, GL_INT_SAMPLER_2D, GL_UNSIGNED_INT_SAMPLER_2D, GL_SAMPLER_2D_SHADOW,
        GL_SAMPLER_3D, GL_INT_SAMPLER_3D, GL_UNSIGNED_INT_SAMPLER_3D, GL_NONE,
        GL_SAMPLER_CUBE, GL_INT_SAMPLER_CUBE, GL_UNSIGNED_INT_SAMPLER_CUBE, GL_SAMPLER_CUBE_SHADOW,
        GL_SAMPLER_2D_ARRAY, GL_INT_SAMPLER_2D_ARRAY, GL_UNSIGNED_INT_SAMPLER_2D_ARRAY, GL_SAMPLER_2D_ARRAY_SHADOW,
        GL_SAMPLER_2D_MULTISAMPLE, GL_INT_SAMPLER_2D_MULTISAMPLE, GL_UNSIGNED_INT_SAMPLER_2D_MULTISAMPLE, GL_NONE,
        GL_SAMPLER_CUBE_MAP_ARRAY, GL_INT_SAMPLER_CUBE_MAP_ARRAY, GL_UNSIGNED_INT_SAMPLER_CUBE_MAP_ARRAY,
        GL_SAMPLER_CUBE_MAP_ARRAY_SHADOW,
        GL_SAMPLER_2D_MULTISAMPLE_ARRAY, GL_INT_SAMPLER_2D_MULTISAMPLE_ARRAY,
        GL_UNSIGNED_INT_SAMPLER_2D_MULTISAMPLE_ARRAY, GL_NONE,
        GL_SAMPLER_BUFFER, GL_INT_SAMPLER_BUFFER, GL_UNSIGNED_INT_SAMPLER_BUFFER, GL_NONE,
        GL_SAMPLER_EXTERNAL_OES,
    ];

    // By dimension, then by result kind.
    private static ReadOnlySpan<GLenum> Images =>
    [
        GL_IMAGE_2D, GL_INT_IMAGE_2D, GL_UNSIGNED_INT_IMAGE_2D,
        GL_IMAGE_3D, GL_INT_IMAGE_3D, GL_UNSIGNED_INT_IMAGE_3D,
        GL_IMAGE_CUBE, GL_INT_IMAGE_CUBE, GL_UNSIGNED_INT_IMAGE_CUBE,
        GL_IMAGE_2D_ARRAY, GL_INT_IMAGE_2D_ARRAY, GL_UNSIGNED_INT_IMAGE_2D_ARRAY,
        GL_NONE, GL_NONE, GL_NONE,
        GL_IMAGE_CUBE_MAP_ARRAY, GL_INT_IMAGE_CUBE_MAP_ARRAY, GL_UNSIGNED_INT_IMAGE_CUBE_MAP_ARRAY,
        GL_NONE, GL_NONE, GL_NONE,
        GL_IMAGE_BUFFER, GL_INT_IMAGE_BUFFER, GL_UNSIGNED_INT_IMAGE_BUFFER,
    ];

    public static GLenum ToGl(this DataType type) => type switch
    {
        { IsCounter: true } => GL_UNSIGNED_INT_ATOMIC_COUNTER,
        { IsImage: true } => Images[(((int)type.Dimension - 1) * 3) + (int)type.Scalar],
        { IsSampler: true } => Samplers[(((int)type.Dimension - 1) * 4) + (type.IsShadow ? 3 : (int)type.Scalar)],
        { IsMatrix: true } => Matrices[((type.Columns - 2) * 3) + type.Rows - 2],
        _ => Vectors[((int)type.Scalar * 4) + type.Rows - 1],
    };
}
