using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Generation;

/// <summary>An l-value whose indices have been evaluated: a place, or some components of the vector in one.</summary>
internal readonly record struct Target(Place Place, uint[]? Components)
{
    public static Target Of(StageWriter writer, Expression expression)
    {
        if (expression is not (Swizzle or ComponentAccess))
        {
            return new Target(writer.Expressions.Address(expression), null);
        }

        (Place vector, uint[]? outer) = Of(writer, expression.Operands[0]);
        Value index;
        if (expression is Swizzle swizzle)
        {
            uint[] components = outer is null
                ? swizzle.Components
                : Array.ConvertAll(swizzle.Components, i => outer[i]);
            if (components.Length > 1)
            {
                return new Target(vector, components);
            }

            index = writer.Types.Int((int)components[0]);
        }
        else
        {
            index = writer.Expressions.EvaluateIndex(expression.Operands[1], expression.Operands[0].Type);
            if (outer is not null)
            {
                Value order = writer.Types.Numeric(GlslType.Vector(ScalarKind.Uint, outer.Length), outer);
                index = writer.Code.Emit(Op.VectorExtractDynamic, GlslType.Uint, order, index);
            }
        }

        return new Target(writer.Code.Chain(vector, expression.Type, index), null);
    }

    public Value Read(CodeBuilder code) =>
        Components is null ? code.Load(Place) : code.Shuffle(code.Load(Place), Components);

    public void Write(CodeBuilder code, Value value)
    {
        if (Components is not null)
        {
            // The shuffle numbers the old components first and the new ones after them.
            uint rows = (uint)Place.Type.Rows;
            Span<uint> sources = [0, 1, 2, 3];
            for (int i = 0; i < Components.Length; i++)
            {
                sources[(int)Components[i]] = rows + (uint)i;
            }

            value = code.Emit(Op.VectorShuffle, Place.Type, [code.Load(Place), value, .. sources[..(int)rows]]);
        }

        code.Store(Place, value);
    }
}
