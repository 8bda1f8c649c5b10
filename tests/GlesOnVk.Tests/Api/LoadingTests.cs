namespace GlesOnVk.Tests.Api;

/// <summary>Finding the driver and its functions, which a process does once.</summary>
public sealed class LoadingTests
{
    [Fact]
    public void The_first_call_of_a_function_leaves_the_EGL_error_alone() =>
        ChildProcess.Run(FailThenMakeFirstCalls, "GLES_TEST_MODE=native").Succeeded();

    private static void FailThenMakeFirstCalls()
    {
        EGL.eglTerminate(EGL.EGL_NO_DISPLAY);
        glFlush();
        Driver.GetProcAddress("glClear");
        Assert.Equal(EGLenum.EGL_BAD_DISPLAY, EGL.eglGetError());
    }
}
