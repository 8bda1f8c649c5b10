namespace GlesOnVk.ShaderCompiler.Ir;

internal enum Operator : byte
{
    Add, Subtract, Multiply, Divide, Remainder,
    ShiftLeft, ShiftRight, BitAnd, BitXor, BitOr,
    Less, Greater, LessOrEqual, GreaterOrEqual, Equal, NotEqual,
    And, Xor, Or, Sequence,
    Negate, Not, Complement,
}

/// <summary>The built-in functions, apart from those on textures and memory.</summary>
internal enum Intrinsic : byte
{
    Radians, Degrees, Sin, Cos, Tan, Asin, Acos, Atan, Atan2, Sinh, Cosh, Tanh, Asinh, Acosh, Atanh,
    Pow, Exp, Log, Exp2, Log2, Sqrt, InverseSqrt,
    Abs, Sign, Floor, Trunc, RoundEven, Ceil, Fract, Mod, Modf, Min, Max, Clamp, Mix, Select, Step, SmoothStep, Fma,
    IsNan, IsInf, Reinterpret,
    PackSnorm, UnpackSnorm, PackUnorm, UnpackUnorm, PackHalf, UnpackHalf,
    PackSnorm4, UnpackSnorm4, PackUnorm4, UnpackUnorm4, Ldexp,
    BitfieldExtract, BitfieldInsert, BitfieldReverse, BitCount, FindLsb, FindMsb,
    Frexp, AddCarry, SubBorrow, MultiplyExtended,
    Length, Distance, Dot, Cross, Normalize, FaceForward, Reflect, Refract,
    MatrixCompMult, OuterProduct, Transpose, Determinant, Inverse,

    // In the order of the comparisons in Operator.
    LessThan, GreaterThan, LessThanEqual, GreaterThanEqual, Equal, NotEqual,
    Any, All, Not,
    DFdx, DFdy, Fwidth,
    InterpolateAtCentroid, InterpolateAtSample, InterpolateAtOffset,
}

/// <summary>The functions on memory that other invocations share (GLSL ES 3.20 sections 8.10 to 8.16).</summary>
internal enum MemoryOperation : byte
{
    /// <summary>The method <c>length</c> of an array that its buffer sizes.</summary>
    ArrayLength,
    ImageSize, ImageLoad, CounterRead,

    // From here on they have effects.
    ImageStore, CounterIncrement, CounterDecrement,
    AtomicAdd, AtomicMin, AtomicMax, AtomicAnd, AtomicOr, AtomicXor, AtomicExchange, AtomicCompareSwap,
    Barrier, MemoryBarrier, CounterBarrier, BufferBarrier, ImageBarrier, SharedBarrier, GroupBarrier,
    EmitVertex, EndPrimitive,
}

/// <summary>What a texture function does beyond plain sampling, in the order of the arguments that each adds.</summary>
[Flags]
internal enum TextureForm
{
    Plain = 0,
    Size = 1,
    Fetch = 2,
    Projective = 4,
    Lod = 8,
    Gradients = 16,
    Offset = 32,
    Bias = 64,
    Gather = 128,

    /// <summary>The offset is an array of four.</summary>
    FourOffsets = 256,
}

internal static class Operations
{
    public static bool IsComparison(this Intrinsic intrinsic) =>
        intrinsic is >= Intrinsic.LessThan and <= Intrinsic.NotEqual;

    /// <summary>How many of its last parameters are <c>out</c>.</summary>
    public static int Outputs(this Intrinsic intrinsic) => intrinsic switch
    {
        Intrinsic.Modf or Intrinsic.Frexp or Intrinsic.AddCarry or Intrinsic.SubBorrow => 1,
        Intrinsic.MultiplyExtended => 2,
        _ => 0,
    };

    public static bool HasEffects(this MemoryOperation operation) => operation >= MemoryOperation.ImageStore;

    /// <summary>Whether its first argument is an image, or a buffer or shared variable, which it changes.</summary>
    public static bool IsAtomic(this MemoryOperation operation) =>
        operation is >= MemoryOperation.AtomicAdd and <= MemoryOperation.AtomicCompareSwap;

    public static bool IsInterpolation(this Intrinsic intrinsic) => intrinsic >= Intrinsic.InterpolateAtCentroid;

    public static Operator AsOperator(this Intrinsic comparison) => Operator.Less + (comparison - Intrinsic.LessThan);

    public static Precision PrecisionOf(this Operator operation, Expression left, Expression right) => operation switch
    {
        Operator.ShiftLeft or Operator.ShiftRight => left.Precision,
        Operator.Sequence => right.Precision,
        _ => Expression.HighestPrecision(left, right),
    };

    /// <summary>Those that work on bits have all 32, whatever they are given (GLSL ES 3.00 chapter 8).</summary>
    public static Precision PrecisionOf(this Intrinsic intrinsic, Expression[] arguments) => intrinsic switch
    {
        Intrinsic.UnpackHalf or Intrinsic.UnpackSnorm4 or Intrinsic.UnpackUnorm4 => Precision.Medium,
        >= Intrinsic.Reinterpret and <= Intrinsic.MultiplyExtended => Precision.High,
        >= Intrinsic.InterpolateAtCentroid => arguments[0].Precision,
        _ => Expression.HighestPrecision(arguments),
    };

    /// <summary>Whether <c>*</c> on these is a product of linear algebra, not one of components.</summary>
    public static bool IsMatrixProduct(GlslType left, GlslType right) =>
        (left.IsMatrix || right.IsMatrix) && !left.IsScalar && !right.IsScalar;
}
