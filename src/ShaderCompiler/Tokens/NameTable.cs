namespace GlesOnVk.ShaderCompiler.Tokens;

/// <summary>A spelling, with whatever it means at this point of the compile. Looking it up is a field read.</summary>
internal sealed class Name(string text, Keyword? keyword)
{
    public string Text { get; } = text;

    public Keyword? Keyword { get; } = keyword;

    public Macro? Macro { get; set; }

    /// <summary>The innermost declaration.</summary>
    public Symbol? Symbol { get; set; }

    public override string ToString() => Text;
}

/// <summary>Gives each spelling in a shader one <see cref="Name"/>.</summary>
internal sealed class NameTable
{
    private readonly Dictionary<string, Name> _names = new(128);
    private readonly Dictionary<string, Name>.AlternateLookup<ReadOnlySpan<char>> _bySpan;

    public NameTable() => _bySpan = _names.GetAlternateLookup<ReadOnlySpan<char>>();

    public Name Intern(ReadOnlySpan<char> spelling)
    {
        if (!_bySpan.TryGetValue(spelling, out Name? name))
        {
            string text = spelling.ToString();
            name = new Name(text, Keywords.Find(text));
            _names.Add(text, name);
        }

        return name;
    }
}
