using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Lifetimes;

namespace GlesOnVk.Runtime.Sync;

/// <summary>
/// Sync objects (ES 3.0 section 5.2). Whoever asks about a fence flushes the context that set it, so no wait can
/// hang for want of a flush, and setting a fence ends no render pass.
/// </summary>
internal static unsafe class SyncCommands
{
    private const ulong TimeoutIgnored = ulong.MaxValue;

    public static nint FenceSync(GlContext gl, GLenum condition, GLenum flags)
    {
        if (condition != GL_SYNC_GPU_COMMANDS_COMPLETE)
        {
            gl.InvalidEnum($"condition is {condition.Name()}, and must be GL_SYNC_GPU_COMMANDS_COMPLETE");
            return 0;
        }

        gl.Shared.MappedBuffers.OutdateImported(gl.Caller);
        NameTable<SyncObject> syncs = gl.Shared.Syncs;
        return CheckFlags(gl, flags, allowed: 0)
            ? (nint)syncs.Add(new SyncObject(syncs.Reserve(), gl.Recorder.Fence())).Name
            : 0;
    }

    public static bool IsSync(GlContext gl, nint sync) => Find(gl, sync) is not null;

    public static void DeleteSync(GlContext gl, nint sync)
    {
        if (sync != 0 && Resolve(gl, sync) is { } found)
        {
            gl.Shared.Syncs.Delete(found.Name);
        }
    }

    public static GLenum ClientWaitSync(GlContext gl, nint sync, GLenum flags, ulong timeout)
    {
        if (Resolve(gl, sync) is not { Fence: var fence } || !CheckFlags(gl, flags, GL_SYNC_FLUSH_COMMANDS_BIT))
        {
            return GL_WAIT_FAILED;
        }

        return fence.IsSignaled
            ? GL_ALREADY_SIGNALED
            : gl.WaitFor(fence, timeout) ? GL_CONDITION_SATISFIED : GL_TIMEOUT_EXPIRED;
    }

    // All contexts submit to one queue, and barriers follow from each resource's use, so order is all it takes.
    public static void WaitSync(GlContext gl, nint sync, GLenum flags, ulong timeout)
    {
        if (Resolve(gl, sync) is { } found && CheckFlags(gl, flags, allowed: 0)
            && (timeout == TimeoutIgnored || gl.InvalidValue($"timeout is {timeout}, and must be GL_TIMEOUT_IGNORED")))
        {
            found.Fence.Flush();
        }
    }

    public static void GetSynciv(GlContext gl, nint sync, GLenum pname, int count, int* length, int* values)
    {
        if (Resolve(gl, sync) is not { } found
            || (count < 0 && !gl.InvalidValue($"bufSize is {count}, and must not be negative")))
        {
            return;
        }

        GLenum? value = pname switch
        {
            GL_OBJECT_TYPE => GL_SYNC_FENCE,
            GL_SYNC_CONDITION => GL_SYNC_GPU_COMMANDS_COMPLETE,
            GL_SYNC_FLAGS => GL_NONE,
            GL_SYNC_STATUS => Status(gl, found.Fence),
            _ => null,
        };
        if (value is null)
        {
            gl.InvalidEnum($"pname is {pname.Name()}, which is not a parameter of a sync object");
            return;
        }

        if (count > 0)
        {
            *values = (int)value;
        }

        if (length is not null)
        {
            *length = Math.Min(count, 1);
        }
    }

    private static GLenum Status(GlContext gl, GpuFence fence)
    {
        fence.Flush();
        return fence.IsSignaled || gl.Gpu.IsLost ? GL_SIGNALED : GL_UNSIGNALED;
    }

    private static SyncObject? Find(GlContext gl, nint sync) =>
        (nuint)sync <= uint.MaxValue ? gl.Shared.Syncs[(uint)sync] : null;

    private static SyncObject? Resolve(GlContext gl, nint sync)
    {
        SyncObject? found = Find(gl, sync);
        return found is not null || gl.InvalidValue($"sync is 0x{sync:X}, which is not a sync object") ? found : null;
    }

    private static bool CheckFlags(GlContext gl, GLenum flags, GLenum allowed) =>
        (flags & ~allowed) == 0
        || gl.InvalidValue($"flags is 0x{(uint)flags:X}, and only 0x{(uint)allowed:X} is allowed");
}
