namespace GlesOnVk.Tests.Programs;

public sealed class ProgramBinaryTests : GlTest
{
    // Applications store this number beside their binaries.
    private const GLenum Format = (GLenum)0x4756;

    private const string VertexShader = """
        #version 300 es
        in vec4 position; in vec4 tint; out vec4 shade;
        void main() { gl_Position = position; shade = tint; }
        """;

    private const string FragmentShader = """
        #version 300 es
        in lowp vec4 shade; uniform lowp vec4 color; out lowp vec4 result;
        void main() { result = shade + color; }
        """;

    [Fact]
    public void A_binary_keeps_locations_and_captured_varyings_and_draws_in_an_unrelated_context()
    {
        byte[] binary = Save();
        using var other = new HeadlessContext(Size, Size);
        uint program = glCreateProgram();
        glProgramBinary<byte>(program, Format, binary);
        glUseProgram(program);
        glVertexAttrib4f(7, 0, 1, 0, 0);
        glUniform4f(Uniform("color"), 0, 0, 0, 1);
        DrawQuad();

        AssertPixel(Rgba.Green);
        Assert.Equal(7, glGetAttribLocation(program, "tint"));
        Assert.Equal("shade", glGetTransformFeedbackVarying(program, 0, out _, out _));
        Assert.Equal(binary, Read(program));
        Assert.Equal(GL_NO_ERROR, glGetError());
    }

    [Fact]
    public void A_damaged_or_cut_binary_fails_to_link_with_a_log_and_no_error()
    {
        byte[] binary = Save();
        uint program = glCreateProgram();
        for (int i = 0; i < binary.Length; i++)
        {
            byte[] damaged = [.. binary];
            damaged[i] ^= 0x10;
            foreach (byte[] attempt in new[] { damaged, binary[..i] })
            {
                glProgramBinary<byte>(program, Format, attempt);
                Assert.False(IsLinked(program));
                Assert.NotEmpty(glGetProgramInfoLog(program));
            }
        }

        glProgramBinary<byte>(program, Format, binary);
        Assert.True(IsLinked(program));
    }

    [Fact]
    public void A_short_buffer_an_unlinked_program_and_an_unknown_format_are_errors()
    {
        uint linked = Link(VertexShader, FragmentShader);

        AssertError(GL_INVALID_OPERATION, () => glGetProgramBinary<byte>(linked, out _, out _, new byte[8]));
        AssertError(GL_INVALID_OPERATION, () => glGetProgramBinary<byte>(glCreateProgram(), out _, out _, new byte[8]));
        AssertError(GL_INVALID_ENUM, () => glProgramBinary<byte>(linked, Format + 1, Read(linked)));
        Assert.True(IsLinked(linked));
    }

    private static byte[] Save()
    {
        uint program = Assemble(VertexShader, FragmentShader);
        glBindAttribLocation(program, 0, "position");
        glBindAttribLocation(program, 7, "tint");
        glTransformFeedbackVaryings(program, ["shade"], GL_SEPARATE_ATTRIBS);
        glLinkProgram(program);
        return Read(program);
    }

    private static byte[] Read(uint program)
    {
        glGetProgramiv(program, GL_PROGRAM_BINARY_LENGTH, out int size);
        byte[] binary = new byte[size];
        glGetProgramBinary<byte>(program, out int length, out GLenum format, binary);
        Assert.Equal((size, Format, Format), (length, format, (GLenum)GetInteger(GL_PROGRAM_BINARY_FORMATS)));
        return binary;
    }
}
