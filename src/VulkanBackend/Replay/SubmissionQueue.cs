using GlesOnVk.Platform.Threads;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.VulkanBackend.Replay;

/// <summary>
/// Replays batches into Vulkan and submits them, in order, on a thread of its own. A batch that cannot be submitted,
/// for whatever reason, loses the device, and still ends every wait for it.
/// </summary>
internal sealed unsafe class SubmissionQueue : IDisposable
{
    private const int AttemptsPerBatch = 3;
    private const int DestroyedPipelinesPerSubmission = 4;

    private readonly VulkanDevice _device;
    private readonly Queue _queue;
    private readonly Replayer _replayer;
    private readonly FaultReport _loss;
    private readonly WorkerThread _thread;
    private readonly object _gate = new();

    // A turn at the queue is a batch, or null to wait until the device is idle.
    private readonly Queue<(Batch? Batch, long Turn)> _pending = new(64);
    private long _turnsGiven;
    private long _turnsEnded;
    private int _destroyedPipelines;

    // The thread whose turn it is, which owns the Vulkan queue and the replayer.
    private Thread? _owner;
    private bool _stopping;

    public SubmissionQueue(VulkanDevice device, Action<string>? report)
    {
        _device = device;
        _queue = device.Api.GetDeviceQueue(device.Handle, device.Facts.QueueFamily!.Value, 0);
        _replayer = new Replayer(device);
        _loss = new FaultReport(report, "the contexts are lost, because their work could not be submitted");
        _thread = new WorkerThread("glesonvk-submit", Serve, report);
    }

    /// <summary>Whether even an empty batch is of use: lavapipe frees pipelines only at a submission.</summary>
    public bool IsOverdue => Volatile.Read(ref _destroyedPipelines) >= DestroyedPipelinesPerSubmission;

    private bool IsReplayingHere => _owner == Thread.CurrentThread;

    public void PipelinesDestroyed(int count) => Interlocked.Add(ref _destroyedPipelines, count);

    public void Submit(Batch batch, bool mayRunHere)
    {
        Volatile.Write(ref _destroyedPipelines, 0);
        TakeTurn(batch, mayRunHere);
    }

    /// <summary>Waits until every batch that was flushed so far has been handed to Vulkan.</summary>
    public void Drain()
    {
        if (!IsReplayingHere)
        {
            WaitForTurn(Volatile.Read(ref _turnsGiven));
        }
    }

    /// <summary>Waits for all flushed batches; during a replay, for those ahead of the one being replayed.</summary>
    public void WaitIdle()
    {
        if (IsReplayingHere)
        {
            WaitForQueue();
        }
        else
        {
            WaitForTurn(TakeTurn(null, mayRunHere: true));
        }
    }

    /// <summary>Gives this thread the Vulkan queue, after all flushed batches, until the loan is disposed.</summary>
    public Loan Borrow()
    {
        lock (_gate)
        {
            AwaitOwnTurn();
        }

        return new Loan(this);
    }

    public void Dispose()
    {
        WaitIdle();
        lock (_gate)
        {
            _stopping = true;
            Monitor.PulseAll(_gate);
        }

        _thread.Join();
        _replayer.Samplers.Clear();
    }

    /// <summary>Runs the turn or leaves it to the thread, and returns its number.</summary>
    private long TakeTurn(Batch? batch, bool mayRunHere)
    {
        long turn;
        lock (_gate)
        {
            if (!(mayRunHere && _turnsEnded == _turnsGiven) && _thread.TryStart())
            {
                _pending.Enqueue((batch, ++_turnsGiven));
                Monitor.PulseAll(_gate);
                return _turnsGiven;
            }

            turn = AwaitOwnTurn();
        }

        Run(batch);
        return turn;
    }

    private long AwaitOwnTurn()
    {
        long turn = ++_turnsGiven;
        while (_turnsEnded < turn - 1)
        {
            Monitor.Wait(_gate);
        }

        _owner = Thread.CurrentThread;
        return turn;
    }

    private void WaitForTurn(long turn)
    {
        lock (_gate)
        {
            while (_turnsEnded < turn)
            {
                Monitor.Wait(_gate);
            }
        }
    }

    private void WaitForQueue()
    {
        if (_device.Api.QueueWaitIdle(_queue) == Result.ErrorDeviceLost)
        {
            _device.MarkLost();
        }
    }

    private void Serve()
    {
        while (true)
        {
            Batch? batch;
            lock (_gate)
            {
                while (_pending.Count == 0 || _pending.Peek().Turn != _turnsEnded + 1)
                {
                    if (_stopping)
                    {
                        return;
                    }

                    Monitor.Wait(_gate);
                }

                batch = _pending.Dequeue().Batch;
                _owner = Thread.CurrentThread;
            }

            Run(batch);
        }
    }

    private void Run(Batch? batch)
    {
        try
        {
            if (batch is null)
            {
                WaitForQueue();
            }
            else
            {
                SubmitOrLose(batch);
            }
        }
        catch (Exception failure)
        {
            _device.MarkLost();
            _loss.Say(failure);
        }

        EndTurn(batch);
    }

    private void EndTurn(Batch? batch)
    {
        lock (_gate)
        {
            batch?.After = null;
            batch?.Timeline.MarkSubmitted(batch.Number);
            _turnsEnded++;
            _owner = null;
            Monitor.PulseAll(_gate);
        }
    }

    private void SubmitOrLose(Batch batch)
    {
        bool submitted = false;
        try
        {
            for (int attempt = 1; !submitted && !_device.IsLost; attempt++)
            {
                submitted = TrySubmit(batch, isLastAttempt: attempt == AttemptsPerBatch);
            }
        }
        catch (Exception failure)
        {
            // Later batches rely on this one's writes and layouts, so none can run without it. Earlier ones
            // must end first, since whatever a lost device was using may be destroyed.
            WaitForQueue();
            _device.MarkLost();
            _loss.Say(failure);
        }

        batch.After?.Submitted(submitted ? _queue : null);
    }

    private bool TrySubmit(Batch batch, bool isLastAttempt)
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
        catch (OutOfMemoryException) when (!isLastAttempt)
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

    public readonly ref struct Loan(SubmissionQueue lender)
    {
        public Queue Queue => lender._queue;

        public void Dispose() => lender.EndTurn(null);
    }
}
