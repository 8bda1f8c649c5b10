using GlesOnVk.ShaderCompiler.Ir;

namespace GlesOnVk.ShaderCompiler.Liveness;

/// <summary>Traces statements, and so finds what decides whether each of them runs.</summary>
internal sealed class StatementTracer(Tracer tracer)
{
    // The jumps whose destinations the trace has not come to yet.
    private readonly List<PendingJump> _jumps = [];

    // A loop is written once for all calls of its function, so if one needs it, it must end as it should in all.
    private readonly Dictionary<Loop, Flow> _loops = [];
    private Cell? _result;

    /// <summary>Traces a function whose parameters have their values, and gives its result.</summary>
    public Flow Call(Function function)
    {
        (Region caller, int firstJump, Cell? callersResult) = (tracer.Region, _jumps.Count, _result);
        Cell result = _result = new Cell(caller, Flow.None);
        Trace(function.Body!);
        Land(firstJump, JumpKind.Return);
        tracer.ReturnTo(caller);
        _result = callersResult;
        return result.Read(caller);
    }

    private void Trace(Statement? statement)
    {
        if (!tracer.IsReachable)
        {
            return;
        }

        tracer.Effort.Enter();
        switch (statement)
        {
            case Block block:
                foreach (Statement inner in block.Statements)
                {
                    Trace(inner);
                }

                break;
            case ExpressionStatement evaluation:
                Trace(evaluation.Expression);
                break;
            case LocalDeclaration declaration:
                tracer.Declare(declaration.Variable, Trace(declaration.Initializer));
                break;
            case IfStatement choice:
                TraceIf(choice);
                break;
            case Loop loop:
                TraceLoop(loop);
                break;
            case SwitchStatement selection:
                TraceSwitch(selection);
                break;
            case Jump jump:
                TraceJump(jump);
                break;
        }

        tracer.Effort.Leave();
    }

    private Flow Trace(Expression? expression) =>
        expression is null || !tracer.IsReachable ? Flow.None : tracer.Expressions.Trace(expression);

    private void TraceIf(IfStatement choice)
    {
        Flow condition = Trace(choice.Condition);
        if (condition.Known is { } known)
        {
            Trace(known.IsTrue ? choice.WhenTrue : choice.WhenFalse);
            return;
        }

        (Region outer, int firstJump) = (tracer.Region, _jumps.Count);
        tracer.IsReachable = TraceUnder(condition, choice.WhenTrue) | TraceUnder(condition, choice.WhenFalse);
        Resume(outer, firstJump);
    }

    // Returns whether the statement's end can be reached.
    private bool TraceUnder(Flow condition, Statement? statement)
    {
        (Region outer, bool wasReachable) = (tracer.Region, tracer.IsReachable);
        tracer.Open(condition);
        Trace(statement);
        tracer.ReturnTo(outer);
        (bool reachesEnd, tracer.IsReachable) = (tracer.IsReachable, wasReachable);
        return reachesEnd;
    }

    private void TraceLoop(Loop loop)
    {
        if (loop is { TestsFirst: true, Condition.MustBeGuarded: false }
            && Trace(loop.Condition).Known?.IsTrue == false)
        {
            return;
        }

        if (!_loops.TryGetValue(loop, out Flow? exits))
        {
            _loops[loop] = exits = new Flow { Need = new Need(loop) };
        }

        (Region outer, int firstJump) = (tracer.Region, _jumps.Count);
        exits.Add(outer.Condition);
        tracer.Open(exits, isLoop: true);
        Flow condition = Trace(loop.TestsFirst ? loop.Condition : null);
        tracer.IsReachable = condition.Known?.IsTrue != false && TraceUnder(Flow.None, loop.Body);
        exits.Add(Flow.Of(condition, ConditionsFrom(firstJump)));
        Land(firstJump, JumpKind.Continue);
        tracer.Open(Flow.None);
        exits.Add(Trace(loop.TestsFirst ? null : loop.Condition));
        Trace(loop.Step);
        Land(firstJump, JumpKind.Break);
        tracer.IsReachable = true;
        Resume(outer, firstJump);
    }

    private void TraceSwitch(SwitchStatement selection)
    {
        Flow selector = Trace(selection.Selector);
        (Region outer, int firstJump, List<SwitchSection> sections) = (tracer.Region, _jumps.Count, selection.Sections);
        tracer.Effort.Spend(sections.Count);
        int fallback = sections.FindIndex(section => section.IsDefault);
        if (selector.Known is { } known)
        {
            int first = sections.FindIndex(section => section.Labels.Contains(known.Words[0]));
            for (int i = first < 0 ? fallback : first; i >= 0 && i < sections.Count; i++)
            {
                Trace(sections[i].Body);
            }
        }
        else
        {
            bool reachesEnd = true;
            foreach (SwitchSection section in sections)
            {
                // Falling into the next section depends on the jumps in this one.
                int ownJumps = _jumps.Count;
                reachesEnd = TraceUnder(selector, section.Body);
                selector = reachesEnd ? Flow.Of(selector, ConditionsFrom(ownJumps)) : selector;
            }

            tracer.IsReachable &= reachesEnd || fallback < 0;
        }

        Land(firstJump, JumpKind.Break);
        Resume(outer, firstJump);
    }

    private void TraceJump(Jump jump)
    {
        if (jump.Value is not null)
        {
            Flow value = Trace(jump.Value);
            _result!.Write(tracer.Region, value);
        }

        if (jump.Kind == JumpKind.Discard)
        {
            tracer.Results.Add(tracer.Region.Condition);
        }
        else if (tracer.IsReachable)
        {
            _jumps.Add(new PendingJump(jump.Kind, tracer.Region.Condition));
        }

        tracer.IsReachable = false;
    }

    // Here is the destination of the jumps of one kind, among those from this index on.
    private void Land(int firstJump, JumpKind kind)
    {
        tracer.Effort.Spend(_jumps.Count - firstJump);
        for (int i = _jumps.Count - 1; i >= firstJump; i--)
        {
            if (_jumps[i].Kind == kind)
            {
                _jumps[i] = _jumps[^1];
                _jumps.RemoveAt(_jumps.Count - 1);
                tracer.IsReachable = true;
            }
        }
    }

    // What follows a statement runs only if no jump has left it.
    private void Resume(Region outer, int firstJump)
    {
        tracer.ReturnTo(outer);
        if (_jumps.Count > firstJump)
        {
            tracer.Open(ConditionsFrom(firstJump));
        }
    }

    private Flow ConditionsFrom(int firstJump)
    {
        tracer.Effort.Spend(_jumps.Count - firstJump);
        Flow all = Flow.None;
        for (int i = firstJump; i < _jumps.Count; i++)
        {
            all = Flow.Of(all, _jumps[i].Condition);
        }

        return all;
    }

    private sealed record PendingJump(JumpKind Kind, Flow Condition);
}
