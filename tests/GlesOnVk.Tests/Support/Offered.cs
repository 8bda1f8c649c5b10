namespace GlesOnVk.Tests;

/// <summary>What the device under test offers, for tests that have to be skipped without it.</summary>
internal static class Offered
{
    private static readonly Lazy<string[]> Extensions = new(() =>
    {
        using var context = new HeadlessContext();
        return glGetString(GL_EXTENSIONS)!.Split(' ');
    });

    public static string? FindMissing(string[] names) =>
        names.Except(Extensions.Value).FirstOrDefault() is { } missing ? $"This device has no {missing}." : null;
}

/// <summary>A test that needs extensions.</summary>
public sealed class FactWithAttribute(params string[] extensions) : FactAttribute
{
    public string[] Extensions { get; } = extensions;

    public override string? Skip => Offered.FindMissing(Extensions);
}

/// <inheritdoc cref="FactWithAttribute"/>
public sealed class TheoryWithAttribute(params string[] extensions) : TheoryAttribute
{
    public string[] Extensions { get; } = extensions;

    public override string? Skip => Offered.FindMissing(Extensions);
}
