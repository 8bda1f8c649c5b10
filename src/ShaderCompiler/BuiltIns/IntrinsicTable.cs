using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.ShaderCompiler.Ir.Intrinsic;

namespace GlesOnVk.ShaderCompiler.BuiltIns;

/// <summary>One overload of a built-in function, and the first version that has it.</summary>
internal sealed record Signature(Intrinsic Intrinsic, int Version, TypePattern Result, TypePattern[] Parameters)
{
    public Dialect Dialect => Intrinsic == Fma ? Dialect.GpuShader5
        : Intrinsic.IsInterpolation() ? Dialect.SampleInterpolation
        : Dialect.None;

    /// <summary>The type of a call with these arguments, or null if they do not fit.</summary>
    public GlslType? Match(GlslType[] arguments)
    {
        if (Intrinsic is >= MatrixCompMult and <= Inverse)
        {
            return MatchMatrices(arguments);
        }

        int rows = 0;
        bool matches = arguments.Length == Parameters.Length;
        for (int i = 0; matches && i < arguments.Length; i++)
        {
            matches = Parameters[i].Matches(arguments[i], ref rows);
        }

        return matches ? Result.Resolve(rows) : null;
    }

    private static bool IsFloatVector(GlslType type) => type is { IsVector: true, Scalar: ScalarKind.Float };

    private GlslType? MatchMatrices(GlslType[] arguments) => (Intrinsic, arguments) switch
    {
        (MatrixCompMult, [{ IsMatrix: true } left, var right]) when left == right => left,
        (OuterProduct, [var column, var row]) when IsFloatVector(column) && IsFloatVector(row) =>
            GlslType.Matrix(row.Rows, column.Rows),
        (Transpose, [{ IsMatrix: true } matrix]) => GlslType.Matrix(matrix.Rows, matrix.Columns),
        (Determinant or Inverse, [{ IsMatrix: true } matrix]) when matrix.Rows == matrix.Columns =>
            Intrinsic == Inverse ? matrix : GlslType.Float,
        _ => null,
    };
}

/// <summary>The built-in functions of GLSL ES 3.20 sections 8.1 to 8.8 and 8.14.</summary>
internal static class IntrinsicTable
{
    private const int Es1 = 100;
    private const int Es3 = 300;
    private const int Es31 = 310;

    private static readonly TypePattern GenType = new(ScalarKind.Float, PatternShape.Generic);
    private static readonly TypePattern GenIType = new(ScalarKind.Int, PatternShape.Generic);
    private static readonly TypePattern GenUType = new(ScalarKind.Uint, PatternShape.Generic);
    private static readonly TypePattern GenBType = new(ScalarKind.Bool, PatternShape.Generic);
    private static readonly TypePattern BVec = new(ScalarKind.Bool, PatternShape.GenericVector);
    private static readonly TypePattern Float = new(ScalarKind.Float, PatternShape.Fixed, 1);
    private static readonly TypePattern Uint = new(ScalarKind.Uint, PatternShape.Fixed, 1);
    private static readonly TypePattern Bool = new(ScalarKind.Bool, PatternShape.Fixed, 1);
    private static readonly TypePattern Vec2 = new(ScalarKind.Float, PatternShape.Fixed, 2);
    private static readonly TypePattern Vec3 = new(ScalarKind.Float, PatternShape.Fixed, 3);

    private static readonly Dictionary<string, List<Signature>> Table = new(128);

    static IntrinsicTable()
    {
        AddOfOneFloat(Es1, [
            ("radians", Radians), ("degrees", Degrees), ("sin", Sin), ("cos", Cos), ("tan", Tan), ("asin", Asin),
            ("acos", Acos), ("atan", Atan), ("exp", Exp), ("log", Log), ("exp2", Exp2), ("log2", Log2), ("sqrt", Sqrt),
            ("inversesqrt", InverseSqrt), ("abs", Abs), ("sign", Sign), ("floor", Floor), ("ceil", Ceil),
            ("fract", Fract), ("normalize", Normalize), ("dFdx", DFdx), ("dFdy", DFdy), ("fwidth", Fwidth)]);
        AddOfOneFloat(Es3, [
            ("sinh", Sinh), ("cosh", Cosh), ("tanh", Tanh), ("asinh", Asinh), ("acosh", Acosh), ("atanh", Atanh),
            ("trunc", Trunc), ("round", RoundEven), ("roundEven", RoundEven)]);
        AddCommon();
        AddReinterpreting();
        AddOfEs31();
        AddOfExtensions();
        AddGeometric();
        AddRelational();
    }

    public static List<Signature>? Find(string name) =>
        Table.TryGetValue(name, out List<Signature>? found) ? found : null;

    private static void Add(
        string name, Intrinsic intrinsic, int version, TypePattern result, params TypePattern[] parameters)
    {
        Table.TryAdd(name, []);
        Table[name].Add(new Signature(intrinsic, version, result, parameters));
    }

    private static void AddOfOneFloat(int version, ReadOnlySpan<(string, Intrinsic)> functions)
    {
        foreach ((string name, Intrinsic intrinsic) in functions)
        {
            Add(name, intrinsic, version, GenType, GenType);
        }
    }

    private static void AddCommon()
    {
        Add("atan", Atan2, Es1, GenType, GenType, GenType);
        Add("pow", Pow, Es1, GenType, GenType, GenType);
        Add("abs", Abs, Es3, GenIType, GenIType);
        Add("sign", Sign, Es3, GenIType, GenIType);
        Add("modf", Modf, Es3, GenType, GenType, GenType);
        Add("mix", Select, Es3, GenType, GenType, GenType, GenBType);
        Add("isnan", IsNan, Es3, GenBType, GenType);
        Add("isinf", IsInf, Es3, GenBType, GenType);
        foreach (TypePattern same in (ReadOnlySpan<TypePattern>)[GenType, Float])
        {
            Add("mod", Mod, Es1, GenType, GenType, same);
            Add("mix", Mix, Es1, GenType, GenType, GenType, same);
            Add("step", Step, Es1, GenType, same, GenType);
            Add("smoothstep", SmoothStep, Es1, GenType, same, same, GenType);
        }

        foreach (TypePattern value in (ReadOnlySpan<TypePattern>)[GenType, GenIType, GenUType])
        {
            int version = value.Scalar == ScalarKind.Float ? Es1 : Es3;
            foreach (TypePattern bound in (ReadOnlySpan<TypePattern>)[value, new(value.Scalar, PatternShape.Fixed, 1)])
            {
                Add("min", Min, version, value, value, bound);
                Add("max", Max, version, value, value, bound);
                Add("clamp", Clamp, version, value, value, bound, bound);
            }
        }
    }

    private static void AddReinterpreting()
    {
        Add("floatBitsToInt", Reinterpret, Es3, GenIType, GenType);
        Add("floatBitsToUint", Reinterpret, Es3, GenUType, GenType);
        Add("intBitsToFloat", Reinterpret, Es3, GenType, GenIType);
        Add("uintBitsToFloat", Reinterpret, Es3, GenType, GenUType);
        Add("packSnorm2x16", PackSnorm, Es3, Uint, Vec2);
        Add("packUnorm2x16", PackUnorm, Es3, Uint, Vec2);
        Add("packHalf2x16", PackHalf, Es3, Uint, Vec2);
        Add("unpackSnorm2x16", UnpackSnorm, Es3, Vec2, Uint);
        Add("unpackUnorm2x16", UnpackUnorm, Es3, Vec2, Uint);
        Add("unpackHalf2x16", UnpackHalf, Es3, Vec2, Uint);
    }

    private static void AddOfEs31()
    {
        TypePattern whole = new(ScalarKind.Int, PatternShape.Fixed, 1);
        TypePattern vec4 = new(ScalarKind.Float, PatternShape.Fixed, 4);
        Add("frexp", Frexp, Es31, GenType, GenType, GenIType);
        Add("ldexp", Ldexp, Es31, GenType, GenType, GenIType);
        Add("packSnorm4x8", PackSnorm4, Es31, Uint, vec4);
        Add("packUnorm4x8", PackUnorm4, Es31, Uint, vec4);
        Add("unpackSnorm4x8", UnpackSnorm4, Es31, vec4, Uint);
        Add("unpackUnorm4x8", UnpackUnorm4, Es31, vec4, Uint);
        Add("uaddCarry", AddCarry, Es31, GenUType, GenUType, GenUType, GenUType);
        Add("usubBorrow", SubBorrow, Es31, GenUType, GenUType, GenUType, GenUType);
        Add("mix", Select, Es31, GenBType, GenBType, GenBType, GenBType);
        foreach (TypePattern value in (ReadOnlySpan<TypePattern>)[GenIType, GenUType])
        {
            Add("mix", Select, Es31, value, value, value, GenBType);
            Add("bitfieldExtract", BitfieldExtract, Es31, value, value, whole, whole);
            Add("bitfieldInsert", BitfieldInsert, Es31, value, value, value, whole, whole);
            Add("bitfieldReverse", BitfieldReverse, Es31, value, value);
            Add("bitCount", BitCount, Es31, GenIType, value);
            Add("findLSB", FindLsb, Es31, GenIType, value);
            Add("findMSB", FindMsb, Es31, GenIType, value);
            Add(
                value == GenIType ? "imulExtended" : "umulExtended", MultiplyExtended, Es31,
                value with { Shape = PatternShape.Void }, value, value, value, value);
        }
    }

    private static void AddOfExtensions()
    {
        Add("fma", Fma, Es31, GenType, GenType, GenType, GenType);
        Add("interpolateAtCentroid", InterpolateAtCentroid, Es3, GenType, GenType);
        Add("interpolateAtSample", InterpolateAtSample, Es3, GenType, GenType, Uint with { Scalar = ScalarKind.Int });
        Add("interpolateAtOffset", InterpolateAtOffset, Es3, GenType, GenType, Vec2);
    }

    private static void AddGeometric()
    {
        Add("length", Length, Es1, Float, GenType);
        Add("distance", Distance, Es1, Float, GenType, GenType);
        Add("dot", Dot, Es1, Float, GenType, GenType);
        Add("cross", Cross, Es1, Vec3, Vec3, Vec3);
        Add("faceforward", FaceForward, Es1, GenType, GenType, GenType, GenType);
        Add("reflect", Reflect, Es1, GenType, GenType, GenType);
        Add("refract", Refract, Es1, GenType, GenType, GenType, Float);

        // Signature works out the types of these.
        Add("matrixCompMult", MatrixCompMult, Es1, default);
        Add("outerProduct", OuterProduct, Es3, default);
        Add("transpose", Transpose, Es3, default);
        Add("determinant", Determinant, Es3, default);
        Add("inverse", Inverse, Es3, default);
    }

    private static void AddRelational()
    {
        for (var scalar = ScalarKind.Float; scalar <= ScalarKind.Bool; scalar++)
        {
            var vector = new TypePattern(scalar, PatternShape.GenericVector);
            Add("equal", Equal, Es1, BVec, vector, vector);
            Add("notEqual", NotEqual, Es1, BVec, vector, vector);
            if (scalar != ScalarKind.Bool)
            {
                Add("lessThan", LessThan, Es1, BVec, vector, vector);
                Add("lessThanEqual", LessThanEqual, Es1, BVec, vector, vector);
                Add("greaterThan", GreaterThan, Es1, BVec, vector, vector);
                Add("greaterThanEqual", GreaterThanEqual, Es1, BVec, vector, vector);
            }
        }

        Add("any", Any, Es1, Bool, BVec);
        Add("all", All, Es1, Bool, BVec);
        Add("not", Not, Es1, BVec, BVec);
    }
}
