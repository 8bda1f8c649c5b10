using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Linking;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Generation;

/// <summary>Where a uniform, a buffer variable or a part of one is, once its indices have been evaluated.</summary>
/// <param name="Type">Its type as a value.</param>
/// <param name="Buffer">Its buffer's variable, or zero if it has none because it is opaque or not live.</param>
/// <param name="Storage">That variable's storage class.</param>
/// <param name="Path">The indices that lead to it there.</param>
/// <param name="FirstOpaque">The number of the first opaque value in it, before the next is added.</param>
/// <param name="OpaqueOffset">The id of what run-time indices add to that number, or zero.</param>
internal readonly record struct BufferPlace(
    GlslType Type, uint Buffer, StorageClass Storage, uint[] Path, int FirstOpaque = 0, uint OpaqueOffset = 0)
{
    /// <summary>The buffers of an array of uniform blocks, if a run-time index chooses among them.</summary>
    public (uint[] Buffers, Value Index)? Choice { get; init; }
}

/// <summary>Loads from the stage's window on the default block and from blocks, and stores to storage blocks.</summary>
internal sealed class BufferAccess(StageWriter writer)
{
    private readonly CodeBuilder _code = writer.Code;
    private readonly BufferTypes _bufferTypes = new(writer.Module, writer.Types);
    private readonly Dictionary<Variable, uint> _defaultMembers = [];
    private readonly Dictionary<Variable, uint[]> _blocks = [];
    private readonly StorageClass _defaultStorage = writer.Options.DefaultBlock switch
    {
        UniformSource.StorageBuffer => StorageClass.StorageBuffer,
        UniformSource.PushConstants => StorageClass.PushConstant,
        _ => StorageClass.Uniform,
    };

    private uint _defaultBlock;

    /// <summary>Finds a uniform or buffer variable, or a field, element or column of one.</summary>
    public BufferPlace Resolve(Expression access)
    {
        switch (access)
        {
            case PartAccess { Whole: VariableUse { Type.IsArray: true }, Index: Constant element, Root.IsBlock: true }:
                return OfBlock(access.Root!, element.AsInt);
            case PartAccess { Whole: VariableUse, Whole.Type.IsArray: true, Root: { IsBlock: true } blocks } chosen:
                Value selector = writer.Expressions.EvaluateIndex(chosen.Index, blocks.Type);
                return OfBlock(blocks, 0) with { Choice = (_blocks[blocks], selector) };
            case PartAccess { Index: Constant index } part:
                return Part(Resolve(part.Whole), index.AsInt);
            case PartAccess part:
                return Element(Resolve(part.Whole), writer.Expressions.EvaluateIndex(part.Index, part.Whole.Type));
            default:
                Variable variable = access.Root!;
                return variable.IsBlock ? OfBlock(variable, 0) : OfDefault(variable);
        }
    }

    public BufferPlace Part(BufferPlace whole, int index) => whole with
    {
        Type = whole.Type.Part(index),
        Path =
            [.. whole.Path, writer.Types.Int(whole.Type.IsStruct ? BufferTypes.MemberIndex(whole.Type, index) : index)],
        FirstOpaque = whole.FirstOpaque + whole.Type.OpaquesBefore(index),
    };

    public BufferPlace Element(BufferPlace whole, Value index)
    {
        GlslType type = whole.Type.Element!;
        uint offset = whole.OpaqueOffset;
        if (type.OpaqueCount > 0)
        {
            uint step = _code.Emit(Op.IMul, GlslType.Int, index, writer.Types.Int(type.OpaqueCount));
            offset = offset == 0 ? step : _code.Emit(Op.IAdd, GlslType.Int, offset, step);
        }

        return whole with { Type = type, Path = [.. whole.Path, index], OpaqueOffset = offset };
    }

    /// <summary>The pointer to a scalar, vector or matrix in a buffer that is live.</summary>
    public Place PointerTo(BufferPlace place) =>
        _code.Chain(new Place(place.Buffer, place.Storage, place.Type), BufferTypes.AsStored(place.Type), place.Path);

    public Value Load(BufferPlace place)
    {
        GlslType type = place.Type;
        if (place.Choice is var (buffers, index))
        {
            List<int> live = [.. Enumerable.Range(0, buffers.Length).Where(i => buffers[i] != 0)];
            return _code.Choose(index, live, type, i => Load(place with { Buffer = buffers[i], Choice = null }));
        }

        if (type.IsAggregate)
        {
            return Compose(place);
        }

        if (type.IsOpaque)
        {
            uint number = writer.Types.Int(place.FirstOpaque);
            return place.OpaqueOffset == 0
                ? new Value(number, type)
                : _code.Emit(Op.IAdd, type, number, place.OpaqueOffset);
        }

        if (place.Buffer == 0)
        {
            return writer.Types.Zero(type);
        }

        Value stored = _code.Load(PointerTo(place));
        return stored.Type == type ? stored : ConstructorWriter.Convert(writer, stored, ScalarKind.Bool);
    }

    /// <summary>A store to a block that is not live is in code that never runs, and is left out.</summary>
    public void Store(BufferPlace place, Value value)
    {
        for (int i = 0; place.Buffer != 0 && place.Type.IsAggregate && i < place.Type.Length; i++)
        {
            Store(Part(place, i), _code.Extract(value, i));
        }

        if (place.Buffer != 0 && !place.Type.IsAggregate)
        {
            bool isBool = place.Type.Scalar == ScalarKind.Bool;
            _code.Store(PointerTo(place), isBool ? ConstructorWriter.Convert(writer, value, ScalarKind.Uint) : value);
        }
    }

    /// <summary>The elements that the last member of a storage block has room for.</summary>
    public Value LengthOf(PartAccess member) => Resolve(member.Whole).Buffer is uint buffer and not 0
        ? _code.Bitcast(
            _code.Emit(Op.ArrayLength, GlslType.Uint, buffer, ((Constant)member.Index).Words[0]), ScalarKind.Int)
        : writer.Types.Int(0);

    private BufferPlace OfDefault(Variable uniform)
    {
        var place = new BufferPlace(uniform.Type, 0, _defaultStorage, [], writer.Opaques.FirstNumber(uniform));
        if (!uniform.Type.HasData)
        {
            return place;
        }

        _defaultBlock = _defaultBlock == 0 ? DeclareDefaultBlock() : _defaultBlock;
        return place with { Buffer = _defaultBlock, Path = [writer.Types.Int((int)_defaultMembers[uniform])] };
    }

    private uint DeclareDefaultBlock()
    {
        int stage = (int)writer.Shader.Stage;
        bool isPushed = _defaultStorage == StorageClass.PushConstant;
        int start = isPushed ? 0 : writer.Resources.Windows[stage].Start;
        UniformPlacement[] uniforms =
            [.. writer.Resources.Placements[stage].FindAll(uniform => uniform.Variable.Type.HasData)];
        Array.ForEach(uniforms, uniform => _defaultMembers.Add(uniform.Variable, (uint)_defaultMembers.Count));
        uint type = _bufferTypes.DeclareBlock(
            "DefaultUniforms",
            Array.ConvertAll(
                uniforms, uniform => new Field(uniform.Variable.Name, uniform.Variable.Type, Precision.None)),
            Array.ConvertAll(uniforms, uniform => uniform.Offset - start));
        for (int i = 0; _defaultStorage == StorageClass.StorageBuffer && i < uniforms.Length; i++)
        {
            writer.Module.DecorateMember(type, i, Decoration.NonWritable);
        }

        return isPushed
            ? writer.Module.DeclareVariable(_defaultStorage, type, "uniforms")
            : writer.Module.DeclareResource(_defaultStorage, type, "uniforms", writer.Layout.WindowBindings[stage]);
    }

    private BufferPlace OfBlock(Variable block, int element)
    {
        StorageClass storage = block.Storage == Storage.Buffer ? StorageClass.StorageBuffer : StorageClass.Uniform;
        if (!_blocks.TryGetValue(block, out uint[]? buffers))
        {
            _blocks[block] = buffers = DeclareBlock(block, storage);
        }

        return new BufferPlace(block.Type.WithoutArray, buffers[element], storage, []);
    }

    private uint[] DeclareBlock(Variable block, StorageClass storage)
    {
        (GlslType members, BufferLayout layout) = (block.Type.WithoutArray, BufferLayout.Of(block));
        uint type = _bufferTypes.DeclareBlock(members.Name, members.Fields, layout.OffsetsOf(members), layout);
        bool isRestrict = true;
        for (int i = 0; block.Storage == Storage.Buffer && i < members.Length; i++)
        {
            isRestrict &= members.Fields[i].Memory.HasFlag(MemoryTraits.Restrict);
            foreach (Decoration decoration in MemoryDecorations.OfAccess(members.Fields[i].Memory, block.IsAssigned))
            {
                writer.Module.DecorateMember(type, i, decoration);
            }
        }

        Resource[] elements = writer.Resources.BlockElements[block];
        uint[] buffers = new uint[elements.Length];
        for (int i = 0; i < buffers.Length; i++)
        {
            if (block.ActiveSlots[i] && writer.Layout.BindingOf(elements[i]) is int binding and >= 0)
            {
                buffers[i] = writer.Module.DeclareResource(storage, type, block.Name, binding);
                if (block.Storage == Storage.Buffer)
                {
                    writer.Module.Decorate(buffers[i], MemoryDecorations.OfAliasing(isRestrict));
                }
            }
        }

        return buffers;
    }

    // A struct or array in a buffer has another SPIR-V type than its value, so it is read piece by piece.
    private Value Compose(BufferPlace place) => _code.Compose(place.Type, i => Load(Part(place, i)));
}
