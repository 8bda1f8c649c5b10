namespace LevelOfDetail;

/// <summary>The command line, which is that of the C samples.</summary>
internal sealed record Options(
    int Count = 40_000, int? Frames = null, bool IsHeadless = false, string? Png = null, string? Dump = null)
{
    public const string Usage = """
        usage: LevelOfDetail [OPTIONS]
          --frames N   stop after N frames of 1/60 s each
          --png FILE   save the last of those frames (without a window: level_of_detail.png)
          --headless   open no window even when there is a display
          --count N    plant N trees, not 40000; at most 1000000
          --dump FILE  save each stream of the last capture: its count, and then its trees
        """;

    /// <summary>Null if an argument is wrong.</summary>
    public Options? With(ReadOnlySpan<string> arguments) => arguments switch
    {
        [] => this,
        ["--headless", .. var rest] => (this with { IsHeadless = true }).With(rest),
        ["--png", var file, .. var rest] => (this with { Png = file }).With(rest),
        ["--dump", var file, .. var rest] => (this with { Dump = file }).With(rest),
        ["--count", var text, .. var rest] when Number(text) is int count => (this with { Count = count }).With(rest),
        ["--frames", var text, .. var rest] when Number(text) is int last => (this with { Frames = last }).With(rest),
        _ => null,
    };

    private static int? Number(string text) => int.TryParse(text, out int n) && n is >= 1 and <= 1_000_000 ? n : null;
}
