using GlesOnVk.ShaderCompiler.Ir;

namespace GlesOnVk.ShaderCompiler.Liveness;

/// <summary>Traces expressions, in the order in which the SPIR-V writer evaluates them.</summary>
internal sealed class ExpressionTracer(Tracer tracer)
{
    public Flow Trace(Expression expression)
    {
        tracer.Effort.Enter();
        Expression[] operands = expression.Operands;
        Flow flow = expression switch
        {
            VariableUse => tracer.Read(expression.Root!),
            Constant constant => new Flow { Known = constant },
            PartAccess or ComponentAccess or Swizzle => TraceAccess(expression),
            Assignment assignment => TraceAssignment(assignment),
            Conditional => Choose(Trace(operands[0]), operands[1], operands[2]),
            BinaryOperation { Operator: Operator.And } => Choose(Trace(operands[0]), operands[1], Constant.Of(false)),
            BinaryOperation { Operator: Operator.Or } => Choose(Trace(operands[0]), Constant.Of(true), operands[1]),
            FunctionCall call => TraceCall(call),
            IntrinsicCall call when call.Intrinsic.Outputs() > 0 => TraceWithOutputs(call),
            MemoryCall call => TraceMemory(call),
            BinaryOperation { Operator: Operator.Sequence } => TraceAll(operands)[1],
            _ when operands is [var left, var right] => OperationFlows.Of(expression, [Trace(left), Trace(right)]),
            _ when operands is [var only] => OperationFlows.Of(expression, [Trace(only)]),
            _ => OperationFlows.Of(expression, TraceAll(operands)),
        };
        tracer.Effort.Leave();
        return flow;
    }

    private Flow[] TraceAll(Expression[] expressions)
    {
        var flows = new Flow[expressions.Length];
        for (int i = 0; i < flows.Length; i++)
        {
            flows[i] = Trace(expressions[i]);
        }

        return flows;
    }

    private Flow TraceAccess(Expression access)
    {
        Flow whole = Trace(access.Operands[0]);
        if (access is PartAccess { Index: Constant index })
        {
            return whole.Part(index.AsInt);
        }

        Selection selection = TraceSelection(access);

        // An index may assign to the very variable that it indexes.
        return access is PartAccess { Index.MustBeGuarded: true, Root: { IsAssigned: true } root }
            ? Flow.Of(Flow.Of(whole, selection.Index), tracer.Read(root))
            : selection.From(whole);
    }

    private Selection TraceSelection(Expression access) => access is Swizzle swizzle
        ? new Selection(swizzle.Vector.Type, swizzle.Components, Flow.None)
        : Selection.Subscript(access.Operands[0].Type, Trace(access.Operands[1]));

    // Evaluates the indices of an l-value, and returns its variable and the steps from there.
    private (Variable Root, Selection[] Path) TraceTarget(Expression target)
    {
        if (target is VariableUse)
        {
            return (target.Root!, []);
        }

        tracer.Effort.Enter();
        (Variable root, Selection[] path) = TraceTarget(target.Operands[0]);
        tracer.Effort.Spend(path.Length);
        tracer.Effort.Leave();
        return (root, [.. path, TraceSelection(target)]);
    }

    private Flow Read((Variable Root, Selection[] Path) target)
    {
        Flow flow = tracer.Read(target.Root);
        foreach (Selection selection in target.Path)
        {
            flow = selection.From(flow);
        }

        return flow;
    }

    private void Write((Variable Root, Selection[] Path) target, Flow value)
    {
        static Flow Replace(Flow whole, ReadOnlySpan<Selection> path, Flow value) =>
            path.IsEmpty ? value : path[0].Replace(whole, Replace(path[0].From(whole), path[1..], value));
        if (target.Root.IsCommon)
        {
            tracer.AddEffect(Flow.Of(Read(target), value));
            return;
        }

        tracer.Write(target.Root, target.Path is [] ? value : Replace(tracer.Read(target.Root), target.Path, value));
    }

    private Flow TraceAssignment(Assignment assignment)
    {
        var target = TraceTarget(assignment.Target);
        Flow old = assignment.Operator is null ? Flow.None : Read(target);
        Flow value = Trace(assignment.Value);
        if (assignment.Operator is { } operation)
        {
            value = OperationFlows.Of(
                new BinaryOperation(assignment.Type, operation, assignment.Target, assignment.Value), [old, value]);
        }

        Write(target, value);
        return assignment.YieldsOldValue ? old : value;
    }

    private Flow TraceWithOutputs(IntrinsicCall call)
    {
        int inputs = call.Operands.Length - call.Intrinsic.Outputs();
        Flow value = TraceTogether(call.Operands.AsSpan(0, inputs));
        foreach (var target in Array.ConvertAll(call.Operands[inputs..], TraceTarget))
        {
            Write(target, value);
        }

        return value;
    }

    // Every store is a result, so what is loaded depends only on where it is loaded from.
    private Flow TraceMemory(MemoryCall call)
    {
        Flow operands = TraceTogether(call.Operands);
        if (call.Operation.HasEffects())
        {
            tracer.AddEffect(operands);
        }

        if (call.Operation == MemoryOperation.EmitVertex)
        {
            tracer.EmitVertex();
        }

        tracer.KeepLoops();
        return operands;
    }

    private Flow TraceTogether(ReadOnlySpan<Expression> expressions)
    {
        Flow all = Flow.None;
        foreach (Expression expression in expressions)
        {
            all = Flow.Of(all, Trace(expression));
        }

        return all;
    }

    private Flow Choose(Flow condition, Expression whenTrue, Expression whenFalse)
    {
        if (condition.Known is { } known)
        {
            return Trace(known.IsTrue ? whenTrue : whenFalse);
        }

        (Flow first, Flow second) = (TraceUnder(condition, whenTrue), TraceUnder(condition, whenFalse));
        return whenTrue.Type == GlslType.Bool && first.Known is { } one && one.IsTrue == second.Known?.IsTrue
            ? first
            : Flow.Either(first, second, condition);
    }

    private Flow TraceUnder(Flow condition, Expression expression)
    {
        (Region outer, bool wasReachable) = (tracer.Region, tracer.IsReachable);
        tracer.Open(condition);
        Flow flow = Trace(expression);
        tracer.ReturnTo(outer);
        tracer.IsReachable = wasReachable;
        return flow;
    }

    private Flow TraceCall(FunctionCall call)
    {
        Variable[] parameters = call.Function.Parameters;
        var values = new Flow[parameters.Length];
        var targets = new (Variable Root, Selection[] Path)[parameters.Length];
        for (int i = 0; i < parameters.Length; i++)
        {
            targets[i] = parameters[i].IsCopiedOut ? TraceTarget(call.Operands[i]) : default;
            values[i] = parameters[i].Storage switch
            {
                Storage.OutParameter => Flow.None,
                Storage.InOutParameter => Read(targets[i]),
                _ => Trace(call.Operands[i]),
            };
        }

        // Only now, since an argument may call the same function.
        for (int i = 0; i < parameters.Length; i++)
        {
            tracer.Declare(parameters[i], values[i]);
        }

        Flow result = tracer.Statements.Call(call.Function);
        for (int i = 0; i < parameters.Length; i++)
        {
            if (parameters[i].IsCopiedOut)
            {
                Write(targets[i], tracer.Read(parameters[i]));
            }
        }

        return result;
    }
}
