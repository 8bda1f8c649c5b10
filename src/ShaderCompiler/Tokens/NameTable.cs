namespace GlesOnVk.ShaderCompiler.Tokens;

/// <summary>A spelling, with whatever it means at this point of the compile. Looking it up is a field read.</summary>
internal sealed class Name(string text, Keyword? keyword)
{
    public string Text { get; } = text;

    public Keyword? Keyword { get; } = keyword;

    public Macro? Macro { get; set; }

    /// <summary>The innermost declaration.</summary>
    public Symbol? Symbol { get; set; }

    /// <summary>For <see cref="NameTable"/>, with the next name of its bucket.</summary>
    public uint Hash { get; init; }

    public Name? Next { get; set; }

    public override string ToString() => Text;
}

/// <summary>
/// Gives each spelling in a shader one <see cref="Name"/>. Every word of the source comes here, and with dictionaries
/// that was a fifth of a compile; this table hashes a word once, for itself and for the keywords.
/// </summary>
internal sealed class NameTable
{
    // Unknown to shaders, so that none can be written to fill one bucket.
    private static readonly ulong Multiplier = ((ulong)Random.Shared.NextInt64() << 1) | 1;
    private static readonly NameTable OfKeywords = ListKeywords();

    private Name?[] _buckets = new Name?[64];
    private int _count;

    public Name Intern(ReadOnlySpan<char> spelling)
    {
        uint hash = HashOf(spelling);
        if (Find(spelling, hash) is { } known)
        {
            return known;
        }

        Name? keyword = OfKeywords.Find(spelling, hash);
        return Add(new Name(keyword?.Text ?? spelling.ToString(), keyword?.Keyword) { Hash = hash });
    }

    private static NameTable ListKeywords()
    {
        var table = new NameTable();
        foreach ((string word, Keyword keyword) in Keywords.List())
        {
            table.Add(new Name(word, keyword) { Hash = HashOf(word) });
        }

        return table;
    }

    private static uint HashOf(ReadOnlySpan<char> spelling)
    {
        (ulong hash, ulong multiplier) = (0, Multiplier);
        foreach (char character in spelling)
        {
            hash = (ulong.RotateLeft(hash, 29) ^ character) * multiplier;
        }

        return (uint)(hash >> 32);
    }

    private Name? Find(ReadOnlySpan<char> spelling, uint hash)
    {
        Name? name = _buckets[hash & (_buckets.Length - 1)];
        while (name is not null && (name.Hash != hash || !spelling.SequenceEqual(name.Text)))
        {
            name = name.Next;
        }

        return name;
    }

    private Name Add(Name name)
    {
        if (++_count > 2 * _buckets.Length)
        {
            Grow();
        }

        Insert(name);
        return name;
    }

    private void Grow()
    {
        (Name?[] old, _buckets) = (_buckets, new Name?[4 * _buckets.Length]);
        foreach (Name? first in old)
        {
            for (Name? name = first, next; name is not null; name = next)
            {
                next = name.Next;
                Insert(name);
            }
        }
    }

    private void Insert(Name name)
    {
        long bucket = name.Hash & (_buckets.Length - 1);
        (name.Next, _buckets[bucket]) = (_buckets[bucket], name);
    }
}
