namespace GlesOnVk.ShaderCompiler;

/// <summary>Links shaders into a program.</summary>
public static class Linker
{
    /// <summary>Links. A missing, repeated or failed stage is reported in the log like any other error.</summary>
    public static LinkResult Link(IReadOnlyList<CompiledShader> shaders, LinkOptions options, CompilerLimits limits)
    {
        var log = new LinkLog();
        CompiledShader? vertex = FindStage(shaders, ShaderStage.Vertex, log);
        CompiledShader? fragment = FindStage(shaders, ShaderStage.Fragment, log);
        if (vertex?.Module is { } first && fragment?.Module is { } second && first.Version != second.Version)
        {
            log.Error($"the vertex shader has #version {first.Version} and the fragment shader {second.Version}; "
                + "they must be the same");
        }

        LinkedProgram? program = log.HasErrors ? null : Link([vertex!, fragment!], options, limits, log);
        return new LinkResult(log.ToString(), program);
    }

    private static CompiledShader? FindStage(IReadOnlyList<CompiledShader> shaders, ShaderStage stage, LinkLog log)
    {
        List<CompiledShader> found = new List<CompiledShader>(shaders).FindAll(shader => shader.Stage == stage);
        string? fault = found switch
        {
            not [_] => $"a program needs one {stage.Name()} shader, and this has {found.Count}",
            [{ Module: null }] => $"the {stage.Name()} shader did not compile",
            [{ Module.Main: null }] => $"the {stage.Name()} shader does not define 'void main()'",
            [{ Module.Undefined: { } function }] => $"the {stage.Name()} shader calls '{function}', which has no body",
            _ => null,
        };
        return log.Require(fault) ? found[0] : null;
    }

    private static LinkedProgram? Link(
        CompiledShader[] shaders, LinkOptions options, CompilerLimits limits, LinkLog log)
    {
        var link = new Linkage(Array.ConvertAll(shaders, shader => shader.Module!), limits, log);
        List<FragmentOutput> outputs = OutputLinker.Link(link);
        VaryingMatcher.Match(link);
        CaptureLayout capture = CaptureLinker.Link(link, options);
        VaryingPacker.Pack(link);
        for (int i = link.Stages.Length - 1; i >= 0; i--)
        {
            link.Layout.Live.Add(link.Stages[i], link.Layout);
        }

        List<ActiveAttribute> attributes = AttributeLinker.Link(link, options);
        var uniforms = new UniformList(link);
        var defaultBlock = new DefaultBlockLinker(link, uniforms);
        defaultBlock.Link();
        List<ActiveBlock> blocks = BlockLinker.Link(link, uniforms);
        return log.HasErrors ? null : new LinkedProgram(link.Layout)
        {
            Shaders = shaders,
            Attributes = attributes,
            Uniforms = uniforms.Items,
            Blocks = blocks,
            Samplers = uniforms.Samplers,
            Outputs = outputs,
            BroadcastsFragColor = link.Fragment.Find(BuiltInVariable.FragColor) is { IsActive: true },
            UsesDepthRange = link.StagesUsing(BuiltInVariable.DepthRange) != StageMask.None,
            Capture = capture,
            UniformStorageSize = defaultBlock.Size,
            FirstCaptureBinding = link.Bindings,
        };
    }
}
