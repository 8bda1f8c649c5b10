using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.ShaderCompiler.Ir.MemoryOperation;

namespace GlesOnVk.ShaderCompiler.Generation;

/// <summary>Writes the functions on images, buffer variables and shared variables, and barriers.</summary>
internal static class MemoryWriter
{
    public static Value Call(StageWriter writer, MemoryCall call) => call.Operation switch
    {
        ArrayLength => writer.Buffers.LengthOf((PartAccess)call.Operands[0]),
        ImageSize or ImageLoad or ImageStore => OnImage(writer, call),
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

    private static Value OnImage(StageWriter writer, MemoryCall call)
    {
        bool Allows(Variable image) =>
            call.Operation == ImageSize || (call.Operation == ImageLoad ? image.IsLoaded : image.IsAssigned);
        Value Access(int number, Value[] arguments)
        {
            uint image = writer.Opaques.Load(number);
            switch (call.Operation)
            {
                case ImageSize:
                    writer.Module.Require(Capability.ImageQuery);
                    return writer.Code.Emit(Op.ImageQuerySize, call.Type, image);
                case ImageLoad:
                    return writer.Code.Emit(Op.ImageRead, call.Type, image, arguments[0]);
                default:
                    writer.Code.Perform(Op.ImageWrite, image, arguments[0], arguments[1]);
                    return new Value(0, call.Type);
            }
        }

        return writer.Opaques.Apply(call, Access, Allows);
    }

    private static Value OnVariable(StageWriter writer, MemoryCall call)
    {
        var target = Target.Of(writer, call.Operands[0]);
        Value[] values = writer.Expressions.EvaluateAll(call.Operands.AsSpan(1));
        bool isSigned = call.Type == GlslType.Int;
        Op op = call.Operation switch
        {
            AtomicAdd => Op.AtomicIAdd,
            AtomicMin => isSigned ? Op.AtomicSMin : Op.AtomicUMin,
            AtomicMax => isSigned ? Op.AtomicSMax : Op.AtomicUMax,
            AtomicAnd => Op.AtomicAnd,
            AtomicOr => Op.AtomicOr,
            AtomicXor => Op.AtomicXor,
            AtomicExchange => Op.AtomicExchange,
            _ => Op.AtomicCompareExchange,
        };
        return target.InBuffer is { Buffer: 0 } ? writer.Types.Zero(call.Type) : Atomic(
            writer, op, target.InBuffer is { } stored ? writer.Buffers.PointerTo(stored) : target.Place,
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
        if (barrier == MemoryOperation.Barrier)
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
