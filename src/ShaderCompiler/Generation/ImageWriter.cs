using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Generation;

/// <summary>Writes the functions on storage images.</summary>
internal static class ImageWriter
{
    public static Value Call(StageWriter writer, MemoryCall call)
    {
        bool Allows(Variable image) => call.Operation switch
        {
            MemoryOperation.ImageSize => true,
            MemoryOperation.ImageLoad => image.IsLoaded,
            MemoryOperation.ImageStore => image.IsAssigned,
            _ => image is
            {
                IsAssigned: true,
                Format: StorageImageFormat.R32F or StorageImageFormat.R32I or StorageImageFormat.R32UI,
            },
        };

        return writer.Opaques.Apply(call, (number, arguments) => Access(writer, call, number, arguments), Allows);
    }

    private static Value Access(StageWriter writer, MemoryCall call, int number, Value[] arguments)
    {
        CodeBuilder code = writer.Code;
        bool isUint = writer.Layout.IsViewedAsUint(writer.Opaques.FormatOf(number));
        ScalarKind kind = isUint ? ScalarKind.Uint : call.Operands[0].Type.Scalar;
        switch (call.Operation)
        {
            case MemoryOperation.ImageSize:
                writer.Module.Require(Capability.ImageQuery);
                return code.Emit(Op.ImageQuerySize, call.Type, writer.Opaques.Load(number));
            case MemoryOperation.ImageLoad:
                Value texel =
                    code.Emit(Op.ImageRead, GlslType.Vector(kind, 4), writer.Opaques.Load(number), arguments[0]);
                return !isUint ? texel : code.Compose(call.Type, i =>
                    i == 0
                        ? code.Bitcast(code.Extract(texel, 0), ScalarKind.Float)
                        : writer.Types.Float(i == 3 ? 1 : 0));
            case MemoryOperation.ImageStore:
                code.Perform(
                    Op.ImageWrite, writer.Opaques.Load(number), arguments[0], code.Bitcast(arguments[1], kind));
                return new Value(0, call.Type);
            default:
                GlslType word = GlslType.Vector(kind, 1);
                uint pointer = code.Emit(
                    Op.ImageTexelPointer, writer.Module.PointerTo(StorageClass.Image, writer.Types.Of(word)),
                    writer.Opaques.Descriptor(number), arguments[0], writer.Types.Uint(0));
                Value old = MemoryWriter.Atomic(
                    writer, MemoryWriter.InstructionOf(call), new Place(pointer, StorageClass.Image, word),
                    Array.ConvertAll(arguments[1..], value => code.Bitcast(value, kind).Id));
                return code.Bitcast(old, call.Type.Scalar);
        }
    }
}
