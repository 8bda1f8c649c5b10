using System.Runtime.InteropServices;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Linking;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Generation;

/// <summary>
/// The variables of the slots that <see cref="VaryingPacker"/> chose, and the fragment inputs in them.
/// </summary>
internal sealed class VaryingSlots(StageWriter writer)
{
    private readonly CodeBuilder _code = writer.Code;

    public bool HasCaptureDecorations =>
        writer.Options.Capture == CaptureCode.Decorations && writer.Layout.Captured.Count > 0;

    /// <summary>
    /// Both stages declare the same, even those that are only captured, so that their interfaces match.
    /// </summary>
    public List<(VaryingSlot Slot, Place Place)> All { get; } = [];

    public void Declare(StorageClass storage)
    {
        foreach (VaryingSlot slot in writer.Layout.Varyings)
        {
            if (slot.IsRead || HasCaptureDecorations)
            {
                All.Add((slot, Declare(storage, slot)));
            }
        }
    }

    /// <summary>Copies all inputs to the fragment shader's own variables.</summary>
    public void ReadInputs()
    {
        Dictionary<Variable, Value[]> words = Gather(slot => slot.IsRead, (_, place) => _code.Load(place));
        foreach ((Variable output, Variable input) in writer.Layout.FragmentReaders)
        {
            _code.Store(writer.Variables.PlaceOf(input), Join(input.Type, words[output]));
        }
    }

    /// <summary>
    /// Interpolates the whole of an input anew, and leaves it to the driver to drop what is not used.
    /// </summary>
    public Value Interpolate(IntrinsicCall call)
    {
        Expression whole = call.Operands[0];
        while (whole is not VariableUse)
        {
            whole = whole.Operands[0];
        }

        uint[] position = call.Intrinsic switch
        {
            Intrinsic.InterpolateAtCentroid => [],
            Intrinsic.InterpolateAtSample => [ClampSample(writer.Expressions.Evaluate(call.Operands[1]))],
            _ => [writer.Expressions.Evaluate(call.Operands[1])],
        };
        GlslOp op = GlslOp.InterpolateAtCentroid + (uint)(call.Intrinsic - Intrinsic.InterpolateAtCentroid);
        Variable? output = writer.Layout.FragmentReaders.FirstOrDefault(pair => pair.Value == whole.Root).Key;
        writer.Module.Require(Capability.InterpolationFunction);
        Dictionary<Variable, Value[]> words = Gather(
            slot => slot.Words.Exists(word => word.Source == output),
            (slot, place) => slot.Interpolation == Interpolation.Flat
                ? _code.Load(place)
                : _code.Emit(op, place.Type, [place.Id, .. position]));
        Place copy = _code.NewLocal(whole.Type);
        _code.Store(copy, output is null ? writer.Types.Zero(whole.Type) : Join(whole.Type, words[output]));
        return Select(call.Operands[0], copy);
    }

    private Value ClampSample(Value sample)
    {
        Value count = writer.PushConstants.Read(PushConstant.SampleCount);
        return _code.Emit(
            GlslOp.UMin, GlslType.Int, sample, _code.Emit(Op.ISub, GlslType.Int, count, writer.Types.Int(1)));
    }

    private Value Select(Expression access, Place copy) => access is Swizzle swizzle
        ? _code.Shuffle(Select(swizzle.Vector, copy), swizzle.Components)
        : access is ComponentAccess component
            ? _code.Emit(Op.VectorExtractDynamic, access.Type, Select(component.Vector, copy), IndexOf(access))
            : _code.Load(Locate(access, copy));

    private Place Locate(Expression access, Place copy) =>
        access is PartAccess part ? _code.Chain(Locate(part.Whole, copy), part.Type, IndexOf(part)) : copy;

    private Value IndexOf(Expression access) =>
        writer.Expressions.EvaluateIndex(access.Operands[1], access.Operands[0].Type);

    // The scalars in some of the slots, under the outputs that they come from.
    private Dictionary<Variable, Value[]> Gather(Predicate<VaryingSlot> isWanted, Func<VaryingSlot, Place, Value> read)
    {
        Dictionary<Variable, Value[]> words = [];
        foreach ((VaryingSlot slot, Place place) in All)
        {
            List<Value> scalars = [];
            if (isWanted(slot))
            {
                Scalars.Split(_code, read(slot, place), scalars);
            }

            for (int i = 0; i < scalars.Count; i++)
            {
                Variable source = slot.Words[i].Source;
                ref Value[]? own = ref CollectionsMarshal.GetValueRefOrAddDefault(words, source, out _);
                (own ??= new Value[source.Type.Components])[slot.Words[i].Index] = scalars[i];
            }
        }

        return words;
    }

    private Value Join(GlslType type, Value[] words)
    {
        int next = 0;

        // An array of distances may be longer than the one that feeds it.
        return Scalars.Join(
            _code, type, kind => _code.Bitcast(next < words.Length ? words[next++] : writer.Types.Uint(0), kind));
    }

    private Place Declare(StorageClass storage, VaryingSlot slot)
    {
        (SpirvModule module, bool isFlat) = (writer.Module, slot.Interpolation == Interpolation.Flat);
        GlslType type = GlslType.Vector(isFlat ? ScalarKind.Uint : ScalarKind.Float, slot.Words.Count);
        uint id = module.DeclareVariable(storage, writer.Types.Of(type), $"varying{slot.Location}");
        module.Decorate(id, Decoration.Location, slot.Location);
        if (slot.Component > 0)
        {
            module.Decorate(id, Decoration.Component, slot.Component);
        }

        if (slot.Interpolation.HasFlag(Interpolation.NoPerspective))
        {
            module.Decorate(id, Decoration.NoPerspective);
        }

        bool isPerSample = writer.Options.ShadesSamples || slot.Interpolation.HasFlag(Interpolation.Sample);
        if (isFlat || (slot.Interpolation.HasFlag(Interpolation.Centroid) && !isPerSample))
        {
            module.Decorate(id, isFlat ? Decoration.Flat : Decoration.Centroid);
        }
        else if (isPerSample)
        {
            module.Require(Capability.SampleRateShading);
            module.Decorate(id, Decoration.Sample);
        }

        return new Place(id, storage, type);
    }
}
