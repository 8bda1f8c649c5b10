using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.BuiltIns;

/// <summary>The <c>gl_Max</c> constants (GLSL ES 3.20 section 7.2).</summary>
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

    /// <summary>One that an extension adds, and that extension's part of the language. Null if there is none.</summary>
    public static (int Value, Dialect Dialect)? FindAdded(string name, CompilerLimits limits) => name switch
    {
        "gl_MaxSamples" => (limits.MaxSamples, Dialect.SampleVariables),
        "gl_MaxGeometryOutputVertices" => (limits.MaxGeometryOutputVertices, Dialect.Geometry),
        "gl_MaxGeometryTotalOutputComponents" => (limits.MaxGeometryTotalOutputComponents, Dialect.Geometry),
        "gl_MaxTessControlTotalOutputComponents" => (limits.MaxTessControlTotalOutputComponents, Dialect.Tessellation),
        "gl_MaxTessPatchComponents" => (limits.MaxTessPatchComponents, Dialect.Tessellation),
        "gl_MaxPatchVertices" => (limits.MaxPatchVertices, Dialect.Tessellation),
        "gl_MaxTessGenLevel" => (limits.MaxTessGenLevel, Dialect.Tessellation),
        "gl_MaxDualSourceDrawBuffersEXT" => (1, Dialect.SecondColor),
        "gl_MaxClipDistances" or "gl_MaxCullDistances" or "gl_MaxCombinedClipAndCullDistances" =>
            (limits.MaxDistances, Dialect.ClipDistances),
        "gl_MaxVertexStreams" => (limits.MaxVertexStreams, Dialect.Streams),
        "gl_MaxTransformFeedbackBuffers" => (limits.MaxTransformFeedbackBuffers, Dialect.Streams),
        "gl_MaxTransformFeedbackInterleavedComponents" =>
            (limits.MaxTransformFeedbackInterleavedComponents, Dialect.Streams),
        _ => OfStage(name, "gl_MaxGeometry", limits[ShaderStage.Geometry], Dialect.Geometry)
            ?? OfStage(name, "gl_MaxTessControl", limits[ShaderStage.TessControl], Dialect.Tessellation)
            ?? OfStage(name, "gl_MaxTessEvaluation", limits[ShaderStage.TessEvaluation], Dialect.Tessellation),
    };

    public static Constant Of(GridSize size, ScalarKind kind) =>
        new Constant(GlslType.Vector(kind, 3), [(uint)size.X, (uint)size.Y, (uint)size.Z]).At(Precision.High);

    private static (int, Dialect)? OfStage(string name, string prefix, StageLimits stage, Dialect dialect) =>
        (name.StartsWith(prefix, StringComparison.Ordinal) ? name[prefix.Length..] : "") switch
        {
            "InputComponents" => (stage.InputVectors * 4, dialect),
            "OutputComponents" => (stage.OutputVectors * 4, dialect),
            "UniformComponents" => (stage.UniformVectors * 4, dialect),
            "TextureImageUnits" => (stage.TextureImageUnits, dialect),
            "ImageUniforms" => (stage.Images, dialect),
            "AtomicCounters" => (stage.AtomicCounters, dialect),
            "AtomicCounterBuffers" => (stage.AtomicCounterBuffers, dialect),
            _ => null,
        };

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
