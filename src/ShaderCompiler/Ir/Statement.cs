namespace GlesOnVk.ShaderCompiler.Ir;

internal abstract class Statement;

internal sealed class Block(List<Statement> statements) : Statement
{
    public static readonly Block Empty = new([]);

    public List<Statement> Statements { get; } = statements;
}

internal sealed class ExpressionStatement(Expression expression) : Statement
{
    public Expression Expression { get; } = expression;
}

internal sealed class LocalDeclaration(Variable variable, Expression? initializer) : Statement
{
    public Variable Variable { get; } = variable;

    public Expression? Initializer { get; } = initializer;
}

internal sealed class IfStatement(Expression condition, Statement whenTrue, Statement? whenFalse) : Statement
{
    public Expression Condition { get; } = condition;

    public Statement WhenTrue { get; } = whenTrue;

    public Statement? WhenFalse { get; } = whenFalse;
}

/// <summary>Any loop. The first clause of a <c>for</c> is a statement before it.</summary>
internal sealed class Loop(Expression? condition, Expression? step, Statement body, bool testsFirst) : Statement
{
    public Expression? Condition { get; } = condition;

    public Expression? Step { get; } = step;

    public Statement Body { get; } = body;

    public bool TestsFirst { get; } = testsFirst;
}

/// <summary>Labels in a row, and the statements up to the next label.</summary>
internal sealed class SwitchSection
{
    public List<uint> Labels { get; } = [];

    public bool IsDefault { get; set; }

    public Block Body { get; } = new([]);
}

internal sealed class SwitchStatement(Expression selector, List<SwitchSection> sections) : Statement
{
    public Expression Selector { get; } = selector;

    public List<SwitchSection> Sections { get; } = sections;
}

internal enum JumpKind : byte
{
    Break,
    Continue,
    Return,
    Discard,
}

internal sealed class Jump(JumpKind kind, Expression? value = null) : Statement
{
    public JumpKind Kind { get; } = kind;

    public Expression? Value { get; } = value;
}
