using GlesOnVk.ShaderCompiler.Context;

namespace GlesOnVk.ShaderCompiler.Preprocessing;

/// <summary>Tracks <c>#if</c> groups, and so whether text is being skipped.</summary>
internal sealed class Conditionals(Compilation compilation, MacroTable macros)
{
    private readonly Stack<Group> _open = new();

    public bool IsSkipping => _open.Count > 0 && !_open.Peek().IsActive;

    /// <summary>Handles a directive if it is a conditional one.</summary>
    public bool TryHandle(string directive, DirectiveLine line)
    {
        switch (directive)
        {
            case "if" or "ifdef" or "ifndef":
                var opened = new Group(line.Position, IsSkipping);
                opened.Begin(!IsSkipping && Test(directive, line));
                _open.Push(opened);
                return true;
            case "elif" or "else" or "endif" when _open.Count == 0:
                compilation.Error(line.Position, $"#{directive} has no #if before it");
                return true;
            case "elif" or "else":
                Continue(_open.Peek(), directive, line);
                return true;
            case "endif":
                ExpectEnd(_open.Pop(), line);
                return true;
            default:
                return false;
        }
    }

    public void CheckAllClosed()
    {
        if (_open.Count > 0)
        {
            compilation.Error(_open.Peek().Position, "this conditional has no #endif");
        }
    }

    private static void ExpectEnd(Group group, DirectiveLine line)
    {
        if (!group.IsInsideSkipped)
        {
            line.ExpectEnd();
        }
    }

    private void Continue(Group group, string directive, DirectiveLine line)
    {
        if (group.HasElse)
        {
            compilation.Error(line.Position, $"#{directive} cannot follow #else");
        }

        group.HasElse |= directive == "else";
        group.Begin(!group.IsInsideSkipped && !group.WasTaken && (group.HasElse || Test(directive, line)));
        if (directive == "else")
        {
            ExpectEnd(group, line);
        }
    }

    private bool Test(string directive, DirectiveLine line)
    {
        if (directive is "ifdef" or "ifndef")
        {
            return line.ExpectName("a macro name") is { } name && line.ExpectEnd()
                && (name.Macro is not null) == (directive == "ifdef");
        }

        var evaluator = new ConditionEvaluator(compilation, macros, line);
        int value = evaluator.Evaluate();
        return evaluator.Finish() && value != 0;
    }

    private sealed record Group(int Position, bool IsInsideSkipped)
    {
        public bool IsActive { get; private set; }

        public bool WasTaken { get; private set; }

        public bool HasElse { get; set; }

        public void Begin(bool isActive) => (IsActive, WasTaken) = (isActive, WasTaken || isActive);
    }
}
