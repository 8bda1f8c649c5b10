namespace GlesOnVk.ShaderCompiler;

/// <summary>
/// Lays out the uniforms that are in no block. Those of the vertex stage alone come first and those of the fragment
/// stage alone last, so each stage's uniforms are one window of the storage, and shared ones are stored once.
/// </summary>
internal sealed class DefaultBlockLinker(Linkage link, UniformList list)
{
    public int Size { get; private set; }

    public void Link()
    {
        List<SharedVariable> uniforms = link.Gather(Storage.Uniform, FindConflict);
        CheckComponents(link.Vertex, link.Limits.MaxVertexUniformVectors, "GL_MAX_VERTEX_UNIFORM_COMPONENTS");
        CheckComponents(link.Fragment, link.Limits.MaxFragmentUniformVectors, "GL_MAX_FRAGMENT_UNIFORM_COMPONENTS");
        if (link.Log.HasErrors)
        {
            return;
        }

        int sharedStart = Place(uniforms, StageMask.Vertex);
        int sharedEnd = Place(uniforms, StageMask.All);
        Place(uniforms, StageMask.Fragment);
        SetWindow(ShaderStage.Vertex, 0, sharedEnd);
        SetWindow(ShaderStage.Fragment, sharedStart, Size);
        CheckSamplers(StageMask.Vertex, link.Limits.MaxVertexTextureImageUnits, "GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS");
        CheckSamplers(StageMask.Fragment, link.Limits.MaxTextureImageUnits, "GL_MAX_TEXTURE_IMAGE_UNITS");
        CheckSamplers(StageMask.All, link.Limits.MaxCombinedTextureImageUnits, "GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS");

        // GL lists these, though their values come from push constants.
        StageMask stages = link.StagesUsing(BuiltInVariable.DepthRange);
        foreach (Field field in stages == StageMask.None ? [] : BuiltInVariables.DepthRangeType.Fields)
        {
            list.Items.Add(
                new ActiveUniform { Name = "gl_DepthRange." + field.Name, Type = field.Type.Data, Stages = stages });
        }
    }

    // Shaders in GLSL ES 1.00 often declare one uniform at two default precisions, and use it in only one stage.
    private string? FindConflict(Variable first, Variable second)
    {
        bool withPrecision = link.Vertex.Version >= 300 || link.Limits.IsStrict
            || (first.IsReferenced && second.IsReferenced);
        return link.Types.FindDifference(first.Type, second.Type, withPrecision)
            ?? (withPrecision && first.Precision != second.Precision ? "the precisions differ" : null);
    }

    private void CheckComponents(ShaderModule stage, int vectors, string limitName)
    {
        List<Variable> active = stage.Declared(Storage.Uniform).FindAll(uniform => uniform.IsActive);
        long components = 0;
        active.ForEach(uniform => components += uniform.Type.Components - uniform.Type.SamplerCount);
        link.Log.RequireAtMost(components, vectors * 4, "components of active uniforms", limitName);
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
