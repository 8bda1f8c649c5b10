using GlesOnVk.ShaderCompiler.Ir;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>Compares the types of two shaders, which share no struct or array objects.</summary>
internal sealed class TypeMatcher
{
    // Structs found equal, and whether in precision too. A struct may be reached by very many paths.
    private readonly Dictionary<GlslType, (GlslType Other, bool WithPrecision)> _equal = [];

    /// <summary>Says how two types differ, or returns null.</summary>
    public string? FindDifference(GlslType first, GlslType second, bool withPrecision)
    {
        if (first.Name != second.Name || first.Kind != second.Kind)
        {
            return $"{first} is not {second}";
        }

        (first, second) = (first.WithoutArray, second.WithoutArray);
        if (!first.IsStruct || (_equal.TryGetValue(first, out var known) && known == (second, withPrecision)))
        {
            return null;
        }

        if (first.Length != second.Length)
        {
            return $"{first} has {first.Length} members in one and {second.Length} in the other";
        }

        for (int i = 0; i < first.Length; i++)
        {
            if (FindDifference(first.Fields[i], second.Fields[i], withPrecision) is { } difference)
            {
                return $"in member '{first.Fields[i].Name}', {difference}";
            }
        }

        _equal[first] = (second, withPrecision);
        return null;
    }

    private string? FindDifference(Field first, Field second, bool withPrecision) =>
        first.Name != second.Name ? $"the other name is '{second.Name}'"
        : FindDifference(first.Type, second.Type, withPrecision)
            ?? (first.IsRowMajor != second.IsRowMajor ? "only one is row_major"
            : withPrecision && first.Precision != second.Precision ? "the precisions differ"
            : null);
}
