using GlesOnVk.ShaderCompiler.Generation;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Spirv;

namespace GlesOnVk.ShaderCompiler.EntryPoints;

/// <summary>Copies between GL's built-in variables and Vulkan's, and makes up for how they differ.</summary>
internal sealed class BuiltInInterface(StageWriter writer)
{
    private readonly CodeBuilder _code = writer.Code;
    private Value? _vertexIndex;
    private Value? _instanceIndex;

    public Value VertexIndex => _vertexIndex ??= Read(SpirvBuiltIn.VertexIndex, GlslType.Int, "VertexIndex");

    public Value InstanceIndex => _instanceIndex ??= Read(SpirvBuiltIn.InstanceIndex, GlslType.Int, "InstanceIndex");

    public void ReadInputs()
    {
        foreach (Variable input in writer.Shader.Globals)
        {
            if (input is { IsActive: true, Storage: Storage.Input, BuiltIn: not BuiltInVariable.None })
            {
                _code.Store(writer.Variables.PlaceOf(input), Read(input));
            }
        }
    }

    public void WriteVertexOutputs()
    {
        if (!writer.Options.OmitPosition)
        {
            Variable position = writer.Shader.Find(BuiltInVariable.Position)!;
            Value clip = writer.Variables.Read(position);
            Write(SpirvBuiltIn.Position, "Position", position, writer.Options.RemapDepth ? RemapDepth(clip) : clip);
        }

        // Vulkan needs a size whenever points are drawn, and leaves one outside its range undefined.
        Variable size = writer.Shader.Find(BuiltInVariable.PointSize)!;
        Value pixels = size.IsActive ? Clamp(size, 1, writer.Options.MaxPointSize) : writer.Types.Float(1);
        Write(SpirvBuiltIn.PointSize, "PointSize", size, pixels);
    }

    public void WriteFragmentDepth()
    {
        if (writer.Shader.Find(BuiltInVariable.FragDepth) is { IsActive: true, IsAssigned: true } depth)
        {
            writer.Module.AddMode(ExecutionMode.DepthReplacing);
            Write(SpirvBuiltIn.FragDepth, "FragDepth", depth, Clamp(depth, 0, 1));
        }
    }

    private Value Clamp(Variable variable, float least, float most) => _code.Emit(
        GlslOp.FClamp, GlslType.Float,
        writer.Variables.Read(variable), writer.Types.Float(least), writer.Types.Float(most));

    private Value RemapDepth(Value clip)
    {
        Value w = _code.Extract(clip, 3);
        Value sum = _code.Emit(Op.FAdd, GlslType.Float, _code.Extract(clip, 2), w);
        Value z = _code.Emit(Op.FMul, GlslType.Float, sum, writer.Types.Float(0.5f));
        return _code.Emit(Op.CompositeConstruct, clip.Type, _code.Truncate(clip, 2), z, w);
    }

    private Value Read(Variable input)
    {
        switch (input.BuiltIn)
        {
            case BuiltInVariable.VertexId:
                return VertexIndex;
            case BuiltInVariable.InstanceId:
                return InstanceIndex;
            case BuiltInVariable.PointCoord:
                // Vulkan's t rises with the row number, and GL's falls.
                Value point = Read(SpirvBuiltIn.PointCoord, input.Type, "PointCoord");
                Value t = _code.Emit(Op.FSub, GlslType.Float, writer.Types.Float(1), _code.Extract(point, 1));
                return _code.Emit(Op.CompositeConstruct, input.Type, _code.Extract(point, 0), t);
            case BuiltInVariable.DepthRange:
                Value range = writer.PushConstants.Read(PushConstant.DepthRange);
                return _code.Compose(input.Type, i => _code.Extract(range, i));
            default:
                return Read(Counterpart(input.BuiltIn), input.Type, input.Name["gl_".Length..]);
        }
    }

    private static SpirvBuiltIn Counterpart(BuiltInVariable input) => input switch
    {
        BuiltInVariable.FragCoord => SpirvBuiltIn.FragCoord,
        BuiltInVariable.FrontFacing => SpirvBuiltIn.FrontFacing,
        BuiltInVariable.HelperInvocation => SpirvBuiltIn.HelperInvocation,
        BuiltInVariable.NumWorkGroups => SpirvBuiltIn.NumWorkgroups,
        BuiltInVariable.WorkGroupId => SpirvBuiltIn.WorkgroupId,
        BuiltInVariable.LocalInvocationId => SpirvBuiltIn.LocalInvocationId,
        BuiltInVariable.GlobalInvocationId => SpirvBuiltIn.GlobalInvocationId,
        BuiltInVariable.LocalInvocationIndex => SpirvBuiltIn.LocalInvocationIndex,
        _ => throw new ArgumentOutOfRangeException(nameof(input)),
    };

    private Value Read(SpirvBuiltIn builtIn, GlslType type, string name) =>
        _code.Load(Declare(StorageClass.Input, builtIn, type, name));

    private void Write(SpirvBuiltIn builtIn, string name, Variable source, Value value)
    {
        Place output = Declare(StorageClass.Output, builtIn, source.Type, name);

        // One shader is compiled for several pipelines, and a later pass over the same geometry must meet the first.
        if (builtIn != SpirvBuiltIn.PointSize || source.IsInvariant || writer.Shader.IsAllInvariant)
        {
            writer.Module.Decorate(output.Id, Decoration.Invariant);
        }

        _code.Store(output, value);
    }

    private Place Declare(StorageClass storage, SpirvBuiltIn builtIn, GlslType type, string name)
    {
        uint id = writer.Module.DeclareVariable(storage, writer.Types.Of(type), name);
        writer.Module.Decorate(id, Decoration.BuiltIn, (int)builtIn);
        return new Place(id, storage, type);
    }
}
