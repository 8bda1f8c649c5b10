using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Spirv;

namespace GlesOnVk.ShaderCompiler.Generation;

/// <summary>
/// Writes calls, and then each function that was called. A function with opaque parameters is written once for each
/// set of samplers, images and counters that it is given, so that it can name their descriptors directly.
/// </summary>
internal sealed class FunctionWriter(StageWriter writer)
{
    // Further calls share one copy, which chooses among samplers at run time.
    private const int MostCopies = 32;

    private readonly Dictionary<Function, List<Copy>> _copies = [];
    private readonly Stack<Copy> _unwritten = new();

    public Value Call(Function function, Expression[] arguments)
    {
        CodeBuilder code = writer.Code;
        uint[] operands = new uint[1 + arguments.Length];
        operands[0] = FindCopy(function, Array.ConvertAll(arguments, writer.Opaques.KnownNumber)).Id;
        List<Action>? copiesBack = null;
        for (int i = 0; i < arguments.Length; i++)
        {
            operands[1 + i] = function.Parameters[i].IsCopiedOut
                ? PassOut(function.Parameters[i], arguments[i], copiesBack ??= [])
                : writer.Expressions.Evaluate(arguments[i]);
        }

        Value result = code.Emit(Op.FunctionCall, function.ReturnType, operands);
        copiesBack?.ForEach(copyBack => copyBack());
        return result;
    }

    /// <summary>Calls a function that only takes values.</summary>
    public Value Apply(Function function, params ReadOnlySpan<uint> values)
    {
        Copy copy = FindCopy(function, Array.ConvertAll(function.Parameters, _ => OpaqueTable.Unknown));
        return writer.Code.Emit(Op.FunctionCall, function.ReturnType, [copy.Id, .. values]);
    }

    public void WriteCalled()
    {
        while (_unwritten.TryPop(out Copy? copy))
        {
            Write(copy);
        }
    }

    // The function works on a copy, so it cannot see that two arguments are one variable (section 6.1.1).
    private uint PassOut(Variable parameter, Expression argument, List<Action> copiesBack)
    {
        var target = Target.Of(writer, argument);
        Place temporary = writer.Code.NewLocal(parameter.Type);
        if (parameter.Storage == Storage.InOutParameter)
        {
            writer.Code.Store(temporary, target.Read(writer));
        }

        copiesBack.Add(() => target.Write(writer, writer.Code.Load(temporary)));
        return temporary.Id;
    }

    private Copy FindCopy(Function function, int[] samplers)
    {
        if (!_copies.TryGetValue(function, out List<Copy>? copies))
        {
            _copies[function] = copies = [];
        }

        if (copies.Count >= MostCopies)
        {
            Array.Fill(samplers, OpaqueTable.Unknown);
        }

        Copy? copy = copies.Find(candidate => candidate.Samplers.AsSpan().SequenceEqual(samplers));
        if (copy is null)
        {
            copies.Add(copy = new Copy(function, samplers, writer.Module.NewId()));
            _unwritten.Push(copy);
        }

        return copy;
    }

    private void Write(Copy copy)
    {
        Function function = copy.Function;
        uint[] types = Array.ConvertAll(function.Parameters, parameter => parameter.IsCopiedOut
            ? writer.Module.PointerTo(StorageClass.Function, writer.Types.Of(parameter.Type))
            : writer.Types.Of(parameter.Type));
        uint[] ids = writer.Code.BeginFunction(copy.Id, function.ReturnType, types);
        writer.Module.Name(copy.Id, function.Name);
        for (int i = 0; i < ids.Length; i++)
        {
            Variable parameter = function.Parameters[i];
            writer.Opaques.Bind(parameter, copy.Samplers[i]);
            if (parameter.IsCopiedOut)
            {
                writer.Variables.BindPointer(parameter, ids[i]);
            }
            else
            {
                writer.Variables.Initialize(parameter, new Value(ids[i], parameter.Type));
            }
        }

        new StatementWriter(writer).Write(function.Body!);
        writer.Code.EndFunction(function.ReturnType);
        writer.Variables.LeaveFunction();
    }

    private sealed record Copy(Function Function, int[] Samplers, uint Id);
}
