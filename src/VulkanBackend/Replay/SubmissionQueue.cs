namespace GlesOnVk.VulkanBackend;

/// <summary>Replays batches into Vulkan and submits them, in order, on a thread of its own.</summary>
internal sealed unsafe class SubmissionQueue : IDisposable
{
    /// <summary>Drivers compile shaders on the thread that asks, and their compilers recurse deeply.</summary>
    public const int DriverStackBytes = 16 << 20;

    private const int AttemptsPerBatch = 3;
    private const int DestroyedPipelinesPerSubmission = 4;

    private readonly GpuDevice _device;
    private readonly Queue _queue;
    private readonly Replayer _replayer;
    private readonly Queue<Batch> _pending = new(64);
    private readonly object _gate = new();
    private Thread? _thread;
    private int _destroyedPipelines;

    // Set while some thread owns the Vulkan queue and the replayer.
    private bool _busy;
    private bool _stopping;

    public SubmissionQueue(GpuDevice device)
    {
        _device = device;
        _queue = device.Api.GetDeviceQueue(device.Handle, device.Facts.QueueFamily!.Value, 0);
        _replayer = new Replayer(device);
    }

    /// <summary>Whether even an empty batch is of use: lavapipe frees pipelines only at a submission.</summary>
    public bool IsOverdue => Volatile.Read(ref _destroyedPipelines) >= DestroyedPipelinesPerSubmission;

    public void PipelinesDestroyed(int count) => Interlocked.Add(ref _destroyedPipelines, count);

    public void Submit(Batch batch, bool mayRunHere)
    {
        Volatile.Write(ref _destroyedPipelines, 0);
        lock (_gate)
        {
            if (!mayRunHere || _busy || _pending.Count > 0)
            {
                _pending.Enqueue(batch);
                _thread ??= StartThread();
                Monitor.PulseAll(_gate);
                return;
            }

            _busy = true;
        }

        Run(batch);
    }

    public void WaitUntilSubmitted(Batch batch)
    {
        if (batch.Timeline.Submitted >= batch.Number)
        {
            return;
        }

        lock (_gate)
        {
            while (batch.Timeline.Submitted < batch.Number)
            {
                Monitor.Wait(_gate);
            }
        }
    }

    /// <summary>Waits until every flushed batch has been handed to Vulkan.</summary>
    public void Drain()
    {
        lock (_gate)
        {
            WaitUntilDrained();
        }
    }

    public void WaitIdle()
    {
        lock (_gate)
        {
            WaitUntilDrained();
            WaitForQueue();
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            WaitUntilDrained();
            WaitForQueue();
            _stopping = true;
            Monitor.PulseAll(_gate);
        }

        _thread?.Join();
        _replayer.Samplers.Clear();
    }

    private void WaitUntilDrained()
    {
        while (_busy || _pending.Count > 0)
        {
            Monitor.Wait(_gate);
        }
    }

    private void WaitForQueue()
    {
        if (_device.Api.QueueWaitIdle(_queue) == Result.ErrorDeviceLost)
        {
            _device.MarkLost();
        }
    }

    private Thread StartThread()
    {
        var thread = new Thread(Serve, DriverStackBytes) { IsBackground = true, Name = "glesonvk-submit" };
        thread.UnsafeStart();
        return thread;
    }

    private void Serve()
    {
        while (true)
        {
            Batch batch;
            lock (_gate)
            {
                while (_busy || _pending.Count == 0)
                {
                    if (_stopping)
                    {
                        return;
                    }

                    Monitor.Wait(_gate);
                }

                batch = _pending.Dequeue();
                _busy = true;
            }

            Run(batch);
        }
    }

    private void Run(Batch batch)
    {
        bool submitted = false;
        for (int attempt = 0; attempt < AttemptsPerBatch && !submitted && !_device.IsLost; attempt++)
        {
            submitted = TrySubmit(batch);
        }

        // Later batches rely on this one's writes and layouts, so none of them can run without it.
        if (!submitted)
        {
            _device.MarkLost();
        }

        batch.After?.Submitted(submitted ? _queue : null);
        batch.After = null;
        lock (_gate)
        {
            batch.Timeline.Submitted = batch.Number;
            _busy = false;
            Monitor.PulseAll(_gate);
        }
    }

    private bool TrySubmit(Batch batch)
    {
        try
        {
            if (_replayer.Samplers.IsCrowded)
            {
                WaitForQueue();
                _replayer.Samplers.Clear();
            }

            CommandBuffer commands = batch.Begin();
            _replayer.Replay(batch, commands);
            batch.After?.Record(commands);
            _device.Api.EndCommandBuffer(commands).Check();
            SubmitToVulkan(batch, commands);
            return true;
        }
        catch (Exception failure) when (failure is GpuOutOfMemoryException or OutOfMemoryException)
        {
            // The streams are intact. Memory may come back once earlier work is done.
            WaitForQueue();
            return false;
        }
        catch (DeviceLostException)
        {
            _device.MarkLost();
            return false;
        }
    }

    private void SubmitToVulkan(Batch batch, CommandBuffer commands)
    {
        var buffer = new CommandBufferSubmitInfo(commandBuffer: commands);
        var wait = new SemaphoreSubmitInfo(
            semaphore: batch.After?.Wait, stageMask: PipelineStageFlags2.AllTransferBit);
        SemaphoreSubmitInfo* signals = stackalloc SemaphoreSubmitInfo[]
        {
            new(semaphore: batch.Timeline.Handle, value: batch.Number, stageMask: PipelineStageFlags2.AllCommandsBit),
            new(semaphore: batch.After?.Signal, stageMask: PipelineStageFlags2.AllCommandsBit),
        };
        var submit = new SubmitInfo2(
            waitSemaphoreInfoCount: wait.Semaphore.Handle == 0 ? 0u : 1u, pWaitSemaphoreInfos: &wait,
            commandBufferInfoCount: 1, pCommandBufferInfos: &buffer,
            signalSemaphoreInfoCount: signals[1].Semaphore.Handle == 0 ? 1u : 2u, pSignalSemaphoreInfos: signals);
        _device.Api.QueueSubmit2(_queue, 1, &submit, default).Check();
    }
}
