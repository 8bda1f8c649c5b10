using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.BuiltIns;

/// <summary>The <c>gl_Max</c> constants (GLSL ES 3.10 section 7.2).</summary>
internal static class BuiltInConstants
{
    /// <summary>Null if this version has none of that name.</summary>
    public static Constant? Find(string name, int version, CompilerLimits limits) =>
        (FindNumber(name, version, limits) ?? (version >= 310 ? FindInEs31(name, limits) : null)) is int number
            ? Constant.Of(number).At(Precision.Medium)
            : (name, version) switch
            {
                ("gl_MaxComputeWorkGroupCount", >= 310) => Of(limits.MaxComputeWorkGroupCount, ScalarKind.Int),
                ("gl_MaxComputeWorkGroupSize", >= 310) => Of(limits.MaxComputeWorkGroupSize, ScalarKind.Int),
                _ => null,
            };

    public static Constant Of(GridSize size, ScalarKind kind) =>
        new Constant(GlslType.Vector(kind, 3), [(uint)size.X, (uint)size.Y, (uint)size.Z]).At(Precision.High);

    private static int? FindNumber(string name, int version, CompilerLimits limits) => (name, version) switch
    {
        ("gl_MaxVertexAttribs", _) => limits.MaxVertexAttribs,
        ("gl_MaxVertexUniformVectors", _) => limits[ShaderStage.Vertex].UniformVectors,
        ("gl_MaxFragmentUniformVectors", _) => limits[ShaderStage.Fragment].UniformVectors,
        ("gl_MaxVertexTextureImageUnits", _) => limits[ShaderStage.Vertex].TextureImageUnits,
        ("gl_MaxCombinedTextureImageUnits", _) => limits.MaxCombinedTextureImageUnits,
        ("gl_MaxTextureImageUnits", _) => limits[ShaderStage.Fragment].TextureImageUnits,
        ("gl_MaxDrawBuffers", _) => limits.MaxDrawBuffers,
        ("gl_MaxVaryingVectors", 100) => limits.MaxVaryingVectors,
        ("gl_MaxVertexOutputVectors", >= 300) => limits[ShaderStage.Vertex].OutputVectors,
        ("gl_MaxFragmentInputVectors", >= 300) => limits[ShaderStage.Fragment].InputVectors,
        ("gl_MinProgramTexelOffset", >= 300) => limits.MinProgramTexelOffset,
        ("gl_MaxProgramTexelOffset", >= 300) => limits.MaxProgramTexelOffset,
        _ => null,
    };

    private static int? FindInEs31(string name, CompilerLimits limits) => name switch
    {
        "gl_MaxImageUnits" => limits.MaxImageUnits,
        "gl_MaxVertexImageUniforms" => limits[ShaderStage.Vertex].Images,
        "gl_MaxFragmentImageUniforms" => limits[ShaderStage.Fragment].Images,
        "gl_MaxComputeImageUniforms" => limits[ShaderStage.Compute].Images,
        "gl_MaxVertexAtomicCounters" => limits[ShaderStage.Vertex].AtomicCounters,
        "gl_MaxFragmentAtomicCounters" => limits[ShaderStage.Fragment].AtomicCounters,
        "gl_MaxComputeAtomicCounters" => limits[ShaderStage.Compute].AtomicCounters,
        "gl_MaxVertexAtomicCounterBuffers" => limits[ShaderStage.Vertex].AtomicCounterBuffers,
        "gl_MaxFragmentAtomicCounterBuffers" => limits[ShaderStage.Fragment].AtomicCounterBuffers,
        "gl_MaxComputeAtomicCounterBuffers" => limits[ShaderStage.Compute].AtomicCounterBuffers,
        "gl_MaxCombinedImageUniforms" => limits.MaxCombinedImageUniforms,
        "gl_MaxCombinedShaderOutputResources" => limits.MaxCombinedShaderOutputResources,
        "gl_MaxCombinedAtomicCounters" => limits.MaxCombinedAtomicCounters,
        "gl_MaxCombinedAtomicCounterBuffers" => limits.MaxCombinedAtomicCounterBuffers,
        "gl_MaxAtomicCounterBufferSize" => limits.MaxAtomicCounterBufferSize,
        "gl_MaxAtomicCounterBindings" => limits.MaxAtomicCounterBufferBindings,
        "gl_MaxComputeUniformComponents" => limits[ShaderStage.Compute].UniformVectors * 4,
        "gl_MaxComputeTextureImageUnits" => limits[ShaderStage.Compute].TextureImageUnits,
        _ => null,
    };
}
