using GlesOnVk.ShaderCompiler.Ir;

namespace GlesOnVk.ShaderCompiler.Liveness;

/// <summary>One step from a value to a part of it: a field, a subscript or a swizzle.</summary>
/// <param name="Whole">The type that is selected from.</param>
/// <param name="Indices">The parts that are selected, or null if <paramref name="Index"/> decides.</param>
/// <param name="Index">What an index that is not known depends on.</param>
internal readonly record struct Selection(GlslType Whole, uint[]? Indices, Flow Index)
{
    public static Selection Subscript(GlslType whole, Flow index) =>
        index.Known is { } known && !whole.IsUnsized
            ? new(whole, [(uint)Math.Clamp(known.Number(0), 0, whole.Length - 1)], index)
            : new(whole, null, index);

    public Flow From(Flow whole) => Indices switch
    {
        null => Flow.Of(whole, Index),
        [uint only] => whole.Part((int)only),
        _ when whole is { Parts: null, Known: null } => whole,
        _ => Gather(whole, Indices),
    };

    /// <summary>The whole, once the selected part has been assigned to.</summary>
    public Flow Replace(Flow whole, Flow value)
    {
        if (Indices is null || !Flow.CanSplit(Whole))
        {
            return Flow.Of(Flow.Of(whole, Index), value);
        }

        var parts = new Flow[Whole.Length];
        for (int i = 0; i < parts.Length; i++)
        {
            int source = Array.IndexOf(Indices, (uint)i);
            parts[i] = source < 0 ? whole.Part(i) : Indices.Length == 1 ? value : value.Part(source);
        }

        return new Flow { Parts = parts };
    }

    private static Flow Gather(Flow whole, uint[] indices) =>
        new() { Parts = Array.ConvertAll(indices, index => whole.Part((int)index)) };
}
