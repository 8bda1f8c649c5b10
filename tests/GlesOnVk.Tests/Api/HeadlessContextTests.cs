namespace GlesOnVk.Tests.Api;

public sealed class HeadlessContextTests : GlTest
{
    [Fact]
    public void It_has_the_size_and_samples_that_were_asked_for()
    {
        using var context = new HeadlessContext(new HeadlessOptions { Width = 3, Height = 5, Samples = 4 });
        glClearColor(0, 1, 0, 1);
        glClear(GL_COLOR_BUFFER_BIT);

        Assert.Equal(4, GetInteger(GL_SAMPLES));
        Assert.Equal([Rgba.Green, Rgba.Transparent], ReadPixels(2, 4, 2, 1));
    }

    [Fact]
    public void It_has_the_version_that_was_asked_for_or_is_refused()
    {
        var highest = new Version(GetInteger(GL_MAJOR_VERSION), GetInteger(GL_MINOR_VERSION));
        using var context = new HeadlessContext(new HeadlessOptions { MinimumVersion = highest });
        var next = new HeadlessOptions { MinimumVersion = new Version(3, highest.Minor + 1) };

        Assert.StartsWith($"OpenGL ES {highest} ", glGetString(GL_VERSION));
        Assert.Contains(
            $"OpenGL ES {next.MinimumVersion} ",
            Assert.Throws<InvalidOperationException>(() => new HeadlessContext(next)).Message);
    }

    [Fact]
    public void It_moves_to_another_thread_once_it_is_released()
    {
        uint buffer = MakeBuffer<int>(GL_ARRAY_BUFFER, [42]);
        Assert.IsType<InvalidOperationException>(OnAnotherThread(Context.MakeCurrent));

        Context.Release();
        Assert.Null(OnAnotherThread(() =>
        {
            Context.MakeCurrent();
            glBufferSubData<int>(GL_ARRAY_BUFFER, 0, [43]);
            Context.Release();
        }));
        Assert.False(Context.IsCurrent);
        Context.MakeCurrent();
        Assert.Equal([43], ReadBuffer<int>(buffer));
    }

    [Fact]
    public void A_failure_is_an_exception_that_leaves_the_current_context_alone()
    {
        Assert.Contains("-1 x 1", Assert.Throws<InvalidOperationException>(() => new HeadlessContext(-1, 1)).Message);
        Assert.Throws<InvalidOperationException>(() => new HeadlessContext(new HeadlessOptions { Samples = 1000 }));
        Assert.True(Context.IsCurrent);
    }

    [Fact]
    public void After_disposal_calls_do_nothing()
    {
        var context = new HeadlessContext();
        context.Dispose();
        context.Dispose();

        Assert.Equal(0u, glCreateProgram());
        Assert.Throws<ObjectDisposedException>(context.MakeCurrent);
    }

    private static Exception? OnAnotherThread(Action work)
    {
        Exception? failure = null;
        var thread = new Thread(() => failure = Record.Exception(work));
        thread.Start();
        thread.Join();
        return failure;
    }
}
