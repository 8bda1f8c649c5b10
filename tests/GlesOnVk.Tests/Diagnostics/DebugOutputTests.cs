namespace GlesOnVk.Tests.Diagnostics;

public sealed class DebugOutputTests : GlTest
{
    private const GLenum Application = GL_DEBUG_SOURCE_APPLICATION_KHR;
    private const GLenum Marker = GL_DEBUG_TYPE_MARKER_KHR;

    [Fact]
    public void An_error_names_the_call_the_argument_and_the_rule()
    {
        glDebugMessageCallbackKHR(null);
        glViewport(0, 0, -3, 4);

        Assert.Equal(GL_INVALID_VALUE, glGetError());
        Assert.Equal(
            "glViewport: the size is -3 x 4, and must not be negative",
            glGetDebugMessageLogKHR(out GLenum source, out GLenum type, out uint id, out GLenum severity));
        Assert.Equal(
            (GL_DEBUG_SOURCE_API_KHR, GL_DEBUG_TYPE_ERROR_KHR, (uint)GL_INVALID_VALUE, GL_DEBUG_SEVERITY_HIGH_KHR),
            (source, type, id, severity));
    }

    [Fact]
    public void A_capture_that_does_not_fit_says_by_how_much()
    {
        const string Shader = "#version 300 es\nout float a; out vec4 b; void main() { a = 1.0; b = vec4(1); }";
        Use(Shader, EmptyFragmentShader, ["a", "b"], GL_SEPARATE_ATTRIBS);
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, MakeBuffer<byte>(GL_ARRAY_BUFFER, new byte[64]));
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 1, MakeBuffer<byte>(GL_ARRAY_BUFFER, new byte[64]));
        glBeginTransformFeedback(GL_POINTS);

        Assert.Equal(
            "glDrawArrays: capture needs 96 bytes at binding 1, and 64 are left",
            AssertError(GL_INVALID_OPERATION, () => glDrawArrays(GL_POINTS, 0, 6)));
    }

    [Fact]
    public void A_failed_compile_is_a_message_with_its_log()
    {
        glDebugMessageCallbackKHR(null);
        uint shader = TryCompile(GL_FRAGMENT_SHADER, "void main() { nothing; }");

        Assert.Contains(
            glGetShaderInfoLog(shader).TrimEnd(), glGetDebugMessageLogKHR(out GLenum source, out _, out _, out _));
        Assert.Equal(GL_DEBUG_SOURCE_SHADER_COMPILER_KHR, source);
    }

    [Fact]
    public void A_broken_render_pass_and_a_stall_are_performance_messages()
    {
        Use(QuadVertexShader, ColorFragmentShader);
        DrawQuad();
        Assert.Empty(PerformanceMessages);

        glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, 4, 4, 0);
        ReadPixel();
        Assert.Contains(
            PerformanceMessages, m => m.StartsWith("glCopyTexImage2D: the render pass ends", StringComparison.Ordinal));
        Assert.Contains(PerformanceMessages, m => m.Contains("the CPU waits for the device", StringComparison.Ordinal));
    }

    [Fact]
    public void A_group_inherits_the_filter_and_its_own_changes_end_with_it()
    {
        glDebugMessageCallbackKHR(null);
        glDebugMessageControlKHR(Application, Marker, GL_DONT_CARE, [1], false);
        glPushDebugGroupKHR(Application, 0, "group");
        Insert(1, "muted outside");
        Insert(2, "heard");
        glDebugMessageControlKHR(GL_DONT_CARE, GL_DONT_CARE, GL_DEBUG_SEVERITY_HIGH_KHR, [], false);
        Insert(2, "muted inside");
        glPopDebugGroupKHR();
        Insert(2, "heard again");

        Assert.Equal(["group", "heard", "group", "heard again"], TakeLog());
    }

    [Fact]
    public void The_log_and_the_group_stack_are_bounded()
    {
        glDebugMessageCallbackKHR(null);
        int room = GetInteger(GL_MAX_DEBUG_LOGGED_MESSAGES_KHR);
        for (int i = 0; i <= room; i++)
        {
            Insert(0, $"{i}");
        }

        Assert.Equal(Enumerable.Range(0, room).Select(i => $"{i}"), TakeLog());
        AssertError(GL_STACK_UNDERFLOW_KHR, glPopDebugGroupKHR);
        for (int depth = 1; depth < GetInteger(GL_MAX_DEBUG_GROUP_STACK_DEPTH_KHR); depth++)
        {
            glPushDebugGroupKHR(Application, 0, "");
        }

        AssertError(GL_STACK_OVERFLOW_KHR, () => glPushDebugGroupKHR(Application, 0, ""));
    }

    [Fact]
    public void A_context_without_the_debug_flag_is_silent_until_output_is_enabled()
    {
        using var plain = new HeadlessContext();
        glCullFace(GL_LESS);
        Assert.Empty(TakeLog());

        glEnable(GL_DEBUG_OUTPUT_KHR);
        glCullFace(GL_LESS);
        Assert.StartsWith("glCullFace: mode is GL_LESS", Assert.Single(TakeLog()));
    }

    [Fact]
    public void Objects_keep_their_labels()
    {
        uint buffer = MakeBuffer<byte>(GL_ARRAY_BUFFER, [1]);
        nint sync = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
        glObjectLabelKHR(GL_BUFFER_KHR, buffer, "particles");
        glObjectPtrLabelKHR(sync, "frame é");

        AssertError(GL_INVALID_VALUE, () => glObjectLabelKHR(GL_BUFFER_KHR, buffer, new string('x', 256)));
        AssertError(GL_INVALID_VALUE, () => glObjectLabelKHR(GL_TEXTURE, glGenTexture(), "never bound"));
        Assert.Equal("particles", glGetObjectLabelKHR(GL_BUFFER_KHR, buffer));
        Assert.Equal("frame é", glGetObjectPtrLabelKHR(sync));
    }

    [Fact]
    public void Every_kind_of_object_takes_a_label()
    {
        (GLenum Kind, uint Name)[] objects =
        [
            (GL_BUFFER, Bound(glGenBuffer(), name => glBindBuffer(GL_ARRAY_BUFFER, name))),
            (GL_SHADER, glCreateShader(GL_VERTEX_SHADER)),
            (GL_PROGRAM, glCreateProgram()),
            (GL_VERTEX_ARRAY, Bound(glGenVertexArray(), glBindVertexArray)),
            (GL_QUERY, Bound(glGenQuery(), name => glBeginQuery(GL_ANY_SAMPLES_PASSED, name))),
            (GL_PROGRAM_PIPELINE, Bound(glGenProgramPipeline(), glBindProgramPipeline)),
            (GL_TRANSFORM_FEEDBACK,
                Bound(glGenTransformFeedback(), name => glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, name))),
            (GL_SAMPLER, glGenSampler()),
            (GL_TEXTURE, Bound(glGenTexture(), name => glBindTexture(GL_TEXTURE_BUFFER, name))),
            (GL_RENDERBUFFER, Bound(glGenRenderbuffer(), name => glBindRenderbuffer(GL_RENDERBUFFER, name))),
            (GL_FRAMEBUFFER, Bound(glGenFramebuffer(), name => glBindFramebuffer(GL_FRAMEBUFFER, name))),
        ];

        Array.ForEach(objects, each => glObjectLabel(each.Kind, each.Name, $"{each}"));

        Assert.All(objects, each => Assert.Equal($"{each}", glGetObjectLabel(each.Kind, each.Name)));

        static uint Bound(uint name, Action<uint> bind)
        {
            bind(name);
            return name;
        }
    }

    [Fact]
    public void The_context_flags_tell_of_debugging()
    {
        if (GetInteger(GL_MINOR_VERSION) < 2)
        {
            AssertError(GL_INVALID_ENUM, () => GetInteger(GL_CONTEXT_FLAGS));
            return;
        }

        Assert.Equal(GL_CONTEXT_FLAG_DEBUG_BIT, (GLenum)GetInteger(GL_CONTEXT_FLAGS));
        using var plain = new HeadlessContext();
        Assert.Equal(0, GetInteger(GL_CONTEXT_FLAGS));
    }

    private static void Insert(uint id, string text) =>
        glDebugMessageInsertKHR(Application, Marker, id, GL_DEBUG_SEVERITY_HIGH_KHR, text);

    private static List<string> TakeLog()
    {
        List<string> messages = [];
        while (glGetDebugMessageLogKHR(out _, out _, out _, out _) is { } message)
        {
            messages.Add(message);
        }

        return messages;
    }
}
