using GlesOnVk.ShaderCompiler.BuiltIns;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>
/// Lays out the uniforms that are in no block. Those of the first stage alone come first and those of the last
/// stage alone last, so each stage's uniforms are one window of the storage, and shared ones are stored once.
/// </summary>
internal sealed class DefaultBlockLinker(Linkage link, UniformList list)
{
    private static readonly List<StageMask> SetsInPipelineOrder = ListSets();

    private readonly ProgramResources _resources = list.Resources;

    public void Link()
    {
        List<SharedVariable> uniforms = link.Gather(Storage.Uniform, FindConflict);
        Array.ForEach(link.Stages, CheckComponents);
        if (link.Log.HasErrors)
        {
            return;
        }

        StageMask begun = StageMask.None;
        foreach (StageMask users in SetsInPipelineOrder)
        {
            if ((users & ~link.Mask) == 0)
            {
                int start = _resources.StorageSize;
                Place(uniforms, users);
                ExtendWindows(users, begun, start);
                begun |= users;
            }
        }

        CounterLinker.Link(link, list, uniforms);
        UniformLocations.Assign(link, _resources, uniforms);

        // GL lists these, though their values come from push constants.
        StageMask stages = link.StagesUsing(BuiltInVariable.DepthRange);
        foreach (Field field in stages == StageMask.None ? [] : VariableRow.DepthRangeType.Fields)
        {
            _resources.Uniforms.Add(
                new ActiveUniform { Name = "gl_DepthRange." + field.Name, Type = field.Type.Data, Stages = stages });
        }

        if (link.StagesUsing(BuiltInVariable.SampleCount) is var sampling and not StageMask.None)
        {
            _resources.Uniforms.Add(
                new ActiveUniform { Name = "gl_NumSamples", Type = GlslType.Int.Data, Stages = sampling });
        }
    }

    // Every set of stages, by the middle of the part of the pipeline that it spans.
    private static List<StageMask> ListSets()
    {
        List<StageMask> sets = [];
        for (int middle = 0; middle < 2 * ShaderStages.Count; middle++)
        {
            for (int set = 1; set <= (int)StageMask.All; set++)
            {
                if (int.TrailingZeroCount(set) + int.Log2(set) == middle)
                {
                    sets.Add((StageMask)set);
                }
            }
        }

        return sets;
    }

    // Shaders in GLSL ES 1.00 often declare one uniform at two default precisions, and use it in only one stage.
    private string? FindConflict(Variable first, Variable second)
    {
        bool withPrecision = link.Version >= 300 || link.Limits.IsStrict || (first.IsReferenced && second.IsReferenced);
        return link.Types.FindDifference(first.Type, second.Type, withPrecision)
            ?? (withPrecision && first.Precision != second.Precision ? "the precisions differ"
            : first.Offset != second.Offset ? "the offsets differ"
            : first.Format != second.Format ? "the formats differ"
            : link.Limits.IsStrict && first.Memory != second.Memory ? "the memory qualifiers differ"
            : null);
    }

    private void CheckComponents(ShaderModule stage)
    {
        long components = 0;
        foreach (Variable global in stage.Globals)
        {
            bool counts = global is { Storage: Storage.Uniform, IsActive: true };
            components += counts ? global.Type.Components - global.Type.OpaqueCount : 0;
        }

        link.Log.RequireAtMost(
            components, link.Limits[stage.Stage].UniformVectors * 4, "components of active uniforms",
            "UNIFORM_COMPONENTS", stage.Stage.Traits().LimitPrefix);
    }

    // Places the uniforms that are active in exactly these stages.
    private void Place(List<SharedVariable> uniforms, StageMask stages)
    {
        foreach (SharedVariable uniform in uniforms)
        {
            GlslType type = uniform.First.Type;
            if (uniform.ActiveStages == stages && !type.WithoutArray.IsCounter)
            {
                int offset = BufferLayout.Std140.Align(_resources.StorageSize, type);
                _resources.StorageSize = offset + BufferLayout.Std140.SizeOf(type);
                _resources.Place(uniform, offset, _resources.Opaques.Count);
                list.AddDefault(uniform, offset);
            }
        }

        _resources.StorageSize = BufferLayout.RoundUp(_resources.StorageSize);
    }

    private void ExtendWindows(StageMask users, StageMask begun, int start)
    {
        foreach (ShaderModule shader in link.Stages)
        {
            if (users.HasFlag(shader.Stage.Mask()))
            {
                ref UniformWindow window = ref _resources.Windows[(int)shader.Stage];
                int first = begun.HasFlag(shader.Stage.Mask()) ? window.Start : start;
                window = new UniformWindow(first, _resources.StorageSize - first);
            }
        }
    }
}
