using GlesOnVk.ShaderCompiler.Generation;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Linking;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.EntryPoints;

/// <summary>Captures without the extension: the vertex shader stores its own words in storage buffers.</summary>
internal static class CaptureStores
{
    public static void Write(StageWriter writer, BuiltInInterface builtIns, VertexOutputs varyings)
    {
        if (writer.Options.Capture != CaptureCode.Stores || writer.Layout.Captured.Count == 0)
        {
            return;
        }

        // Vertices past the last whole primitive are shaded but not captured.
        (CodeBuilder code, GlslType word) = (writer.Code, GlslType.Uint);
        Value perInstance = writer.PushConstants.Read(PushConstant.CapturedVertices);
        Value vertex = code.Emit(
            Op.ISub, word, builtIns.VertexIndex, writer.PushConstants.Read(PushConstant.FirstVertex));
        Value position = code.Emit(
            Op.IAdd, word, vertex, code.Emit(Op.IMul, word, builtIns.InstanceId, perInstance));
        (uint store, uint merge) = (code.NewLabel(), code.NewLabel());
        code.BranchIf(code.Emit(Op.ULessThan, GlslType.Bool, vertex, perInstance), store, merge, merge);
        code.BeginBlock(store);

        Value bases = writer.PushConstants.Read(PushConstant.CaptureBase);
        uint bufferType = new BufferTypes(writer.Module, writer.Types).DeclareWords("Captured");
        List<int> strides = writer.Layout.CaptureStrides;
        for (int i = 0; i < strides.Count; i++)
        {
            List<VaryingWord> words = writer.Layout.Captured.FindAll(candidate => candidate.Buffer == i);
            if (words.Count == 0)
            {
                continue;
            }

            uint buffer = writer.Module.DeclareResource(
                StorageClass.StorageBuffer, bufferType, $"capture{i}", writer.Layout.Bindings + i);
            Value skipped = code.Emit(Op.IMul, word, position, writer.Types.Uint(strides[i] / sizeof(uint)));
            Value start = code.Emit(Op.IAdd, word, code.Extract(bases, i), skipped);
            foreach (VaryingWord captured in words)
            {
                Value index = code.Emit(Op.IAdd, word, start, writer.Types.Uint(captured.Offset / sizeof(uint)));
                Place place = code.Chain(
                    new Place(buffer, StorageClass.StorageBuffer, GlslType.Void), word, writer.Types.Int(0), index);
                code.Store(place, varyings.Read(captured, ScalarKind.Uint));
            }
        }

        code.BeginBlock(merge);
    }
}
