using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Spirv;

namespace GlesOnVk.ShaderCompiler.Generation;

/// <summary>Writes the statements of one function as structured control flow.</summary>
internal sealed class StatementWriter(StageWriter writer)
{
    // Clearing more than this would cost time that a correct shader should not pay.
    private const int MostComponentsToClear = 64;

    private readonly CodeBuilder _code = writer.Code;
    private readonly ExpressionWriter _expressions = writer.Expressions;
    private uint _breakTarget;
    private uint _continueTarget;

    public void Write(Statement statement)
    {
        switch (statement)
        {
            case Block block:
                for (int i = 0; i < block.Statements.Count && _code.CurrentBlock != 0; i++)
                {
                    Write(block.Statements[i]);
                }

                break;
            case ExpressionStatement evaluation:
                _expressions.Evaluate(evaluation.Expression);
                break;
            case LocalDeclaration declaration:
                WriteDeclaration(declaration.Variable, declaration.Initializer);
                break;
            case IfStatement choice:
                WriteIf(choice);
                break;

            // One that nothing needs might never end, now that inputs which nothing needs are zero.
            case Loop loop when writer.Layout.Live.Has(loop):
                WriteLoop(loop);
                break;
            case SwitchStatement selection:
                WriteSwitch(selection);
                break;
            case Jump jump:
                WriteJump(jump);
                break;
        }
    }

    // The language leaves a new variable undefined. Many shaders take it to be zero, so it is.
    private void WriteDeclaration(Variable variable, Expression? initializer)
    {
        if (initializer is not null)
        {
            writer.Variables.Initialize(variable, _expressions.Evaluate(initializer));
        }
        else if (variable.Type.Components <= MostComponentsToClear || !VariableTable.HasMemory(variable))
        {
            writer.Variables.Initialize(variable, writer.Types.Zero(variable.Type));
        }
    }

    private void WriteIf(IfStatement choice)
    {
        (uint whenTrue, uint merge) = (_code.NewLabel(), _code.NewLabel());
        uint whenFalse = choice.WhenFalse is null ? merge : _code.NewLabel();
        _code.BranchIf(_expressions.Evaluate(choice.Condition), whenTrue, whenFalse, merge);
        _code.BeginBlock(whenTrue);
        Write(choice.WhenTrue);
        if (choice.WhenFalse is not null)
        {
            _code.Branch(merge);
            _code.BeginBlock(whenFalse);
            Write(choice.WhenFalse);
        }

        _code.BeginBlock(merge);
    }

    private void WriteLoop(Loop loop)
    {
        (uint outerBreak, uint outerContinue) = (_breakTarget, _continueTarget);
        (uint header, uint merge, uint next) = (_code.NewLabel(), _code.NewLabel(), _code.NewLabel());
        _code.BeginBlock(header);
        _code.MarkLoop(merge, next);
        _code.BeginBlock(_code.NewLabel());
        if (loop is { TestsFirst: true, Condition: { } condition })
        {
            uint body = _code.NewLabel();
            _code.EndBlock(Op.BranchConditional, _expressions.Evaluate(condition), body, merge);
            _code.BeginBlock(body);
        }

        (_breakTarget, _continueTarget) = (merge, next);
        Write(loop.Body);
        (_breakTarget, _continueTarget) = (outerBreak, outerContinue);
        _code.BeginBlock(next);
        if (loop.Step is not null)
        {
            _expressions.Evaluate(loop.Step);
        }

        if (!loop.TestsFirst)
        {
            _code.EndBlock(Op.BranchConditional, _expressions.Evaluate(loop.Condition!), header, merge);
        }

        _code.Branch(header);
        _code.BeginBlock(merge);
    }

    private void WriteSwitch(SwitchStatement selection)
    {
        (uint outerBreak, uint merge) = (_breakTarget, _code.NewLabel());
        List<uint> labels = selection.Sections.ConvertAll(_ => _code.NewLabel());
        List<uint> cases = [];
        uint fallback = merge;
        for (int i = 0; i < labels.Count; i++)
        {
            fallback = selection.Sections[i].IsDefault ? labels[i] : fallback;
            selection.Sections[i].Labels.ForEach(literal => cases.AddRange(literal, labels[i]));
        }

        _code.Switch(_expressions.Evaluate(selection.Selector), fallback, cases, merge);
        _breakTarget = merge;
        for (int i = 0; i < labels.Count; i++)
        {
            _code.BeginBlock(labels[i]);
            Write(selection.Sections[i].Body);
        }

        _breakTarget = outerBreak;
        _code.BeginBlock(merge);
    }

    private void WriteJump(Jump jump)
    {
        if (jump.Kind is JumpKind.Break or JumpKind.Continue)
        {
            _code.Branch(jump.Kind == JumpKind.Break ? _breakTarget : _continueTarget);
        }
        else if (jump.Value is not null)
        {
            _code.EndBlock(Op.ReturnValue, _expressions.Evaluate(jump.Value));
        }
        else
        {
            _code.EndBlock(jump.Kind == JumpKind.Discard ? Op.Kill : Op.Return);
        }
    }
}
