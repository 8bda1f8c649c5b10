using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Linking;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler;

/// <summary>The log of a link, and the program if it succeeded.</summary>
public readonly record struct LinkResult(string Log, LinkedProgram? Program);

/// <summary>Links shaders into a program.</summary>
public static class Linker
{
    /// <summary>
    /// Links the stages from a vertex to a fragment shader, a compute shader, or for a separable program any graphics
    /// stages. A missing, repeated or failed stage is reported in the log like any other error.
    /// </summary>
    public static LinkResult Link(IReadOnlyList<CompiledShader> shaders, LinkOptions options, CompilerLimits limits)
    {
        var log = new LinkLog();
        List<CompiledShader> ordered = [];
        StageMask given = StageMask.None;
        for (int i = 0; i < shaders.Count; i++)
        {
            given |= shaders[i].Stage.Mask();
        }

        StageMask wanted = given == StageMask.Compute || (options.IsSeparable && given != StageMask.None)
            ? given
            : given | StageMask.Required | ((given & StageMask.Tessellation) == 0 ? 0 : StageMask.Tessellation);
        if (given.HasFlag(StageMask.Compute) && given != StageMask.Compute)
        {
            log.Error("a program with a compute shader cannot have any other");
            wanted = given;
        }

        for (var stage = (ShaderStage)0; (int)stage < ShaderStages.Count; stage++)
        {
            if (wanted.HasFlag(stage.Mask()) && FindStage(shaders, stage, log) is { } shader)
            {
                ordered.Add(shader);
            }
        }

        if (ordered.Find(shader => shader.Module!.Version != ordered[0].Module!.Version) is { } other)
        {
            log.Error($"the {ordered[0].Stage.Name()} shader has #version {ordered[0].Module!.Version} and the "
                + $"{other.Stage.Name()} shader {other.Module!.Version}; they must be the same");
        }

        LinkedProgram? program = log.HasErrors ? null : Link([.. ordered], options, limits, log, lenders: null);
        return new LinkResult(log.ToString(), program);
    }

    /// <summary>
    /// Makes the program that a pipeline draws with, from the separable program of each graphics stage, in the order
    /// of <see cref="ShaderStage"/> and null where there is none. It has no uniforms of its own: a stage's window is
    /// on the storage of that stage's program, and each resource has a <see cref="ResourceSource"/>. It lacks the
    /// stages that the pipeline lacks. If one program gives all the stages, the result is that program.
    /// </summary>
    public static LinkResult Combine(params ReadOnlySpan<LinkedProgram?> programs)
    {
        List<CompiledShader> shaders = [];
        List<LinkedProgram> lenders = [];
        for (int stage = 0; stage < Math.Min(programs.Length, ShaderStages.GraphicsCount); stage++)
        {
            if (programs[stage] is { } lender && lender.Find((ShaderStage)stage) is { } shader)
            {
                shaders.Add(shader);
                lenders.Add(lender);
            }
        }

        if (lenders is not [var first, ..])
        {
            return new LinkResult("ERROR: the pipeline has no program for any graphics stage\n", null);
        }

        if (lenders.Count == first.Shaders.Count && lenders.TrueForAll(lender => lender == first))
        {
            return new LinkResult("", first);
        }

        var log = new LinkLog();
        int last = shaders.FindLastIndex(shader => shader.Stage.Traits().CanBeLast);
        LinkOptions capturing = last < 0 ? new LinkOptions() : lenders[last].RecallOptions();
        var options = new LinkOptions
        {
            AttributeBindings = first.RecallOptions().AttributeBindings,
            OutputBindings = lenders[^1].RecallOptions().OutputBindings,
            CapturedVaryings = capturing.CapturedVaryings,
            CaptureMode = capturing.CaptureMode,
            IsSeparable = true,
            AreStored = true,
        };
        LinkedProgram? combined = Link([.. shaders], options, first.Limits, log, lenders);
        return new LinkResult(log.ToString(), combined);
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

    // With the program that lends each shader, this makes a pipeline.
    private static LinkedProgram? Link(
        CompiledShader[] shaders, LinkOptions options, CompilerLimits limits, LinkLog log, List<LinkedProgram>? lenders)
    {
        var link = new Linkage(Array.ConvertAll(shaders, shader => shader.Module!), limits, log)
        {
            IsStored = options.AreStored,
            Lenders = lenders?.ConvertAll(lender => lender.Layout),
        };
        if (!PrimitiveLinker.Link(link))
        {
            return null;
        }

        List<FragmentOutput> outputs = OutputLinker.Link(link, options);
        VaryingMatcher.Match(link);
        CaptureLayout capture = CaptureLinker.Link(link, options);
        VaryingPacker.Pack(link);
        ChannelPacker.Pack(link);
        for (int i = link.Stages.Length - 1; i >= 0; i--)
        {
            link.Layout.Live.Add(link.Stages[i], link.Layout);
        }

        List<ActiveAttribute> attributes = AttributeLinker.Link(link, options);
        ProgramResources own = lenders is null ? LinkResources(link) : new ProgramResources();
        for (int i = 0; i < shaders.Length; i++)
        {
            int stage = (int)shaders[i].Stage;
            link.Layout.Resources[stage] = lenders?[i].Layout.Resources[stage] ?? own;
        }

        ResourceLimits.Check(link, outputs);
        if (log.HasErrors)
        {
            return null;
        }

        var descriptors = new Descriptors(link);
        bool usesDepthRange = link.StagesUsing(BuiltInVariable.DepthRange) != StageMask.None;
        return new LinkedProgram(link.Layout, limits)
        {
            Shaders = shaders,
            Stages = link.Mask,
            IsSeparable = options.IsSeparable,
            Attributes = attributes,
            Outputs = outputs,
            BroadcastsFragColor = link.Fragment?.Find(BuiltInVariable.FragColor) is { IsActive: true },
            UsesDepthRange = usesDepthRange,
            RunsPerSample = link.Fragment?.Globals.Exists(AsksForSamples) == true,
            ReadsPrimitiveId = link.StagesUsing(BuiltInVariable.PrimitiveId, Storage.Input) != StageMask.None,
            WritesClipDistances = link.LastVertexStage?.Find(BuiltInVariable.ClipDistance) is { IsActive: true },
            Views = link.Vertex?.Primitives.Views ?? 1,
            BlendSupport = link.Fragment?.BlendSupport ?? 0,
            Capture = capture,
            Uniforms = own.Uniforms,
            BufferVariables = own.BufferVariables,
            UniformLocations = own.Locations,
            InactiveLocations = own.InactiveLocations,
            UniformStorageSize = own.StorageSize,
            Samplers = descriptors.Samplers,
            Images = descriptors.Images,
            Blocks = descriptors.UniformBlocks,
            StorageBlocks = descriptors.StorageBlocks,
            CounterBuffers = descriptors.CounterBuffers,
            StagesWithSideEffects = descriptors.StagesWithSideEffects,
            NeedsPushConstants = usesDepthRange || descriptors.CounterBuffers.Exists(buffer => buffer.Binding >= 0)
                || Array.Exists(link.Stages, DependsOnFramebuffer),
        };
    }

    private static bool AsksForSamples(Variable variable) =>
        variable is { Storage: Storage.Input, IsReferenced: true }
        && (variable.BuiltIn is BuiltInVariable.SampleId or BuiltInVariable.SamplePosition
            || variable.Interpolation.HasFlag(Interpolation.Sample)
            || Array.Exists(variable.Members, member => member.Interpolation.HasFlag(Interpolation.Sample)));

    private static bool DependsOnFramebuffer(ShaderModule shader) =>
        shader.InterpolatesAtSamples || shader.Globals.Exists(variable => variable
            is { IsActive: true, BuiltIn: BuiltInVariable.SampleCount }
            or { IsActive: true, IsAssigned: true, BuiltIn: BuiltInVariable.SampleMask or BuiltInVariable.Layer });
    private static ProgramResources LinkResources(Linkage link)
    {
        var uniforms = new UniformList(link);
        new DefaultBlockLinker(link, uniforms).Link();
        BlockLinker.Link(link, uniforms, Storage.Block);
        if (link.Version >= 310)
        {
            BlockLinker.Link(link, uniforms, Storage.Buffer);
        }

        return uniforms.Resources;
    }
}
