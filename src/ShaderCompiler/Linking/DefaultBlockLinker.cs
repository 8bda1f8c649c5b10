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
    public int Size { get; private set; }

    public void Link()
    {
        List<SharedVariable> uniforms = link.Gather(Storage.Uniform, FindConflict);
        Array.ForEach(link.Stages, CheckComponents);
        if (link.Log.HasErrors)
        {
            return;
        }

        var windows = new (int Start, int End)?[ShaderStages.Count];
        foreach (StageMask users in InPipelineOrder())
        {
            (int start, int end) = (Size, Place(uniforms, users));
            for (int stage = 0; stage < windows.Length; stage++)
            {
                windows[stage] = users.HasFlag(((ShaderStage)stage).Mask())
                    ? (windows[stage]?.Start ?? start, end)
                    : windows[stage];
            }
        }

        foreach (ShaderModule shader in link.Stages)
        {
            ShaderStage stage = shader.Stage;
            SetWindow(stage, windows[(int)stage]!.Value.Start, windows[(int)stage]!.Value.End);
            CheckSamplers(stage.Mask(), link.Limits[stage].TextureImageUnits, stage.Traits().TextureUnitsName);
        }

        CheckSamplers(StageMask.All, link.Limits.MaxCombinedTextureImageUnits, "GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS");

        // GL lists these, though their values come from push constants.
        StageMask stages = link.StagesUsing(BuiltInVariable.DepthRange);
        foreach (Field field in stages == StageMask.None ? [] : VariableRow.DepthRangeType.Fields)
        {
            list.Items.Add(
                new ActiveUniform { Name = "gl_DepthRange." + field.Name, Type = field.Type.Data, Stages = stages });
        }
    }

    // Every set of stages, by the middle of the part of the pipeline that it spans.
    private static List<StageMask> InPipelineOrder()
    {
        List<StageMask> sets = [];
        for (int middle = 0; middle < 2 * ShaderStages.GraphicsCount; middle++)
        {
            for (int set = 1; set <= (int)StageMask.Graphics; set++)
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
        bool withPrecision = link.Vertex.Version >= 300 || link.Limits.IsStrict
            || (first.IsReferenced && second.IsReferenced);
        return link.Types.FindDifference(first.Type, second.Type, withPrecision)
            ?? (withPrecision && first.Precision != second.Precision ? "the precisions differ" : null);
    }

    private void CheckComponents(ShaderModule stage)
    {
        List<Variable> active = stage.Declared(Storage.Uniform).FindAll(uniform => uniform.IsActive);
        long components = 0;
        active.ForEach(uniform => components += uniform.Type.Components - uniform.Type.SamplerCount);
        link.Log.RequireAtMost(
            components, link.Limits[stage.Stage].UniformVectors * 4, "components of active uniforms",
            stage.Stage.Traits().LimitPrefix + "UNIFORM_COMPONENTS");
    }

    private void CheckSamplers(StageMask stages, int limit, string limitName)
    {
        int count = 0;
        list.Samplers.ForEach(sampler => count += int.PopCount((int)(sampler.Stages & stages)));
        link.Log.RequireAtMost(count, limit, "active samplers", limitName);
    }

    // Places the uniforms that are active in exactly these stages, and returns where they end.
    private int Place(List<SharedVariable> uniforms, StageMask stages)
    {
        foreach (SharedVariable uniform in uniforms.FindAll(candidate => candidate.ActiveStages == stages))
        {
            int offset = Std140.Align(Size, uniform.First.Type);
            Size = offset + Std140.SizeOf(uniform.First.Type, isRowMajor: false);
            for (int stage = 0; stage < ShaderStages.Count; stage++)
            {
                if (uniform.ByStage[stage] is { IsActive: true } variable)
                {
                    link.Layout.Uniforms[stage].Add(new UniformPlacement(variable, offset, link.Layout.Samplers.Count));
                }
            }

            list.AddDefault(uniform, offset);
        }

        return Size = Std140.RoundUp(Size);
    }

    private void SetWindow(ShaderStage stage, int start, int end)
    {
        link.Log.RequireAtMost(
            end - start, link.Limits.MaxUniformBlockSize, "bytes of uniforms in one stage", "the device");
        link.Layout.Windows[(int)stage] = new UniformWindow(start, end - start);
        link.Layout.WindowBindings[(int)stage] = end > start ? link.TakeBinding() : -1;
    }
}
