using System.Numerics;
using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Objects;

namespace GlesOnVk.Runtime.State;

/// <summary>The value of a piece of state, which converts to each glGet's type as ES 3.0 section 6.1.2 says.</summary>
internal readonly struct StateValue
{
    private readonly Kind _kind;
    private readonly Four _components;

    // A value of more than four components: names, or floats.
    private readonly Array? _list;

    private StateValue(Kind kind, params ReadOnlySpan<long> components)
    {
        _kind = kind;
        components.CopyTo(_components);
        Count = components.Length;
    }

    private StateValue(Array list)
    {
        _kind = list is float[]? Kind.Float : Kind.Integer;
        _list = list;
        Count = list.Length;
    }

    private enum Kind : byte
    {
        Unknown,
        Integer,

        /// <summary>32 bits that glGetIntegerv returns unchanged, so that a mask or name can be given back.</summary>
        Unsigned,
        Float,

        /// <summary>A colour or depth, whose range [-1, 1] maps to the whole range of an int.</summary>
        Normalized,
    }

    /// <summary>False for the default value, which stands for state that does not exist.</summary>
    public bool Exists => _kind != Kind.Unknown;

    public int Count { get; }

    private bool IsReal => _kind >= Kind.Float;

    public static implicit operator StateValue(bool value) => new(Kind.Integer, value ? 1 : 0);

    public static implicit operator StateValue(int value) => new(Kind.Integer, value);

    public static implicit operator StateValue(long value) => new(Kind.Integer, value);

    public static implicit operator StateValue(uint value) => new(Kind.Unsigned, value);

    public static implicit operator StateValue(GLenum value) => (uint)value;

    public static implicit operator StateValue(GLenum[] values) => new(values);

    public static implicit operator StateValue(float[] values) => new(values);

    public static implicit operator StateValue(float value) => new(Kind.Float, Bits(value));

    public static implicit operator StateValue(Box box) => Integers(box.X, box.Y, box.Width, box.Height);

    public static StateValue NameOf(GlObject? bound) => bound?.Name ?? 0;

    public static StateValue Integers(params ReadOnlySpan<long> values) => new(Kind.Integer, values);

    public static StateValue Range(float low, float high) => new(Kind.Float, Bits(low), Bits(high));

    public static StateValue Normalized(float value) => new(Kind.Normalized, Bits(value));

    public static StateValue Normalized(float near, float far) => new(Kind.Normalized, Bits(near), Bits(far));

    public static StateValue Normalized(Vector4 color) =>
        new(Kind.Normalized, Bits(color.X), Bits(color.Y), Bits(color.Z), Bits(color.W));

    public bool AsBoolean(int index) => IsReal ? Real(index) != 0 : Whole(index) != 0;

    public float AsFloat(int index) => IsReal ? Real(index) : Whole(index);

    public int AsInteger(int index) =>
        _kind == Kind.Unsigned ? (int)Whole(index) : int.CreateSaturating(AsInteger64(index));

    public long AsInteger64(int index) => _kind switch
    {
        Kind.Float => (long)Math.Round(Real(index), MidpointRounding.AwayFromZero),
        Kind.Normalized => (long)Math.Round(Math.Clamp(Real(index), -1.0, 1.0) * int.MaxValue),
        _ => Whole(index),
    };

    private static long Bits(float value) => BitConverter.SingleToInt32Bits(value);

    private float Real(int index) =>
        _list is float[] list ? list[index] : BitConverter.Int32BitsToSingle((int)_components[index]);

    private long Whole(int index) => _list is GLenum[] list ? (long)list[index] : _components[index];

    [InlineArray(4)]
    private struct Four
    {
        private long _first;
    }
}
