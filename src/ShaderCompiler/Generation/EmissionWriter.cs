using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Spirv;

namespace GlesOnVk.ShaderCompiler.Generation;

/// <summary>Writes a geometry shader's emissions, as calls of one function for each stream.</summary>
internal sealed class EmissionWriter(StageWriter writer)
{
    private readonly CodeBuilder _code = writer.Code;
    private readonly Dictionary<int, uint> _functions = [];

    public Value Call(MemoryCall call)
    {
        int stream = call.Operands is [Constant given] ? given.AsInt : 0;
        if (call.Operation == MemoryOperation.EndPrimitive)
        {
            Perform(Op.EndPrimitive, Op.EndStreamPrimitive, stream);
            return new Value(0, GlslType.Void);
        }

        if (!_functions.TryGetValue(stream, out uint function))
        {
            _functions[stream] = function = writer.Module.NewId();
        }

        return _code.Emit(Op.FunctionCall, GlslType.Void, function);
    }

    /// <summary>
    /// Writes the functions. They drop vertices past <c>max_vertices</c>, which a device might not survive.
    /// </summary>
    public void WriteCalled(Action<int> writeOutputs)
    {
        TypeTable types = writer.Types;
        uint id = writer.Module.DeclareVariable(StorageClass.Private, types.Of(GlslType.Int), "emitted", types.Int(0));
        var emitted = new Place(id, StorageClass.Private, GlslType.Int);
        foreach ((int stream, uint function) in _functions)
        {
            _code.BeginFunction(function, GlslType.Void, []);
            writer.Module.Name(function, $"emit{stream}");
            (Value count, Value most) = (_code.Load(emitted), types.Int(writer.Layout.Geometry!.MaxVertices));
            (uint emit, uint merge) = (_code.NewLabel(), _code.NewLabel());
            _code.BranchIf(_code.Emit(Op.SLessThan, GlslType.Bool, count, most), emit, merge, merge);
            _code.BeginBlock(emit);
            _code.Store(emitted, _code.Emit(Op.IAdd, GlslType.Int, count, types.Int(1)));
            writeOutputs(stream);
            Perform(Op.EmitVertex, Op.EmitStreamVertex, stream);
            _code.BeginBlock(merge);
            _code.EndFunction(GlslType.Void);
        }
    }

    private void Perform(Op plain, Op withStream, int stream)
    {
        if (writer.Shader.Primitives.Streams <= 1)
        {
            _code.Perform(plain);
            return;
        }

        writer.Module.Require(Capability.GeometryStreams);
        _code.Perform(withStream, writer.Types.Int(stream));
    }
}
