using GlesOnVk.ShaderCompiler.Generation;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Linking;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.EntryPoints;

/// <summary>
/// Writes the module of one stage of a linked program. The shader's inputs and outputs are private variables, and the
/// entry point copies them from and to Vulkan's around a call of <c>main</c>. Packing, capture and the differences
/// between GL and Vulkan are all in those copies.
/// </summary>
internal sealed class EntryPointWriter(StageWriter writer)
{
    // In the order of ShaderStage.
    private static readonly (ExecutionModel Model, Action<EntryPointWriter> WriteBody)[] Stages =
    [
        (ExecutionModel.Vertex, entry => entry.WriteVertex()),
        default,
        default,
        default,
        (ExecutionModel.Fragment, entry => entry.WriteFragment()),
        (ExecutionModel.GLCompute, entry => entry.WriteCompute()),
    ];

    private readonly BuiltInInterface _builtIns = new(writer);
    private readonly VaryingInterface _varyings = new(writer);

    public static uint[] Write(ProgramLayout layout, ShaderModule shader, SpirvOptions options)
    {
        SpirvModule module = SpirvModule.Pool.Get();
        var writer = new StageWriter(layout, shader, options, module);
        var entry = new EntryPointWriter(writer);
        (ExecutionModel model, Action<EntryPointWriter> writeBody) = Stages[(int)shader.Stage];
        writer.Code.BeginFunction(SpirvModule.EntryPoint, GlslType.Void, []);
        entry._builtIns.ReadInputs();
        writeBody(entry);
        writer.Code.EndFunction(GlslType.Void);
        writer.Functions.WriteCalled();
        uint[] words = module.Assemble(model);
        SpirvModule.Pool.Return(module);
        return words;
    }

    private void WriteVertex()
    {
        LocationInterface.ReadAttributes(writer);
        RunShader();
        _builtIns.WriteVertexOutputs();
        _varyings.WriteOutputs();
        CaptureStores.Write(writer, _builtIns, _varyings);
    }

    private void WriteFragment()
    {
        writer.Module.AddMode(ExecutionMode.OriginUpperLeft);
        if (writer.Shader.HasEarlyFragmentTests)
        {
            writer.Module.AddMode(ExecutionMode.EarlyFragmentTests);
        }

        _varyings.ReadInputs();
        RunShader();
        _builtIns.WriteFragmentDepth();
        LocationInterface.WriteColors(writer);
    }

    private void WriteCompute()
    {
        GridSize size = writer.Shader.WorkGroupSize!.Value;
        writer.Module.AddMode(ExecutionMode.LocalSize, (uint)size.X, (uint)size.Y, (uint)size.Z);
        RunShader();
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
