using GlesOnVk.Runtime.Generated;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Pipelines;

namespace GlesOnVk.Runtime.Capabilities;

/// <summary>A stage under its names in GL, in the back end and in dumps.</summary>
/// <param name="Stage">The compiler's stage.</param>
/// <param name="Type">The type of its shader objects.</param>
/// <param name="DeviceStage">The back end's stage.</param>
/// <param name="FileSuffix">That of its dumped sources.</param>
/// <param name="ReferencesBlock">The property of a uniform block that says whether the stage reads it.</param>
/// <param name="Limits">The names of its limits.</param>
internal sealed record StageRow(
    ShaderStage Stage, GLenum Type, ProgramStages DeviceStage, string FileSuffix, GLenum ReferencesBlock,
    StageLimitNames Limits);

/// <summary>What glGet calls the limits that each stage has. GL_NONE stands for one that it does not name.</summary>
internal sealed record StageLimitNames(
    GLenum UniformVectors, GLenum UniformComponents, GLenum UniformBlocks, GLenum CombinedUniformComponents,
    GLenum TextureImageUnits, GLenum InputComponents, GLenum OutputComponents);

/// <summary>The programmable stages. The runtime asks these rows, not which stage it has.</summary>
internal static class StageTable
{
    /// <summary>In the order of <see cref="ShaderStage"/>.</summary>
    public static readonly StageRow[] Rows =
    [
        new(
            ShaderStage.Vertex, GL_VERTEX_SHADER, ProgramStages.Vertex, "vert",
            GL_UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER,
            new(
                GL_MAX_VERTEX_UNIFORM_VECTORS, GL_MAX_VERTEX_UNIFORM_COMPONENTS, GL_MAX_VERTEX_UNIFORM_BLOCKS,
                GL_MAX_COMBINED_VERTEX_UNIFORM_COMPONENTS, GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS, GL_NONE,
                GL_MAX_VERTEX_OUTPUT_COMPONENTS)),
        new(
            ShaderStage.Fragment, GL_FRAGMENT_SHADER, ProgramStages.Fragment, "frag",
            GL_UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER,
            new(
                GL_MAX_FRAGMENT_UNIFORM_VECTORS, GL_MAX_FRAGMENT_UNIFORM_COMPONENTS, GL_MAX_FRAGMENT_UNIFORM_BLOCKS,
                GL_MAX_COMBINED_FRAGMENT_UNIFORM_COMPONENTS, GL_MAX_TEXTURE_IMAGE_UNITS,
                GL_MAX_FRAGMENT_INPUT_COMPONENTS, GL_NONE)),
    ];

    public static StageRow Of(ShaderStage stage) => Rows[(int)stage];

    public static StageRow? OfType(GLenum type) => Array.Find(Rows, row => row.Type == type);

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
