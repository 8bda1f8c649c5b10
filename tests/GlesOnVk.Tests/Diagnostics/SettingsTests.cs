using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.Tests.Diagnostics;

/// <summary>Each runs a small program under some variables, and looks at what it prints or leaves behind.</summary>
public sealed class SettingsTests : GlTest
{
    private const string Unruly = "a\e[2J\r\u009b\u202e\nGlesOnVk: forged";

    [Fact]
    public void Nothing_is_printed_unless_it_is_asked_for() =>
        Assert.Equal("", ChildProcess.Run(MakeMistakes).Succeeded().Errors);

    [Fact]
    public void The_log_prints_errors_shader_logs_and_stalls_and_limits_repeats()
    {
        string log = ChildProcess.Run(MakeMistakes, "GLESONVK_LOG=all").Succeeded().Errors;

        Assert.Equal(10, log.Split("GlesOnVk: GL_INVALID_VALUE in glLineWidth: width is -1").Length - 1);
        Assert.Contains("(further repeats are not shown)", log);
        Assert.Contains("glFlush does nothing, because this thread has no current EGL context", log);
        Assert.Contains("GlesOnVk: EGL_BAD_SURFACE in eglDestroySurface", log);
        Assert.Matches("GlesOnVk: vertex shader 1 failed:\n.*nothing", log);
        Assert.Matches("GlesOnVk: performance: glRead.*the CPU waits", log);
    }

    [Fact]
    public void A_mistyped_setting_is_reported_with_the_valid_values_and_the_rest_still_counts()
    {
        string log = ChildProcess.Run(
            MakeMistakes, "GLESONVK_LOG=shader,errors", "GLESONVK_DISABLE=d24", "GLESONVK_DUMPS=x").Succeeded().Errors;

        Assert.Single(log.Split('\n'), line => line.Contains("GLESONVK_LOG has", StringComparison.Ordinal));
        Assert.Contains(
            "GLESONVK_LOG has the unknown value 'shader'. The values are errors, performance, shaders", log);
        Assert.Matches("GLESONVK_DISABLE has the unknown value 'd24'.*d24s8", log);
        Assert.Matches("GLESONVK_DUMPS is not a setting.*GLESONVK_DUMP,", log);
        Assert.Contains("glLineWidth", log);
        Assert.DoesNotContain("vertex shader 1 failed", log);
    }

    [Fact]
    public void No_text_from_outside_steers_the_terminal_or_forges_a_message()
    {
        string log = ChildProcess.Run(
            UseControlCharacters, "GLESONVK_LOG=all", $"GLESONVK_CACHE={Unruly}", $"GLESONVK_{Unruly}=1",
            $"GLESONVK_DUMP=/dev/null/{Unruly}").Succeeded().Errors;

        Assert.DoesNotContain(log, c => c != '\n' && (char.IsControl(c) || c == '\u202e'));
        Assert.DoesNotContain("\nGlesOnVk: forged", log);
        Assert.Contains(@"unknown value 'a\x1b[2J\r\x9b\u202e\nGlesOnVk: forged'", log);
        Assert.Matches(@"program \d+ failed:\n  .*a\\x1b\[2J", log);
    }

    [Fact]
    public void A_device_that_matches_nothing_is_refused_with_the_list_of_devices()
    {
        Outcome outcome = ChildProcess.Run(MakeMistakes, "GLESONVK_DEVICE=abacus");

        Assert.Matches("no usable Vulkan device matches 'abacus'. The devices are 0: ", outcome.Errors);
        Assert.Contains("InvalidOperationException: No Vulkan device could be opened", outcome.Errors);
    }

    [Fact]
    public void The_dump_has_sources_valid_SPIR_V_and_a_table_of_each_capture()
    {
        using var folder = new TemporaryFolder();
        string dump = Path.Combine(folder.Path, "new folder");
        ChildProcess.Run(Capture, $"GLESONVK_DUMP={dump}", "GLESONVK_DUMP_ONLY=").Succeeded();
        string Only(string pattern) => Assert.Single(Directory.GetFiles(dump, pattern));

        Assert.Equal(EmptyFragmentShader, File.ReadAllText(Only("*.frag")));
        Assert.All(Directory.GetFiles(dump, "*.vert.*.spv"), module => Assert.Null(SpirvJudge.FindFault(module)));
        Assert.NotEmpty(Directory.GetFiles(dump, "*.vert.*.spv"));
        Assert.Equal(
            """
            vertex,id,turn[0].x,turn[0].y,turn[1].x,turn[1].y,weights[0],weights[1]
            0,-5,0.5,0,0,0.5,7,4294967295
            1,-6,1.5,0,0,1.5,7,4294967295

            """,
            File.ReadAllText(Only("capture-*-00001.csv")));
    }

    [Fact]
    public void A_dump_that_cannot_be_written_is_reported_once_and_the_program_goes_on()
    {
        using var folder = new TemporaryFolder();
        string file = Path.Combine(folder.Path, "file");
        File.WriteAllText(file, "");

        string log = ChildProcess.Run(Capture, $"GLESONVK_DUMP={file}").Succeeded().Errors;
        Assert.StartsWith("GlesOnVk: GLESONVK_DUMP saves nothing more", Assert.Single(log.TrimEnd().Split('\n')));
    }

    [Fact]
    public void The_manual_has_every_feature_with_its_fallback()
    {
        string manual = File.ReadAllText(Path.Combine(TestEnvironment.RepositoryRoot, "docs/settings.md"));

        Assert.All(FeatureTable.Rows, row => Assert.Contains($"| `{row.Name}` |", manual));
        Assert.All(FeatureTable.Rows, row => Assert.Contains($"| {row.Fallback} |", manual));
    }

    private static void MakeMistakes()
    {
        glFlush();
        using var context = new HeadlessContext();
        for (int i = 0; i < 30; i++)
        {
            glLineWidth(-1);
        }

        TryCompile(GL_VERTEX_SHADER, "void main() { nothing; }");
        EGL.eglDestroySurface(context.Display, 0);
        glClear(GL_COLOR_BUFFER_BIT);
        ReadPixel(0, 0);

        // Logging changes nothing that the application can see.
        Assert.Equal(GL_INVALID_VALUE, glGetError());
        Assert.Equal(0, GetInteger(GL_DEBUG_LOGGED_MESSAGES_KHR));
    }

    private static void UseControlCharacters()
    {
        using var context = new HeadlessContext();
        TryCompile(GL_VERTEX_SHADER, $"#error {Unruly}");
        uint program = Assemble(QuadVertexShader, EmptyFragmentShader);
        glObjectLabelKHR(GL_PROGRAM_KHR, program, Unruly);
        glBindAttribLocation(program, 0, $"gl_{Unruly}");
        glTransformFeedbackVaryings(program, [Unruly], GL_INTERLEAVED_ATTRIBS);
        glLinkProgram(program);
    }

    private static void Capture()
    {
        const string Shader = """
            #version 300 es
            flat out int id; out mat2 turn; flat out uint weights[2];
            void main() { id = -5 - gl_VertexID; turn = mat2(float(gl_VertexID) + 0.5); weights = uint[](7u, ~0u); }
            """;
        using var context = new HeadlessContext();
        Use(Shader, EmptyFragmentShader, ["id", "turn", "weights"]);
        glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, MakeBuffer<byte>(GL_ARRAY_BUFFER, new byte[256]), 16, 200);
        glEnable(GL_RASTERIZER_DISCARD);
        glBeginTransformFeedback(GL_POINTS);
        glDrawArrays(GL_POINTS, 0, 2);
        glEndTransformFeedback();
        Assert.Equal(GL_NO_ERROR, glGetError());
    }
}
