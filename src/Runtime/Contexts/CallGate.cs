using System.Runtime.CompilerServices;

namespace GlesOnVk.Runtime;

/// <summary>
/// Orders the calls of contexts that share objects, and costs a context that shares nothing two plain stores.
/// </summary>
internal struct CallGate
{
    private volatile bool _isInUnlockedCall;
    private volatile bool _isSharing;
    private int _lockDepth;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter(GlContext gl)
    {
        _isInUnlockedCall = true;
        if (_isSharing)
        {
            Lock(gl);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Leave(GlContext gl)
    {
        _isInUnlockedCall = false;
        if (_isSharing)
        {
            Unlock(gl);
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

    public void StartSharingFromCall(GlContext gl)
    {
        if (!IsLockedByThisCall(gl))
        {
            _isSharing = true;
            Lock(gl);
        }
    }

    private readonly bool IsLockedByThisCall(GlContext gl) =>
        gl.Device.SharingLock.IsHeldByCurrentThread && _lockDepth > 0;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Lock(GlContext gl)
    {
        _isInUnlockedCall = false;
        GlDevice device = gl.Device;
        device.SharingLock.Enter();
        _lockDepth++;
        if (device.LastSharer != gl)
        {
            // Another context may have changed, or moved the storage of, anything that this one has bound.
            device.LastSharer = gl;
            gl.Dirty = DirtyBits.All;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Unlock(GlContext gl)
    {
        if (IsLockedByThisCall(gl))
        {
            _lockDepth--;
            gl.Device.SharingLock.Exit();
        }
    }
}
