using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Ir;

/// <summary>The value of a constant expression.</summary>
internal sealed class Constant : Expression
{
    // Each member that a shader names needs one.
    private static readonly Constant[] SmallIntegers =
        [.. Enumerable.Range(0, 16).Select(value => new Constant(GlslType.Int, [(uint)value]))];

    /// <summary>A scalar, vector or matrix, column by column. A boolean is 0 or 1.</summary>
    public Constant(GlslType type, uint[] words)
        : base(type) => Words = words;

    /// <summary>
    /// An array or struct. Parts are shared, so a constant made of others costs no more than its text.
    /// </summary>
    public Constant(GlslType type, Constant[] parts)
        : base(type) => Parts = parts;

    private Constant(Constant original, Precision precision)
        : base(original.Type) =>
            (Words, Parts, Original, Precision) = (original.Words, original.Parts, original, precision);

    /// <summary>The same for all that differ only in precision.</summary>
    public Constant Original { get => field ?? this; private init; }

    public uint[] Words { get; } = [];

    public Constant[] Parts { get; } = [];

    public int AsInt => (int)Words[0];

    public bool IsTrue => Words[0] != 0;

    public static Constant Of(float value) => new(GlslType.Float, [BitConverter.SingleToUInt32Bits(value)]);

    public static Constant Of(int value) =>
        (uint)value < SmallIntegers.Length ? SmallIntegers[value] : new(GlslType.Int, [(uint)value]);

    public static Constant Of(bool value) => new(GlslType.Bool, [value ? 1u : 0u]);

    public static Constant OfFloats(GlslType type, Func<int, double> component) =>
        OfWords(type, i => BitConverter.SingleToUInt32Bits((float)component(i)));

    public static Constant OfWords(GlslType type, Func<int, uint> component)
    {
        uint[] words = new uint[type.Components];
        for (int i = 0; i < words.Length; i++)
        {
            words[i] = component(i);
        }

        return new Constant(type, words);
    }

    /// <summary>The same value, with the precision of a named constant or of what it was computed from.</summary>
    public Constant At(Precision precision) =>
        precision == Precision || !Type.HasPrecision ? this : new Constant(Original, precision);

    /// <summary>A component. A scalar has the same one at every index, as it does beside a vector.</summary>
    public uint Word(int index) => Words[Words.Length == 1 ? 0 : index];

    public float Float(int index) => BitConverter.UInt32BitsToSingle(Word(index));

    /// <summary>A component of any kind as a number, exactly.</summary>
    public double Number(int index) => Type.Scalar switch
    {
        ScalarKind.Float => Float(index),
        ScalarKind.Int => (int)Word(index),
        _ => (double)Word(index),
    };

    /// <summary>A field, element, column or component.</summary>
    public Constant Part(int index)
    {
        int size = Type.Part(index).Components;
        return Type.IsAggregate
            ? Parts[index]
            : new Constant(Type.Element!, Words.AsSpan(index * size, size).ToArray());
    }
}
