namespace GlesOnVk.Tests;

/// <summary>Plays seeded sequences of valid and invalid calls on GL and on <see cref="CaptureModel"/>.</summary>
public sealed class TransformFeedbackModelTests : CaptureTest
{
    private const string Shader = """
        #version 300 es
        uniform int tag;
        flat out int once;
        flat out ivec2 more;
        void main()
        {
            once = tag + gl_VertexID + 100 * gl_InstanceID;
            more = once * ivec2(2, 3);
            gl_Position = vec4(0, 0, 0, 1);
            gl_PointSize = 1.0;
        }
        """;

    private static readonly GLenum[] Modes = [GL_NONE, GL_POINTS, GL_LINES, GL_TRIANGLES];

    private readonly (uint Name, int[][] Layout)[] _programs;
    private readonly uint[] _objects;
    private readonly uint[] _buffers;
    private readonly CaptureModel _model = new(3, new int[4][]);
    private Random _random = null!;
    private int _usualMode = 1;
    private uint _query;
    private int _captured;

    public TransformFeedbackModelTests()
    {
        _programs =
        [
            (Link(Shader, EmptyFragmentShader, ["more", "once"]), [[2, 3, 1]]),
            (Link(Shader, EmptyFragmentShader, ["once", "more"], GL_SEPARATE_ATTRIBS), [[1], [2, 3]]),
        ];
        _objects = [0, glGenTransformFeedback(), glGenTransformFeedback()];
        _buffers = [glGenBuffer(), glGenBuffer(), glGenBuffer(), glGenBuffer()];
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Errors_counts_and_every_word_agree(int seed)
    {
        _random = new Random(seed);
        Array.ForEach([0, 1, 2, 3], Respecify);
        Array.ForEach([.. _objects, 0u], name => glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, name));
        UseProgram();
        Func<bool>[] calls =
        [
            UseProgram, BindObject, BindRange, BindRange, Begin, Begin, Draw, Draw, Draw, Draw, Draw, Draw, DrawFrom,
            () => Both(glPauseTransformFeedback, _model.Pause),
            () => Both(glResumeTransformFeedback, _model.Resume),
            () => Both(glEndTransformFeedback, _model.End),
            Meddle,
        ];

        for (int step = 0; step < 2500; step++)
        {
            AssertError(Pick(calls)() ? GL_NO_ERROR : GL_INVALID_OPERATION);
        }

        Array.ForEach([0, 1, 2, 3], Compare);
        Assert.True(_captured > 50, $"the queries saw only {_captured} primitives, so little was tested");
    }

    private static bool Both(Action gl, Func<bool> model)
    {
        gl();
        return model();
    }

    private T Pick<T>(T[] choices) => choices[_random.Next(choices.Length)];

    private bool UseProgram()
    {
        (uint name, int[][] layout) = Pick(_programs);
        glUseProgram(name);
        return _model.UseProgram(layout);
    }

    private bool BindObject()
    {
        int index = _random.Next(_objects.Length);
        glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, _objects[index]);
        return _model.BindObject(index);
    }

    // One buffer on two binding points at once is undefined, so each point has buffers of its own.
    private bool BindRange()
    {
        int buffer = _random.Next(_buffers.Length);
        int binding = buffer % 2;
        if (_random.Next(2) == 0)
        {
            glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, (uint)binding, _buffers[buffer]);
            return _model.BindRange(binding, buffer, 0, int.MaxValue);
        }

        (int offset, int size) = (_random.Next(40), _random.Next(1, 150));
        glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, (uint)binding, _buffers[buffer], 4 * offset, 4 * size);
        return _model.BindRange(binding, buffer, offset, size);
    }

    private bool Begin()
    {
        int mode = _random.Next(1, 4);
        glBeginTransformFeedback(Modes[mode]);
        bool valid = _model.Begin(mode);
        _usualMode = valid ? mode : _usualMode;
        return valid;
    }

    private bool Draw()
    {
        int mode = _random.Next(6) == 0 ? _random.Next(1, 4) : _usualMode;
        (int first, int count, int instances, int tag) = (_random.Next(9), _random.Next(9), _random.Next(4), NewTag());
        glDrawArraysInstanced(Modes[mode], first, count, instances);
        return _model.Draw(mode, first, count, instances, tag);
    }

    private bool DrawFrom()
    {
        (int source, int instances, int tag) = (_random.Next(_objects.Length), _random.Next(1, 3), NewTag());
        glDrawTransformFeedbackInstancedEXT(Modes[_usualMode], _objects[source], instances);
        return _model.DrawFrom(source, _usualMode, instances, tag);
    }

    private int NewTag()
    {
        int tag = 1000 * _random.Next(1000);
        glUniform1i(Uniform("tag"), tag);
        return tag;
    }

    /// <summary>One of the calls that are always valid.</summary>
    private bool Meddle()
    {
        int buffer = _random.Next(_buffers.Length);
        Pick<Action>(
        [
            () => Respecify(buffer), () => Overwrite(buffer), () => Compare(buffer), () => Compare(buffer),
            ToggleQuery, ToggleQuery, glFlush, () => glClear(GL_COLOR_BUFFER_BIT),
            () => glEnable(GL_RASTERIZER_DISCARD), () => glDisable(GL_RASTERIZER_DISCARD),
        ])();
        return true;
    }

    private void Respecify(int buffer)
    {
        _model.Buffers[buffer] = [.. Enumerable.Repeat(-_random.Next(), Pick([30, 150, 150, 200]))];
        glBindBuffer(GL_COPY_WRITE_BUFFER, _buffers[buffer]);
        glBufferData<int>(GL_COPY_WRITE_BUFFER, _model.Buffers[buffer], Pick([GL_STATIC_DRAW, GL_DYNAMIC_READ]));
    }

    private void Overwrite(int buffer)
    {
        int offset = _random.Next(20);
        Span<int> part = _model.Buffers[buffer].AsSpan(offset, 10);
        part.Fill(-_random.Next());
        glBindBuffer(GL_COPY_WRITE_BUFFER, _buffers[buffer]);
        glBufferSubData<int>(GL_COPY_WRITE_BUFFER, 4 * offset, part);
    }

    private void Compare(int buffer) => AssertWords(_buffers[buffer], _model.Buffers[buffer]);

    private void ToggleQuery()
    {
        if (_model.Counted is not { } counted)
        {
            (_query, _model.Counted) = (BeginCounting(), 0);
            return;
        }

        Assert.Equal(counted, EndCounting(_query));
        _captured += counted;
        _model.Counted = null;
    }
}
