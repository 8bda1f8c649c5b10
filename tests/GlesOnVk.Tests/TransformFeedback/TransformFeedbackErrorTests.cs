namespace GlesOnVk.Tests;

/// <summary>Errors that the model in <see cref="CaptureModel"/> does not reach, and their messages.</summary>
public sealed class TransformFeedbackErrorTests : CaptureTest
{
    [Fact]
    public void An_overflow_writes_nothing_and_says_what_was_needed()
    {
        UseNumbering();
        uint buffer = MakeTarget(3);
        glBeginTransformFeedback(GL_POINTS);
        glDrawArrays(GL_POINTS, 1, 2);

        string message = AssertError(GL_INVALID_OPERATION, () => glDrawArrays(GL_POINTS, 0, 2));
        AssertError(GL_INVALID_OPERATION, () => glDrawArraysInstanced(GL_POINTS, 0, int.MaxValue, int.MaxValue));
        glEndTransformFeedback();

        Assert.Contains("needs 8 bytes at binding 0, and 4 are left", message, StringComparison.Ordinal);
        AssertWords(buffer, 1, 2, Untouched);
    }

    [Fact]
    public void Ranges_are_whole_words_on_one_of_four_binding_points()
    {
        uint buffer = MakeTarget(4);

        AssertError(GL_INVALID_VALUE, () => glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 4, buffer));
        AssertError(GL_INVALID_VALUE, () => glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer, 2, 4));
        AssertError(GL_INVALID_VALUE, () => glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer, 0, 6));
        AssertError(GL_INVALID_VALUE, () => glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer, 0, 0));
    }

    [Fact]
    public void An_active_capture_holds_its_object_and_its_program()
    {
        uint program = UseNumbering();
        uint capture = glGenTransformFeedback();
        glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, capture);
        MakeTarget(4);
        glBeginTransformFeedback(GL_POINTS);

        AssertError(GL_INVALID_OPERATION, () => glDrawElements<byte>(GL_LINES, 2, GL_UNSIGNED_BYTE, [0, 1]));
        glPauseTransformFeedback();
        glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, 0);
        AssertError(GL_INVALID_OPERATION, () => glDeleteTransformFeedback(capture));
        AssertError(GL_INVALID_OPERATION, () => glLinkProgram(program));
    }

    [Fact]
    public void A_capture_needs_varyings_and_a_primitive_mode()
    {
        MakeTarget(4);
        AssertError(GL_INVALID_OPERATION, () => glBeginTransformFeedback(GL_POINTS));
        Use(NumberingShader, EmptyFragmentShader);
        AssertError(GL_INVALID_OPERATION, () => glBeginTransformFeedback(GL_POINTS));
        UseNumbering();
        AssertError(GL_INVALID_ENUM, () => glBeginTransformFeedback(GL_TRIANGLE_STRIP));
    }

    [Fact]
    public void Only_an_object_that_has_ended_a_capture_can_be_drawn_from()
    {
        UseNumbering();

        AssertError(GL_INVALID_VALUE, () => glDrawTransformFeedbackEXT(GL_POINTS, 77));
        AssertError(GL_INVALID_OPERATION, () => glDrawTransformFeedbackEXT(GL_POINTS, 0));
    }
}
