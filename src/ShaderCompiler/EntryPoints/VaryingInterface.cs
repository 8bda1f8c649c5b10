using GlesOnVk.ShaderCompiler.Generation;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Linking;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.EntryPoints;

/// <summary>Packs varyings into the slots that <see cref="VaryingPacker"/> chose, and unpacks them.</summary>
internal sealed class VaryingInterface(StageWriter writer)
{
    private readonly CodeBuilder _code = writer.Code;

    // The scalars of each vertex output.
    private readonly Dictionary<Variable, Value[]> _words = [];

    private bool HasDecorations =>
        writer.Options.Capture == CaptureCode.Decorations && writer.Layout.Captured.Count > 0;

    // Both stages declare the same slots, even those that are only captured, so that their interfaces are equal.
    private List<VaryingSlot> Slots => writer.Layout.Varyings.FindAll(slot => slot.IsRead || HasDecorations);

    /// <summary>A word of a vertex output, as the shader left it, with its bits taken as a given kind.</summary>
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

    public void WriteOutputs()
    {
        if (HasDecorations)
        {
            writer.Module.Require(Capability.TransformFeedback);
            writer.Module.AddMode(ExecutionMode.Xfb);
        }

        foreach (VaryingSlot slot in Slots)
        {
            Place output = Declare(StorageClass.Output, slot);
            if (HasDecorations && slot.Words[0] is { Buffer: >= 0 } first)
            {
                writer.Module.Decorate(output.Id, Decoration.XfbBuffer, first.Buffer);
                writer.Module.Decorate(output.Id, Decoration.XfbStride, writer.Layout.CaptureStrides[first.Buffer]);
                writer.Module.Decorate(output.Id, Decoration.Offset, first.Offset);
            }

            if (writer.Shader.IsAllInvariant || slot.Words.Exists(word => word.Source.IsInvariant || word.Buffer >= 0))
            {
                writer.Module.Decorate(output.Id, Decoration.Invariant);
            }

            int next = 0;
            _code.Store(output, Scalars.Join(_code, output.Type, kind => Read(slot.Words[next++], kind)));
        }
    }

    public void ReadInputs()
    {
        foreach (Variable output in writer.Layout.Readers.Keys)
        {
            _words[output] = new Value[output.Type.Components];
        }

        foreach (VaryingSlot slot in Slots)
        {
            Place input = Declare(StorageClass.Input, slot);
            List<Value> scalars = [];
            if (slot.IsRead)
            {
                Scalars.Split(_code, _code.Load(input), scalars);
            }

            for (int i = 0; i < scalars.Count; i++)
            {
                _words[slot.Words[i].Source][slot.Words[i].Index] = scalars[i];
            }
        }

        foreach ((Variable output, Variable input) in writer.Layout.Readers)
        {
            int next = 0;
            Value value = Scalars.Join(_code, input.Type, kind => _code.Bitcast(_words[output][next++], kind));
            _code.Store(writer.Variables.PlaceOf(input), value);
        }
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

    private Place Declare(StorageClass storage, VaryingSlot slot)
    {
        bool isFlat = slot.Interpolation == Interpolation.Flat;
        GlslType type = GlslType.Vector(isFlat ? ScalarKind.Uint : ScalarKind.Float, slot.Words.Count);
        Place place = LocationInterface.Declare(writer, storage, type, "varying", slot.Location);
        if (slot.Component > 0)
        {
            writer.Module.Decorate(place.Id, Decoration.Component, slot.Component);
        }

        if (slot.Interpolation != Interpolation.Smooth)
        {
            writer.Module.Decorate(place.Id, isFlat ? Decoration.Flat : Decoration.Centroid);
        }

        return place;
    }
}
