namespace GlesOnVk.Tests;

/// <summary>Captures between the draws of one target, with buffers enough that most of them can go early.</summary>
internal sealed partial class RandomScene
{
    private readonly uint[] _emitters = new uint[10];

    private void Emit()
    {
        if (_emitters[0] == 0)
        {
            glGenBuffers(_emitters);
            Array.ForEach(_emitters, Respecify);
        }

        // State that is set here reaches the first draws on the target from an earlier pass.
        ChangeState();
        Draw();
        glBindFramebuffer(GL_FRAMEBUFFER, _framebuffers[0]);
        glBindTexture(GL_TEXTURE_2D, _textures[1]);
        uint[] queries = [glGenQuery(), glGenQuery()];
        glBeginQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, queries[0]);
        glBeginQuery(GL_ANY_SAMPLES_PASSED, queries[1]);
        uint last = _dice.Of<uint>(_emitters);
        for (int step = 0; step < 12; step++)
        {
            _dice.Of<Action>(
                ChangeState, () => DrawFrom(last, GL_POINTS), () => DrawFrom(last, GL_TRIANGLES),
                () => DrawFrom(_dice.Of<uint>(_emitters), GL_TRIANGLES),
                () => last = CaptureEmitter(), () => last = CaptureEmitter(), ClearCorner)();
        }

        glEndQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
        glEndQuery(GL_ANY_SAMPLES_PASSED);
        glDisable(GL_SCISSOR_TEST);
        foreach (uint query in queries)
        {
            glGetQueryObjectuiv(query, GL_QUERY_RESULT, out uint result);
            Observe<uint>("a query", [result]);
            glDeleteQuery(query);
        }

        ObserveFramebuffer(_framebuffers[0]);
        ObserveBuffer(last);
    }

    private void ChangeState()
    {
        glViewport(_dice.Below(4), _dice.Below(4), Side - _dice.Below(4), Side);
        glBlendColor(_dice.Below(256) / 255f, 0.5f, 0.25f, 0.5f);
        glBlendFunc(_dice.Of(GL_SRC_ALPHA, GL_CONSTANT_COLOR), GL_ONE_MINUS_SRC_ALPHA);
        glFrontFace(_dice.Of(GL_CW, GL_CCW));
        (_dice.Percent(30) ? glEnable : (Action<GLenum>)glDisable)(GL_CULL_FACE);
        glUniform1i(_salt, _dice.Below(1000));
    }

    private void ClearCorner()
    {
        glEnable(GL_SCISSOR_TEST);
        glScissor(0, 0, 4 + _dice.Below(8), 8);
        Clear(Rgba.Green);
        glScissor(_dice.Below(8), _dice.Below(8), Side, Side);
    }

    private void DrawFrom(uint buffer, GLenum mode, bool isIndexed = false)
    {
        glBindBuffer(GL_ARRAY_BUFFER, buffer);
        glVertexAttribIPointer(0, 1, GL_INT, 0, 0);
        DrawSeveral(mode, isIndexed);
    }

    private uint CaptureEmitter()
    {
        int index = _dice.Below(_emitters.Length);
        uint target = _emitters[index];
        uint source = _emitters[(index + 1 + _dice.Below(_emitters.Length - 1)) % _emitters.Length];

        // Only the device can count the draws that restart.
        bool restarts = GetInteger(GL_MINOR_VERSION) > 0 && _dice.Percent(25);
        (restarts ? glEnable : (Action<GLenum>)glDisable)(GL_PRIMITIVE_RESTART_FIXED_INDEX);
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, target);
        glBeginTransformFeedback(GL_POINTS);
        for (int parts = _dice.Of(1, 1, 2, 3); parts > 0; parts--)
        {
            (_dice.Percent(80) ? glEnable : (Action<GLenum>)glDisable)(GL_RASTERIZER_DISCARD);
            DrawFrom(source, GL_POINTS, isIndexed: restarts);
            glDisable(GL_RASTERIZER_DISCARD);
            if (_dice.Percent(30))
            {
                glPauseTransformFeedback();
                DrawFrom(target, GL_TRIANGLES);
                glResumeTransformFeedback();
            }
        }

        glEndTransformFeedback();
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 0);
        glDisable(GL_PRIMITIVE_RESTART_FIXED_INDEX);
        return target;
    }
}
