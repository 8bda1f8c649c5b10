namespace GlesOnVk.Tests;

/// <summary>What turns a draw's primitives into those that are captured.</summary>
public enum LastStage
{
    Vertex,
    Geometry,
    Tessellation,
}

/// <summary>
/// A program with random streams and a random layout, and what it should capture. Each vertex has a number, and each
/// word of its outputs is that number times a factor of the word's own.
/// </summary>
internal sealed class RandomProgram
{
    private const int MostEmitted = 5;

    private static readonly string[] Types = ["int", "ivec2", "ivec3", "ivec4"];

    private static readonly string[] Strips = ["points", "line_strip", "triangle_strip"];
    private static readonly string[] Inputs =
        ["points", "lines", "triangles", "lines_adjacency", "", "triangles_adjacency"];
    private readonly LastStage _stage;
    private readonly bool _isLaidOutInSource;
    private readonly int _streams;

    public RandomProgram(Random random, LastStage stage, int mostStreams)
    {
        (_stage, _isLaidOutInSource) = (stage, random.Next(2) == 0);
        InputVertices = random.GetItems<int>(stage == LastStage.Geometry ? [1, 2, 3, 4, 6] : [1, 2, 3], 1)[0];
        OutputVertices = stage == LastStage.Vertex ? InputVertices
            : stage == LastStage.Tessellation ? 2
            : Math.Max(random.Next(4), 1);
        _streams = stage == LastStage.Geometry && OutputVertices == 1 ? random.Next(mostStreams) + 1 : 1;
        Buffers = [.. Enumerable.Range(0, random.Next(1, 5)).Select(index => new BufferPlan(
            index, random.Next(_streams), Before: random.Next(3), Words: random.Next(1, 5), After: random.Next(3)))];
    }

    /// <summary>Those of each primitive or patch that a draw must have.</summary>
    public int InputVertices { get; }

    public int OutputVertices { get; }

    public BufferPlan[] Buffers { get; }

    public string[] Names => _isLaidOutInSource ? [] : [.. Buffers.SelectMany(buffer => buffer.Names)];

    public string Vertex => "uniform int tag;" + (_stage == LastStage.Vertex
        ? Outputs + "void main() { put(tag + gl_VertexID + 100 * gl_InstanceID); }"
        : "flat out int number; void main() { number = tag + gl_VertexID + 100 * gl_InstanceID; }");

    public string? Geometry => _stage != LastStage.Geometry ? null : $$"""
        layout({{Inputs[InputVertices - 1]}}) in;
        layout({{Strips[OutputVertices - 1]}}) out;
        layout(max_vertices = {{MostEmitted}}) out;
        flat in int number[];
        {{Outputs}}
        void main() {
            int sum = 0;
            for (int i = 0; i < number.length(); i++) sum += number[i];
            for (int n = sum; n < sum + sum % {{MostEmitted + 1}}; n++) {
                put(n);
                {{string.Concat(Enumerable.Range(0, _streams).Select(Emit))}}
            }
        }
        """;

    public string? Control => _stage != LastStage.Tessellation ? null : """
        layout(vertices = 1) out;
        flat in int number[];
        patch out int total;
        void main() {
            int sum = 0;
            for (int i = 0; i < gl_PatchVerticesIn; i++) sum += number[i];
            total = sum;
            gl_TessLevelOuter[0] = 1.0;
            gl_TessLevelOuter[1] = float(sum % 3);
        }
        """;

    public string? Evaluation => _stage != LastStage.Tessellation ? null
        : $"layout(isolines) in; patch in int total; {Outputs} void main() {{ put(total); }}";

    private string Outputs => string.Concat(Buffers.Select(Declare))
        + "void put(int n) { gl_Position = vec4(0, 0, 0, 1);"
        + string.Concat(Buffers.Select(buffer =>
            $"v{buffer.Index} = n * {Types[buffer.Words - 1]}({string.Join(',', buffer.Factors)});")) + "}";

    /// <summary>The primitives that one of the draw's becomes, as the numbers of their vertices.</summary>
    public IEnumerable<(int Stream, int[] Numbers)> Shade(int[] input)
    {
        int sum = input.Sum();
        int[] emitted = [.. Enumerable.Range(sum, sum % (MostEmitted + 1))];
        return _stage switch
        {
            LastStage.Vertex => [(0, input)],
            LastStage.Tessellation => Enumerable.Repeat((0, new[] { sum, sum }), sum % 3),
            _ when OutputVertices == 1 => emitted.Select(number => (number % _streams, new[] { number })),
            _ => Topologies.Assemble(OutputVertices == 2 ? GL_LINE_STRIP : GL_TRIANGLE_STRIP, emitted)
                .Select(primitive => (0, primitive)),
        };
    }

    private string Emit(int stream) => $"if (n % {_streams} == {stream}) EmitStreamVertex({stream});";

    private string Declare(BufferPlan buffer) =>
        (_streams > 1 ? $"layout(stream = {buffer.Stream}) " : "")
        + (_isLaidOutInSource
            ? $"layout(xfb_buffer = {buffer.Index}, xfb_offset = {4 * buffer.Before}, "
                + $"xfb_stride = {4 * buffer.Stride}) "
            : "")
        + $"flat out {Types[buffer.Words - 1]} v{buffer.Index};\n";
}

/// <summary>A capture buffer with one varying of some words, and skipped words around it.</summary>
internal sealed record BufferPlan(int Index, int Stream, int Before, int Words, int After)
{
    public int Stride => Before + Words + After;

    public IEnumerable<int> Factors => Enumerable.Range(1 + (4 * Index), Words);

    public IEnumerable<string> Names => new[]
    {
        Index > 0 ? "gl_NextBuffer" : "", $"gl_SkipComponents{Before}", $"v{Index}", $"gl_SkipComponents{After}",
    }.Where(name => name is not ("" or "gl_SkipComponents0"));
}
