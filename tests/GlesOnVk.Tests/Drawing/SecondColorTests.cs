namespace GlesOnVk.Tests;

/// <summary>EXT_blend_func_extended.</summary>
public sealed class SecondColorTests : ImageTest
{
    private const string Name = "GL_EXT_blend_func_extended";

    [TheoryWith(Name)]
    [InlineData("300 es", "layout(location = 0) out vec4 a; layout(location = 0, index = 1) out vec4 b;")]
    [InlineData("300 es", "out vec4 a; out vec4 b;")]
    [InlineData("100", "#define a gl_FragColor\n#define b gl_SecondaryFragColorEXT")]
    public void The_second_colour_weighs_each_channel(string version, string outputs)
    {
        uint program = Assemble(
            $"#version {version}\n{(version == "100" ? "attribute" : "in")} vec4 p; void main() {{ gl_Position = p; }}",
            $$"""
            #version {{version}}
            #extension {{Name}} : require
            precision mediump float;
            {{outputs}}
            void main() { a = vec4(1); b = vec4(0.2, 0.4, 0.6, 0.8); }
            """);
        glBindFragDataLocationEXT(program, 0, "a");
        glBindFragDataLocationIndexedEXT(program, 0, 1, "b");
        glLinkProgram(program);
        glUseProgram(program);
        Assert.Equal(version == "100" ? -1 : 1, glGetFragDataIndexEXT(program, "b"));

        Clear(Rgba.Red);
        glEnable(GL_BLEND);
        glBlendFuncSeparate(GL_SRC1_COLOR_EXT, GL_ONE_MINUS_SRC1_COLOR_EXT, GL_ONE_MINUS_SRC1_ALPHA_EXT, GL_ZERO);
        DrawQuad();
        AssertPixel(new(255, 102, 153, 51), tolerance: 1);
        Assert.Equal((int)GL_ONE_MINUS_SRC1_ALPHA_EXT, GetInteger(GL_BLEND_SRC_ALPHA));

        glBlendFunc(GL_SRC_COLOR, GL_ZERO);
        DrawQuad();
        AssertPixel(Rgba.White);
    }

    [FactWith(Name)]
    public void It_goes_with_one_draw_buffer()
    {
        MakeFramebuffer(GL_RGBA8);
        glDrawBuffers(GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1);
        glBlendFunc(GL_SRC1_ALPHA_EXT, GL_ZERO);
        Paint(Rgba.Red);
        glEnable(GL_BLEND);
        AssertError(GL_INVALID_OPERATION, () => DrawQuad());

        uint program = glCreateProgram();
        AssertError(GL_INVALID_VALUE, () => glBindFragDataLocationIndexedEXT(program, 1, 1, "b"));
        AssertError(GL_INVALID_VALUE, () => glBindFragDataLocationIndexedEXT(program, 0, 2, "b"));
        AssertError(GL_INVALID_OPERATION, () => glBindFragDataLocationEXT(program, 0, "gl_FragColor"));
    }
}
