using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.ShaderCompiler.Ir.Dialect;

namespace GlesOnVk.ShaderCompiler.BuiltIns;

/// <summary>
/// An extension of the language, and the versions that offer it. A row here gives it its macro and its directive. The
/// rows of keywords, functions and variables name the <see cref="Dialect"/> that they belong to.
/// </summary>
internal sealed record Extension(string Name, Dialect Adds, int FirstVersion = 310, int LastVersion = int.MaxValue)
{
    public const string Streams = "GL_GLESONVK_transform_feedback_streams";

    // The others are offered if the context has them.
    private const Dialect AlwaysOffered = StandardDerivatives | ShaderTextureLod | FragDepth | DrawBuffers;

    private static readonly Extension[] All =
    [
        new("GL_OES_standard_derivatives", StandardDerivatives, 100, 100),
        new("GL_EXT_shader_texture_lod", ShaderTextureLod, 100, 100),
        new("GL_EXT_frag_depth", FragDepth, 100, 100),
        new("GL_EXT_draw_buffers", DrawBuffers, 100, 100),
        .. OesAndExt("shader_io_blocks", IoBlocks),
        .. OesAndExt("gpu_shader5", GpuShader5),
        .. OesAndExt("geometry_shader", Geometry | IoBlocks),
        .. OesAndExt("geometry_point_size", GeometryPointSize),
        .. OesAndExt("tessellation_shader", Tessellation | IoBlocks),
        .. OesAndExt("tessellation_point_size", TessellationPointSize),
        .. OesAndExt("primitive_bounding_box", BoundingBox),
        .. OesAndExt("texture_buffer", TextureBuffer),
        .. OesAndExt("texture_cube_map_array", CubeArray),
        new("GL_OES_shader_image_atomic", ImageAtomics),
        new("GL_OES_sample_variables", SampleVariables, 300),
        new("GL_OES_shader_multisample_interpolation", SampleInterpolation, 300),
        new("GL_OES_texture_storage_multisample_2d_array", MultisampleArray),
        new("GL_KHR_blend_equation_advanced", Dialect.AdvancedBlend, 300),
        new("GL_ANDROID_extension_pack_es31a", Es32),
        new(Streams, Dialect.Streams, 300),
        new("GL_OES_texture_3D", Volumes, 100, 100),
        new("GL_EXT_shadow_samplers", ShadowSamplers, 100, 100),
        new("GL_OES_EGL_image_external", ExternalImages, 100),
        new("GL_OES_EGL_image_external_essl3", ExternalImages, 300),
        new("GL_EXT_separate_shader_objects", SeparateShaders, 100),
        new("GL_EXT_blend_func_extended", SecondColor, 100),
        new("GL_EXT_conservative_depth", ConservativeDepth, 300),
        new("GL_NV_shader_noperspective_interpolation", NoPerspective, 300),
        new("GL_EXT_clip_cull_distance", ClipDistances, 300),
        new("GL_EXT_shader_framebuffer_fetch", FramebufferFetch, 100),
        new("GL_OVR_multiview", Multiview, 300),
        new("GL_OVR_multiview2", Multiview, 300),
    ];

    public static Extension[] OfferedIn(int version, CompilerLimits limits) => Array.FindAll(
        All,
        extension => version >= extension.FirstVersion && version <= extension.LastVersion
            && ((extension.Adds & AlwaysOffered) != 0 || limits.Extensions.Contains(extension.Name)));

    /// <summary>Completes "needs": what a shader must say to have any of these parts.</summary>
    public static string Advice(Dialect dialect)
    {
        string name = Array.Find(All, extension => (extension.Adds & dialect) != 0)!.Name;
        return ((dialect & Es32) != 0 ? "'#version 320 es' or " : "") + $"'#extension {name} : enable'";
    }

    /// <summary>Whether the context offers an extension that adds this.</summary>
    public static bool IsOffered(Dialect dialect, CompilerLimits limits) =>
        Array.Exists(All, extension => extension.Adds == dialect && limits.Extensions.Contains(extension.Name));

    private static Extension[] OesAndExt(string name, Dialect adds) =>
        [new("GL_OES_" + name, adds), new("GL_EXT_" + name, adds)];
}
