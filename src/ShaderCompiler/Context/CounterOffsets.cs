namespace GlesOnVk.ShaderCompiler.Context;

/// <summary>Where a shader's atomic counters are, by binding point (GLSL ES 3.10 section 4.4.6).</summary>
internal sealed class CounterOffsets
{
    private readonly Dictionary<int, int> _next = [];
    private readonly HashSet<(int Binding, int Offset)> _taken = [];

    /// <summary>The offset of a declaration that gives none.</summary>
    public int this[int binding]
    {
        get => _next.GetValueOrDefault(binding);
        set => _next[binding] = value;
    }

    /// <summary>Takes the places of some counters. Returns false if one is already taken.</summary>
    public bool Claim(int binding, int offset, int count)
    {
        this[binding] = offset + (count * sizeof(uint));
        bool isFree = true;
        for (int i = 0; isFree && i < count; i++)
        {
            isFree = _taken.Add((binding, offset + (i * sizeof(uint))));
        }

        return isFree;
    }
}
