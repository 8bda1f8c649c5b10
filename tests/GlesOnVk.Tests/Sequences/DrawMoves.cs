namespace GlesOnVk.Tests.Sequences;

/// <summary>Makes buffers and programs, and draws and captures with them.</summary>
internal sealed unsafe class DrawMoves(Dice dice, Caller caller) : Moves(dice, caller)
{
    private const int Attributes = 4;

    private static readonly string[] Draws =
    [
        "glDrawArrays", "glDrawArraysInstanced", "glDrawElements", "glDrawElementsInstanced", "glDrawRangeElements",
        "glDrawTransformFeedbackEXT", "glDrawTransformFeedbackInstancedEXT", "glDrawElementsBaseVertexOES",
        "glMultiDrawElementsEXT",
    ];

    public override (int Weight, Action Move)[] All =>
    [
        (40, () => FillBuffer(Any)), (20, MapBuffer), (20, SetArray), (3, BuildProgram), (1, ReloadProgram),
        (5, Draw), (5, Capture), (2, DrawFromClientMemory), (5, Query),
    ];

    public long FillBuffer(object? target)
    {
        long buffer = Name();
        target ??= Dice.Of(GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER, GL_UNIFORM_BUFFER, GL_COPY_WRITE_BUFFER);
        Call("glBindBuffer", target, buffer);
        Call("glBufferData", target, Dice.Of(4096, 4096, 1024, 100));
        Sometimes(50, "glBufferSubData", target);
        return buffer;
    }

    private void MapBuffer()
    {
        Call("glBindBuffer", GL_COPY_READ_BUFFER, Name());
        byte* mapped = (byte*)Call("glMapBufferRange", GL_COPY_READ_BUFFER);
        if (mapped is not null)
        {
            // The call may have been mutated, so it is the driver that says what was mapped.
            glGetBufferPointerv(GL_COPY_READ_BUFFER, GL_BUFFER_MAP_POINTER, out nint pointer);
            glGetBufferParameteriv(GL_COPY_READ_BUFFER, GL_BUFFER_MAP_LENGTH, out int length);
            glGetBufferParameteriv(GL_COPY_READ_BUFFER, GL_BUFFER_ACCESS_FLAGS, out int access);
            bool writes = ((GLenum)access & GL_MAP_WRITE_BIT) != 0;
            (nint from, nint to) = writes ? (ClientMemory.Input, pointer) : (pointer, ClientMemory.Output);
            Buffer.MemoryCopy((void*)from, (void*)to, length, length);
            glGetError();
        }

        Sometimes(30, "glFlushMappedBufferRange", GL_COPY_READ_BUFFER);
        Sometimes(98, "glUnmapBuffer", GL_COPY_READ_BUFFER);
    }

    private void SetArray()
    {
        int index = Dice.Below(Attributes);
        Call("glBindBuffer", GL_ARRAY_BUFFER, Name());
        Call(Dice.Of("glVertexAttribPointer", "glVertexAttribPointer", "glVertexAttribIPointer"), index);
        Call("glEnableVertexAttribArray", index);
    }

    public long AssembleProgram((GLenum Type, string Source)[] stages)
    {
        long program = Call("glCreateProgram");
        foreach ((GLenum type, string source) in stages)
        {
            long shader = Call("glCreateShader", type);
            Call("glShaderSource", shader, 1, new[] { source }, 0);
            Call("glCompileShader", shader);
            Call("glAttachShader", program, shader);
            Sometimes(50, "glDeleteShader", shader);
        }

        return program;
    }

    private void BuildProgram()
    {
        (string vertex, string fragment) = Dice.Percent(15)
            ? SequenceShaders.OldStyle
            : Dice.Percent(20) ? (Es31Shaders.Of(Dice, GL_VERTEX_SHADER), Es31Shaders.Of(Dice, GL_FRAGMENT_SHADER))
            : (SequenceShaders.Vertex(Dice), SequenceShaders.Fragment(Dice));
        long program = AssembleProgram([(GL_VERTEX_SHADER, vertex), (GL_FRAGMENT_SHADER, fragment)]);
        string[] captured = Dice.Of<string[]>(
            [], ["shade"], ["shade"], ["gl_Position", "shade"], ["tag", "shade", "gl_Position"]);
        Call("glTransformFeedbackVaryings", program, captured.Length, captured);
        Sometimes(20, "glProgramParameteri", program, GL_PROGRAM_SEPARABLE, 1);
        Call("glLinkProgram", program);
        Call("glUseProgram", program);
        SetSamplers(program);
    }

    private void SetSamplers(long program)
    {
        for (int unit = 0; unit < SequenceShaders.Samplers.Length; unit++)
        {
            Call("glUniform1i", Call("glGetUniformLocation", program, SequenceShaders.Samplers[unit]), unit);
        }
    }

    private void ReloadProgram()
    {
        int* results = (int*)ClientMemory.Output;
        byte* binary = (byte*)ClientMemory.Output + 16;
        results[0] = 0;
        Caller.Exactly(() =>
        {
            Call("glGetProgramBinary", Any, 1 << 20, (nint)results, (nint)(results + 1), (nint)binary);
            binary[Dice.Below(results[0] + 1)] ^= (byte)(Dice.Percent(30) ? 1 : 0);
            Call("glProgramBinary", Any, results[1], (nint)binary, results[0]);
        });
    }

    public void PrepareDraw()
    {
        if (!BindCompleteFramebuffer(GL_DRAW_FRAMEBUFFER))
        {
            Call("glBindFramebuffer", GL_DRAW_FRAMEBUFFER, 0);
        }

        Sometimes(90, "glEndTransformFeedback");
        Sometimes(30, "glUseProgram");
        glGetIntegerv(GL_CURRENT_PROGRAM, out int program);
        if (program == 0)
        {
            BuildProgram();
        }
        else if (Dice.Percent(90))
        {
            SetSamplers(program);
        }

        if (Dice.Percent(80))
        {
            Call("glBindBuffer", GL_ELEMENT_ARRAY_BUFFER, Name());
        }

        Sometimes(50, "glUnmapBuffer");
        Sometimes(50, "glDisable", GL_RASTERIZER_DISCARD);
        Sometimes(50, "glViewport", 0, 0, 16, 16);
        Sometimes(50, "glBindBufferBase", GL_UNIFORM_BUFFER, 0);
        for (int unit = 0; unit < SequenceShaders.Samplers.Length && Dice.Percent(50); unit++)
        {
            long texture = unit is 1 or 2 or 3 ? unit : Name();
            Call("glActiveTexture", GL_TEXTURE0 + (uint)unit);
            Call("glBindTexture", TextureMoves.TargetOf(texture), texture);
        }
    }

    // Between draws, what they use is changed in ways that need barriers but seldom a new pipeline.
    public void Disturb() => Sometimes(60, Dice.Of(
        "glBufferSubData", "glBufferData", "glCopyBufferSubData", "glUniform4fv", "glClear", "glClearBufferfv",
        "glBindBufferRange", "glScissor", "glVertexAttrib4f", "glDeleteBuffers", "glCopyTexSubImage2D", "glFlush",
        "glInvalidateFramebuffer", "glBeginQuery", "glEndQuery", "glFenceSync", "glGenerateMipmap", "glBindBuffer",
        "glPushDebugGroupKHR", "glPopDebugGroupKHR", "glBlitFramebuffer"));

    private void Draw()
    {
        PrepareDraw();
        for (int i = Dice.Below(24); i >= 0; i--)
        {
            Call(Dice.Of<string>(Draws));
            Disturb();
        }
    }

    public void BeginCapture(GLenum mode)
    {
        Sometimes(50, "glBindTransformFeedback");
        for (int binding = 0; binding < 3; binding++)
        {
            long buffer = Dice.Percent(70) ? FillBuffer(GL_TRANSFORM_FEEDBACK_BUFFER) : Name();
            string bind = Dice.Percent(80) ? "glBindBufferBase" : "glBindBufferRange";
            Call(bind, GL_TRANSFORM_FEEDBACK_BUFFER, binding, buffer);
        }

        Sometimes(70, "glEnable", GL_RASTERIZER_DISCARD);
        Call("glBeginTransformFeedback", mode);
    }

    private void Capture()
    {
        PrepareDraw();
        GLenum mode = Dice.Of(GL_POINTS, GL_LINES, GL_TRIANGLES);
        BeginCapture(mode);
        for (int i = Dice.Below(12); i >= 0; i--)
        {
            Call(Dice.Of<string>(Draws), Dice.Percent(70) ? mode : Any);
            Sometimes(20, "glPauseTransformFeedback");
            Disturb();
            Sometimes(70, "glResumeTransformFeedback");
        }

        Sometimes(90, "glEndTransformFeedback");
    }

    private void DrawFromClientMemory()
    {
        PrepareDraw();
        Caller.Exactly(() =>
        {
            int index = Dice.Below(Attributes);
            Call("glBindVertexArray", 0);
            Call("glBindBuffer", GL_ARRAY_BUFFER, 0);
            Call("glBindBuffer", GL_ELEMENT_ARRAY_BUFFER, 0);
            Call("glVertexAttribPointer", index, Any, Any, Any, Dice.Below(20), ClientMemory.Input + Dice.Below(4));
            Call("glEnableVertexAttribArray", index);
            Call("glDrawArraysInstanced", Any, Dice.Below(64));
            Call("glDrawElements", Any, Any, Dice.Of(GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT), ClientMemory.Input);
            Call("glDrawElementsBaseVertexEXT", Any, Any, GL_UNSIGNED_BYTE, ClientMemory.Input, Dice.Below(64));
            Call("glVertexAttribPointer", index, 4, GL_FLOAT, false, 0, 0);
        });
    }

    private void Query()
    {
        long query = Name();
        GLenum target = (query % 3) switch
        {
            0 => GL_ANY_SAMPLES_PASSED,
            1 => GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN,
            _ => GL_TIME_ELAPSED_EXT,
        };
        Call("glEndQuery", target);
        Call("glGetQueryObjectuiv", query);
        Call("glBeginQuery", target, query);
    }
}
