using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Linking;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Generation;

/// <summary>Reads uniforms, from the stage's window on the default block and from uniform blocks.</summary>
internal sealed class UniformReader(StageWriter writer)
{
    private readonly CodeBuilder _code = writer.Code;
    private readonly BufferTypes _bufferTypes = new(writer.Module, writer.Types);
    private readonly Dictionary<Variable, uint> _defaultMembers = [];
    private readonly Dictionary<Variable, uint[]> _blocks = [];
    private readonly StorageClass _defaultStorage =
        writer.Options.DefaultBlockIsStorage ? StorageClass.StorageBuffer : StorageClass.Uniform;

    private uint _defaultBlock;

    /// <summary>Evaluates a uniform, or a field, element or column of one.</summary>
    public Value Read(Expression access) => Load(Resolve(access));

    private Source Resolve(Expression access)
    {
        switch (access)
        {
            case PartAccess { Whole: VariableUse { Type.IsArray: true }, Index: Constant element }
                when access.Root!.Storage == Storage.Block:
                return OfBlock(access.Root!, element.AsInt);
            case PartAccess { Index: Constant index } part:
                return Part(Resolve(part.Whole), index.AsInt);
            case PartAccess part:
                return Element(Resolve(part.Whole), writer.Expressions.EvaluateIndex(part.Index, part.Whole.Type));
            default:
                Variable variable = access.Root!;
                return variable.Storage == Storage.Block ? OfBlock(variable, 0) : OfDefault(variable);
        }
    }

    private Source OfDefault(Variable uniform)
    {
        var source = new Source(uniform.Type, 0, [], writer.Samplers.FirstNumber(uniform), 0);
        if (!uniform.Type.HasData)
        {
            return source;
        }

        _defaultBlock = _defaultBlock == 0 ? DeclareDefaultBlock() : _defaultBlock;
        return source with { Buffer = _defaultBlock, Path = [writer.Types.Int((int)_defaultMembers[uniform])] };
    }

    private uint DeclareDefaultBlock()
    {
        ShaderStage stage = writer.Shader.Stage;
        UniformPlacement[] uniforms =
            [.. writer.Layout.Uniforms[(int)stage].FindAll(uniform => uniform.Variable.Type.HasData)];
        Array.ForEach(uniforms, uniform => _defaultMembers.Add(uniform.Variable, (uint)_defaultMembers.Count));
        uint type = _bufferTypes.DeclareBlock(
            "DefaultUniforms",
            Array.ConvertAll(
                uniforms, uniform => new Field(uniform.Variable.Name, uniform.Variable.Type, Precision.None)),
            Array.ConvertAll(uniforms, uniform => uniform.Offset - writer.Layout.Windows[(int)stage].Start));
        for (int i = 0; writer.Options.DefaultBlockIsStorage && i < uniforms.Length; i++)
        {
            writer.Module.DecorateMember(type, i, Decoration.NonWritable);
        }

        return writer.Module.DeclareResource(
            _defaultStorage, type, "uniforms", writer.Layout.WindowBindings[(int)stage]);
    }

    private Source OfBlock(Variable block, int element)
    {
        GlslType members = block.Type.WithoutArray;
        int[] bindings = writer.Layout.BlockBindings[block];
        if (!_blocks.TryGetValue(block, out uint[]? buffers))
        {
            uint type = _bufferTypes.DeclareBlock(
                members.Name, members.Fields, Std140.OffsetsOf(members, isRowMajor: false));
            _blocks[block] = buffers = new uint[bindings.Length];
            for (int i = 0; i < buffers.Length; i++)
            {
                buffers[i] = block.ActiveSlots[i] && bindings[i] >= 0
                    ? writer.Module.DeclareResource(StorageClass.Uniform, type, block.Name, bindings[i])
                    : 0;
            }
        }

        return new Source(members, buffers[element], [], 0, 0);
    }

    private Source Part(Source whole, int index) => whole with
    {
        Type = whole.Type.Part(index),
        Path =
            [.. whole.Path, writer.Types.Int(whole.Type.IsStruct ? BufferTypes.MemberIndex(whole.Type, index) : index)],
        FirstSampler = whole.FirstSampler + whole.Type.SamplersBefore(index),
    };

    private Source Element(Source whole, Value index)
    {
        GlslType type = whole.Type.Element!;
        uint offset = whole.SamplerOffset;
        if (type.SamplerCount > 0)
        {
            uint step = _code.Emit(Op.IMul, GlslType.Int, index, writer.Types.Int(type.SamplerCount));
            offset = offset == 0 ? step : _code.Emit(Op.IAdd, GlslType.Int, offset, step);
        }

        return whole with { Type = type, Path = [.. whole.Path, index], SamplerOffset = offset };
    }

    private Value Load(Source source)
    {
        GlslType type = source.Type;
        if (type.IsAggregate)
        {
            return Compose(source);
        }

        if (type.IsSampler)
        {
            uint number = writer.Types.Int(source.FirstSampler);
            return source.SamplerOffset == 0
                ? new Value(number, type)
                : _code.Emit(Op.IAdd, type, number, source.SamplerOffset);
        }

        // A block that is not live has no buffer.
        if (source.Buffer == 0)
        {
            return writer.Types.Zero(type);
        }

        StorageClass storage = source.Buffer == _defaultBlock ? _defaultStorage : StorageClass.Uniform;
        Value stored = _code.Load(
            _code.Chain(new Place(source.Buffer, storage, type), BufferTypes.AsStored(type), source.Path));
        return stored.Type == type ? stored : ConstructorWriter.Convert(writer, stored, ScalarKind.Bool);
    }

    // A struct or array in a buffer has another SPIR-V type than its value, so it is read piece by piece.
    private Value Compose(Source source) => _code.Compose(source.Type, i => Load(Part(source, i)));

    // The sampler that a part starts with is FirstSampler, plus the value SamplerOffset unless that is zero.
    private readonly record struct Source(
        GlslType Type, uint Buffer, uint[] Path, int FirstSampler, uint SamplerOffset);
}
