using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Generation;

/// <summary>
/// An l-value whose indices have been evaluated: a place in a variable, a storage block or a control shader's outputs,
/// or some components of the vector in one.
/// </summary>
internal readonly record struct Target(
    Place Place, BufferPlace? InBuffer = null, ChannelPlace? InChannel = null, uint[]? Components = null)
{
    public static Target Of(StageWriter writer, Expression expression)
    {
        if (expression is not (Swizzle or ComponentAccess))
        {
            return expression.Root switch
            {
                { Storage: Storage.Buffer } => new Target(default, writer.Buffers.Resolve(expression)),
                { IsDirect: true } => new Target(default, InChannel: writer.Channels.Resolve(expression)),
                _ => new Target(writer.Expressions.Address(expression)),
            };
        }

        Target vector = Of(writer, expression.Operands[0]);
        uint[]? outer = vector.Components;
        if (expression is Swizzle swizzle)
        {
            uint[] components = outer is null
                ? swizzle.Components
                : Array.ConvertAll(swizzle.Components, i => outer[i]);
            return components is [uint only]
                ? vector.Component(writer, writer.Types.Int((int)only))
                : vector with { Components = components };
        }

        Value index = writer.Expressions.EvaluateIndex(expression.Operands[1], expression.Operands[0].Type);
        if (outer is not null)
        {
            Value order = writer.Types.Numeric(GlslType.Vector(ScalarKind.Uint, outer.Length), outer);
            index = writer.Code.Emit(Op.VectorExtractDynamic, GlslType.Uint, order, index);
        }

        return vector.Component(writer, index);
    }

    public Value Read(StageWriter writer)
    {
        Value whole = InBuffer is { } stored ? writer.Buffers.Load(stored)
            : InChannel is { } shared ? writer.Channels.Load(shared)
            : writer.Code.Load(Place);
        return Components is null ? whole : writer.Code.Shuffle(whole, Components);
    }

    public void Write(StageWriter writer, Value value)
    {
        CodeBuilder code = writer.Code;
        if (Components is null)
        {
            Store(writer, value);
        }
        else if (InBuffer is not null || InChannel is not null || Place.Storage == StorageClass.Workgroup)
        {
            // Other invocations may be writing the other components.
            for (int i = 0; i < Components.Length; i++)
            {
                Component(writer, writer.Types.Int((int)Components[i])).Store(writer, code.Extract(value, i));
            }
        }
        else
        {
            // The shuffle numbers the old components first and the new ones after them.
            uint rows = (uint)Place.Type.Rows;
            Span<uint> sources = [0, 1, 2, 3];
            for (int i = 0; i < Components.Length; i++)
            {
                sources[(int)Components[i]] = rows + (uint)i;
            }

            Store(writer, code.Emit(Op.VectorShuffle, Place.Type, [code.Load(Place), value, .. sources[..(int)rows]]));
        }
    }

    private Target Component(StageWriter writer, Value index) =>
        InBuffer is { } stored ? new Target(default, writer.Buffers.Element(stored, index))
        : InChannel is { } shared ? new Target(default, InChannel: shared.Element(index))
        : new Target(writer.Code.Chain(Place, Place.Type.Element!, index));

    private void Store(StageWriter writer, Value value)
    {
        if (InBuffer is { } stored)
        {
            writer.Buffers.Store(stored, value);
        }
        else if (InChannel is { } shared)
        {
            writer.Channels.Store(shared, value);
        }
        else
        {
            writer.Code.Store(Place, value);
        }
    }
}
