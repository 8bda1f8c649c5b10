namespace GlesOnVk.Tests.Programs;

/// <summary>The base of tests that build programs of one stage, and pipelines of them.</summary>
public abstract class SeparableTest : GlTest
{
    protected const string Header = "#version 310 es\nprecision highp float;\n";

    /// <summary>Passes its uniform <c>tint</c>, at location 0, on in varying 1.</summary>
    protected const string TintVertex = """
        layout(location = 0) in vec4 position;
        layout(location = 0) uniform vec4 tint;
        layout(location = 1) out vec4 tinted;
        void main() { gl_Position = position; gl_PointSize = 1.0; tinted = tint; }
        """;

    /// <summary>Adds its own uniform <c>tint</c>, at location 0, to varying 1.</summary>
    protected const string AddFragment = """
        layout(location = 1) in vec4 shade;
        layout(location = 0) uniform vec4 tint;
        out vec4 result;
        void main() { result = shade + tint; }
        """;

    protected const string EmptyCompute = "layout(local_size_x = 1) in; void main() {}";

    protected static uint Separable(GLenum type, string body)
    {
        uint program = glCreateShaderProgramv(type, Header, body);
        BadCallException.ThrowUnless(IsLinked(program), glGetProgramInfoLog(program));
        return program;
    }

    /// <summary>Makes a pipeline and binds it.</summary>
    protected static uint Pipeline(uint vertex, uint fragment)
    {
        uint pipeline = glGenProgramPipeline();
        glUseProgramStages(pipeline, GL_VERTEX_SHADER_BIT, vertex);
        glUseProgramStages(pipeline, GL_FRAGMENT_SHADER_BIT, fragment);
        glBindProgramPipeline(pipeline);
        return pipeline;
    }

    /// <summary>Links a program from new shaders, which it does not keep. Returns whether that succeeded.</summary>
    protected static bool Relink(uint program, params (GLenum Type, string Body)[] stages)
    {
        uint[] shaders = Array.ConvertAll(stages, stage => Compile(stage.Type, Header + stage.Body));
        Array.ForEach(shaders, shader => glAttachShader(program, shader));
        glLinkProgram(program);
        Array.ForEach(shaders, shader => glDetachShader(program, shader));
        return IsLinked(program);
    }

    protected static uint NewSeparable()
    {
        uint program = glCreateProgram();
        glProgramParameteri(program, GL_PROGRAM_SEPARABLE, 1);
        return program;
    }

    protected static int Property(uint pipeline, GLenum name)
    {
        glGetProgramPipelineiv(pipeline, name, out int value);
        return value;
    }

    protected static void AssertDraws(Rgba expected)
    {
        DrawQuad();
        AssertPixel(expected);
    }

    /// <summary>Puts a texture of one colour on a unit.</summary>
    protected static void FillUnit(uint unit, Rgba color)
    {
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(GL_TEXTURE_2D, glGenTexture());
        glTexImage2D<Rgba>(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, [color]);
    }

    /// <summary>Puts a buffer of one vector on a uniform binding point.</summary>
    protected static void FillBinding(uint binding, params ReadOnlySpan<float> vector) =>
        glBindBufferBase(GL_UNIFORM_BUFFER, binding, MakeBuffer(GL_UNIFORM_BUFFER, vector));
}
