namespace GlesOnVk.Tests.State;

/// <summary>Each limit is used to the full, and the result is checked.</summary>
public sealed class LimitTests : GlTest
{
    private const string Head = "#version 300 es\nprecision highp float;\n";

    [Fact]
    public void Every_uniform_vector_can_be_used_in_both_stages()
    {
        int vertex = GetInteger(GL_MAX_VERTEX_UNIFORM_VECTORS);
        int fragment = GetInteger(GL_MAX_FRAGMENT_UNIFORM_VECTORS);
        Use(
            $$"""
            {{Head}}in vec4 position; uniform vec4 a[{{vertex}}]; out vec4 v;
            void main() { gl_Position = position; v = a[{{vertex - 1}} - gl_InstanceID]; }
            """,
            $$"""
            {{Head}}in vec4 v; uniform vec4 b[{{fragment}}]; out vec4 result;
            void main() { result = v + b[{{fragment - 1}} - int(v.z)]; }
            """);
        glUniform4f(Uniform($"a[{vertex - 1}]"), 0, 1, 0, 0);
        glUniform4f(Uniform($"b[{fragment - 1}]"), 0, 0, 0, 1);
        DrawQuad();

        AssertPixel(Rgba.Green);
    }

    [Fact]
    public void Every_attribute_and_varying_can_be_used()
    {
        int attributes = GetInteger(GL_MAX_VERTEX_ATTRIBS);
        int varyings = GetInteger(GL_MAX_VARYING_VECTORS);
        Use(
            Head + Each(
                attributes, i => $"layout(location = {i}) in vec4 a{i};") + Each(varyings, i => $"out vec4 v{i};")
                + "void main() { gl_Position = a0;"
                + Each(varyings, i => $"v{i} = a{1 + (i % (attributes - 1))};") + "}",
            Head + Each(varyings, i => $"in vec4 v{i};")
                + $"out vec4 result; void main() {{ result = vec4(0) {Each(varyings, i => $"+ v{i}")}; }}");
        for (uint i = 1; i < attributes; i++)
        {
            glVertexAttrib4f(i, 0, 2 / 255f, 0, 1);
        }

        DrawQuad();
        AssertPixel(new Rgba(0, (byte)(2 * varyings), 0, 255));
    }

    [Fact]
    public void Every_texture_unit_and_uniform_block_can_be_used_at_once()
    {
        int units = GetInteger(GL_MAX_TEXTURE_IMAGE_UNITS);
        int blocks = GetInteger(GL_MAX_FRAGMENT_UNIFORM_BLOCKS);
        int last = (GetInteger(GL_MAX_UNIFORM_BLOCK_SIZE) / 16) - 1;
        Assert.InRange(2 * units, 32, GetInteger(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS));
        Assert.InRange(2 * blocks, 24, GetInteger(GL_MAX_COMBINED_UNIFORM_BLOCKS));
        string Declare(char stage) => $"uniform vec4 {stage}Zero; uniform sampler2D {stage}[{units}];"
            + Each(blocks, i => $"uniform {stage}Block{i} {{ vec4 {stage}{i}[{last + 1}]; }};");
        string Sum(char stage) => $"{stage}Zero" + Each(units, i => $"+ texelFetch({stage}[{i}], ivec2(0), 0)")
            + Each(blocks, i => $"+ {stage}{i}[{last}]");
        uint program = Use(
            $"{Head}{Declare('v')} in vec4 p; out vec4 sum; void main() {{ gl_Position = p; sum = {Sum('v')}; }}",
            $"{Head}{Declare('f')} in vec4 sum; out vec4 result; void main() {{ result = sum + {Sum('f')}; }}");

        for (int i = 0; i < 2 * units; i++)
        {
            glActiveTexture(GL_TEXTURE0 + (uint)i);
            glBindTexture(GL_TEXTURE_2D, glGenTexture());
            glTexImage2D<byte>(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, [1, 0, 0, 255]);
            glUniform1i(Uniform($"{"vf"[i / units]}[{i % units}]"), i);
        }

        for (uint i = 0; i < 2 * blocks; i++)
        {
            uint binding = (uint)GetInteger(GL_MAX_UNIFORM_BUFFER_BINDINGS) - 1 - i;
            float[] contents = new float[4 * (last + 1)];
            contents[^3] = 1 / 255f;
            glBindBufferBase(GL_UNIFORM_BUFFER, binding, MakeBuffer<float>(GL_UNIFORM_BUFFER, contents));
            glUniformBlockBinding(program, i, binding);
        }

        DrawQuad();
        AssertPixel(new Rgba((byte)(2 * units), (byte)(2 * blocks), 0, 255));
    }

    [Fact]
    public void The_widest_texture_can_be_drawn_to_at_its_far_end()
    {
        int width = GetInteger(GL_MAX_TEXTURE_SIZE);
        uint texture = glGenTexture();
        glBindTexture(GL_TEXTURE_2D, texture);
        AssertError(GL_INVALID_VALUE, () => glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, width + 1, 1));
        glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, width, 1);
        glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffer());
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
        glViewport(0, 0, width, 1);
        Use(QuadVertexShader, ColorFragmentShader);
        glUniform4f(Uniform("color"), 0, 1, 0, 1);
        DrawQuad();

        AssertPixel(Rgba.Green, width - 1, 0);
    }

    [Theory]
    [InlineData(GL_TEXTURE_3D, GL_MAX_3D_TEXTURE_SIZE)]
    [InlineData(GL_TEXTURE_2D_ARRAY, GL_MAX_ARRAY_TEXTURE_LAYERS)]
    public void The_last_layer_of_the_deepest_texture_can_be_drawn_to(GLenum target, GLenum limit)
    {
        uint texture = glGenTexture();
        glBindTexture(target, texture);
        glTexStorage3D(target, 1, GL_RGBA8, 1, 1, GetInteger(limit));
        glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffer());
        glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0, GetInteger(limit) - 1);
        glClearBufferfv(GL_COLOR, 0, 0, 0, 1, 1);

        AssertPixel(Rgba.Blue, 0, 0);
    }

    [Fact]
    public void Every_draw_buffer_can_be_written_from_GLSL_ES_100()
    {
        int count = GetInteger(GL_MAX_DRAW_BUFFERS);
        GLenum[] attachments = [.. Enumerable.Range(0, count).Select(i => GL_COLOR_ATTACHMENT0 + (uint)i)];
        glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffer());
        foreach (GLenum attachment in attachments)
        {
            uint renderbuffer = glGenRenderbuffer();
            glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
            glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, Size, Size);
            glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
        }

        glDrawBuffersEXT(attachments);
        Use(
            "attribute vec4 p; void main() { gl_Position = p; }",
            "#extension GL_EXT_draw_buffers : require\n"
                + $"void main() {{ {Each(count, i => $"gl_FragData[{i}] = vec4({i}.0 / 255.0, 0, 0, 1);")} }}");
        DrawQuad();

        for (int i = 0; i < count; i++)
        {
            glReadBuffer(attachments[i]);
            AssertPixel(new Rgba((byte)i, 0, 0, 255));
        }
    }

    [Fact]
    public void Every_interleaved_component_can_be_captured()
    {
        int vectors = GetInteger(GL_MAX_TRANSFORM_FEEDBACK_INTERLEAVED_COMPONENTS) / 4;
        Use(
            Head + Each(vectors, i => $"out vec4 v{i};")
                + $"void main() {{ {Each(vectors, i => $"v{i} = vec4(0, 1, 2, 3) + float({4 * i});")} }}",
            EmptyFragmentShader,
            [.. Enumerable.Range(0, vectors).Select(i => $"v{i}")]);
        uint buffer = MakeBuffer<float>(GL_TRANSFORM_FEEDBACK_BUFFER, new float[4 * vectors]);
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
        glEnable(GL_RASTERIZER_DISCARD);
        glBeginTransformFeedback(GL_POINTS);
        glDrawArrays(GL_POINTS, 0, 1);
        glEndTransformFeedback();

        Assert.Equal(Enumerable.Range(0, 4 * vectors).Select(i => (float)i), ReadBuffer<float>(buffer));
    }

    private static string Each(int count, Func<int, string> text) =>
        string.Concat(Enumerable.Range(0, count).Select(text));
}
