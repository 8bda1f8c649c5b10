namespace GlesOnVk.Tests.Sequences;

/// <summary>Dispatches, indirect draws and program pipelines, and the resources that shaders write.</summary>
internal sealed class Es31Moves(Dice dice, Caller caller, DrawMoves draws) : Moves(dice, caller)
{
    // Beyond the names that are drawn, so that nothing else fills the one or gives the other a target.
    private const int CommandBuffer = 20;
    private const int MultisampleTexture = 20;
    private const uint MultisampleUnit = 6;

    // What Es31Shaders has at each image unit, by a name that has that target in TextureMoves.
    private static readonly (int Texture, GLenum Format)[] Images =
        [(4, GL_RGBA8), (3, GL_R32UI), (1, GL_R32F), (2, GL_RGBA16F)];

    public override (int Weight, Action Move)[] All =>
    [
        (4, Dispatch), (4, DrawIndirect), (2, DrawWithPipeline), (1, RunComputedCommand), (5, BindImage),
        (3, MakeMultisampleTexture), (2, MakeEmptyFramebuffer), (10, SetBinding), (5, QueryResources),
    ];

    private long Separate(GLenum stage) =>
        Call("glCreateShaderProgramv", stage, 1, new[] { Es31Shaders.Of(Dice, stage) });

    private void BindResources()
    {
        for (int binding = 0; binding < Es31Shaders.CommandBinding; binding++)
        {
            long buffer = Dice.Percent(50) ? draws.FillBuffer(GL_SHADER_STORAGE_BUFFER) : Name();
            Sometimes(80, Dice.Of("glBindBufferBase", "glBindBufferRange"), GL_SHADER_STORAGE_BUFFER, binding, buffer);
        }

        Sometimes(60, Dice.Of("glBindBufferBase", "glBindBufferRange"), GL_ATOMIC_COUNTER_BUFFER, 0, Name());
        Sometimes(60, "glBindBufferBase", GL_UNIFORM_BUFFER, 0, Name());
        BindImage();
    }

    private void BindImage()
    {
        int unit = Dice.Below(Images.Length);
        (int texture, GLenum format) = Images[unit];
        GLenum target = TextureMoves.TargetOf(texture);
        Call("glDeleteTextures", 1, new[] { texture });
        Call("glBindTexture", target, texture);
        GLenum stored = Dice.Percent(80) ? format : Dice.Of(TextureMoves.Colors).Internal;
        bool isFlat = target is GL_TEXTURE_2D or GL_TEXTURE_CUBE_MAP;
        Call(isFlat ? "glTexStorage2D" : "glTexStorage3D", target, Dice.Of(1, 3), stored, 16, 16);
        Sometimes(20, "glTexParameteri", target, GL_TEXTURE_BASE_LEVEL, 1);
        Call("glBindImageTexture", unit, texture, Any, Dice.Percent(80), Any, Any, Dice.Percent(80) ? format : Any);
    }

    private void Dispatch()
    {
        glGetIntegerv(GL_CURRENT_PROGRAM, out int previous);
        Sometimes(90, "glEndTransformFeedback");
        Call("glUseProgram", Separate(GL_COMPUTE_SHADER));
        BindResources();
        draws.FillBuffer(GL_DISPATCH_INDIRECT_BUFFER);
        for (int i = Dice.Below(12); i >= 0; i--)
        {
            Call(Dice.Of("glDispatchCompute", "glDispatchCompute", "glDispatchComputeIndirect"));
            Sometimes(50, Dice.Of("glMemoryBarrier", "glMemoryBarrierByRegion", "glUniform1i"));
            draws.Disturb();
        }

        Sometimes(90, "glUseProgram", previous);
    }

    private void SetBinding()
    {
        (int attribute, int binding) = (Dice.Below(4), Dice.Below(4));
        Sometimes(50, "glBindVertexArray", Name());
        Call(Dice.Of("glVertexAttribFormat", "glVertexAttribFormat", "glVertexAttribIFormat"), attribute);
        Call("glVertexAttribBinding", attribute, binding);
        Call("glBindVertexBuffer", binding, Name());
        Sometimes(30, "glVertexBindingDivisor", binding);
        Call("glEnableVertexAttribArray", attribute);
    }

    private void PrepareIndirectDraw()
    {
        Call("glBindVertexArray", Name());
        draws.PrepareDraw();
        for (int attribute = 0; attribute < 4; attribute++)
        {
            Sometimes(50, "glDisableVertexAttribArray", attribute);
        }
    }

    private void DrawIndirect()
    {
        PrepareIndirectDraw();
        draws.FillBuffer(GL_DRAW_INDIRECT_BUFFER);
        for (int i = Dice.Below(12); i >= 0; i--)
        {
            Call(Dice.Of("glDrawArraysIndirect", "glDrawElementsIndirect"));
            draws.Disturb();
        }
    }

    private void DrawWithPipeline()
    {
        PrepareIndirectDraw();
        long pipeline = Name();
        Call("glUseProgram", 0);
        Call("glBindProgramPipeline", pipeline);
        Call("glUseProgramStages", pipeline, GL_VERTEX_SHADER_BIT, Separate(GL_VERTEX_SHADER));
        Call("glUseProgramStages", pipeline, GL_FRAGMENT_SHADER_BIT, Separate(GL_FRAGMENT_SHADER));
        Sometimes(50, "glUseProgramStages", pipeline, GL_COMPUTE_SHADER_BIT, Separate(GL_COMPUTE_SHADER));
        BindResources();
        for (int i = Dice.Below(16); i >= 0; i--)
        {
            Call(Dice.Of("glDrawArrays", "glDrawElementsInstanced", "glDrawArraysIndirect", "glDispatchCompute"));
            Sometimes(50, Dice.Of(
                "glMemoryBarrier", "glMemoryBarrierByRegion", "glProgramUniform4fv", "glValidateProgramPipeline"));
            Sometimes(5, Dice.Of("glLinkProgram", "glDeleteProgram", "glActiveShaderProgram"));
            draws.Disturb();
        }
    }

    // CallerRules would overwrite the command, so these calls are exact.
    private void RunComputedCommand()
    {
        PrepareIndirectDraw();
        glGetIntegerv(GL_CURRENT_PROGRAM, out int drawing);
        Caller.Exactly(() =>
        {
            Call("glEndTransformFeedback");
            string[] source = [Es31Shaders.CommandWriter];
            Call("glUseProgram", Call("glCreateShaderProgramv", GL_COMPUTE_SHADER, 1, source));
            Call("glDeleteBuffers", 1, new[] { CommandBuffer });
            Call("glBindBufferBase", GL_SHADER_STORAGE_BUFFER, Es31Shaders.CommandBinding, CommandBuffer);
            Call("glBindBuffer", GL_DISPATCH_INDIRECT_BUFFER, CommandBuffer);
            Call("glBindBuffer", GL_DRAW_INDIRECT_BUFFER, CommandBuffer);
            Call("glBufferData", GL_DRAW_INDIRECT_BUFFER, 20, 0);
            Call("glDispatchCompute", 1, 1, 1);
            Call("glMemoryBarrier", GL_COMMAND_BARRIER_BIT);
            Call("glDispatchComputeIndirect", 0);
            Call("glMemoryBarrier", GL_COMMAND_BARRIER_BIT);
            Call("glUseProgram", drawing);
            Call("glDrawArraysIndirect", Any, 0);
            Call("glDrawElementsIndirect", Any, Any, 0);
        });
    }

    private void MakeMultisampleTexture()
    {
        const GLenum Target = GL_TEXTURE_2D_MULTISAMPLE;
        bool isColor = Dice.Percent(70);
        Call("glActiveTexture", GL_TEXTURE0 + MultisampleUnit);
        Call("glDeleteTextures", 1, new[] { MultisampleTexture });
        Call("glBindTexture", Target, MultisampleTexture);
        GLenum format = Dice.Of(isColor ? TextureMoves.Colors : TextureMoves.Depths).Internal;
        Call("glTexStorage2DMultisample", Target, Dice.Of(1, 4), format, 16, 16);
        Sometimes(30, "glTexParameteri", Target, GL_DEPTH_STENCIL_TEXTURE_MODE, GL_STENCIL_INDEX);
        BindNewFramebuffer();
        GLenum attachment = isColor ? GL_COLOR_ATTACHMENT0 : GL_DEPTH_ATTACHMENT;
        Call("glFramebufferTexture2D", GL_FRAMEBUFFER, attachment, Target, MultisampleTexture, 0);
        Call("glGetMultisamplefv");
        Sometimes(50, "glClear");
    }

    private void MakeEmptyFramebuffer()
    {
        BindNewFramebuffer();
        Call("glFramebufferParameteri", GL_FRAMEBUFFER, GL_FRAMEBUFFER_DEFAULT_WIDTH, 16);
        Call("glFramebufferParameteri", GL_FRAMEBUFFER, GL_FRAMEBUFFER_DEFAULT_HEIGHT, Dice.Of(16, 5));
        Sometimes(30, "glFramebufferParameteri", GL_FRAMEBUFFER, GL_FRAMEBUFFER_DEFAULT_SAMPLES, Dice.Below(5));
    }

    private void BindNewFramebuffer()
    {
        long framebuffer = Name();
        Call("glDeleteFramebuffers", 1, new[] { framebuffer });
        Call("glBindFramebuffer", GL_FRAMEBUFFER, framebuffer);
    }

    private void QueryResources()
    {
        long program = Caller.Arguments.Recent("program");
        GLenum kind = Dice.Of(GL_UNIFORM, GL_BUFFER_VARIABLE, GL_PROGRAM_INPUT, GL_PROGRAM_OUTPUT);
        Call("glGetProgramResourceiv", program, kind, Any, 3, new[] { GL_NAME_LENGTH, GL_TYPE, GL_ARRAY_SIZE });
        Call("glGetProgramResourceiv", program, Any, 0, 1);
        Call("glGetProgramResourceName", program, kind);
    }
}
