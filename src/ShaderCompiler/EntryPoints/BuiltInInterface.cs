using GlesOnVk.ShaderCompiler.Generation;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.EntryPoints;

/// <summary>Copies between GL's built-in variables and Vulkan's, and makes up for how they differ.</summary>
internal sealed class BuiltInInterface(StageWriter writer)
{
    private readonly CodeBuilder _code = writer.Code;
    private readonly Dictionary<(StorageClass, SpirvBuiltIn), Place> _declared = [];

    public Value VertexIndex => Read(SpirvBuiltIn.VertexIndex, GlslType.Int);

    public Value InstanceId => !writer.Options.HasBaseInstance
        ? Read(SpirvBuiltIn.InstanceIndex, GlslType.Int)
        : _code.Emit(
            Op.ISub, GlslType.Int,
            Read(SpirvBuiltIn.InstanceIndex, GlslType.Int), Read(SpirvBuiltIn.BaseInstance, GlslType.Int));

    public Value FragCoord => Read(SpirvBuiltIn.FragCoord, GlslType.Vec4);

    public Value SampleId => Read(SpirvBuiltIn.SampleId, GlslType.Int);

    public void ReadInputs()
    {
        foreach (Variable input in writer.Shader.Globals)
        {
            if (input is { IsActive: true, Storage: Storage.Input, IsDirect: false, BuiltIn: not BuiltInVariable.None })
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
            Write(SpirvBuiltIn.Position, writer.Options.RemapDepth ? RemapDepth(clip) : clip, isInvariant: true);
        }

        // Vulkan needs a size whenever points are drawn, and leaves one outside its range undefined.
        if (writer.Layout.NeedsPointSize)
        {
            Variable? size = writer.Shader.Find(BuiltInVariable.PointSize);
            Value pixels = size is { IsActive: true }
                ? Clamp(size, 1, writer.Options.MaxPointSize)
                : writer.Types.Float(1);
            Write(SpirvBuiltIn.PointSize, pixels, size?.IsInvariant == true || writer.Shader.IsAllInvariant);
        }

        WriteDistances(BuiltInVariable.ClipDistance, SpirvBuiltIn.ClipDistance, writer.Options.ClipDistances);
        WriteDistances(BuiltInVariable.CullDistance, SpirvBuiltIn.CullDistance, enabled: -1);

        // GL ignores the layer where there are none. In Vulkan, one past the last may harm anything.
        if (FindWritten(BuiltInVariable.Layer) is { } layer)
        {
            Value last = writer.PushConstants.Read(PushConstant.LastLayer);
            Write(SpirvBuiltIn.Layer, _code.Emit(GlslOp.UMin, GlslType.Int, writer.Variables.Read(layer), last));
        }
    }

    public void WriteFragmentOutputs()
    {
        if (FindWritten(BuiltInVariable.FragDepth) is { } depth)
        {
            writer.Module.AddMode(ExecutionMode.DepthReplacing);
            if (writer.Shader.DepthChange is var change and not DepthChange.Any)
            {
                writer.Module.AddMode(ExecutionMode.DepthGreater + (uint)(change - DepthChange.Greater));
            }

            Write(SpirvBuiltIn.FragDepth, Clamp(depth, 0, 1), isInvariant: true);
        }

        // GL ignores the mask without multisampling.
        if (FindWritten(BuiltInVariable.SampleMask) is { } mask)
        {
            Value samples = writer.PushConstants.Read(PushConstant.SampleCount);
            Value applies = _code.Emit(Op.SGreaterThan, GlslType.Bool, samples, writer.Types.Int(1));
            Value words = writer.Variables.Read(mask);
            Write(SpirvBuiltIn.SampleMask, _code.Compose(
                mask.Type,
                i => _code.Emit(Op.Select, GlslType.Int, applies, _code.Extract(words, i), writer.Types.Int(-1))));
        }
    }

    // Vulkan has no switches for them, so those that are off are left out.
    private void WriteDistances(BuiltInVariable builtIn, SpirvBuiltIn counterpart, int enabled)
    {
        if (FindWritten(builtIn) is not { } distances || writer.Options.OmitPosition)
        {
            return;
        }

        int[] used = [.. Enumerable.Range(0, distances.UsedLength).Where(i => (enabled >> i & 1) != 0)];
        if (used.Length > 0)
        {
            GlslType type = _declared.TryGetValue((StorageClass.Output, counterpart), out Place known)
                ? known.Type
                : new GlslType(GlslType.Float, used.Length);
            Value all = writer.Variables.Read(distances);
            Write(counterpart, _code.Compose(type, i => _code.Extract(all, used[i])));
        }
    }

    private Variable? FindWritten(BuiltInVariable builtIn) =>
        writer.Shader.Find(builtIn, Storage.Output) is { IsActive: true, IsAssigned: true } output ? output : null;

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
            case BuiltInVariable.InstanceId:
                return InstanceId;
            case BuiltInVariable.LastFragData:
                return writer.Types.Zero(input.Type);
            case BuiltInVariable.Layer or BuiltInVariable.ClipDistance or BuiltInVariable.CullDistance:
            case BuiltInVariable.PrimitiveId when writer.Shader.Stage == ShaderStage.Fragment
                && writer.Layout.Geometry is not null:
                // They come as varyings, if the stage before writes them.
                return writer.Types.Zero(input.Type);
            case BuiltInVariable.SampleCount:
                return writer.PushConstants.Read(PushConstant.SampleCount);
            case BuiltInVariable.PointCoord:
                // Vulkan's t rises with the row number, and GL's falls.
                Value point = Read(SpirvBuiltIn.PointCoord, input.Type);
                Value t = _code.Emit(Op.FSub, GlslType.Float, writer.Types.Float(1), _code.Extract(point, 1));
                return _code.Emit(Op.CompositeConstruct, input.Type, _code.Extract(point, 0), t);
            case BuiltInVariable.DepthRange:
                Value range = writer.PushConstants.Read(PushConstant.DepthRange);
                return _code.Compose(input.Type, i => _code.Extract(range, i));
            default:
                return Read(Counterpart(input.BuiltIn), input.Type);
        }
    }

    private static SpirvBuiltIn Counterpart(BuiltInVariable input) => input switch
    {
        BuiltInVariable.VertexId => SpirvBuiltIn.VertexIndex,
        BuiltInVariable.ViewId => SpirvBuiltIn.ViewIndex,
        BuiltInVariable.PatchVertices => SpirvBuiltIn.PatchVertices,
        BuiltInVariable.PrimitiveId => SpirvBuiltIn.PrimitiveId,
        BuiltInVariable.InvocationId => SpirvBuiltIn.InvocationId,
        BuiltInVariable.TessCoord => SpirvBuiltIn.TessCoord,
        BuiltInVariable.SampleId => SpirvBuiltIn.SampleId,
        BuiltInVariable.SamplePosition => SpirvBuiltIn.SamplePosition,
        BuiltInVariable.SampleMask => SpirvBuiltIn.SampleMask,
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

    private Value Read(SpirvBuiltIn builtIn, GlslType type) => _code.Load(Declare(StorageClass.Input, builtIn, type));

    // One shader is compiled for several pipelines, and a later pass over the same geometry must meet the first.
    private void Write(SpirvBuiltIn builtIn, Value value, bool isInvariant = false)
    {
        Place output = Declare(StorageClass.Output, builtIn, value.Type);
        if (isInvariant)
        {
            writer.Module.Decorate(output.Id, Decoration.Invariant);
        }

        _code.Store(output, value);
    }

    private Place Declare(StorageClass storage, SpirvBuiltIn builtIn, GlslType type)
    {
        if (_declared.TryGetValue((storage, builtIn), out Place known))
        {
            return known;
        }

        ShaderStage stage = writer.Shader.Stage;
        writer.Module.Require((builtIn, stage) switch
        {
            (SpirvBuiltIn.SampleId or SpirvBuiltIn.SamplePosition, _) => Capability.SampleRateShading,
            (SpirvBuiltIn.BaseInstance, _) => Capability.DrawParameters,
            (SpirvBuiltIn.ViewIndex, _) => Capability.MultiView,
            (SpirvBuiltIn.ClipDistance, _) => Capability.ClipDistance,
            (SpirvBuiltIn.CullDistance, _) => Capability.CullDistance,
            (SpirvBuiltIn.PrimitiveId, ShaderStage.Fragment) => Capability.Geometry,
            (SpirvBuiltIn.PointSize, ShaderStage.Geometry) => Capability.GeometryPointSize,
            (SpirvBuiltIn.PointSize, ShaderStage.TessEvaluation) => Capability.TessellationPointSize,
            _ => Capability.Shader,
        });
        uint id = writer.Module.DeclareVariable(storage, writer.Types.Of(type), builtIn.ToString());
        writer.Module.Decorate(id, Decoration.BuiltIn, (int)builtIn);
        if (stage == ShaderStage.Fragment && storage == StorageClass.Input && type.WithoutArray.IsInteger)
        {
            writer.Module.Decorate(id, Decoration.Flat);
        }

        return _declared[(storage, builtIn)] = new Place(id, storage, type);
    }
}
