namespace GlesOnVk.Generator;

/// <summary>The part of one Khronos API that the library implements: core first, then extensions.</summary>
internal sealed record Api(IReadOnlyList<Function> Functions, IReadOnlyList<Constant> Constants);

/// <summary>A named value. <paramref name="Origin"/> is the first version or extension that defines it.</summary>
internal sealed record Constant(string Name, long Value, string Origin, bool IsCore)
{
    /// <summary>The registry's names for the sets of values that this one belongs to.</summary>
    public IReadOnlyList<string> Groups { get; init; } = [];
}

/// <summary>An entry point. <paramref name="Origin"/> is the first version or extension that defines it.</summary>
internal sealed record Function(
    string Name, CType Result, IReadOnlyList<Parameter> Parameters, string Origin, bool IsCore)
{
    private static readonly string[] VendorSuffixes = ["KHR", "OES", "EXT", "NV", "ANGLE", "OVR"];

    /// <summary>As C declares them.</summary>
    public string ParameterList =>
        Parameters.Count == 0 ? "void" : string.Join(", ", Parameters.Select(p => $"{p.Type.Text} {p.Name}"));

    /// <summary>The name without its API prefix.</summary>
    public string ShortName => Name[(Name.StartsWith("egl", StringComparison.Ordinal) ? 3 : 2)..];

    /// <summary>The name without API prefix and vendor suffix, which aliases have in common.</summary>
    public string BareName =>
        !IsCore && VendorSuffixes.FirstOrDefault(s => Name.EndsWith(s, StringComparison.Ordinal)) is { } suffix
            ? ShortName[..^suffix.Length]
            : ShortName;
}

/// <summary>A parameter, with the registry's value group and array length where it gives them.</summary>
internal sealed record Parameter(string Name, CType Type, string? Group = null, string? Length = null)
{
    /// <summary>The name as a C# identifier.</summary>
    public string Identifier => Name is "params" or "ref" or "string" or "object" or "event" ? "@" + Name : Name;
}

/// <summary>A C type: a named type and the number of pointers to it.</summary>
internal sealed record CType(string Name, int Pointers, bool IsConst)
{
    /// <summary>The type as C spells it.</summary>
    public string Text { get; private init; } = Name;

    public bool IsVoid => Name == "void" && Pointers == 0;

    /// <summary>Reads text such as <c>const GLchar *const*</c>.</summary>
    public static CType Parse(string text)
    {
        string[] words = text.Split([' ', '*'], StringSplitOptions.RemoveEmptyEntries);
        return new CType(words.Single(word => word != "const"), text.Count(c => c == '*'), words[0] == "const")
        {
            Text = text.Trim(),
        };
    }
}
