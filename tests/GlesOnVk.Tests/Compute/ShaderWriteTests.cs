namespace GlesOnVk.Tests;

/// <summary>What a shader wrote is what the next use sees, whatever was made of the old contents.</summary>
public sealed class ShaderWriteTests : ComputeTest
{
    private const string Passing = """
        #version 300 es
        layout(location = 0) in float value;
        layout(std140) uniform Block { int offset; };
        flat out int number;
        void main() { number = int(value) + offset; gl_PointSize = 1.0; }
        """;

    [Theory]
    [InlineData(GL_STATIC_DRAW)]
    [InlineData(GL_DYNAMIC_DRAW)]
    public void Vertices_that_were_converted_and_uniforms_are_read_anew(GLenum usage)
    {
        Use(Passing, EmptyFragmentShader, ["number"]);
        uint block = MakeBuffer<int>(GL_UNIFORM_BUFFER, new int[4], usage);
        glBindBufferBase(GL_UNIFORM_BUFFER, 0, block);

        // No device reads fixed point.
        uint vertices = MakeBuffer<int>(GL_ARRAY_BUFFER, [1 << 16], usage);
        glVertexAttribPointer(0, 1, GL_FIXED, false, 0, 0);
        glEnableVertexAttribArray(0);
        Assert.Equal(1, CaptureOne());

        for (int i = 2; i < 14; i++)
        {
            Store(vertices, i << 16);
            Store(block, 100 * i);
            Assert.Equal(101 * i, CaptureOne());
        }
    }

    [Theory]
    [InlineData(GL_UNSIGNED_BYTE)]
    [InlineData(GL_UNSIGNED_INT)]
    public void Indices_are_read_anew(GLenum type)
    {
        Use(
            """
            #version 300 es
            out lowp vec4 color;
            void main() {
                color = vec4(gl_VertexID, 0, 0, 255) / 255.0;
                gl_Position = vec4(0, 0, 0, 1);
                gl_PointSize = 4.0;
            }
            """,
            "#version 300 es\nin lowp vec4 color; out lowp vec4 result; void main() { result = color; }");
        uint indices = MakeBuffer<int>(GL_ELEMENT_ARRAY_BUFFER, [1], GL_DYNAMIC_DRAW);

        for (byte index = 2; index < 5; index++)
        {
            glDrawElements(GL_POINTS, 1, type, 0);
            Store(indices, index);
            glDrawElements(GL_POINTS, 1, type, 0);
            AssertPixel(new Rgba(index, 0, 0, 255));
        }
    }

    [Fact]
    public void A_texture_is_filled_from_what_was_stored_and_a_shader_reads_what_was_packed()
    {
        uint buffer = MakeBuffer<int>(GL_PIXEL_UNPACK_BUFFER, [0, 0]);
        Store(buffer, 0x04030201);
        uint texture = MakeTexture();
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, 0);
        RenderTo(texture);
        glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer);
        glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, 4);

        UseCompute(Words + "void main() { words[0] = words[1] + 1; }");
        glDispatchCompute(1, 1, 1);

        Assert.Equal([0x04030202, 0x04030201], ReadBuffer<int>(buffer));
    }

    [Fact]
    public void A_capture_lands_on_what_was_stored_and_a_shader_reads_both()
    {
        Use("#version 300 es\nflat out int n; void main() { n = 7; }", EmptyFragmentShader, ["n"]);
        uint buffer = MakeStorage([0, 0, 0]);
        Store(buffer, 1, 20, 300);
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
        glEnable(GL_RASTERIZER_DISCARD);
        glBeginTransformFeedback(GL_POINTS);
        glDrawArrays(GL_POINTS, 0, 1);
        glEndTransformFeedback();

        UseCompute(Words + "void main() { words[2] += words[0] + words[1]; }");
        glDispatchCompute(1, 1, 1);

        Assert.Equal([7, 20, 327], ReadBuffer<int>(buffer));
    }

    [Fact]
    public void A_barrier_orders_the_stores_of_draws_in_one_pass()
    {
        Use(
            QuadVertexShader.Replace("300", "310"),
            Header + Words + """
            uniform int side;
            void main() {
                int pixel = int(gl_FragCoord.x) + 64 * int(gl_FragCoord.y);
                words[4096 * side + pixel] = words[4096 * (1 - side) + 4095 - pixel] + 1;
            }
            """);
        uint buffer = MakeStorage(new int[2 * Size * Size]);

        for (int i = 0; i < 8; i++)
        {
            glUniform1i(Uniform("side"), i % 2);
            DrawQuad();
            glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);
        }

        Assert.Equal([7, 8], ReadBuffer<int>(buffer).Distinct());
    }

    [Fact]
    public void A_vertex_shader_stores_under_rasterizer_discard()
    {
        Use(Header + Words + "void main() { words[gl_VertexID] = 5 + gl_VertexID; }", Header + "void main() {}");
        uint buffer = MakeStorage(new int[4], usage: GL_DYNAMIC_DRAW);
        glEnable(GL_RASTERIZER_DISCARD);

        glDrawArrays(GL_POINTS, 0, 1);
        Assert.Equal([5, 0, 0, 0], ReadBuffer<int>(buffer));
        glDrawElements<ushort>(GL_POINTS, 2, GL_UNSIGNED_SHORT, [3, 2]);
        Assert.Equal([5, 0, 7, 8], ReadBuffer<int>(buffer));
    }

    /// <summary>Dispatches go ahead of passes and buffers are renamed, and neither may show.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Random_stores_captures_copies_and_updates_agree_with_the_CPU(int seed)
    {
        const int Count = 3;
        uint dispatching = UseCompute(Words + """
            layout(std430, binding = 1) readonly buffer Source { int source; };
            void main() { words[0] = 3 * source + 1; }
            """);
        uint capturing = Link(
            "#version 300 es\nin int source; flat out int n; void main() { n = 5 * source + 2; }",
            EmptyFragmentShader, ["n"]);
        uint storing = Link(
            Header + Words + "in int source; void main() { words[0] = 7 * source + 3; }", Header + "void main() {}");
        int[] expected = new int[Count];
        uint[] buffers = [MakeStorage([0]), MakeStorage([0], 0, GL_DYNAMIC_DRAW), MakeStorage([0], 0, GL_STREAM_READ)];
        glEnable(GL_RASTERIZER_DISCARD);
        glEnableVertexAttribArray(0);

        var random = new Random(seed);
        for (int step = 0; step < 300; step++)
        {
            int from = random.Next(Count);
            int to = (from + 1 + random.Next(Count - 1)) % Count;
            glBindBuffer(GL_ARRAY_BUFFER, buffers[from]);
            glVertexAttribIPointer(0, 1, GL_INT, 0, 0);
            glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 1, buffers[from]);
            glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, buffers[to]);
            expected[to] = Move(random.Next(5), expected[from], expected[to], buffers[to]);
            glMemoryBarrier(GL_ALL_BARRIER_BITS);
            if (random.Next(12) == 0)
            {
                Assert.Equal(expected, buffers.Select(buffer => ReadBuffer<int>(buffer)[0]));
            }
        }

        int Move(int kind, int source, int old, uint target)
        {
            glUseProgram(kind == 0 ? dispatching : kind == 1 ? capturing : storing);
            switch (kind)
            {
                case 0:
                    glDispatchCompute(1, 1, 1);
                    return (3 * source) + 1;
                case 1:
                    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, target);
                    glBeginTransformFeedback(GL_POINTS);
                    glDrawArrays(GL_POINTS, 0, 1);
                    glEndTransformFeedback();
                    return (5 * source) + 2;
                case 2:
                    glDrawArrays(GL_POINTS, 0, 1);
                    return (7 * source) + 3;
                case 3:
                    glCopyBufferSubData(GL_ARRAY_BUFFER, GL_SHADER_STORAGE_BUFFER, 0, 0, sizeof(int));
                    return source;
                default:
                    glBufferSubData<byte>(GL_SHADER_STORAGE_BUFFER, 0, [0x55]);
                    return (old & ~0xFF) | 0x55;
            }
        }
    }

    private static int CaptureOne()
    {
        uint buffer = MakeBuffer<int>(GL_TRANSFORM_FEEDBACK_BUFFER, [0]);
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
        glBeginTransformFeedback(GL_POINTS);
        glDrawArrays(GL_POINTS, 0, 1);
        glEndTransformFeedback();
        return ReadBuffer<int>(buffer)[0];
    }
}
