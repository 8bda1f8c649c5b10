using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Guards;
using GlesOnVk.ShaderCompiler.Ir;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>Marks what <c>main</c> can reach as active. Only that is reflected, bound and written as SPIR-V.</summary>
internal sealed class UsageAnalysis(Compilation compilation)
{
    private readonly HashSet<Function> _reached = [];
    private readonly Stack<Function> _waiting = new();

    public void Run()
    {
        ShaderModule module = compilation.Module;
        foreach (Variable global in module.Globals)
        {
            // Such an initializer may have effects, so it runs whether or not its variable is used.
            if (global.Initializer is not (null or Constant))
            {
                global.IsActive = true;
                Visit(global.Initializer);
            }
        }

        Reach(module.Main);
        while (_waiting.TryPop(out Function? function))
        {
            module.Undefined ??= function.Body is null ? function : null;
            Visit(function.Body);
        }
    }

    private void Reach(Function? function)
    {
        if (function is not null && _reached.Add(function))
        {
            _waiting.Push(function);
        }
    }

    private void Visit(Statement? statement)
    {
        switch (statement)
        {
            case Block block:
                foreach (Statement inner in block.Statements)
                {
                    Visit(inner);
                }

                break;
            case ExpressionStatement evaluation:
                Visit(evaluation.Expression);
                break;
            case LocalDeclaration declaration:
                Visit(declaration.Initializer);
                break;
            case IfStatement choice:
                Visit(choice.Condition);
                Visit(choice.WhenTrue);
                Visit(choice.WhenFalse);
                break;
            case Loop loop:
                Visit(loop.Condition);
                Visit(loop.Step);
                Visit(loop.Body);
                break;
            case SwitchStatement selection:
                Visit(selection.Selector);
                selection.Sections.ForEach(section => Visit(section.Body));
                break;
            case Jump jump:
                Visit(jump.Value);
                break;
        }
    }

    private void Visit(Expression? expression)
    {
        if (expression?.Root is { } variable)
        {
            VisitAccess(expression, variable);
            return;
        }

        if (expression is null or Constant)
        {
            return;
        }

        Reach((expression as FunctionCall)?.Function);
        foreach (Expression operand in expression.Operands)
        {
            Visit(operand);
        }
    }

    private void VisitAccess(Expression access, Variable variable)
    {
        Expression? firstIndex = null;
        for (Expression step = access; step is PartAccess part; step = part.Whole)
        {
            Visit(firstIndex = part.Index);
        }

        variable.IsActive = true;
        if ((variable.IsBlock || variable.Storage == Storage.Uniform) && access.Type.IsAggregate)
        {
            if (variable.Storage == Storage.Buffer)
            {
                compilation.CheckBound(
                    variable.Position, access.Type.Components, Bounds.ArraySize,
                    "components in an array or struct of a storage block that is used whole");
            }

            compilation.CountUnrolled(variable.Position, access.Type.Components);
        }

        if (variable.IsBlock || variable.IsSizedByUse)
        {
            int elements = variable.Type.IsArray ? variable.Type.Length : 1;
            int? element = variable.Type.IsArray ? (firstIndex as Constant)?.AsInt : null;
            Activate(variable, elements, element ?? 0, element is null ? elements : 1);
        }
        else if (variable.Storage == Storage.Uniform && access.Type.OpaqueCount > 0)
        {
            OpaqueRange range = OpaqueRange.Of(access);
            Activate(variable, variable.Type.OpaqueCount, range.First, range.Count);
        }
    }

    private void Activate(Variable variable, int slots, int first, int count)
    {
        compilation.CountUnrolled(variable.Position, variable.ActiveSlots is [] ? slots : count - 1);
        variable.ActiveSlots = variable.ActiveSlots is [] ? new bool[slots] : variable.ActiveSlots;
        variable.ActiveSlots.AsSpan(first, count).Fill(true);
    }
}
