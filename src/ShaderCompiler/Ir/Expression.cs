namespace GlesOnVk.ShaderCompiler.Ir;

/// <summary>A typed expression. Its operands are evaluated in order.</summary>
internal abstract class Expression
{
    protected Expression(GlslType type, params Expression[] operands)
    {
        Type = type;
        Operands = operands;
        foreach (Expression operand in operands)
        {
            Depth = Math.Max(Depth, operand.Depth + 1);
            MustBeGuarded |= operand.MustBeGuarded;
        }

        Precision = HighestPrecision(operands);
    }

    public GlslType Type { get; }

    public Expression[] Operands { get; }

    public int Depth { get; }

    /// <summary>Whether it has effects, or is too dear to evaluate when its value may not be wanted.</summary>
    public bool MustBeGuarded { get; protected init; }

    /// <summary>The variable that this is, or is a field, element or column of.</summary>
    public Variable? Root { get; protected init; }

    /// <summary>
    /// The precision of its value (GLSL ES 3.00 section 4.5.2): for most, the highest among its operands. Literals,
    /// booleans and structs have none.
    /// </summary>
    public Precision Precision
    {
        get;
        protected init => field = Type.HasPrecision ? value : Precision.None;
    }

    public bool IsInvalid => Type.IsInvalid;

    public static Precision HighestPrecision(params ReadOnlySpan<Expression> expressions)
    {
        Precision highest = Precision.None;
        foreach (Expression expression in expressions)
        {
            highest = expression.Precision > highest ? expression.Precision : highest;
        }

        return highest;
    }

    public Precision PrecisionOfPart(int index) => Type.IsStruct ? Type.Fields[index].Precision : Precision;
}

/// <summary>Stands for text with an error. No shader that holds one is linked.</summary>
internal sealed class InvalidExpression() : Expression(GlslType.Invalid)
{
    public static readonly InvalidExpression Instance = new();
}

internal sealed class VariableUse : Expression
{
    public VariableUse(Variable variable)
        : base(variable.Type) => (Root, Precision) = (variable, variable.Precision);
}

/// <summary>A field of a struct, an element of an array or a column of a matrix.</summary>
internal sealed class PartAccess : Expression
{
    public PartAccess(Expression whole, Expression index)
        : base(whole.Type.Part(index is Constant constant ? constant.AsInt : 0), whole, index) =>
            (Root, Precision) = (whole.Root, whole.PrecisionOfPart((index as Constant)?.AsInt ?? 0));

    public Expression Whole => Operands[0];

    /// <summary>A constant in range, or any integer, which is then clamped unless the array is unsized.</summary>
    public Expression Index => Operands[1];
}

/// <summary>Components of a vector that are known at compile time.</summary>
internal sealed class Swizzle(Expression vector, uint[] components)
    : Expression(GlslType.Vector(vector.Type.Scalar, components.Length), vector)
{
    public Expression Vector => Operands[0];

    public uint[] Components { get; } = components;
}

/// <summary>A component of a vector that is chosen at run time.</summary>
internal sealed class ComponentAccess : Expression
{
    public ComponentAccess(Expression vector, Expression index)
        : base(vector.Type.Element!, vector, index) => Precision = vector.Precision;

    public Expression Vector => Operands[0];

    public Expression Index => Operands[1];
}

internal sealed class UnaryOperation(Operator operation, Expression operand) : Expression(operand.Type, operand)
{
    public Operator Operator { get; } = operation;
}

internal sealed class BinaryOperation : Expression
{
    public BinaryOperation(GlslType type, Operator operation, Expression left, Expression right)
        : base(type, left, right)
    {
        Operator = operation;
        MustBeGuarded |= type.IsInteger && operation is Operator.Divide or Operator.Remainder;
        Precision = operation.PrecisionOf(left, right);
    }

    public Operator Operator { get; }

    public Expression Left => Operands[0];

    public Expression Right => Operands[1];
}

/// <summary>An assignment, plain or with an operator. <c>++</c> and <c>--</c> add or subtract a constant.</summary>
internal sealed class Assignment : Expression
{
    public Assignment(Operator? operation, Expression target, Expression value, bool yieldsOldValue = false)
        : base(target.Type, target, value) =>
            (Operator, YieldsOldValue, MustBeGuarded, Precision) = (operation, yieldsOldValue, true, target.Precision);

    public Operator? Operator { get; }

    public bool YieldsOldValue { get; }

    public Expression Target => Operands[0];

    public Expression Value => Operands[1];
}

internal sealed class Conditional(Expression condition, Expression whenTrue, Expression whenFalse)
    : Expression(whenTrue.Type, condition, whenTrue, whenFalse);

internal sealed class Construction(GlslType type, Expression[] arguments) : Expression(type, arguments);

internal sealed class FunctionCall : Expression
{
    public FunctionCall(Function function, Expression[] arguments)
        : base(function.ReturnType, arguments) =>
            (Function, MustBeGuarded, Precision) = (function, true, function.ReturnPrecision);

    public Function Function { get; }
}

internal sealed class IntrinsicCall : Expression
{
    public IntrinsicCall(GlslType type, Intrinsic intrinsic, Expression[] arguments)
        : base(type, arguments)
    {
        Intrinsic = intrinsic;
        MustBeGuarded |= intrinsic.Outputs() > 0 || intrinsic == Intrinsic.Inverse || intrinsic.IsInterpolation();
        Precision = intrinsic.PrecisionOf(arguments);
    }

    public Intrinsic Intrinsic { get; }
}

/// <summary>
/// A texture function. Its operands are as in GLSL: the sampler, the coordinates, then what the form adds.
/// </summary>
internal sealed class TextureCall : Expression
{
    public TextureCall(GlslType type, TextureForm form, Expression[] arguments)
        : base(type, arguments)
    {
        (Form, MustBeGuarded) = (form, true);
        Precision = form == TextureForm.Size ? Precision.High : arguments[0].Precision;
    }

    public TextureForm Form { get; }

    public Expression Sampler => Operands[0];
}

/// <summary>A function on an image, a counter, or a buffer or shared variable; a barrier; or an emission.</summary>
internal sealed class MemoryCall : Expression
{
    public MemoryCall(GlslType type, MemoryOperation operation, params Expression[] arguments)
        : base(type, arguments) => (Operation, MustBeGuarded, Precision) = (operation, true, Precision.High);

    public MemoryOperation Operation { get; }
}
