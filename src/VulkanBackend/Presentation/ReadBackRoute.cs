using System.Runtime.ExceptionServices;
using GlesOnVk.Platform.Threads;
using GlesOnVk.Platform.Windowing;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Buffers;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Images;
using GlesOnVk.VulkanBackend.Lifetimes;
using GlesOnVk.VulkanBackend.Memory;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.VulkanBackend.Presentation;

/// <summary>
/// Reads each frame back, and copies it into a canvas. Where the canvas takes late frames, a thread of the window's
/// own waits for the device and copies, while the application records the next frame.
/// </summary>
internal sealed class ReadBackRoute : FrameRoute
{
    private readonly GpuDevice _device;
    private readonly Canvas _canvas;
    private readonly WorkerThread _thread;
    private readonly Frame[] _frames = new Frame[Swapchain.FramesInFlight];
    private readonly object _gate = new();
    private long _posted;
    private long _shown;
    private Exception? _failure;
    private bool _stopping;

    public ReadBackRoute(GpuDevice device, Canvas canvas)
    {
        (_device, _canvas) = (device, canvas);
        _thread = new WorkerThread("glesonvk-present", Serve, device.Report);
    }

    private ref Frame Next => ref _frames[_posted % _frames.Length];

    public override void Acquire(PresentOptions options, (int Width, int Height) windowSize)
    {
        WaitUntilAtMost(_frames.Length - 1);
        if (Interlocked.Exchange(ref _failure, null) is { } failure)
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        (Next.Options, Next.WindowSize) = (options, windowSize);
    }

    public override void Submit(Recorder recorder, GpuImage image)
    {
        ref Frame frame = ref Next;
        ImageRegion whole = image.Description.Level(0);
        long size = whole.PackedSize(image.Format);
        if (frame.Texels?.Size != size)
        {
            var resized = new GpuBuffer(size, new BufferStorage(_device.Heap, size, MemoryKind.ReadBack));
            frame.Texels?.Dispose();
            frame.Texels = resized;
        }

        recorder.Images.CopyToBuffer(image, whole, new TexelBuffer(frame.Texels, 0));
        recorder.Flush();
        (frame.Image, frame.Drawn) = (image.Description, recorder.Fence());
    }

    public override void Complete()
    {
        if (!_canvas.TakesLateFrames || !_thread.TryStart())
        {
            Show(Next);
            return;
        }

        _canvas.PromiseFrame();
        lock (_gate)
        {
            _posted++;
            Monitor.PulseAll(_gate);
        }
    }

    public override void Drain() => WaitUntilAtMost(0);

    public override void Dispose()
    {
        lock (_gate)
        {
            _stopping = true;
            Monitor.PulseAll(_gate);
        }

        _thread.Join();
        _canvas.Dispose();
        Array.ForEach(_frames, frame => frame.Texels?.Dispose());
    }

    private void WaitUntilAtMost(int unshownFrames)
    {
        lock (_gate)
        {
            for (long needed = _posted - unshownFrames; _shown < needed;)
            {
                Monitor.Wait(_gate);
            }
        }
    }

    private void Serve()
    {
        while (WaitForFrame())
        {
            try
            {
                try
                {
                    Show(_frames[_shown % _frames.Length]);
                }
                finally
                {
                    _canvas.SettlePromise();
                }
            }
            catch (Exception failure)
            {
                _failure = failure;
            }

            lock (_gate)
            {
                _shown++;
                Monitor.PulseAll(_gate);
            }
        }
    }

    private bool WaitForFrame()
    {
        lock (_gate)
        {
            while (_shown == _posted && !_stopping)
            {
                Monitor.Wait(_gate);
            }

            return _shown < _posted;
        }
    }

    private void Show(in Frame frame)
    {
        // The canvas's wait passes while the device draws.
        CanvasPixels pixels = _canvas.Begin((frame.Image.Width, frame.Image.Height), frame.WindowSize, frame.Options);
        frame.Drawn.Wait();
        if (_device.IsLost)
        {
            throw new DeviceLostException("the Vulkan device was lost while a frame was awaited");
        }

        if (!pixels.Bytes.IsEmpty)
        {
            frame.Texels!.Storage.Invalidate(0, frame.Texels.Size);
            UprightCopy.Copy(frame.Texels.Storage.Span(0, frame.Texels.Size), frame.Image, pixels);
            _canvas.Show();
        }
    }

    private struct Frame
    {
        public GpuBuffer? Texels;
        public ImageDescription Image;
        public GpuFence Drawn;
        public PresentOptions Options;
        public (int Width, int Height) WindowSize;
    }
}
