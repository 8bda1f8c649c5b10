using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>Counts what each stage and all of them use against GL's limits (ES 3.1 section 11.1.3).</summary>
internal static class ResourceLimits
{
    private const string TextureUnits = "TEXTURE_IMAGE_UNITS";

    private static readonly Row[] Rows =
    [
        new("active samplers", TextureUnits, stage => stage.TextureImageUnits,
            all => all.MaxCombinedTextureImageUnits, (own, shader) => CountUsed(own.Samplers, shader)),
        new("uniform blocks in use", "UNIFORM_BLOCKS", stage => stage.UniformBlocks,
            all => all.MaxCombinedUniformBlocks, (own, shader) => CountBlocks(own.UniformBlocks, shader)),
        new("storage blocks", "SHADER_STORAGE_BLOCKS", stage => stage.StorageBlocks,
            all => all.MaxCombinedShaderStorageBlocks, (own, shader) => CountBlocks(own.StorageBlocks, shader),
            IsOutput: true),
        new("active images", "IMAGE_UNIFORMS", stage => stage.Images,
            all => all.MaxCombinedImageUniforms, (own, shader) => CountUsed(own.Images, shader), IsOutput: true),
        new("atomic counter buffers", "ATOMIC_COUNTER_BUFFERS", stage => stage.AtomicCounterBuffers,
            all => all.MaxCombinedAtomicCounterBuffers, (own, shader) => CountUsed(own.CounterBuffers, shader)),
        new("active atomic counters", "ATOMIC_COUNTERS", stage => stage.AtomicCounters,
            all => all.MaxCombinedAtomicCounters, CountCounters),
    ];

    public static void Check(Linkage link, List<FragmentOutput> colors)
    {
        (CompilerLimits limits, long outputs) = (link.Limits, 0);
        foreach (Row row in Rows)
        {
            long total = 0;
            foreach (ShaderModule shader in link.Stages)
            {
                long count = row.Count(link.Layout.Resources[(int)shader.Stage]!, shader);
                StageTraits traits = shader.Stage.Traits();
                (string name, string prefix) = row.Name == TextureUnits
                    ? (traits.TextureUnitsName, "")
                    : (row.Name, traits.LimitPrefix);
                link.Log.RequireAtMost(count, row.OfStage(limits[shader.Stage]), row.What, name, prefix);
                total += count;
            }

            link.Log.RequireAtMost(total, row.OfAll(limits), row.What, row.Name, "GL_MAX_COMBINED_");
            outputs += row.IsOutput ? total : 0;
        }

        link.Log.RequireAtMost(
            outputs == 0 ? 0 : outputs + colors.Sum(color => color.ArraySize), limits.MaxCombinedShaderOutputResources,
            "images, storage blocks and colour outputs", "GL_MAX_COMBINED_SHADER_OUTPUT_RESOURCES");
        foreach (ShaderModule shader in link.Stages)
        {
            link.Log.RequireAtMost(
                link.Layout.Resources[(int)shader.Stage]!.Windows[(int)shader.Stage].Size, limits.MaxUniformBlockSize,
                "bytes of uniforms in one stage", "the device");
            if (shader.Stage.Traits().HasWorkGroups)
            {
                CheckWorkGroup(link, shader);
            }
        }
    }

    private static void CheckWorkGroup(Linkage link, ShaderModule shader)
    {
        if (shader.WorkGroupSize is not { } size)
        {
            link.Log.Error("the compute shader needs a work group size, as in 'layout(local_size_x = 64) in;'");
            return;
        }

        link.Log.RequireAtMost(
            (long)size.X * size.Y * size.Z, link.Limits.MaxComputeWorkGroupInvocations, "invocations in a work group",
            "GL_MAX_COMPUTE_WORK_GROUP_INVOCATIONS");

        // Vulkan promises that shared variables take no more room than in std430.
        var layout = new BufferLayout(IsStd430: true);
        long bytes = 0;
        foreach (Variable shared in shader.Declared(Storage.Shared))
        {
            if (bytes <= link.Limits.MaxComputeSharedMemorySize)
            {
                bytes = layout.Align((int)bytes, shared.Type) + (long)layout.SizeOf(shared.Type);
            }
        }

        link.Log.RequireAtMost(
            bytes, link.Limits.MaxComputeSharedMemorySize, "or more bytes of shared variables",
            "GL_MAX_COMPUTE_SHARED_MEMORY_SIZE");
    }

    private static long CountUsed<T>(List<Resource<T>> resources, ShaderModule shader)
    {
        int count = 0;
        foreach (Resource<T> resource in resources)
        {
            count += resource.Stages.HasFlag(shader.Stage.Mask()) ? 1 : 0;
        }

        return count;
    }

    // From GLSL ES 3.10 on, a block that is not packed counts wherever it is declared, since it is active unused.
    private static long CountBlocks(List<Resource<ActiveBlock>> blocks, ShaderModule shader) => shader.Version < 310
        ? CountUsed(blocks, shader)
        : blocks.Count(block => block.Variables[0].ByStage[(int)shader.Stage]
            is { IsActive: true } or { Packing: not BlockPacking.Packed });

    private static long CountCounters(ProgramResources own, ShaderModule shader)
    {
        long count = 0;
        foreach (UniformPlacement uniform in own.Placements[(int)shader.Stage])
        {
            count += uniform.Variable.Type.WithoutArray.IsCounter ? uniform.Variable.Type.OpaqueCount : 0;
        }

        return count;
    }

    private sealed record Row(
        string What, string Name, Func<StageLimits, int> OfStage, Func<CompilerLimits, int> OfAll,
        Func<ProgramResources, ShaderModule, long> Count, bool IsOutput = false);
}
