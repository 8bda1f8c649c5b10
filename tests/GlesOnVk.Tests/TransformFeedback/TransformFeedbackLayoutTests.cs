namespace GlesOnVk.Tests;

/// <summary>What GLESONVK_transform_feedback_streams adds to the layout of a capture, on every device.</summary>
public sealed class TransformFeedbackLayoutTests : CaptureTest
{
    [FactWith(Es31)]
    public void Qualifiers_override_the_names_and_leave_gaps_alone()
    {
        uint program = UseStages(
            """
            layout(xfb_buffer = 2, xfb_stride = 20) out;
            struct Pair { int a; int b; };
            out Block { flat int lost; layout(xfb_offset = 4) flat Pair pair; } block;
            layout(xfb_buffer = 0, xfb_offset = 0) flat out int first;
            void main() { first = gl_VertexID; block.lost = 9; block.pair = Pair(10 + first, 20 + first); }
            """,
            captured: "no_such_varying");
        (uint first, uint third) = (MakeTarget(2), MakeTarget(10, index: 2));
        CapturePoints(1, 2);
        AssertWords(first, 1, 2);
        AssertWords(third, Untouched, 11, 21, Untouched, Untouched, Untouched, 12, 22, Untouched, Untouched);

        uint index = glGetProgramResourceIndex(program, GL_TRANSFORM_FEEDBACK_VARYING, "Block.pair.b");
        int[] values = new int[2];
        glGetProgramResourceiv(
            program, GL_TRANSFORM_FEEDBACK_VARYING, index, [GL_OFFSET, GL_TRANSFORM_FEEDBACK_BUFFER_INDEX], out _,
            values);
        Assert.Equal([8, 1], values);
        glGetProgramResourceiv(
            program, GL_TRANSFORM_FEEDBACK_BUFFER, 1, [GL_BUFFER_BINDING, GL_TRANSFORM_FEEDBACK_BUFFER_STRIDE], out _,
            values);
        Assert.Equal([2, 20], values);
    }

    [Fact]
    public void Marks_are_listed_with_no_type_and_only_interleave()
    {
        string[] names = ["gl_SkipComponents3", "gl_NextBuffer", "number"];
        uint program = Link(NumberingShader, EmptyFragmentShader, names);
        Assert.Equal(names[0], glGetTransformFeedbackVarying(program, 0, out int size, out GLenum type));
        Assert.Equal((3, GL_NONE), (size, type));
        Assert.Equal(names[1], glGetTransformFeedbackVarying(program, 1, out size, out type));
        Assert.Equal((0, GL_NONE), (size, type));
        AssertError(GL_INVALID_OPERATION, () => glTransformFeedbackVaryings(program, names, GL_SEPARATE_ATTRIBS));
    }

    [Fact]
    public void A_stream_past_the_last_is_refused()
    {
        uint streams = (uint)GetInteger(GL_MAX_VERTEX_STREAMS);
        UseNumbering();
        MakeTarget(1);
        CapturePoints(0, 1);
        AssertError(GL_INVALID_VALUE, () => glDrawTransformFeedbackStream(GL_POINTS, 0, streams));
        AssertError(
            GL_INVALID_VALUE, () => glBeginQueryIndexed(GL_TRANSFORM_FEEDBACK_STREAM_OVERFLOW, streams, glGenQuery()));
        AssertError(GL_INVALID_VALUE, () => glBeginQueryIndexed(GL_TRANSFORM_FEEDBACK_OVERFLOW, 1, glGenQuery()));
    }
}
