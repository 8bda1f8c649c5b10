namespace GlesOnVk.Tests.Sequences;

/// <summary>The one source of chance in a sequence, so that its seed repeats it.</summary>
internal sealed class Dice(int seed)
{
    private readonly Random _random = new(seed);

    public bool Percent(double chance) => _random.NextDouble() * 100 < chance;

    public int Below(int limit) => _random.Next(limit);

    public T Of<T>(params ReadOnlySpan<T> choices) => choices[_random.Next(choices.Length)];
}
