namespace GlesOnVk.Runtime;

/// <summary>A fence sync object (ES 3.0 section 5.2). Its GLsync is its name, so a stale one is harmless.</summary>
internal sealed class SyncObject(uint name, GpuFence fence) : GlObject(name)
{
    public GpuFence Fence { get; } = fence;

    public static SyncObject? Find(GlContext gl, nint sync) =>
        (nuint)sync <= uint.MaxValue ? gl.Shared.Syncs[(uint)sync] : null;
}
