using GlesOnVk.ShaderCompiler.Generation;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Linking;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.EntryPoints;

/// <summary>
/// Writes the module of one stage of a linked program. The shader's inputs and outputs are private variables, and the
/// entry point copies them from and to Vulkan's around a call of <c>main</c>. Packing, capture and the differences
/// between GL and Vulkan are all in those copies. Only arrays of vertices and patch varyings are used in place.
/// </summary>
internal sealed class EntryPointWriter(StageWriter writer)
{
    private readonly BuiltInInterface _builtIns = new(writer);
    private readonly VertexOutputs _outputs = new(writer);

    private TargetReader Targets => field ??= new(writer, _builtIns);

    private bool IsLastVertexStage => writer.Shader.Stage == writer.Layout.LastVertexStage;

    /// <summary>Writes a module. With <paramref name="equations"/>, a fragment shader does the blending.</summary>
    public static uint[] Write(ProgramLayout layout, ShaderModule shader, SpirvOptions options, ShaderModule? equations)
    {
        SpirvModule module = SpirvModule.Pool.Get();
        ExecutionModel model = StageModes.Declare(module, shader, layout);
        new EntryPointWriter(new StageWriter(layout, shader, options, module)).WriteFunctions(equations);
        uint[] words = module.Assemble(model);
        SpirvModule.Pool.Return(module);
        return words;
    }

    private void WriteFunctions(ShaderModule? equations)
    {
        StageTraits traits = writer.Shader.Stage.Traits();
        if (writer.Layout.Channels.Count > 0 || traits.ReadsPatches)
        {
            writer.Channels.DeclareAll();
        }

        if (IsLastVertexStage)
        {
            _outputs.Declare();
        }

        writer.Code.BeginFunction(SpirvModule.EntryPoint, GlslType.Void, []);
        ReadInputs(traits);
        RunShader();
        WriteOutputs(traits, equations);
        writer.Code.EndFunction(GlslType.Void);
        writer.Functions.WriteCalled();
        if (traits.EmitsVertices)
        {
            writer.Emissions.WriteCalled(WriteVertex);
        }
    }

    private void ReadInputs(StageTraits traits)
    {
        _builtIns.ReadInputs();
        if (traits.ReadsAttributes)
        {
            LocationInterface.ReadAttributes(writer);
        }
        else if (traits.ShadesFragments)
        {
            writer.Slots.Declare(StorageClass.Input);
            writer.Slots.ReadInputs();
            Targets.ReadInputs();
        }
    }

    private void WriteOutputs(StageTraits traits, ShaderModule? equations)
    {
        if (traits.ShadesFragments)
        {
            _builtIns.WriteFragmentOutputs();
            LocationInterface.WriteColors(writer, equations is null ? null : new(writer, Targets, equations));
        }
        else if (IsLastVertexStage && !traits.EmitsVertices)
        {
            WriteVertex(stream: 0);
            if (traits.ReadsAttributes)
            {
                CaptureStores.Write(writer, _builtIns, _outputs);
            }
        }
        else if (traits.CanBeLast)
        {
            IEnumerable<Channel> own = writer.Layout.Channels.Where(channel => channel.From == traits.Stage);
            foreach (Variable output in own.Select(channel => channel.Output.Variable).Distinct())
            {
                writer.Channels.Store(ChannelPlace.Of(output), writer.Variables.Read(output));
            }
        }
    }

    private void WriteVertex(int stream)
    {
        if (stream == 0)
        {
            _builtIns.WriteVertexOutputs();
        }

        _outputs.Write(stream);
    }

    private void RunShader()
    {
        foreach (Variable global in writer.Shader.Globals)
        {
            if (global.Initializer is not (null or Constant))
            {
                writer.Code.Store(writer.Variables.PlaceOf(global), writer.Expressions.Evaluate(global.Initializer));
            }
        }

        writer.Functions.Call(writer.Shader.Main!, []);
    }
}
