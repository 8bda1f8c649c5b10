using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Spirv;

/// <summary>Appends instructions to the function that is being written.</summary>
internal sealed class CodeBuilder(SpirvModule module, TypeTable types)
{
    private const uint NoControl = 0;

    /// <summary>Whether float arithmetic must not be fused or reordered, for the sake of invariant outputs.</summary>
    public bool IsExact { get; init; }

    public bool RelaxesPrecision { get; init; }

    /// <summary>The precision of the operation that is being written, which each of its instructions gets.</summary>
    public Precision Precision { get; set; }

    /// <summary>The label of the open block, or zero after an instruction that ends one.</summary>
    public uint CurrentBlock { get; private set; }

    /// <summary>Starts a function, and returns its parameters.</summary>
    public uint[] BeginFunction(uint id, GlslType result, uint[] parameterTypes)
    {
        uint signature = module.Intern(Op.TypeFunction, 0, [types.Of(result), .. parameterTypes]);
        module.Functions.Write(Op.Function, types.Of(result), id, NoControl, signature);
        uint[] parameters = new uint[parameterTypes.Length];
        for (int i = 0; i < parameters.Length; i++)
        {
            module.Functions.Write(Op.FunctionParameter, parameterTypes[i], parameters[i] = module.NewId());
        }

        module.Functions.Write(Op.Label, CurrentBlock = module.NewId());
        return parameters;
    }

    /// <summary>Ends a function. One that runs off its end returns zero.</summary>
    public void EndFunction(GlslType result)
    {
        if (CurrentBlock != 0)
        {
            EndBlock(result == GlslType.Void ? Op.Return : Op.ReturnValue, result == GlslType.Void ? [] : [types.Zero(
                result)]);
        }

        module.Functions.MoveFrom(module.Body);
        module.Functions.Write(Op.FunctionEnd);
    }

    public Place NewLocal(GlslType type)
    {
        uint pointerType = module.PointerTo(StorageClass.Function, types.Of(type));
        var local = new Place(module.NewId(), StorageClass.Function, type);
        module.Functions.Write(Op.Variable, pointerType, local.Id, (uint)StorageClass.Function);
        return local;
    }

    public uint Emit(Op op, uint type, params ReadOnlySpan<uint> operands)
    {
        uint id = module.NewId();
        module.Body.Write(op, [type, id], operands);
        return id;
    }

    public Value Emit(Op op, GlslType type, params ReadOnlySpan<uint> operands)
    {
        uint id = Emit(op, types.Of(type), operands);
        if (IsExact && op is >= Op.FNegate and <= Op.Dot && !type.IsInteger)
        {
            module.Decorate(id, Decoration.NoContraction);
        }

        return Result(id, type);
    }

    public Value Emit(GlslOp op, GlslType type, params ReadOnlySpan<uint> operands)
    {
        uint id = module.NewId();
        module.Body.Write(Op.ExtInst, [types.Of(type), id, SpirvModule.GlslSet, (uint)op], operands);
        return Result(id, type);
    }

    /// <summary>Writes an instruction that has no result.</summary>
    public void Perform(Op op, params ReadOnlySpan<uint> operands) => module.Body.Write(op, operands);

    /// <summary>Lets the device use 16 bits for a variable or a new result, if its precision allows that.</summary>
    public void Relax(uint id, Precision precision)
    {
        if (RelaxesPrecision && precision is Precision.Low or Precision.Medium)
        {
            module.Decorate(id, Decoration.RelaxedPrecision);
        }
    }

    public Value Load(Place place) => Emit(Op.Load, place.Type, place.Id);

    public void Store(Place place, Value value) => module.Body.Write(Op.Store, place.Id, value);

    /// <summary>A pointer to a part of what another points to.</summary>
    public Place Chain(Place whole, GlslType type, params ReadOnlySpan<uint> indices)
    {
        uint pointerType = module.PointerTo(whole.Storage, types.Of(type));
        return new Place(Emit(Op.AccessChain, pointerType, [whole.Id, .. indices]), whole.Storage, type);
    }

    public Value Extract(Value whole, int index) =>
        Emit(Op.CompositeExtract, whole.Type.Part(index), whole, (uint)index);

    /// <summary>
    /// Makes a composite from a function that gives each of its fields, elements, columns or components.
    /// </summary>
    public Value Compose(GlslType type, Func<int, Value> part)
    {
        uint[] parts = new uint[type.Length];
        for (int i = 0; i < parts.Length; i++)
        {
            parts[i] = part(i);
        }

        return Emit(Op.CompositeConstruct, type, parts);
    }

    public Value Shuffle(Value vector, params ReadOnlySpan<uint> components) => components.Length == 1
        ? Extract(vector, (int)components[0])
        : Emit(
            Op.VectorShuffle, GlslType.Vector(vector.Type.Scalar, components.Length), [vector, vector, .. components]);

    /// <summary>The first components of a vector.</summary>
    public Value Truncate(Value vector, int rows) =>
        vector.Type.Rows <= rows ? vector : Shuffle(vector, ((ReadOnlySpan<uint>)[0, 1, 2])[..rows]);

    /// <summary>Repeats a scalar to fill a vector. Anything else is returned as it is.</summary>
    public Value Splat(Value value, int rows)
    {
        ReadOnlySpan<uint> copies = [value, value, value, value];
        return rows > 1 && value.Type.IsScalar
            ? Emit(Op.CompositeConstruct, GlslType.Vector(value.Type.Scalar, rows), copies[..rows])
            : value;
    }

    public Value Bitcast(Value value, ScalarKind to) =>
        value.Type.Scalar == to ? value : Emit(Op.Bitcast, GlslType.Vector(to, value.Type.Rows), value);

    /// <summary>Keeps an index inside something of this length.</summary>
    public Value ClampIndex(Value index, int length) => index.Type == GlslType.Int
        ? Emit(GlslOp.SClamp, index.Type, index, types.Int(0), types.Int(length - 1))
        : Emit(GlslOp.UMin, index.Type, index, types.Uint(length - 1));

    public uint NewLabel() => module.NewId();

    /// <summary>Opens a block. One that is still open falls into it.</summary>
    public void BeginBlock(uint label)
    {
        Branch(label);
        module.Body.Write(Op.Label, CurrentBlock = label);
    }

    public void EndBlock(Op op, params ReadOnlySpan<uint> operands)
    {
        module.Body.Write(op, operands);
        CurrentBlock = 0;
    }

    /// <summary>Ends the open block, if there is one.</summary>
    public void Branch(uint label)
    {
        if (CurrentBlock != 0)
        {
            EndBlock(Op.Branch, label);
        }
    }

    public void BranchIf(Value condition, uint whenTrue, uint whenFalse, uint merge)
    {
        module.Body.Write(Op.SelectionMerge, merge, NoControl);
        EndBlock(Op.BranchConditional, condition, whenTrue, whenFalse);
    }

    /// <summary>Branches by a list of pairs of a literal and a label.</summary>
    public void Switch(Value selector, uint fallback, List<uint> cases, uint merge)
    {
        module.Body.Write(Op.SelectionMerge, merge, NoControl);
        EndBlock(Op.Switch, [selector, fallback, .. cases]);
    }

    /// <summary>
    /// Writes something for whichever of some numbers a selector has at run time. Any other counts as the first.
    /// </summary>
    public Value Choose(Value selector, List<int> numbers, GlslType type, Func<int, Value> write)
    {
        if (numbers.Count <= 1)
        {
            return numbers is [int only] ? write(only) : type == GlslType.Void ? new Value(0, type) : types.Zero(type);
        }

        uint merge = NewLabel();
        List<uint> labels = numbers.ConvertAll(_ => NewLabel());
        List<uint> cases = [];
        for (int i = 1; i < labels.Count; i++)
        {
            cases.AddRange((uint)numbers[i], labels[i]);
        }

        Switch(selector, labels[0], cases, merge);
        List<uint> results = [];
        for (int i = 0; i < labels.Count; i++)
        {
            BeginBlock(labels[i]);
            results.AddRange(write(numbers[i]), labels[i]);
            Branch(merge);
        }

        BeginBlock(merge);
        return type == GlslType.Void ? new Value(0, type) : Emit(Op.Phi, type, [.. results]);
    }

    public void MarkLoop(uint merge, uint continueTarget) =>
        module.Body.Write(Op.LoopMerge, merge, continueTarget, NoControl);

    private Value Result(uint id, GlslType type)
    {
        Relax(id, type.IsNumeric && type.HasPrecision ? Precision : Precision.None);
        return new Value(id, type);
    }
}
