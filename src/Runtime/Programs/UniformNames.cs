using System.Globalization;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>Finds a program's uniforms by the names that ES 3.1 section 7.3.1 allows.</summary>
internal sealed class UniformNames
{
    private readonly IReadOnlyList<ActiveUniform> _uniforms;
    private readonly Dictionary<string, int> _indices = [];

    public UniformNames(IReadOnlyList<ActiveUniform> uniforms)
    {
        _uniforms = uniforms;
        for (int i = 0; i < uniforms.Count; i++)
        {
            _indices[uniforms[i].IsArray ? uniforms[i].Name[..^"[0]".Length] : uniforms[i].Name] = i;
        }
    }

    /// <summary>Splits a final subscript off a name. The element is -1 if there is no well-formed one.</summary>
    public static ReadOnlySpan<char> SplitSubscript(ReadOnlySpan<char> name, out int element)
    {
        int open = name.LastIndexOf('[');
        if (open > 0 && name[^1] == ']' && name[(open + 1)..^1] is not ['0', _, ..]
            && int.TryParse(name[(open + 1)..^1], NumberStyles.None, CultureInfo.InvariantCulture, out element))
        {
            return name[..open];
        }

        element = -1;
        return name;
    }

    /// <summary>
    /// The index of a uniform or -1, and the element that the name picks, which is 0 if it picks none.
    /// </summary>
    public int Find(ReadOnlySpan<char> name, out int element)
    {
        // The whole name comes first: in an array of arrays, a[1] stands for a[1][0].
        Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> indices =
            _indices.GetAlternateLookup<ReadOnlySpan<char>>();
        element = 0;
        return indices.TryGetValue(name, out int index)
            || (indices.TryGetValue(SplitSubscript(name, out element), out index)
                && _uniforms[index].IsArray && element < _uniforms[index].ArraySize)
            ? index
            : -1;
    }
}
