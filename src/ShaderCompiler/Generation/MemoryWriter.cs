using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.ShaderCompiler.Ir.MemoryOperation;

namespace GlesOnVk.ShaderCompiler.Generation;

/// <summary>Writes the functions on buffer and shared variables, and barriers, and hands on the others.</summary>
internal static class MemoryWriter
{
    public static Value Call(StageWriter writer, MemoryCall call) => call.Operation switch
    {
        ArrayLength => writer.Buffers.LengthOf((PartAccess)call.Operands[0]),
        _ when call.Operands is [{ Type.IsImage: true }, ..] => ImageWriter.Call(writer, call),
        EmitVertex or EndPrimitive => writer.Emissions.Call(call),
        CounterRead or CounterIncrement or CounterDecrement => writer.Counters.Call(call),
        _ => call.Operation.IsAtomic() ? OnVariable(writer, call) : WriteBarrier(writer, call.Operation),
    };

    /// <summary>GL's atomic operations order nothing but themselves.</summary>
    public static Value Atomic(StageWriter writer, Op op, Place word, params ReadOnlySpan<uint> operands)
    {
        Value scope = writer.Types.Uint((int)(word.Storage == StorageClass.Workgroup ? Scope.Workgroup : Scope.Device));
        Value relaxed = writer.Types.Uint((int)MemorySemantics.Relaxed);
        return op == Op.AtomicCompareExchange
            ? writer.Code.Emit(op, word.Type, word.Id, scope, relaxed, relaxed, operands[1], operands[0])
            : writer.Code.Emit(op, word.Type, [word.Id, scope, relaxed, .. operands]);
    }

    public static Op InstructionOf(MemoryCall atomic) => atomic.Operation switch
    {
        AtomicAdd => Op.AtomicIAdd,
        AtomicMin => atomic.Type == GlslType.Int ? Op.AtomicSMin : Op.AtomicUMin,
        AtomicMax => atomic.Type == GlslType.Int ? Op.AtomicSMax : Op.AtomicUMax,
        AtomicAnd => Op.AtomicAnd,
        AtomicOr => Op.AtomicOr,
        AtomicXor => Op.AtomicXor,
        AtomicExchange => Op.AtomicExchange,
        _ => Op.AtomicCompareExchange,
    };

    private static Value OnVariable(StageWriter writer, MemoryCall call)
    {
        var target = Target.Of(writer, call.Operands[0]);
        Value[] values = writer.Expressions.EvaluateAll(call.Operands.AsSpan(1));
        return target.InBuffer is { Buffer: 0 } ? writer.Types.Zero(call.Type) : Atomic(
            writer, InstructionOf(call),
            target.InBuffer is { } stored ? writer.Buffers.PointerTo(stored) : target.Place,
            Value.Ids(values));
    }

    // Counters are in storage buffers. Many shaders expect barrier() to order shared variables, so it does.
    private static Value WriteBarrier(StageWriter writer, MemoryOperation barrier)
    {
        MemorySemantics memory = barrier switch
        {
            CounterBarrier or BufferBarrier => MemorySemantics.UniformMemory,
            ImageBarrier => MemorySemantics.ImageMemory,
            MemoryOperation.Barrier or SharedBarrier => MemorySemantics.WorkgroupMemory,
            _ => MemorySemantics.UniformMemory | MemorySemantics.ImageMemory
                | (writer.Shader.Stage.Traits().HasWorkGroups ? MemorySemantics.WorkgroupMemory : 0),
        };
        bool isInGroup = barrier is MemoryOperation.Barrier or SharedBarrier or GroupBarrier;
        uint scope = writer.Types.Uint((int)(isInGroup ? Scope.Workgroup : Scope.Device));
        uint semantics = writer.Types.Uint((int)(memory | MemorySemantics.AcquireRelease));
        if (barrier == MemoryOperation.Barrier && writer.Shader.Stage.Traits().WritesPatches)
        {
            // There it orders the outputs by itself.
            writer.Code.Perform(
                Op.ControlBarrier, scope, writer.Types.Uint((int)Scope.Invocation), writer.Types.Uint(0));
        }
        else if (barrier == MemoryOperation.Barrier)
        {
            writer.Code.Perform(Op.ControlBarrier, scope, scope, semantics);
        }
        else
        {
            writer.Code.Perform(Op.MemoryBarrier, scope, semantics);
        }

        return new Value(0, GlslType.Void);
    }
}
