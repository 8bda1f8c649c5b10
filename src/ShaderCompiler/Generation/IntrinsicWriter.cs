using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.ShaderCompiler.Ir.Intrinsic;

namespace GlesOnVk.ShaderCompiler.Generation;

/// <summary>Writes calls of built-in functions.</summary>
internal static class IntrinsicWriter
{
    public static Value Call(StageWriter writer, IntrinsicCall call)
    {
        (CodeBuilder code, GlslType type, Intrinsic intrinsic) = (writer.Code, call.Type, call.Intrinsic);
        if (intrinsic == Modf)
        {
            return WriteModf(writer, call);
        }

        if (intrinsic.IsInterpolation())
        {
            return writer.Slots.Interpolate(call);
        }

        if (intrinsic.Outputs() > 0)
        {
            return WritePair(writer, call);
        }

        Value[] values = writer.Expressions.EvaluateAll(call.Operands);
        switch (intrinsic)
        {
            case Mod or MatrixCompMult:
            case Dot when values[0].Type.IsScalar:
                return OperatorWriter.ByComponents(
                    code, intrinsic == Mod ? Operator.Remainder : Operator.Multiply, type, values[0], values[1]);
            case var _ when intrinsic.IsComparison():
                return OperatorWriter.ByComponents(code, intrinsic.AsOperator(), type, values[0], values[1]);
            case Select:
                return code.Emit(Op.Select, type, values[2], values[1], values[0]);
            case Min or Max or Clamp or Mix or Step or SmoothStep:
                values = Array.ConvertAll(values, value => code.Splat(value, type.Rows));
                break;
        }

        return CoreInstruction(intrinsic, type.Scalar) is { } op
            ? code.Emit(op, type, Value.Ids(values))
            : code.Emit(ExtendedInstruction(intrinsic, values[0].Type.Scalar), type, Value.Ids(values));
    }

    private static Value WriteModf(StageWriter writer, IntrinsicCall call)
    {
        Value value = writer.Expressions.Evaluate(call.Operands[0]);
        var target = Target.Of(writer, call.Operands[1]);
        Place whole = writer.Code.NewLocal(call.Type);
        Value fraction = writer.Code.Emit(GlslOp.Modf, call.Type, value, whole.Id);
        target.Write(writer, writer.Code.Load(whole));
        return fraction;
    }

    // These instructions give a struct of two values, of which the second or both go to arguments.
    private static Value WritePair(StageWriter writer, IntrinsicCall call)
    {
        CodeBuilder code = writer.Code;
        int inputs = call.Operands.Length - call.Intrinsic.Outputs();
        uint[] values = Value.Ids(writer.Expressions.EvaluateAll(call.Operands.AsSpan(0, inputs)));
        Target[] targets = Array.ConvertAll(call.Operands[inputs..], output => Target.Of(writer, output));
        (GlslType firstType, GlslType secondType) = (call.Operands[0].Type, call.Operands[^1].Type);
        uint type = writer.Module.Intern(Op.TypeStruct, 0, writer.Types.Of(firstType), writer.Types.Of(secondType));
        uint pair = call.Intrinsic == Frexp
            ? code.Emit(Op.ExtInst, type, SpirvModule.GlslSet, (uint)GlslOp.FrexpStruct, values[0])
            : code.Emit(CoreInstruction(call.Intrinsic, firstType.Scalar)!.Value, type, values);
        Value first = code.Emit(Op.CompositeExtract, firstType, pair, 0);
        targets[0].Write(writer, code.Emit(Op.CompositeExtract, secondType, pair, 1));
        if (targets is [_, var lowBits])
        {
            lowBits.Write(writer, first);
        }

        return first with { Type = call.Type };
    }

    private static Op? CoreInstruction(Intrinsic intrinsic, ScalarKind kind) => intrinsic switch
    {
        BitfieldExtract => kind == ScalarKind.Int ? Op.BitFieldSExtract : Op.BitFieldUExtract,
        BitfieldInsert => Op.BitFieldInsert,
        BitfieldReverse => Op.BitReverse,
        BitCount => Op.BitCount,
        AddCarry => Op.IAddCarry,
        SubBorrow => Op.ISubBorrow,
        MultiplyExtended => kind == ScalarKind.Int ? Op.SMulExtended : Op.UMulExtended,
        IsNan => Op.IsNan,
        IsInf => Op.IsInf,
        Reinterpret => Op.Bitcast,
        Dot => Op.Dot,
        OuterProduct => Op.OuterProduct,
        Transpose => Op.Transpose,
        Any => Op.Any,
        All => Op.All,
        Not => Op.LogicalNot,
        DFdx => Op.DPdx,
        DFdy => Op.DPdy,
        Fwidth => Op.Fwidth,
        _ => null,
    };

    private static GlslOp ExtendedInstruction(Intrinsic intrinsic, ScalarKind kind)
    {
        GlslOp Pick(GlslOp real, GlslOp signed, GlslOp unsigned) =>
            kind == ScalarKind.Float ? real : kind == ScalarKind.Int ? signed : unsigned;
        return intrinsic switch
        {
            Radians => GlslOp.Radians,
            Degrees => GlslOp.Degrees,
            Sin => GlslOp.Sin,
            Cos => GlslOp.Cos,
            Tan => GlslOp.Tan,
            Asin => GlslOp.Asin,
            Acos => GlslOp.Acos,
            Atan => GlslOp.Atan,
            Atan2 => GlslOp.Atan2,
            Sinh => GlslOp.Sinh,
            Cosh => GlslOp.Cosh,
            Tanh => GlslOp.Tanh,
            Asinh => GlslOp.Asinh,
            Acosh => GlslOp.Acosh,
            Atanh => GlslOp.Atanh,
            Pow => GlslOp.Pow,
            Exp => GlslOp.Exp,
            Log => GlslOp.Log,
            Exp2 => GlslOp.Exp2,
            Log2 => GlslOp.Log2,
            Sqrt => GlslOp.Sqrt,
            InverseSqrt => GlslOp.InverseSqrt,
            Abs => kind == ScalarKind.Float ? GlslOp.FAbs : GlslOp.SAbs,
            Sign => kind == ScalarKind.Float ? GlslOp.FSign : GlslOp.SSign,
            Floor => GlslOp.Floor,
            Trunc => GlslOp.Trunc,
            RoundEven => GlslOp.RoundEven,
            Ceil => GlslOp.Ceil,
            Fract => GlslOp.Fract,
            Min => Pick(GlslOp.FMin, GlslOp.SMin, GlslOp.UMin),
            Max => Pick(GlslOp.FMax, GlslOp.SMax, GlslOp.UMax),
            Clamp => Pick(GlslOp.FClamp, GlslOp.SClamp, GlslOp.UClamp),
            Mix => GlslOp.FMix,
            Step => GlslOp.Step,
            SmoothStep => GlslOp.SmoothStep,
            Fma => GlslOp.Fma,
            PackSnorm => GlslOp.PackSnorm2x16,
            PackUnorm => GlslOp.PackUnorm2x16,
            PackHalf => GlslOp.PackHalf2x16,
            UnpackSnorm => GlslOp.UnpackSnorm2x16,
            UnpackUnorm => GlslOp.UnpackUnorm2x16,
            UnpackHalf => GlslOp.UnpackHalf2x16,
            PackSnorm4 => GlslOp.PackSnorm4x8,
            PackUnorm4 => GlslOp.PackUnorm4x8,
            UnpackSnorm4 => GlslOp.UnpackSnorm4x8,
            UnpackUnorm4 => GlslOp.UnpackUnorm4x8,
            Ldexp => GlslOp.Ldexp,
            FindLsb => GlslOp.FindILsb,
            FindMsb => kind == ScalarKind.Int ? GlslOp.FindSMsb : GlslOp.FindUMsb,
            Length => GlslOp.Length,
            Distance => GlslOp.Distance,
            Cross => GlslOp.Cross,
            Normalize => GlslOp.Normalize,
            FaceForward => GlslOp.FaceForward,
            Reflect => GlslOp.Reflect,
            Refract => GlslOp.Refract,
            Determinant => GlslOp.Determinant,
            Inverse => GlslOp.MatrixInverse,
            _ => throw new ArgumentOutOfRangeException(nameof(intrinsic)),
        };
    }
}
