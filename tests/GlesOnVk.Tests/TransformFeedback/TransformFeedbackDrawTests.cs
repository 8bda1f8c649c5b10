namespace GlesOnVk.Tests;

/// <summary>
/// Captures seeded draws of every kind through a <see cref="RandomProgram"/>, and compares each word.
/// </summary>
public sealed class TransformFeedbackDrawTests : CaptureTest
{
    private const ushort Restart = ushort.MaxValue;

    private readonly List<string> _calls = [];
    private Random _random = null!;
    private RandomProgram _program = null!;
    private int[][] _expected = [];
    private int[] _written = [];
    private int[] _generated = [];

    public static TheoryData<int> Seeds => [1, 2, 3];

    [TheoryWith(Es31)]
    [MemberData(nameof(Seeds))]
    public void From_a_vertex_shader(int seed) => Play(seed, LastStage.Vertex);

    [TheoryWith(Geometry)]
    [MemberData(nameof(Seeds))]
    public void From_a_geometry_shader(int seed) => Play(seed, LastStage.Geometry);

    [TheoryWith(Tessellation)]
    [InlineData(1)]
    public void From_tessellation(int seed) => Play(seed, LastStage.Tessellation);

    private static int ResultOf(uint query)
    {
        glGetQueryObjectuiv(query, GL_QUERY_RESULT, out uint result);
        return (int)result;
    }

    private void Play(int seed, LastStage stage)
    {
        _random = new Random(seed);
        glBindVertexArray(glGenVertexArray());
        for (int programs = 0; programs < 5; programs++)
        {
            _program = new RandomProgram(_random, stage, GetInteger(GL_MAX_VERTEX_STREAMS));
            uint name = UseStages(
                _program.Vertex, geometry: _program.Geometry, control: _program.Control,
                evaluation: _program.Evaluation, captured: _program.Names);
            if (stage == LastStage.Tessellation)
            {
                glPatchParameteri(GL_PATCH_VERTICES, _program.InputVertices);
            }

            for (int captures = 0; captures < 6; captures++)
            {
                glUseProgram(name);
                Capture(stage);
            }
        }
    }

    private void Capture(LastStage stage)
    {
        _calls.Clear();
        (_written, _generated) = (new int[4], new int[4]);
        int room = _random.Next(3) == 0 ? 20 : 400;
        _expected = Array.ConvertAll(_program.Buffers, buffer =>
            Enumerable.Repeat(Untouched, _random.Next(room, 2 * room) * buffer.Stride).ToArray());
        uint[] buffers = Array.ConvertAll(
            _program.Buffers, buffer => MakeTarget(_expected[buffer.Index].Length, (uint)buffer.Index));
        int stream = _random.GetItems(_program.Buffers, 1)[0].Stream;
        GLenum[] targets =
        [
            GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, GL_TRANSFORM_FEEDBACK_STREAM_OVERFLOW,
            .. HasExtension(Geometry) ? [GL_PRIMITIVES_GENERATED] : Array.Empty<GLenum>(),
        ];
        uint[] queries = Array.ConvertAll(targets, _ => glGenQuery());
        targets.Zip(queries).ToList().ForEach(pair => glBeginQueryIndexed(pair.First, (uint)stream, pair.Second));

        glBeginTransformFeedback(Topologies.With(_program.OutputVertices)[0]);
        int unrecorded = 0;
        for (int steps = _random.Next(1, 6); steps > 0; steps--)
        {
            Draw(stage, isPaused: false);
            unrecorded -= _generated[stream];
            Interrupt(stage);
            unrecorded += _generated[stream];
        }

        glEndTransformFeedback();
        Array.ForEach(targets, target => glEndQueryIndexed(target, (uint)stream));
        AssertNoError();
        int[] counts =
            [_written[stream], _generated[stream] - unrecorded > _written[stream] ? 1 : 0, _generated[stream]];
        Compare("the queries", counts[..targets.Length], NoOpDevice.IsInUse ? [] : Array.ConvertAll(queries, ResultOf));
        Array.ForEach(
            _program.Buffers, one => Compare($"{one}", _expected[one.Index], ReadBuffer<int>(buffers[one.Index])));
        CheckDrawFrom(stream);
    }

    private void CheckDrawFrom(int stream)
    {
        int count = _written[stream] * _program.OutputVertices;
        UseNumbering();
        glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, glGenTransformFeedback());
        uint numbers = MakeTarget(count + 2);
        glBeginTransformFeedback(GL_POINTS);
        glDrawTransformFeedbackStream(GL_POINTS, 0, (uint)stream);
        glEndTransformFeedback();
        glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, 0);
        Compare("a draw from it", [.. Enumerable.Range(0, count), Untouched, Untouched], ReadBuffer<int>(numbers));
    }

    private void Compare(string what, int[] expected, int[] actual)
    {
        int same = expected.AsSpan().CommonPrefixLength(actual);
        Assert.True(same == expected.Length || NoOpDevice.IsInUse, $"""
            {what}, from word {same}: {string.Join(' ', actual.Skip(same).Take(12))}
            and not {string.Join(' ', expected.Skip(same).Take(12))}
            after {string.Join("; ", _calls)}
            {_program.Geometry ?? _program.Evaluation ?? _program.Vertex}
            """);
    }

    private void Interrupt(LastStage stage)
    {
        Action[] others =
        [
            glFlush, () => glClear(GL_COLOR_BUFFER_BIT), () => glEnable(GL_RASTERIZER_DISCARD),
            () => glDisable(GL_RASTERIZER_DISCARD), () => ReadPixel(),
        ];
        int choice = _random.Next(others.Length + 3);
        _calls.Add($"interruption {choice}");
        others.ElementAtOrDefault(choice)?.Invoke();
        if (choice == others.Length)
        {
            glPauseTransformFeedback();
            Draw(stage, isPaused: true);
            glResumeTransformFeedback();
        }
    }

    private void Draw(LastStage stage, bool isPaused)
    {
        GLenum[] modes = stage == LastStage.Tessellation ? [GL_PATCHES] : Topologies.With(_program.InputVertices);
        GLenum mode = _random.GetItems(modes, 1)[0];
        (int count, int instances, int first) = (_random.Next(14), _random.Next(1, 4), _random.Next(5));
        (bool isIndexed, bool isIndirect, int tag) =
            (_random.Next(2) == 0, _random.Next(4) == 0, _random.Next(9) * 1000);
        bool restarts = isIndexed && mode != GL_PATCHES && _random.Next(2) == 0;
        ushort[] indices = [.. Enumerable.Range(0, count).Select(i =>
            (ushort)(!isIndexed ? i : restarts && _random.Next(5) == 0 ? Restart : _random.Next(40)))];
        _calls.Add($"{mode} [{string.Join(' ', indices)}] + {first} x {instances}, {new { isIndexed, isIndirect }}");
        glUniform1i(Uniform("tag"), tag);
        (restarts ? (Action<GLenum>)glEnable : glDisable)(GL_PRIMITIVE_RESTART_FIXED_INDEX);
        MakeBuffer<ushort>(GL_ELEMENT_ARRAY_BUFFER, [.. indices, 0], GL_STREAM_DRAW);
        MakeBuffer<int>(
            GL_DRAW_INDIRECT_BUFFER, [count, instances, isIndexed ? 0 : first, isIndexed ? first : 0, 0],
            GL_STREAM_DRAW);
        Action draw = (isIndexed, isIndirect) switch
        {
            (false, false) => () => glDrawArraysInstanced(mode, first, count, instances),
            (false, true) => () => glDrawArraysIndirect(mode, 0),
            (true, false) =>
                () => glDrawElementsInstancedBaseVertexOES(mode, count, GL_UNSIGNED_SHORT, 0, instances, first),
            (true, true) => () => glDrawElementsIndirect(mode, GL_UNSIGNED_SHORT, 0),
        };
        List<(int Stream, int[] Numbers)> made = [];
        for (int instance = 0; instance < instances; instance++)
        {
            foreach (Range run in indices.AsSpan().Split(Restart))
            {
                int[] numbers = Array.ConvertAll(indices[run], index => tag + first + index + (100 * instance));
                made.AddRange(Topologies.Assemble(mode, numbers, _program.InputVertices).SelectMany(_program.Shade));
            }
        }

        // ES 3.0 refuses a draw of its own kind that does not fit, which other tests cover.
        bool isOfEs30 = stage == LastStage.Vertex && mode == modes[0] && !isIndexed && !isIndirect;
        if (!isOfEs30 || isPaused || HasRoom(0, made.Count))
        {
            draw();
            made.ForEach(primitive => Record(primitive.Stream, primitive.Numbers, isPaused));
        }
    }

    private bool HasRoom(int stream, int primitives) => Array.TrueForAll(_program.Buffers, buffer =>
        buffer.Stream != stream
        || (_written[stream] + primitives) * _program.OutputVertices * buffer.Stride <= _expected[buffer.Index].Length);

    private void Record(int stream, int[] numbers, bool isPaused)
    {
        _generated[stream]++;
        if (isPaused || !HasRoom(stream, 1))
        {
            return;
        }

        foreach (BufferPlan buffer in _program.Buffers.Where(buffer => buffer.Stream == stream))
        {
            foreach ((int corner, int number) in numbers.Index())
            {
                int start = (((_written[stream] * numbers.Length) + corner) * buffer.Stride) + buffer.Before;
                buffer.Factors.Select(factor => factor * number).ToArray().CopyTo(_expected[buffer.Index], start);
            }
        }

        _written[stream]++;
    }
}
