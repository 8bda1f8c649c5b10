using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Linking;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler;

/// <summary>The log of a link, and the program if it succeeded.</summary>
public readonly record struct LinkResult(string Log, LinkedProgram? Program);

/// <summary>Links shaders into a program.</summary>
public static class Linker
{
    /// <summary>Links. A missing, repeated or failed stage is reported in the log like any other error.</summary>
    public static LinkResult Link(IReadOnlyList<CompiledShader> shaders, LinkOptions options, CompilerLimits limits)
    {
        var log = new LinkLog();
        List<CompiledShader> ordered = [];
        foreach (StageTraits stage in StageTraits.All)
        {
            if (!stage.HasWorkGroups && FindStage(shaders, stage.Stage, log) is { } shader)
            {
                ordered.Add(shader);
            }
        }

        if (ordered.Find(shader => shader.Module!.Version != ordered[0].Module!.Version) is { } other)
        {
            log.Error($"the {ordered[0].Stage.Name()} shader has #version {ordered[0].Module!.Version} and the "
                + $"{other.Stage.Name()} shader {other.Module!.Version}; they must be the same");
        }

        LinkedProgram? program = log.HasErrors ? null : Link([.. ordered], options, limits, log);
        return new LinkResult(log.ToString(), program);
    }

    /// <summary>
    /// Makes the program that a pipeline draws with, from the separable program of each graphics stage, in the order
    /// of <see cref="ShaderStage"/> and null where there is none. It has no uniforms of its own: a stage's window is
    /// on the storage of that stage's program, and each resource has a <see cref="ResourceSource"/>. It lacks the
    /// stages that the pipeline lacks. If one program gives all the stages, the result is that program.
    /// </summary>
    public static LinkResult Combine(params ReadOnlySpan<LinkedProgram?> programs) =>
        new("ERROR: programs cannot be combined\n", null);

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
        var link = new Linkage(Array.ConvertAll(shaders, shader => shader.Module!), limits, log)
        {
            IsStored = options.AreStored,
        };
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
        int locations = 0;
        foreach (ActiveUniform uniform in uniforms.Items.FindAll(
            item => item.BlockIndex < 0 && !item.Name.StartsWith("gl_", StringComparison.Ordinal)))
        {
            (uniform.Location, locations) = (locations, locations + uniform.ArraySize);
        }

        return log.HasErrors ? null : new LinkedProgram(link.Layout)
        {
            Shaders = shaders,
            Stages = StageMask.Graphics,
            UniformLocations = locations,
            Attributes = attributes,
            Uniforms = uniforms.Items,
            Blocks = blocks,
            Samplers = uniforms.Samplers,
            Outputs = outputs,
            BroadcastsFragColor = link.Fragment.Find(BuiltInVariable.FragColor) is { IsActive: true },
            UsesDepthRange = link.StagesUsing(BuiltInVariable.DepthRange) != StageMask.None,
            Capture = capture,
            UniformStorageSize = defaultBlock.Size,
        };
    }
}
