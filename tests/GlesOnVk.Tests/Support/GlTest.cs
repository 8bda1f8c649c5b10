namespace GlesOnVk.Tests;

/// <summary>
/// The base of tests that call GL. Each has a new current context with a square RGBA8, D24S8 framebuffer. It
/// fails if it leaves a GL error behind, or makes SPIR-V that spirv-val rejects.
/// </summary>
public abstract unsafe class GlTest : IDisposable
{
    /// <summary>The width and height of the default framebuffer.</summary>
    protected const int Size = 64;

    /// <summary>
    /// For <see cref="DrawQuad"/>. Gives the fragment shader <c>uv</c>, from 0 to 1 over the viewport.
    /// </summary>
    protected const string QuadVertexShader = """
        #version 300 es
        layout(location = 0) in vec4 position;
        out vec2 uv;
        void main() { gl_Position = position; uv = position.xy * 0.5 + 0.5; }
        """;

    /// <summary>Writes the uniform <c>color</c>.</summary>
    protected const string ColorFragmentShader = """
        #version 300 es
        uniform highp vec4 color;
        out highp vec4 result;
        void main() { result = color; }
        """;

    /// <summary>For programs that only capture.</summary>
    protected const string EmptyFragmentShader = "#version 300 es\nvoid main() {}";

    protected const string Es31 = "GL_OES_shader_io_blocks";
    protected const string Geometry = "GL_OES_geometry_shader";
    protected const string Tessellation = "GL_OES_tessellation_shader";
    private readonly List<string> _errorMessages = [];
    private readonly List<string> _performanceMessages = [];

    protected GlTest()
    {
        Context = new HeadlessContext(new HeadlessOptions { Width = Size, Height = Size, Debug = true });
        glDebugMessageCallbackKHR((source, type, _, _, message) =>
        {
            if (source == GL_DEBUG_SOURCE_API_KHR)
            {
                (type == GL_DEBUG_TYPE_ERROR_KHR ? _errorMessages : _performanceMessages).Add(message);
            }
        });
    }

    protected HeadlessContext Context { get; }

    /// <summary>
    /// The stalls and slow paths reported so far. glDisable(GL_DEBUG_OUTPUT_KHR) stops them being made.
    /// </summary>
    protected List<string> PerformanceMessages => _performanceMessages;

    public void Dispose()
    {
        GC.SuppressFinalize(this);
        try
        {
            Context.MakeCurrent();
            AssertNoError();
        }
        finally
        {
            Context.Dispose();
        }

        SpirvJudge.CheckNewModules();
    }

    /// <summary>Compiles a shader, whether or not it is valid.</summary>
    protected static uint TryCompile(GLenum type, string source)
    {
        uint shader = glCreateShader(type);
        glShaderSource(shader, source);
        glCompileShader(shader);
        return shader;
    }

    protected static uint Compile(GLenum type, string source)
    {
        uint shader = TryCompile(type, source);
        glGetShaderiv(shader, GL_COMPILE_STATUS, out int compiled);
        BadCallException.ThrowUnless(compiled != 0, glGetShaderInfoLog(shader));
        return shader;
    }

    /// <summary>Makes a program of two valid shaders, and does not link it.</summary>
    protected static uint Assemble(string vertexSource, string fragmentSource)
    {
        uint program = glCreateProgram();
        uint[] shaders = [Compile(GL_VERTEX_SHADER, vertexSource), Compile(GL_FRAGMENT_SHADER, fragmentSource)];
        foreach (uint shader in shaders)
        {
            glAttachShader(program, shader);
            glDeleteShader(shader);
        }

        return program;
    }

    protected static bool IsLinked(uint program)
    {
        glGetProgramiv(program, GL_LINK_STATUS, out int linked);
        return linked != 0;
    }

    protected static uint Link(
        string vertexSource, string fragmentSource, string[]? captured = null, GLenum mode = GL_INTERLEAVED_ATTRIBS)
    {
        uint program = Assemble(vertexSource, fragmentSource);
        glTransformFeedbackVaryings(program, captured, mode);
        glLinkProgram(program);
        BadCallException.ThrowUnless(IsLinked(program), glGetProgramInfoLog(program));
        return program;
    }

    /// <summary>Links any valid stages. What they capture is interleaved.</summary>
    protected static uint LinkStages(IEnumerable<(GLenum Type, string Source)> stages, params string[] captured)
    {
        uint program = glCreateProgram();
        foreach ((GLenum type, string source) in stages)
        {
            glAttachShader(program, Compile(type, source));
        }

        glTransformFeedbackVaryings(program, captured, GL_INTERLEAVED_ATTRIBS);
        glLinkProgram(program);
        BadCallException.ThrowUnless(IsLinked(program), glGetProgramInfoLog(program));
        return program;
    }

    /// <summary>
    /// Links stages in GLSL ES 3.10 with every extension on and highp floats, and puts them in use. Those that are null
    /// are left out.
    /// </summary>
    protected static uint UseStages(
        string vertex, string fragment = "void main() {}", string? geometry = null, string? control = null,
        string? evaluation = null, params string[] captured)
    {
        (GLenum Type, string? Source)[] stages =
        [
            (GL_VERTEX_SHADER, vertex), (GL_TESS_CONTROL_SHADER, control), (GL_TESS_EVALUATION_SHADER, evaluation),
            (GL_GEOMETRY_SHADER, geometry), (GL_FRAGMENT_SHADER, fragment),
        ];
        const string Header = "#version 310 es\n#extension all : warn\nprecision highp float; precision highp int;\n";
        uint program = LinkStages(
            stages.Where(stage => stage.Source is not null).Select(stage => (stage.Type, Header + stage.Source)),
            captured);
        glUseProgram(program);
        return program;
    }

    /// <summary>Links a program and puts it in use.</summary>
    protected static uint Use(
        string vertexSource, string fragmentSource, string[]? captured = null, GLenum mode = GL_INTERLEAVED_ATTRIBS)
    {
        uint program = Link(vertexSource, fragmentSource, captured, mode);
        glUseProgram(program);
        return program;
    }

    /// <summary>The location of an active uniform of the program in use.</summary>
    protected static int Uniform(string name)
    {
        int location = glGetUniformLocation((uint)GetInteger(GL_CURRENT_PROGRAM), name);
        BadCallException.ThrowUnless(location >= 0, $"{name} is not an active uniform");
        return location;
    }

    /// <summary>Makes a buffer, and leaves it bound to the target.</summary>
    protected static uint MakeBuffer<T>(GLenum target, ReadOnlySpan<T> contents, GLenum usage = GL_STATIC_DRAW)
        where T : unmanaged
    {
        uint buffer = glGenBuffer();
        glBindBuffer(target, buffer);
        glBufferData(target, contents, usage);
        return buffer;
    }

    /// <summary>Reads a whole buffer, and leaves all bindings as they were.</summary>
    protected static T[] ReadBuffer<T>(uint buffer)
        where T : unmanaged
    {
        uint previous = (uint)GetInteger(GL_COPY_READ_BUFFER_BINDING);
        glBindBuffer(GL_COPY_READ_BUFFER, buffer);
        glGetBufferParameteriv(GL_COPY_READ_BUFFER, GL_BUFFER_SIZE, out int size);
        T[] contents = [];
        if (size > 0)
        {
            void* mapped = glMapBufferRange(GL_COPY_READ_BUFFER, 0, size, GL_MAP_READ_BIT);
            BadCallException.ThrowUnless(mapped is not null, $"buffer {buffer} cannot be mapped");
            contents = [.. new ReadOnlySpan<T>(mapped, size / sizeof(T))];
            Assert.True(glUnmapBuffer(GL_COPY_READ_BUFFER));
        }

        glBindBuffer(GL_COPY_READ_BUFFER, previous);
        return contents;
    }

    /// <summary>
    /// Covers the viewport with two counter-clockwise triangles from attribute 0, and keeps all bindings.
    /// </summary>
    protected static void DrawQuad(float z = 0)
    {
        uint previousArray = (uint)GetInteger(GL_VERTEX_ARRAY_BINDING);
        uint previousBuffer = (uint)GetInteger(GL_ARRAY_BUFFER_BINDING);
        uint array = glGenVertexArray();
        glBindVertexArray(array);
        uint buffer = MakeBuffer<float>(GL_ARRAY_BUFFER, [-1, -1, z, 1, -1, z, -1, 1, z, -1, 1, z, 1, -1, z, 1, 1, z]);
        glVertexAttribPointer(0, 3, GL_FLOAT, false, 0, 0);
        glEnableVertexAttribArray(0);
        glDrawArrays(GL_TRIANGLES, 0, 6);
        glBindVertexArray(previousArray);
        glBindBuffer(GL_ARRAY_BUFFER, previousBuffer);
        glDeleteVertexArray(array);
        glDeleteBuffer(buffer);
    }

    /// <summary>Reads a rectangle of the read framebuffer, bottom row first.</summary>
    protected static Rgba[] ReadPixels(int x = 0, int y = 0, int width = Size, int height = Size)
    {
        var pixels = new Rgba[width * height];
        glReadPixels(x, y, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels.AsSpan());
        return pixels;
    }

    protected static Rgba ReadPixel(int x = Size / 2, int y = Size / 2) => ReadPixels(x, y, 1, 1)[0];

    protected static void AssertPixel(Rgba expected, int x = Size / 2, int y = Size / 2, int tolerance = 0)
    {
        Rgba actual = ReadPixel(x, y);
        Assert.True(
            actual.DistanceTo(expected) <= tolerance || NoOpDevice.IsInUse,
            $"pixel ({x}, {y}) is {actual}, not {expected}");
    }

    protected static int GetInteger(GLenum name)
    {
        glGetIntegerv(name, out int value);
        return value;
    }

    protected static bool HasExtension(string name) => glGetString(GL_EXTENSIONS)!.Split(' ').Contains(name);

    protected void AssertNoError() => AssertError(GL_NO_ERROR);

    /// <summary>Checks and clears the error of the calls since the last check. Returns its debug message.</summary>
    protected string AssertError(GLenum expected)
    {
        GLenum actual = glGetError();
        string messages = string.Join('\n', _errorMessages);
        _errorMessages.Clear();

        // An internal exception sets an error too, which must not pass for the expected one.
        BadCallException.ThrowUnless(!messages.Contains("has a bug"), messages);
        BadCallException.ThrowUnless(
            actual == expected, $"the GL error is {ErrorName(actual)}, not {ErrorName(expected)}\n{messages}");
        return messages;
    }

    /// <summary>
    /// Checks that there is no error before a call, and a given one after it. Returns its debug message.
    /// </summary>
    protected string AssertError(GLenum expected, Action call)
    {
        AssertNoError();
        call();
        return AssertError(expected);
    }

    private static string ErrorName(GLenum error) => error == GL_NO_ERROR ? nameof(GL_NO_ERROR) : error.ToString();
}
