namespace GlesOnVk.Tests;

/// <summary>
/// ES 3.0 section 2.15 on the CPU, for programs that capture integers. Each call returns whether it is valid; all
/// others are INVALID_OPERATION and change nothing. Sizes and offsets are in words.
/// </summary>
internal sealed class CaptureModel(int objects, int[][] buffers)
{
    private readonly Capture[] _objects = [.. Enumerable.Range(0, objects).Select(_ => new Capture())];
    private int _bound;

    public int[][] Buffers { get; } = buffers;

    /// <summary>For each of the program's buffers, the factors by which it writes a vertex's number.</summary>
    public int[][] Program { get; private set; } = [];

    /// <summary>The primitives that the active query has counted; null without one.</summary>
    public int? Counted { get; set; }

    private Capture Bound => _objects[_bound];

    private bool IsCapturing => Bound is { Program: not null, IsPaused: false };

    public bool UseProgram(int[][] program) => !IsCapturing && Do(() => Program = program);

    public bool BindObject(int index) => !IsCapturing && Do(() => _bound = index);

    public bool BindRange(int binding, int buffer, int offset, int size) =>
        Bound.Program is null && Do(() => Bound.Ranges[binding] = (buffer, offset, size));

    public bool Begin(int verticesPerPrimitive) =>
        Bound.Program is null && Bound.Ranges.Take(Program.Length).All(range => range is not null)
        && Do(() => (Bound.Program, Bound.VerticesPerPrimitive, Bound.Written) = (Program, verticesPerPrimitive, 0));

    public bool Pause() => IsCapturing && Do(() => Bound.IsPaused = true);

    public bool Resume() => Bound.IsPaused && Bound.Program == Program && Do(() => Bound.IsPaused = false);

    public bool End() => Bound.Program is not null && Do(() =>
        (Bound.Program, Bound.IsPaused, Bound.Ended) = (null, false, Bound.Written));

    public bool DrawFrom(int source, int verticesPerPrimitive, int instances, int tag) =>
        _objects[source].Ended is { } count && Draw(verticesPerPrimitive, 0, count, instances, tag);

    public bool Draw(int verticesPerPrimitive, int first, int count, int instances, int tag)
    {
        if (!IsCapturing)
        {
            return true;
        }

        count -= count % verticesPerPrimitive;
        int end = Bound.Written + (count * instances);
        bool overflows = end > Bound.Written && Program.Where((factors, i) => end * factors.Length > Room(i)).Any();
        if (verticesPerPrimitive != Bound.VerticesPerPrimitive || overflows)
        {
            return false;
        }

        for (int vertex = 0; vertex < count * instances; vertex++)
        {
            Append(tag + first + (vertex % count) + (100 * (vertex / count)));
        }

        Counted += count * instances / verticesPerPrimitive;
        return true;
    }

    private static bool Do(Action change)
    {
        change();
        return true;
    }

    private int Room(int binding)
    {
        (int buffer, int offset, int size) = Bound.Ranges[binding]!.Value;
        return Math.Min(size, Buffers[buffer].Length - offset);
    }

    private void Append(int number)
    {
        for (int binding = 0; binding < Program.Length; binding++)
        {
            (int buffer, int offset, _) = Bound.Ranges[binding]!.Value;
            int[] words = [.. Program[binding].Select(factor => factor * number)];
            words.CopyTo(Buffers[buffer], offset + (Bound.Written * words.Length));
        }

        Bound.Written++;
    }

    private sealed class Capture
    {
        public (int Buffer, int Offset, int Size)?[] Ranges { get; } = new (int, int, int)?[4];

        public int[][]? Program { get; set; }

        public bool IsPaused { get; set; }

        public int VerticesPerPrimitive { get; set; }

        public int Written { get; set; }

        public int? Ended { get; set; }
    }
}
