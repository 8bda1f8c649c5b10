using System.Runtime.InteropServices;

namespace GlesOnVk.HostTests;

/// <summary>This process is a .NET host, so the native library brings a second runtime and collector.</summary>
public sealed class TwoRuntimesTests
{
    private const int Threads = 3;
    private const int Rounds = 100;

    private readonly nint _core = NativeLibrary.Load(Repository.Find("artifacts/lib/libGlesOnVk.so"));

    [Fact]
    public async Task Both_collect_while_threads_cross_between_them()
    {
        Task crossing = Task.WhenAll(Enumerable.Range(0, Threads).Select(_ => OnNewThread(MakeGarbageInBoth)));

        // The deadlock to fear needs a thread that is signaled inside malloc and has never been in the library.
        while (!crossing.IsCompleted)
        {
            Task stranger = OnNewThread(UseMalloc);
            GC.Collect(0);
            await stranger.WaitAsync(TimeSpan.FromMinutes(1));
        }

        await crossing;
    }

    private static Task OnNewThread(Action work) => Task.Factory.StartNew(
        work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static unsafe void UseMalloc()
    {
        for (nuint size = 2000; size < 12000; size++)
        {
            NativeMemory.Free(NativeMemory.Alloc(size));
        }
    }

    private unsafe void MakeGarbageInBoth()
    {
        var getProcAddress = (delegate* unmanaged<byte*, nint>)Export("eglGetProcAddress");
        var initialize = (delegate* unmanaged<nint, int*, int*, uint>)Export("eglInitialize");
        var getError = (delegate* unmanaged<int>)Export("eglGetError");
        for (int round = 0; round < Rounds; round++)
        {
            // The library copies each name into its own heap, so a round is more than one collection's worth.
            for (int i = 0; i < 100; i++)
            {
                fixed (byte* unknown = (byte[])[.. Enumerable.Repeat((byte)'x', 30_000), 0])
                {
                    Assert.Equal(0, getProcAddress(unknown));
                }
            }

            // And this error is an exception inside it, which unwinds while the others collect.
            Assert.Equal((0u, 0x3008), (initialize(1, null, null), getError()));
            fixed (byte* known = "glClear"u8)
            {
                Assert.Equal(Export("glClear"), getProcAddress(known));
            }
        }
    }

    private nint Export(string name) => NativeLibrary.GetExport(_core, "glesonvk_" + name);
}
