using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.State;

namespace GlesOnVk.Runtime.Contexts;

/// <summary>Held for the length of each call by every context of a display that shares objects.</summary>
internal sealed class SharingLock
{
    public Lock Lock { get; } = new();

    /// <summary>Stands for the context that held it last.</summary>
    public ChangeTracker? LastHolder { get; set; }
}

/// <summary>
/// Orders the calls of contexts that share objects, and costs a context that shares nothing two plain stores.
/// </summary>
internal struct CallGate(SharingLock sharing, ChangeTracker changes)
{
    private volatile bool _isInUnlockedCall;
    private volatile bool _isSharing;
    private int _lockDepth;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter()
    {
        _isInUnlockedCall = true;
        if (_isSharing)
        {
            Lock();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Leave()
    {
        _isInUnlockedCall = false;
        if (_isSharing)
        {
            Unlock();
        }
    }

    /// <summary>Makes all later calls lock, and waits out one that another thread has begun without.</summary>
    public void StartSharing()
    {
        if (_isSharing)
        {
            return;
        }

        // The barrier stands in for the fence that Enter leaves out: after it, either this thread sees the
        // call's flag, or the call has seen this one.
        _isSharing = true;
        Interlocked.MemoryBarrierProcessWide();
        for (SpinWait wait = default; _isInUnlockedCall;)
        {
            wait.SpinOnce();
        }
    }

    public void StartSharingFromCall()
    {
        if (!IsLockedByThisCall())
        {
            _isSharing = true;
            Lock();
        }
    }

    private readonly bool IsLockedByThisCall() => sharing.Lock.IsHeldByCurrentThread && _lockDepth > 0;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Lock()
    {
        _isInUnlockedCall = false;
        sharing.Lock.Enter();
        _lockDepth++;
        if (sharing.LastHolder != changes)
        {
            // Another context may have changed, or moved the storage of, anything that this one has bound.
            sharing.LastHolder = changes;
            changes.Dirty = DirtyBits.All;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Unlock()
    {
        if (IsLockedByThisCall())
        {
            _lockDepth--;
            sharing.Lock.Exit();
        }
    }
}
