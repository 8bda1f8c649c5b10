using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.Runtime.Capabilities;

// What only the shading language gains.
internal static partial class ExtensionTable
{
    public static readonly Extension IoBlocks = new(
        "GL_OES_shader_io_blocks", Alias: "GL_EXT_shader_io_blocks", Since: GlVersion.Es31);
    public static readonly Extension GpuShader5 = new(
        "GL_OES_gpu_shader5", Alias: "GL_EXT_gpu_shader5", Since: GlVersion.Es31);
    public static readonly Extension ImageAtomics = new("GL_OES_shader_image_atomic", Since: GlVersion.Es31);
    public static readonly Extension SampleVariables = new("GL_OES_sample_variables", Feature.SampleShading);
    public static readonly Extension SampleInterpolation = new(
        "GL_OES_shader_multisample_interpolation", Feature.SampleShading);

    public static readonly Extension FramebufferFetch = new("GL_EXT_shader_framebuffer_fetch", Feature.OrderedReads);

    private static Extension[] OfLanguage =>
    [
        IoBlocks, GpuShader5, ImageAtomics, SampleVariables, SampleInterpolation, FramebufferFetch,
        new("GL_EXT_conservative_depth"),
        new("GL_EXT_frag_depth"),
        new("GL_EXT_shader_texture_lod"),
        new("GL_EXT_shadow_samplers"),
        new("GL_NV_shader_noperspective_interpolation"),
        new("GL_OES_standard_derivatives"),
    ];
}
