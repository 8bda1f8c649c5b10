namespace GlesOnVk.Tests;

public sealed class RandomExpressionTests : ShaderTest
{
    // The terms of one shader: each kind at each size.
    private static readonly (Kind Kind, int Size)[] Types =
        [.. from kind in Enum.GetValues<Kind>() from size in Enumerable.Range(1, 4) select (kind, size)];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 6)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_device_and_the_constant_folder_agree_with_the_cpu(int seed)
    {
        var generator = new ExpressionGenerator(seed);
        Term[] terms = [.. Types.Select(type => generator.Make(type.Kind, type.Size, depth: 3))];
        Check(terms, "const", leaf: "");
        Check(terms, "", leaf: "hide");
    }

    private static string Name(int term) => ExpressionGenerator.TypeName(Types[term].Kind, Types[term].Size);

    private static string Words(int term) => ExpressionGenerator.TypeName(Kind.Uint, Types[term].Size);

    private static void Check(Term[] terms, string qualifier, string leaf)
    {
        // hide() returns its argument, which no compiler can know.
        string source = "#version 300 es\nuniform bool never;\n"
            + string.Concat(terms.Select((_, i) =>
                $"flat out {Words(i)} r{i};"
                + $"{Name(i)} hide({Name(i)} x) {{ return never ? {Name(i)}(1) : x; }}\n"))
            + "void main() {\n"
            + string.Concat(terms.Select((term, i) =>
                $"{qualifier} {Name(i)} v{i} = {term.Text.Replace("@", leaf)};"
                + $"r{i} = {(Types[i].Kind == Kind.Float ? "floatBitsToUint" : Words(i))}(v{i});\n"))
            + "}";
        Use(source, EmptyFragmentShader, [.. terms.Select((_, i) => $"r{i}")]);
        var words = new Queue<uint>(CaptureOneVertex<uint>(Types.Sum(type => type.Size)));
        Assert.All(terms, (term, i) => Assert.Equal(
            term.Values, term.Values.Select(_ => Decode(Types[i].Kind, words.Dequeue())).ToArray()));
    }

    private static double Decode(Kind kind, uint word) => kind switch
    {
        Kind.Float => BitConverter.UInt32BitsToSingle(word),
        Kind.Int => (int)word,
        _ => (double)word,
    };
}
