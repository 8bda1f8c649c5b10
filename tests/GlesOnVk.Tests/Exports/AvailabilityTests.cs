namespace GlesOnVk.Tests;

/// <summary>Every function has an address, but not every context offers it.</summary>
public sealed class AvailabilityTests
{
    [Fact]
    public void A_function_that_is_not_offered_says_what_it_needs() => Assert.Equal(
        """
        glBlendFunci: it needs OpenGL ES 3.2, and the context has 3.0
        glPatchParameteriEXT: it needs GL_OES_tessellation_shader or GL_EXT_tessellation_shader, which is not offered
        glTexStorage3DMultisampleOES: it needs GL_OES_texture_storage_multisample_2d_array, which is not offered

        """,
        ChildProcess.Run(CallLaterFunctions, "GLESONVK_MAX_VERSION=3.0").Succeeded().Output);

    [Fact]
    public void The_core_names_of_debugging_and_robustness_work_in_every_version() =>
        ChildProcess.Run(DebugAndReadSafely, "GLESONVK_MAX_VERSION=3.0").Succeeded();

    private static void CallLaterFunctions()
    {
        using var context = new HeadlessContext(new HeadlessOptions { Debug = true });
        glDebugMessageCallback((_, _, id, _, message) =>
            Console.WriteLine(id == (uint)GL_INVALID_OPERATION ? message : $"error {id}"));

        glBlendFunci(0, GL_SRC_ALPHA, GL_ONE);
        glPatchParameteriEXT(GL_PATCH_VERTICES, 4);
        glTexStorage3DMultisampleOES(GL_TEXTURE_2D_MULTISAMPLE_ARRAY, 4, GL_RGBA8, 1, 1, 1, true);

        glGetIntegerv(GL_BLEND_SRC_RGB, out int factor);
        Assert.Equal(GL_ONE, (GLenum)factor);
    }

    private static void DebugAndReadSafely()
    {
        using var context = new HeadlessContext(new HeadlessOptions { Debug = true });
        uint shader = glCreateShader(GL_VERTEX_SHADER);
        glObjectLabel(GL_SHADER, shader, "first");
        glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 1, "group");
        Assert.Equal("group", glGetDebugMessageLog(out _, out _, out _, out _));
        Assert.Equal("first", glGetObjectLabel(GL_SHADER, shader));
        Assert.Equal(GL_NO_ERROR, glGetGraphicsResetStatus());

        byte[] pixel = new byte[4];
        glClearColor(0, 1, 0, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glReadnPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel.AsSpan());
        Assert.Equal([0, 255, 0, 255], pixel);
        Assert.Equal(GL_NO_ERROR, glGetError());
    }
}
