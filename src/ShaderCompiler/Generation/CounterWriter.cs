using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Linking;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Generation;

/// <summary>Writes the functions on atomic counters: words of one storage buffer for each binding point.</summary>
internal sealed class CounterWriter(StageWriter writer)
{
    private readonly CodeBuilder _code = writer.Code;
    private readonly uint[] _buffers = new uint[PushConstantLayout.CounterBindings];

    public Value Call(MemoryCall call)
    {
        Expression counter = call.Operands[0];
        int first = writer.Opaques.FirstNumber(counter.Root);
        List<int> points = [];
        foreach (Resource<CounterBuffer> buffer in writer.Resources.CounterBuffers)
        {
            int point = buffer.Entry.BindingPoint;
            if ((first == OpaqueTable.Unknown || point == CounterHandle.BindingPoint(first))
                && writer.Layout.BindingOf(buffer) >= 0 && buffer.Stages.HasFlag(writer.Shader.Stage.Mask()))
            {
                points.Add(point);
            }
        }

        Value handle = writer.Expressions.Evaluate(counter);
        Value word = _code.Emit(Op.BitwiseAnd, GlslType.Uint, handle, writer.Types.Uint(CounterHandle.MostWords - 1));
        Value chosen = points.Count <= 1
            ? default
            : _code.Emit(Op.ShiftRightLogical, GlslType.Uint, handle, writer.Types.Uint(CounterHandle.WordBits));
        return _code.Choose(chosen, points, call.Type, point => Operate(call.Operation, PlaceOf(point, word)));
    }

    private Value Operate(MemoryOperation operation, Place counter)
    {
        if (operation == MemoryOperation.CounterRead)
        {
            return MemoryWriter.Atomic(writer, Op.AtomicLoad, counter);
        }

        // An increment gives the old value, and a decrement the new one.
        bool isIncrement = operation == MemoryOperation.CounterIncrement;
        Value step = writer.Types.Uint(isIncrement ? 1 : -1);
        Value old = MemoryWriter.Atomic(writer, Op.AtomicIAdd, counter, step);
        return isIncrement ? old : _code.Emit(Op.IAdd, GlslType.Uint, old, step);
    }

    private Place PlaceOf(int point, Value word)
    {
        if (_buffers[point] == 0)
        {
            uint type = new BufferTypes(writer.Module, writer.Types).DeclareWords("AtomicCounters");
            int binding = writer.Layout.BindingOf(
                writer.Resources.CounterBuffers.Find(buffer => buffer.Entry.BindingPoint == point));
            _buffers[point] = writer.Module.DeclareResource(
                StorageClass.StorageBuffer, type, $"counters{point}", binding);
            writer.Module.DecorateMember(type, 0, Decoration.Coherent);
            writer.Module.Decorate(_buffers[point], Decoration.Aliased);
        }

        Value offsets = _code.Extract(writer.PushConstants.Read(PushConstant.CounterOffsets), point / sizeof(uint));
        Value skipped = _code.Emit(
            Op.BitFieldUExtract, GlslType.Uint, offsets,
            writer.Types.Uint(point % sizeof(uint) * 8), writer.Types.Uint(8));
        return _code.Chain(
            new Place(_buffers[point], StorageClass.StorageBuffer, GlslType.Void), GlslType.Uint,
            writer.Types.Int(0), _code.Emit(Op.IAdd, GlslType.Uint, word, skipped));
    }
}
