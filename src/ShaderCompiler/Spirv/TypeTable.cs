using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Spirv;

/// <summary>The SPIR-V types and constants of values. Types in buffers are others.</summary>
internal sealed class TypeTable(SpirvModule module)
{
    private const uint Bits = 32;

    private readonly Dictionary<GlslType, uint> _types = new(32);
    private readonly Dictionary<Constant, uint> _aggregates = [];

    /// <summary>As a value, a sampler, image or counter is its number in the program.</summary>
    public uint Of(GlslType type)
    {
        if (!_types.TryGetValue(type, out uint id))
        {
            _types[type] = id = type switch
            {
                { Kind: TypeKind.Void } => module.Declare(Op.TypeVoid, 0),
                { IsOpaque: true } => Of(GlslType.Int),
                { IsStruct: true } => DeclareStruct(type),
                { IsArray: true } => module.Declare(Op.TypeArray, 0, Of(type.Element!), Int(type.Length)),
                { IsScalar: false } => module.Declare(
                    type.IsMatrix ? Op.TypeMatrix : Op.TypeVector, 0, Of(type.Element!), (uint)type.Length),
                { Scalar: ScalarKind.Float } => module.Declare(Op.TypeFloat, 0, Bits),
                { Scalar: ScalarKind.Bool } => module.Declare(Op.TypeBool, 0),
                _ => module.Declare(Op.TypeInt, 0, Bits, type.Scalar == ScalarKind.Int ? 1u : 0u),
            };
        }

        return id;
    }

    public Value Int(int value) => Scalar(GlslType.Int, (uint)value);

    public Value Uint(int value) => Scalar(GlslType.Uint, (uint)value);

    public Value Float(float value) => Scalar(GlslType.Float, BitConverter.SingleToUInt32Bits(value));

    public Value Zero(GlslType type) => new(module.Intern(Op.ConstantNull, Of(type)), type);

    /// <summary>A scalar or vector of ones.</summary>
    public Value One(GlslType type) =>
        Numeric(type, [.. Enumerable.Repeat(type.IsInteger ? 1 : BitConverter.SingleToUInt32Bits(1), type.Rows)]);

    public Value Of(Constant constant)
    {
        if (!constant.Type.IsAggregate)
        {
            return Numeric(constant.Type, constant.Words);
        }

        if (!_aggregates.TryGetValue(constant.Original, out uint id))
        {
            uint[] parts = Array.ConvertAll(constant.Parts, part => Of(part).Id);
            _aggregates[constant.Original] = id = module.Declare(Op.ConstantComposite, Of(constant.Type), parts);
        }

        return new Value(id, constant.Type);
    }

    public Value Numeric(GlslType type, ReadOnlySpan<uint> words)
    {
        if (type.IsScalar)
        {
            return Scalar(type, words[0]);
        }

        Span<uint> parts = stackalloc uint[type.Length];
        int size = type.Element!.Components;
        for (int i = 0; i < parts.Length; i++)
        {
            parts[i] = Numeric(type.Element, words.Slice(i * size, size));
        }

        return new Value(module.Intern(Op.ConstantComposite, Of(type), parts), type);
    }

    private Value Scalar(GlslType type, uint word) => new(
        type == GlslType.Bool
            ? module.Intern(word != 0 ? Op.ConstantTrue : Op.ConstantFalse, Of(type))
            : module.Intern(Op.Constant, Of(type), word),
        type);

    private uint DeclareStruct(GlslType type)
    {
        uint id = module.Declare(Op.TypeStruct, 0, Array.ConvertAll(type.Fields, field => Of(field.Type)));
        module.Name(id, type.Name);
        return id;
    }
}
