namespace GlesOnVk.ShaderCompiler.Liveness;

/// <summary>What a variable holds at the point that the trace has reached.</summary>
/// <param name="home">Where it is declared.</param>
/// <param name="initial">Its first value.</param>
internal sealed class Cell(Region home, Flow initial)
{
    private readonly Region _home = home;
    private Region _lastWriter = home;
    private Flow _lastValue = initial;

    // What it holds if the last write did not happen, and what it holds either way.
    private Flow _before = initial;
    private Flow _merged = initial;

    // All that the current outermost loop writes, which an earlier iteration may have left.
    private Region? _loop;
    private Flow _carried = Flow.None;

    public Flow Initial { get; } = initial;

    public Flow Read(Region reader) =>
        _lastWriter.IsOpen && _lastWriter.Loop == reader.Loop ? _lastValue
        : reader.Loop == _home.Loop ? _merged
        : Flow.Of(_merged, CarriedAround(reader));

    public void Write(Region writer, Flow value)
    {
        _before = writer == _lastWriter ? _before : _merged;
        _merged = writer == _home ? value : Flow.Either(value, _before, writer.Condition);
        (_lastWriter, _lastValue) = (writer, value);
        if (writer.Loop != _home.Loop)
        {
            CarriedAround(writer).Add(Flow.Of(value, writer.Condition));
        }
    }

    private Flow CarriedAround(Region region)
    {
        if (_loop != region.OutermostLoop || _carried == Flow.None)
        {
            (_loop, _carried) = (region.OutermostLoop, new Flow());
        }

        return _carried;
    }
}
