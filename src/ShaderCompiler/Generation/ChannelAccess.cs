using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Linking;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Generation;

/// <summary>A varying that passes through <see cref="Channel"/>s, or a part of one.</summary>
/// <param name="Type">Its type as a value.</param>
/// <param name="First">Its first leaf.</param>
/// <param name="Path">The indices of the vertex, elements, column and component that lead to it in each leaf.</param>
internal readonly record struct ChannelPlace(GlslType Type, Leaf First, uint[] Path)
{
    public static ChannelPlace Of(Variable varying) => new(varying.Type, new Leaf(varying, 0), []);

    public ChannelPlace Element(Value index) => new(Type.Element!, First, [.. Path, index]);
}

/// <summary>Loads and stores what passes between the stages before the fragment stage.</summary>
internal sealed class ChannelAccess(StageWriter writer)
{
    private readonly CodeBuilder _code = writer.Code;
    private readonly Dictionary<Leaf, Place> _variables = [];

    /// <summary>Both stages declare every channel between them, so that their interfaces are equal.</summary>
    public void DeclareAll()
    {
        ShaderModule shader = writer.Shader;
        foreach (Channel channel in writer.Layout.Channels)
        {
            if (channel.From == shader.Stage)
            {
                int? vertices = shader.Stage.Traits().WritesPatches ? shader.Primitives.OutputVertices : null;
                _variables[channel.Output] = Declare(channel, StorageClass.Output, vertices);
            }
            else if (channel.To == shader.Stage)
            {
                Place input = Declare(channel, StorageClass.Input, shader.Primitives.InputVertices);
                _variables[channel.Input ?? channel.Output] = input;
            }
        }

        DeclareLevels(BuiltInVariable.TessLevelOuter, SpirvBuiltIn.TessLevelOuter);
        DeclareLevels(BuiltInVariable.TessLevelInner, SpirvBuiltIn.TessLevelInner);
    }

    public ChannelPlace Resolve(Expression access)
    {
        if (access is not PartAccess part)
        {
            var varying = ChannelPlace.Of(access.Root!);
            return access.Type.IsUnsized ? varying : varying with { Type = access.Type };
        }

        // A driver does better if it can see that an invocation keeps to its own vertex.
        ChannelPlace whole = Resolve(part.Whole);
        return part.Index switch
        {
            Constant index => Part(whole, Math.Min(index.AsInt, whole.Type.Length - 1)),
            VariableUse { Root.BuiltIn: BuiltInVariable.InvocationId }
                when whole.Type.Length >= writer.Shader.Primitives.OutputVertices
                    && writer.Shader.Stage.Traits().WritesPatches =>
                whole.Element(writer.Expressions.Evaluate(part.Index)),
            _ => whole.Element(writer.Expressions.EvaluateIndex(part.Index, whole.Type)),
        };
    }

    /// <summary>An input that the stage before does not write is zero.</summary>
    public Value Load(ChannelPlace place) =>
        place.Type.IsAggregate ? _code.Compose(place.Type, i => Load(Part(place, i)))
        : PointerTo(place) is { } pointer ? _code.Load(pointer)
        : writer.Types.Zero(place.Type);

    public void Store(ChannelPlace place, Value value)
    {
        for (int i = 0; place.Type.IsAggregate && i < place.Type.Length; i++)
        {
            Store(Part(place, i), _code.Extract(value, i));
        }

        if (!place.Type.IsAggregate && PointerTo(place) is { } pointer)
        {
            _code.Store(pointer, value);
        }
    }

    private ChannelPlace Part(ChannelPlace whole, int index) => !whole.Type.IsStruct
        ? whole.Element(writer.Types.Int(index))
        : new(
            whole.Type.Part(index),
            whole.First with { Index = whole.First.Index + Leaf.CountBefore(whole.Type, index) },
            whole.Path);

    private Place? PointerTo(ChannelPlace place) =>
        !_variables.TryGetValue(place.First, out Place variable) ? null
        : place.Path is [] ? variable
        : _code.Chain(variable, place.Type, place.Path);

    private Place Declare(Channel channel, StorageClass storage, int? vertices)
    {
        Variable output = channel.Output.Variable;
        GlslType type = vertices is int count && !channel.IsPerPatch ? new GlslType(channel.Type, count) : channel.Type;
        uint id = writer.Module.DeclareVariable(storage, writer.Types.Of(type), output.InterfaceName);
        writer.Module.Decorate(id, Decoration.Location, channel.Location);
        if (channel.Component > 0)
        {
            writer.Module.Decorate(id, Decoration.Component, channel.Component);
        }

        if (channel.IsPerPatch)
        {
            writer.Module.Decorate(id, Decoration.Patch);
        }

        // Any of them may go into the position, which must come out alike in every pipeline.
        if (storage == StorageClass.Output)
        {
            writer.Module.Decorate(id, Decoration.Invariant);
        }

        return new Place(id, storage, type);
    }

    private void DeclareLevels(BuiltInVariable builtIn, SpirvBuiltIn counterpart)
    {
        if (writer.Shader.Find(builtIn) is { IsActive: true } levels)
        {
            StorageClass storage = levels.Storage == Storage.Input ? StorageClass.Input : StorageClass.Output;
            uint id = writer.Module.DeclareVariable(storage, writer.Types.Of(levels.Type), levels.Name);
            writer.Module.Decorate(id, Decoration.BuiltIn, (int)counterpart);
            writer.Module.Decorate(id, Decoration.Patch);
            _variables[new Leaf(levels, 0)] = new Place(id, storage, levels.Type);
        }
    }
}
