using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Pipelines;

namespace GlesOnVk.Runtime.Capabilities;

/// <summary>A stage under its names in GL, in the back end and in dumps.</summary>
/// <param name="Stage">The compiler's stage.</param>
/// <param name="Type">The type of its shader objects.</param>
/// <param name="DeviceStage">The back end's stage.</param>
/// <param name="FileSuffix">That of its dumped sources.</param>
/// <param name="Bit">Its bit in glUseProgramStages.</param>
/// <param name="ReferencesResource">The property of a resource that says whether the stage uses it.</param>
/// <param name="Limits">The names of its limits.</param>
/// <param name="Storage">Those of its limits on what shaders can write to.</param>
/// <param name="Since">The first version that has it.</param>
/// <param name="Needs">The extension that it comes with.</param>
internal sealed record StageRow(
    ShaderStage Stage, GLenum Type, ProgramStages DeviceStage, string FileSuffix, GLenum Bit,
    GLenum ReferencesResource, StageLimitNames Limits, StorageLimitNames Storage, GlVersion Since = GlVersion.Es30,
    Extension? Needs = null);

/// <summary>What glGet calls the limits that each stage has. GL_NONE stands for one that it does not name.</summary>
internal sealed record StageLimitNames(
    GLenum UniformVectors, GLenum UniformComponents, GLenum UniformBlocks, GLenum CombinedUniformComponents,
    GLenum TextureImageUnits, GLenum InputComponents, GLenum OutputComponents);

internal sealed record StorageLimitNames(GLenum Blocks, GLenum Counters, GLenum CounterBuffers, GLenum Images);

/// <summary>The programmable stages. The runtime asks these rows, not which stage it has.</summary>
internal static class StageTable
{
    /// <summary>In the order of <see cref="ShaderStage"/>.</summary>
    public static readonly StageRow[] Rows =
    [
        new(
            ShaderStage.Vertex, GL_VERTEX_SHADER, ProgramStages.Vertex, "vert",
            GL_VERTEX_SHADER_BIT, GL_REFERENCED_BY_VERTEX_SHADER,
            new(
                GL_MAX_VERTEX_UNIFORM_VECTORS, GL_MAX_VERTEX_UNIFORM_COMPONENTS, GL_MAX_VERTEX_UNIFORM_BLOCKS,
                GL_MAX_COMBINED_VERTEX_UNIFORM_COMPONENTS, GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS, GL_NONE,
                GL_MAX_VERTEX_OUTPUT_COMPONENTS),
            new(
                GL_MAX_VERTEX_SHADER_STORAGE_BLOCKS, GL_MAX_VERTEX_ATOMIC_COUNTERS,
                GL_MAX_VERTEX_ATOMIC_COUNTER_BUFFERS, GL_MAX_VERTEX_IMAGE_UNIFORMS)),
        new(
            ShaderStage.TessControl, GL_TESS_CONTROL_SHADER, ProgramStages.TessControl, "tesc",
            GL_TESS_CONTROL_SHADER_BIT, GL_REFERENCED_BY_TESS_CONTROL_SHADER,
            new(
                GL_NONE, GL_MAX_TESS_CONTROL_UNIFORM_COMPONENTS, GL_MAX_TESS_CONTROL_UNIFORM_BLOCKS,
                GL_MAX_COMBINED_TESS_CONTROL_UNIFORM_COMPONENTS, GL_MAX_TESS_CONTROL_TEXTURE_IMAGE_UNITS,
                GL_MAX_TESS_CONTROL_INPUT_COMPONENTS, GL_MAX_TESS_CONTROL_OUTPUT_COMPONENTS),
            new(
                GL_MAX_TESS_CONTROL_SHADER_STORAGE_BLOCKS, GL_MAX_TESS_CONTROL_ATOMIC_COUNTERS,
                GL_MAX_TESS_CONTROL_ATOMIC_COUNTER_BUFFERS, GL_MAX_TESS_CONTROL_IMAGE_UNIFORMS),
            Needs: ExtensionTable.TessellationShader),
        new(
            ShaderStage.TessEvaluation, GL_TESS_EVALUATION_SHADER, ProgramStages.TessEvaluation, "tese",
            GL_TESS_EVALUATION_SHADER_BIT, GL_REFERENCED_BY_TESS_EVALUATION_SHADER,
            new(
                GL_NONE, GL_MAX_TESS_EVALUATION_UNIFORM_COMPONENTS, GL_MAX_TESS_EVALUATION_UNIFORM_BLOCKS,
                GL_MAX_COMBINED_TESS_EVALUATION_UNIFORM_COMPONENTS, GL_MAX_TESS_EVALUATION_TEXTURE_IMAGE_UNITS,
                GL_MAX_TESS_EVALUATION_INPUT_COMPONENTS, GL_MAX_TESS_EVALUATION_OUTPUT_COMPONENTS),
            new(
                GL_MAX_TESS_EVALUATION_SHADER_STORAGE_BLOCKS, GL_MAX_TESS_EVALUATION_ATOMIC_COUNTERS,
                GL_MAX_TESS_EVALUATION_ATOMIC_COUNTER_BUFFERS, GL_MAX_TESS_EVALUATION_IMAGE_UNIFORMS),
            Needs: ExtensionTable.TessellationShader),
        new(
            ShaderStage.Geometry, GL_GEOMETRY_SHADER, ProgramStages.Geometry, "geom",
            GL_GEOMETRY_SHADER_BIT, GL_REFERENCED_BY_GEOMETRY_SHADER,
            new(
                GL_NONE, GL_MAX_GEOMETRY_UNIFORM_COMPONENTS, GL_MAX_GEOMETRY_UNIFORM_BLOCKS,
                GL_MAX_COMBINED_GEOMETRY_UNIFORM_COMPONENTS, GL_MAX_GEOMETRY_TEXTURE_IMAGE_UNITS,
                GL_MAX_GEOMETRY_INPUT_COMPONENTS, GL_MAX_GEOMETRY_OUTPUT_COMPONENTS),
            new(
                GL_MAX_GEOMETRY_SHADER_STORAGE_BLOCKS, GL_MAX_GEOMETRY_ATOMIC_COUNTERS,
                GL_MAX_GEOMETRY_ATOMIC_COUNTER_BUFFERS, GL_MAX_GEOMETRY_IMAGE_UNIFORMS),
            Needs: ExtensionTable.GeometryShader),
        new(
            ShaderStage.Fragment, GL_FRAGMENT_SHADER, ProgramStages.Fragment, "frag",
            GL_FRAGMENT_SHADER_BIT, GL_REFERENCED_BY_FRAGMENT_SHADER,
            new(
                GL_MAX_FRAGMENT_UNIFORM_VECTORS, GL_MAX_FRAGMENT_UNIFORM_COMPONENTS, GL_MAX_FRAGMENT_UNIFORM_BLOCKS,
                GL_MAX_COMBINED_FRAGMENT_UNIFORM_COMPONENTS, GL_MAX_TEXTURE_IMAGE_UNITS,
                GL_MAX_FRAGMENT_INPUT_COMPONENTS, GL_NONE),
            new(
                GL_MAX_FRAGMENT_SHADER_STORAGE_BLOCKS, GL_MAX_FRAGMENT_ATOMIC_COUNTERS,
                GL_MAX_FRAGMENT_ATOMIC_COUNTER_BUFFERS, GL_MAX_FRAGMENT_IMAGE_UNIFORMS)),
        new(
            ShaderStage.Compute, GL_COMPUTE_SHADER, ProgramStages.Compute, "comp",
            GL_COMPUTE_SHADER_BIT, GL_REFERENCED_BY_COMPUTE_SHADER,
            new(
                GL_NONE, GL_MAX_COMPUTE_UNIFORM_COMPONENTS, GL_MAX_COMPUTE_UNIFORM_BLOCKS,
                GL_MAX_COMBINED_COMPUTE_UNIFORM_COMPONENTS, GL_MAX_COMPUTE_TEXTURE_IMAGE_UNITS, GL_NONE, GL_NONE),
            new(
                GL_MAX_COMPUTE_SHADER_STORAGE_BLOCKS, GL_MAX_COMPUTE_ATOMIC_COUNTERS,
                GL_MAX_COMPUTE_ATOMIC_COUNTER_BUFFERS, GL_MAX_COMPUTE_IMAGE_UNIFORMS),
            GlVersion.Es31),
    ];

    public static StageRow Of(ShaderStage stage) => Rows[(int)stage];

    public static StageRow? OfType(GLenum type, StageMask offered) =>
        Array.Find(Rows, row => row.Type == type && offered.HasFlag(row.Stage.Mask()));

    public static StageMask Offered(GlVersion version, GlExtensions extensions)
    {
        StageMask stages = StageMask.None;
        foreach (StageRow row in Rows)
        {
            stages |= version >= row.Since && (row.Needs is null || extensions.Has(row.Needs)) ? row.Stage.Mask() : 0;
        }

        return stages;
    }

    public static ProgramStages DeviceStages(StageMask mask)
    {
        ProgramStages stages = ProgramStages.None;
        foreach (int stage in new SetBits((ulong)mask))
        {
            stages |= Rows[stage].DeviceStage;
        }

        return stages;
    }
}
