namespace GlesOnVk.Tests.Sequences;

/// <summary>Geometry, tessellation and their captures, layered images, image copies, and indexed blending.</summary>
internal sealed class Es32Moves(Dice dice, Caller caller, DrawMoves draws, TextureMoves textures) : Moves(dice, caller)
{
    // Beyond the names that are drawn, so that nothing else gives them a target.
    private const int FirstTexture = 21;

    private static readonly GLenum[] Targets =
        [GL_TEXTURE_BUFFER, GL_TEXTURE_CUBE_MAP_ARRAY, GL_TEXTURE_2D_MULTISAMPLE_ARRAY];

    private static readonly GLenum[] Counters =
    [
        GL_PRIMITIVES_GENERATED, GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, GL_TRANSFORM_FEEDBACK_STREAM_OVERFLOW,
        GL_TRANSFORM_FEEDBACK_OVERFLOW,
    ];

    private static readonly string[] Draws =
    [
        "glDrawArrays", "glDrawArraysInstanced", "glDrawElementsBaseVertex", "glDrawElementsInstancedBaseVertex",
        "glDrawRangeElementsBaseVertex", "glDrawArraysIndirect", "glDrawElementsIndirect", "glDrawTransformFeedback",
        "glDrawTransformFeedbackStream", "glDrawTransformFeedbackStreamInstanced", "glMultiDrawArraysEXT",
        "glMultiDrawElementsBaseVertexEXT",
    ];

    public override (int Weight, Action Move)[] All =>
    [
        (4, DrawThroughStages), (4, MakeBufferTexture), (4, MakeLayers), (6, CopyImage), (4, Blend), (5, Count),
    ];

    private static GLenum BitOf(GLenum stage) => stage switch
    {
        GL_VERTEX_SHADER => GL_VERTEX_SHADER_BIT,
        GL_TESS_CONTROL_SHADER => GL_TESS_CONTROL_SHADER_BIT,
        GL_TESS_EVALUATION_SHADER => GL_TESS_EVALUATION_SHADER_BIT,
        GL_GEOMETRY_SHADER => GL_GEOMETRY_SHADER_BIT,
        _ => GL_FRAGMENT_SHADER_BIT,
    };

    private void UseStages(StageSet set)
    {
        if (Dice.Percent(25))
        {
            long pipeline = Name();
            Call("glUseProgram", 0);
            Call("glBindProgramPipeline", pipeline);
            Call("glUseProgramStages", pipeline, GL_ALL_SHADER_BITS, 0);
            foreach ((GLenum stage, string source) in set.Stages)
            {
                long separable = Call("glCreateShaderProgramv", stage, 1, new[] { source });
                Call("glUseProgramStages", pipeline, BitOf(stage), separable);
            }

            return;
        }

        long program = draws.AssembleProgram(set.Stages);
        string[] captured = Dice.Of<string[]>(
            ["shade"], ["gl_SkipComponents2", "shade"], ["gl_Position", "gl_NextBuffer", "shade"]);
        Call("glTransformFeedbackVaryings", program, captured.Length, captured, GL_INTERLEAVED_ATTRIBS);
        Call("glLinkProgram", program);
        Call("glUseProgram", program);
    }

    private void DrawThroughStages()
    {
        StageSet set = Es32Shaders.Of(Dice);
        Sometimes(70, "glBindVertexArray", Name());
        draws.PrepareDraw();
        glGetIntegerv(GL_CURRENT_PROGRAM, out int previous);
        UseStages(set);
        draws.FillBuffer(GL_DRAW_INDIRECT_BUFFER);
        Sometimes(50, "glPatchParameteri");
        Sometimes(50, Dice.Of("glEnable", "glDisable"), GL_PRIMITIVE_RESTART_FIXED_INDEX);
        if (Dice.Percent(70))
        {
            draws.BeginCapture(set.Captured);
        }

        for (int i = Dice.Below(20); i >= 0; i--)
        {
            Call(Dice.Of<string>(Draws), set.Drawn);
            Sometimes(15, "glPauseTransformFeedback");
            Dice.Of<Action>(draws.Disturb, draws.Disturb, Count)();
            Sometimes(50, "glResumeTransformFeedback");
            Sometimes(20, "glBlendBarrier");
        }

        Sometimes(95, "glEndTransformFeedback");
        Sometimes(90, "glUseProgram", previous);
    }

    private void Count()
    {
        // Each name keeps to one target, or most would be refused.
        long query = Name();
        GLenum target = Counters[query % Counters.Length];
        int stream = Dice.Of(0, 0, 1, 3);
        Call("glEndQueryIndexed", target, stream);
        Sometimes(30, "glGetQueryObjectuiv", query);
        Sometimes(30, "glDeleteQueries", 1, new[] { query });
        Sometimes(30, "glGenQueries", 1);
        Call("glBeginQueryIndexed", target, stream, query);
    }

    private int BindNewTexture(GLenum target)
    {
        int index = Array.IndexOf(Targets, target);
        Call("glActiveTexture", GL_TEXTURE0 + Es32Shaders.FirstUnit + (uint)index);
        Call("glDeleteTextures", 1, new[] { FirstTexture + index });
        Call("glBindTexture", target, FirstTexture + index);
        return FirstTexture + index;
    }

    private void MakeBufferTexture()
    {
        int texture = BindNewTexture(GL_TEXTURE_BUFFER);
        GLenum format = Dice.Of(GL_RGBA8, GL_R32F, GL_RGB32F, GL_RGBA16F, GL_R32UI);
        long buffer = draws.FillBuffer(GL_TEXTURE_BUFFER);
        Call(Dice.Of("glTexBuffer", "glTexBufferRange"), GL_TEXTURE_BUFFER, format, buffer);
        Sometimes(20, "glBindImageTexture", Any, texture);
    }

    private void MakeLayers()
    {
        GLenum target = Dice.Of<GLenum>(Targets.AsSpan(1));
        bool isColor = Dice.Percent(75);
        GLenum format = Dice.Of(isColor ? TextureMoves.Colors : TextureMoves.Depths).Internal;
        long texture = BindNewTexture(target);
        _ = target == GL_TEXTURE_CUBE_MAP_ARRAY
            ? Call("glTexStorage3D", target, Dice.Of(1, 3), format, 16, 16, Dice.Of(6, 12))
            : Call("glTexStorage3DMultisample", target, Dice.Of(1, 4), format, 16, 16, Dice.Of(1, 3));
        Sometimes(30, "glGenerateMipmap", target);

        long framebuffer = Name();
        Call("glDeleteFramebuffers", 1, new[] { framebuffer });
        Call("glBindFramebuffer", GL_FRAMEBUFFER, framebuffer);
        GLenum attachment = isColor ? GL_COLOR_ATTACHMENT0 : GL_DEPTH_ATTACHMENT;
        Call("glFramebufferTexture", GL_FRAMEBUFFER, attachment, Dice.Percent(70) ? texture : Dice.Of(1, 2, 3), 0);
        Sometimes(50, "glClear");
    }

    private void CopyImage()
    {
        TextureKind kind = Dice.Percent(80) ? Dice.Of(TextureMoves.Colors) : Dice.Of(TextureMoves.Depths);
        long source = Dice.Percent(70) ? textures.MakeTexture(kind) : Name();
        long destination = textures.MakeTexture(Dice.Percent(60) ? kind : Dice.Of(TextureMoves.Colors));
        int Corner() => Dice.Of(0, 0, 0, 4);
        Call(
            "glCopyImageSubData", source, TextureMoves.TargetOf(source), 0, Corner(), Corner(), 0,
            destination, TextureMoves.TargetOf(destination), 0, Corner(), Corner(), Dice.Of(0, 0, 1),
            Dice.Of(1, 4), Dice.Of(1, 4), Dice.Of(1, 1, 2));
    }

    private void Blend()
    {
        Call("glEnablei", GL_BLEND, Dice.Below(2));
        Call(Dice.Of("glBlendEquation", "glBlendEquationi", "glBlendFuncSeparatei", "glColorMaski"));
        Sometimes(60, "glBlendEquation", GL_FUNC_ADD);
    }
}
