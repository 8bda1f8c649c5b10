using System.Diagnostics;

namespace GlesOnVk.Tests.Api;

/// <summary>
/// A .NET program on the native library has two runtimes, each with a collector that stops threads by signal.
/// </summary>
public sealed class TwoRuntimesTests : GlTest
{
    private const int Threads = 4;

    [Fact]
    public void Collections_in_both_runtimes_neither_hang_nor_corrupt() =>
        Assert.Equal("", ChildProcess.Run(Stress, [60], "GLES_TEST_MODE=native").Succeeded().Errors);

    internal static void Stress(int rounds)
    {
        var clock = Stopwatch.StartNew();
        using var first = new HeadlessContext();
        Task[] workers =
        [
            .. Enumerable.Range(0, Threads).Select(index => Task.Factory.StartNew(
                () => Work(index % 2 == 0 ? first : null, rounds), TaskCreationOptions.LongRunning)),
        ];

        // Short-lived threads that only the host knows are inside malloc when its signals arrive.
        while (!Task.WaitAll(workers, millisecondsTimeout: 1))
        {
            var stranger = new Thread(AllocateNatively);
            stranger.Start();
            GC.Collect(0);
            stranger.Join();
        }

        Console.WriteLine($"{GC.CollectionCount(0)} collections in the host, in {clock.Elapsed.TotalSeconds:F0} s");
    }

    private static unsafe void AllocateNatively()
    {
        for (int i = 0; i < 200; i++)
        {
            System.Runtime.InteropServices.NativeMemory.Free(System.Runtime.InteropServices.NativeMemory.Alloc(5000));
        }
    }

    private static void Work(HeadlessContext? shareWith, int rounds)
    {
        using var context = new HeadlessContext(new HeadlessOptions { Debug = true, ShareWith = shareWith });

        // The callback collects with frames of both runtimes on one stack.
        int heard = 0;
        glDebugMessageCallbackKHR((_, type, _, _, _) =>
        {
            heard += type == GL_DEBUG_TYPE_ERROR_KHR ? 1 : 0;
            GC.Collect(0);
        });
        Use(QuadVertexShader, ColorFragmentShader);
        uint shader = glCreateShader(GL_VERTEX_SHADER);
        string source = new('x', 64 << 10);
        for (int round = 0; round < rounds; round++)
        {
            // The driver copies each source to its heap, which it collects after every 2 MB.
            for (int i = 0; i < 70; i++)
            {
                glShaderSource(shader, source);
            }

            glLineWidth(-1);
            glUniform4f(Uniform("color"), round % 256 / 255f, 0, 0, 1);
            DrawQuad();
            AssertPixel(new Rgba((byte)round, 0, 0, 255), 0, 0);
            Assert.Equal(source, glGetShaderSource(shader));
        }

        Assert.Equal(rounds, heard);
    }
}
