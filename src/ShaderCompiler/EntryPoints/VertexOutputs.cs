using GlesOnVk.ShaderCompiler.Generation;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Linking;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.EntryPoints;

/// <summary>Packs the last vertex stage's varyings into their slots.</summary>
internal sealed class VertexOutputs(StageWriter writer)
{
    private readonly CodeBuilder _code = writer.Code;

    // The scalars of each output in the vertex that is being written.
    private readonly Dictionary<Variable, Value[]> _words = [];

    public void Declare()
    {
        (SpirvModule module, bool captures) = (writer.Module, writer.Slots.HasCaptureDecorations);
        if (captures)
        {
            module.Require(Capability.TransformFeedback);
            module.AddMode(ExecutionMode.Xfb);
        }

        writer.Slots.Declare(StorageClass.Output);
        foreach ((VaryingSlot slot, Place output) in writer.Slots.All)
        {
            VaryingWord first = slot.Words[0];
            if (captures && first.Buffer >= 0)
            {
                module.Decorate(output.Id, Decoration.XfbBuffer, first.Buffer);
                module.Decorate(output.Id, Decoration.XfbStride, writer.Layout.CaptureStrides[first.Buffer]);
                module.Decorate(output.Id, Decoration.Offset, first.Offset);
            }

            if (first.Stream > 0)
            {
                module.Require(Capability.GeometryStreams);
                module.Decorate(output.Id, Decoration.Stream, first.Stream);
            }

            if (writer.Shader.IsAllInvariant || slot.Words.Exists(word => word.IsInvariant || word.Buffer >= 0))
            {
                module.Decorate(output.Id, Decoration.Invariant);
            }
        }
    }

    public void Write(int stream)
    {
        _words.Clear();
        foreach ((VaryingSlot slot, Place output) in writer.Slots.All)
        {
            int next = 0;
            if (slot.Words[0].Stream == stream)
            {
                _code.Store(output, Scalars.Join(_code, output.Type, kind => Read(slot.Words[next++], kind)));
            }
        }
    }

    /// <summary>A word of an output, as the shader left it, with its bits taken as a given kind.</summary>
    public Value Read(VaryingWord word, ScalarKind kind)
    {
        if (!_words.TryGetValue(word.Source, out Value[]? words))
        {
            _words[word.Source] = words = new Value[word.Source.Type.Components];
        }

        if (words[word.Index].Id == 0)
        {
            ReadPart(writer.Variables.PlaceOf(word.Source), word.Index, words);
        }

        return _code.Bitcast(words[word.Index], kind);
    }

    // Of an array, only the element with this word is read, since capture may want just one of many.
    private void ReadPart(Place output, int index, Value[] words)
    {
        int size = output.Type.WithoutArray.Components;
        Place part = output.Type.IsArray
            ? _code.Chain(output, output.Type.Element!, writer.Types.Int(index / size))
            : output;
        List<Value> scalars = [];
        Scalars.Split(_code, _code.Load(part), scalars);
        scalars.CopyTo(words, index / size * size);
    }
}
