using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Spirv;

namespace GlesOnVk.ShaderCompiler.Generation;

/// <summary>Says where each variable is. One that is never assigned to is just a value, with no memory.</summary>
internal sealed class VariableTable(StageWriter writer)
{
    private readonly Dictionary<Variable, uint> _pointers = [];
    private readonly Dictionary<Variable, uint> _values = [];
    private readonly Dictionary<Constant, uint> _tables = [];
    private readonly List<Variable> _locals = [];

    /// <summary>An array has memory in any case, since only there can it be indexed at run time.</summary>
    public static bool HasMemory(Variable variable) => variable.Storage switch
    {
        Storage.Local or Storage.InParameter or Storage.ConstParameter =>
            variable.IsAssigned || variable.Type.ContainsArray,
        _ => variable.Storage is not (Storage.Uniform or Storage.Block or Storage.Buffer),
    };

    public Value Read(Variable variable) =>
        HasMemory(variable) ? writer.Code.Load(PlaceOf(variable)) : new Value(_values[variable], variable.Type);

    /// <summary>Gives a local variable or parameter its first value.</summary>
    public void Initialize(Variable variable, Value value)
    {
        if (HasMemory(variable))
        {
            writer.Code.Store(PlaceOf(variable), value);
        }
        else
        {
            _values[variable] = value;
        }
    }

    public void BindPointer(Variable parameter, uint pointer) => _pointers[parameter] = pointer;

    public Place PlaceOf(Variable variable)
    {
        StorageClass storage = variable.Storage switch
        {
            Storage.Global or Storage.Input or Storage.Output => StorageClass.Private,
            Storage.Shared => StorageClass.Workgroup,
            _ => StorageClass.Function,
        };
        bool isGlobal = storage != StorageClass.Function;
        if (!_pointers.TryGetValue(variable, out uint pointer))
        {
            _pointers[variable] = pointer =
                isGlobal ? DeclareGlobal(variable, storage) : writer.Code.NewLocal(variable.Type).Id;
            writer.Code.Relax(pointer, variable.IsCommon || variable.Type.OpaqueCount > 0 ? 0 : variable.Precision);
            if (!isGlobal)
            {
                writer.Module.Name(pointer, variable.Name);
                _locals.Add(variable);
            }
        }

        return new Place(pointer, storage, variable.Type);
    }

    /// <summary>Puts a constant in memory, once, so that it can be indexed.</summary>
    public Place PlaceOf(Constant constant)
    {
        if (!_tables.TryGetValue(constant.Original, out uint pointer))
        {
            _tables[constant.Original] = pointer = writer.Module.DeclareVariable(
                StorageClass.Private, writer.Types.Of(constant.Type), "table", writer.Types.Of(constant));
        }

        return new Place(pointer, StorageClass.Private, constant.Type);
    }

    /// <summary>Forgets the locals of a function, which may be written again for other samplers.</summary>
    public void LeaveFunction()
    {
        _locals.ForEach(local => _pointers.Remove(local));
        _locals.Clear();
    }

    private static Constant AllBits(GlslType array) =>
        new(array, [.. Enumerable.Repeat(Constant.Of(-1), array.Length)]);

    private uint DeclareGlobal(Variable variable, StorageClass storage)
    {
        uint initializer = variable.Initializer is Constant constant ? writer.Types.Of(constant)
            : variable.Storage is Storage.Input or Storage.Shared ? 0u
            : variable.BuiltIn == BuiltInVariable.PointSize ? writer.Types.Float(1)
            : variable.BuiltIn == BuiltInVariable.SampleMask ? writer.Types.Of(AllBits(variable.Type))
            : writer.Types.Zero(variable.Type);
        return writer.Module.DeclareVariable(storage, writer.Types.Of(variable.Type), variable.Name, initializer);
    }
}
