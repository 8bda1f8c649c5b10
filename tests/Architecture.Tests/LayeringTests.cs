namespace GlesOnVk.Architecture.Tests;

public sealed class LayeringTests
{
    private const string SampleOrder = """
        | Folder of `src/Sample` | Job |
        |---|---|
        | `.` | The door |
        | `High` | Has `Up` |
        | `Low`, `Beside` | The bottom |

        """;

    private static readonly string Root = Repository.Root;

    private static readonly Dictionary<string, FolderOrder> Orders = Directory.GetFiles($"{Root}docs", "*.md")
        .SelectMany(page => FolderOrder.FindIn(File.ReadAllText(page))).ToDictionary(order => order.Project);

    public static TheoryData<string> Projects => [.. Orders.Keys];

    [Theory]
    [MemberData(nameof(Projects))]
    public void Each_folder_is_a_namespace_and_uses_only_those_below_it(string project)
    {
        string sources = $"{Root}src/{project}";
        string generated = $"{Root}artifacts/build/obj/{project}/{Repository.Configuration}";
        List<string> faults = Layering.FindFaults(Orders[project],
        [
            .. from path in Directory.GetFiles(sources, "*.cs", SearchOption.AllDirectories)
               select new SourceFile(Path.GetRelativePath(sources, path), File.ReadAllText(path)),
            .. from path in Directory.GetFiles(generated, "*.g.cs") select new SourceFile("", File.ReadAllText(path)),
        ]);
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Theory]
    [InlineData("class C { Up? up; }", "uses Up of High/Up.cs")]
    [InlineData("class C { int n = Up.Limit; }", "uses Limit of High/Up.cs")]
    [InlineData("class C { int n = (int)Mode.On; }", "uses On of High/Up.cs")]
    [InlineData("class C { System.Func<object> make = () => new Up(); }", "uses Up of High/Up.cs")]
    [InlineData("class C { int n = 1.Twice(); }", "uses Twice of High/Up.cs")]
    [InlineData("class C { int n = Door.Size; }", "uses Size of Door.cs")]
    [InlineData("class C : Beside.Peer;", "uses Peer of Beside/Peer.cs")]
    public void An_upward_use_is_found(string code, string fault) =>
        Assert.Contains(FaultsWith(code), found => found == $"Low/C.cs:1 {fault}, which is not below it");

    [Fact]
    public void Commands_can_use_any_folder() => Assert.Empty(FaultsWith("class DrawCommands { int n = Up.Limit; }"));

    [Fact]
    public void Only_commands_can_use_commands() => Assert.Equal(
        ["Low/C.cs:1 uses Count of ACommands, which only other commands may"],
        FaultsWith("using static ACommands; class ACommands { public const int Count = 1; } class C { int n = Count; }"
            + "class BCommands { int n = Count; }"));

    [Fact]
    public void A_namespace_that_is_not_its_folder_is_found() =>
        Assert.Equal(["Beside/C.cs must be in namespace GlesOnVk.Sample.Beside"], FaultsWith("class C;", "Beside"));

    [Fact]
    public void A_folder_that_is_not_in_the_order_is_found() =>
        Assert.Equal(["Low/New is not in the order"], FaultsWith("class C;", "Low/New"));

    private static List<string> FaultsWith(string code, string folder = "Low") => Layering.FindFaults(
        FolderOrder.FindIn(SampleOrder).Single(),
        [
            new("Door.cs", "namespace GlesOnVk.Sample; class Door : High.Up { public const int Size = 1; }"),
            new("High/Up.cs", """
                namespace GlesOnVk.Sample.High;
                class Up : Low.Base { public const int Limit = 1; }
                enum Mode { On }
                static class Numbers { public static int Twice(this int n) => 2 * n; }
                """),
            new("Beside/Peer.cs", "namespace GlesOnVk.Sample.Beside; class Peer;"),
            new("Low/Base.cs", "namespace GlesOnVk.Sample.Low; class Base;"),
            new($"{folder}/C.cs", $"using GlesOnVk.Sample.High; namespace GlesOnVk.Sample.Low; {code}"),
        ]);
}
