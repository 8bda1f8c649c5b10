namespace GlesOnVk.Tests.Api;

public sealed class BindingTests : GlTest
{
    [Fact]
    public void Every_bound_function_is_in_the_driver_and_in_eglGetProcAddress()
    {
        string[] names =
        [
            .. typeof(GL).GetFields(System.Reflection.BindingFlags.Static | System.Reflection.BindingFlags.NonPublic)
                .Select(
                    field => field.Name.TrimStart('_')).Where(name => name.StartsWith("gl", StringComparison.Ordinal)),
        ];

        Assert.InRange(names.Length, 358, 600);
        Assert.All(names, name => Assert.NotEqual(0, Driver.GetProcAddress(name)));
        Assert.All(names, name => Assert.Equal(Driver.GetProcAddress(name), EGL.eglGetProcAddress(name)));
        Assert.Equal(0, Driver.GetProcAddress("glBegin"));
    }

    [Fact]
    public void Spans_carry_their_own_lengths()
    {
        MakeBuffer<ushort>(GL_ARRAY_BUFFER, [1, 2, 3, 4]);
        glBufferSubData<ushort>(GL_ARRAY_BUFFER, 4, [9]);
        ushort[] tail = new ushort[3];
        ReadBufferData(GL_ARRAY_BUFFER, 2, tail.AsSpan());

        Assert.Equal([2, 9, 4], tail);
        Assert.Throws<ArgumentException>(() => glUniform4fv(0, 1, 2, 3));
        AssertError(
            GL_INVALID_OPERATION, () => glReadPixels(0, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, new Rgba[3].AsSpan()));
        Assert.Throws<InvalidOperationException>(() => ReadBufferData(GL_ARRAY_BUFFER, 4, tail.AsSpan()));
        AssertError(GL_INVALID_VALUE);
    }

    [Fact]
    public void Text_of_any_length_comes_back_whole()
    {
        uint shader = glCreateShader(GL_VERTEX_SHADER);
        foreach (int length in new[] { 0, 254, 255, 256, 100_000 })
        {
            string text = new('x', length);
            glShaderSource(shader, text);
            Assert.Equal(text, glGetShaderSource(shader));
        }
    }

    [Fact]
    public void A_debug_callback_outlives_collections()
    {
        List<string> heard = [];
        glDebugMessageCallbackKHR((_, _, _, _, message) => heard.Add(message));
        GC.Collect();
        glPushDebugGroupKHR(GL_DEBUG_SOURCE_APPLICATION_KHR, 0, "still here");

        Assert.Equal(["still here"], heard);
    }

    [Fact]
    public void A_process_has_one_driver()
    {
        Action other = Driver.IsInProcess ? () =>
            Driver.UseNative(TestEnvironment.NativeLibraryPath) : Driver.UseInProcess;

        Assert.Contains("already in use", Assert.Throws<InvalidOperationException>(other).Message);
    }

    [Fact]
    public void The_native_library_is_loaded_only_in_native_mode()
    {
        Assert.Equal(Driver.IsInProcess, Runtime.Contexts.GlContext.Current is not null);
        Assert.Equal(!Driver.IsInProcess, File.ReadAllText("/proc/self/maps").Contains("libGlesOnVk.so"));
    }
}
