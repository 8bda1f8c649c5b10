using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Spirv;

namespace GlesOnVk.ShaderCompiler.Generation;

/// <summary>Writes expressions, with their operands from left to right (GLSL ES 3.00 section 5.11).</summary>
internal sealed class ExpressionWriter(StageWriter writer)
{
    // An operand that may be skipped is evaluated anyway, without a branch, if it is harmless and at most this deep.
    private const int DeepestToSpeculate = 3;

    private readonly CodeBuilder _code = writer.Code;

    public Value Evaluate(Expression expression)
    {
        // The others also compute addresses or coordinates, which must keep all their bits.
        bool isOperation = expression
            is BinaryOperation or UnaryOperation or Construction or Conditional or Swizzle
            || (expression is IntrinsicCall { Intrinsic: var called } && called.Outputs() == 0
                && !called.IsInterpolation());
        (Precision outer, _code.Precision) = (_code.Precision, isOperation ? expression.Precision : Precision.None);
        Value value = Dispatch(expression);
        _code.Precision = outer;
        return value;
    }

    public Value[] EvaluateAll(ReadOnlySpan<Expression> expressions)
    {
        var values = new Value[expressions.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Evaluate(expressions[i]);
        }

        return values;
    }

    /// <summary>An index that is sure to be inside what it indexes, unless that is unsized.</summary>
    public Value EvaluateIndex(Expression index, GlslType indexed) =>
        index is Constant || indexed.IsUnsized ? Evaluate(index) : _code.ClampIndex(Evaluate(index), indexed.Length);

    /// <summary>Where an expression's value is. One that is nowhere is put in memory of its own.</summary>
    public Place Address(Expression expression)
    {
        switch (expression)
        {
            case PartAccess part:
                return _code.Chain(Address(part.Whole), part.Type, EvaluateIndex(part.Index, part.Whole.Type));
            case VariableUse { Root: { } variable } when VariableTable.HasMemory(variable):
                return writer.Variables.PlaceOf(variable);
            case Constant constant:
                return writer.Variables.PlaceOf(constant);
            default:
                Place temporary = _code.NewLocal(expression.Type);
                _code.Store(temporary, Evaluate(expression));
                return temporary;
        }
    }

    private static bool CanSpeculate(Expression expression) =>
        !expression.MustBeGuarded && expression.Depth <= DeepestToSpeculate;

    private Value Dispatch(Expression expression) => expression switch
    {
        Constant constant => writer.Types.Of(constant),
        { Root.Storage: Storage.Uniform or Storage.Block or Storage.Buffer } =>
            writer.Buffers.Load(writer.Buffers.Resolve(expression)),
        { Root.IsDirect: true } => writer.Channels.Load(writer.Channels.Resolve(expression)),
        VariableUse => writer.Variables.Read(expression.Root!),
        PartAccess part => EvaluatePart(part),
        Swizzle swizzle => _code.Shuffle(Evaluate(swizzle.Vector), swizzle.Components),
        ComponentAccess access => EvaluateComponent(access),
        BinaryOperation operation => EvaluateBinary(operation),
        UnaryOperation operation => OperatorWriter.Unary(_code, operation.Operator, Evaluate(operation.Operands[0])),
        Assignment assignment => EvaluateAssignment(assignment),
        Conditional choice => EvaluateConditional(choice),
        Construction => ConstructorWriter.Construct(writer, expression.Type, EvaluateAll(expression.Operands)),
        FunctionCall call => writer.Functions.Call(call.Function, call.Operands),
        IntrinsicCall call => IntrinsicWriter.Call(writer, call),
        MemoryCall call => MemoryWriter.Call(writer, call),
        _ => TextureWriter.Call(writer, (TextureCall)expression),
    };

    private Value EvaluatePart(PartAccess part) =>
        part.Index is Constant index && (part.Root is null || !VariableTable.HasMemory(part.Root))
            ? _code.Extract(Evaluate(part.Whole), index.AsInt)
            : _code.Load(Address(part));

    private Value EvaluateComponent(ComponentAccess access) => _code.Emit(
        Op.VectorExtractDynamic, access.Type, Evaluate(access.Vector), EvaluateIndex(access.Index, access.Vector.Type));

    private Value EvaluateBinary(BinaryOperation operation)
    {
        Value left = Evaluate(operation.Left);
        return operation.Operator switch
        {
            Operator.Sequence => Evaluate(operation.Right),
            Operator.And when !CanSpeculate(operation.Right) => Choose(left, operation.Right, Constant.Of(false)),
            Operator.Or when !CanSpeculate(operation.Right) => Choose(left, Constant.Of(true), operation.Right),
            _ => OperatorWriter.Binary(_code, operation.Operator, operation.Type, left, Evaluate(operation.Right)),
        };
    }

    private Value EvaluateAssignment(Assignment assignment)
    {
        var target = Target.Of(writer, assignment.Target);
        Value old = assignment.Operator is null ? default : target.Read(writer);
        Value value = Evaluate(assignment.Value);
        if (assignment.Operator is { } operation)
        {
            _code.Precision = operation.PrecisionOf(assignment.Target, assignment.Value);
            value = OperatorWriter.Binary(_code, operation, assignment.Type, old, value);
            _code.Precision = Precision.None;
        }

        target.Write(writer, value);
        return assignment.YieldsOldValue ? old : value;
    }

    private Value EvaluateConditional(Conditional choice)
    {
        (GlslType type, Expression whenTrue, Expression whenFalse) =
            (choice.Type, choice.Operands[1], choice.Operands[2]);
        Value condition = Evaluate(choice.Operands[0]);
        return (type.IsScalar || type.IsVector) && CanSpeculate(whenTrue) && CanSpeculate(whenFalse)
            ? _code.Emit(Op.Select, type, _code.Splat(condition, type.Rows), Evaluate(whenTrue), Evaluate(whenFalse))
            : Choose(condition, whenTrue, whenFalse);
    }

    private Value Choose(Value condition, Expression whenTrue, Expression whenFalse)
    {
        (uint trueLabel, uint falseLabel, uint merge) = (_code.NewLabel(), _code.NewLabel(), _code.NewLabel());
        _code.BranchIf(condition, trueLabel, falseLabel, merge);
        _code.BeginBlock(trueLabel);
        (Value first, uint firstBlock) = (Evaluate(whenTrue), _code.CurrentBlock);
        _code.Branch(merge);
        _code.BeginBlock(falseLabel);
        (Value second, uint secondBlock) = (Evaluate(whenFalse), _code.CurrentBlock);
        _code.BeginBlock(merge);
        return first.Type == GlslType.Void
            ? first
            : _code.Emit(Op.Phi, first.Type, first, firstBlock, second, secondBlock);
    }
}
