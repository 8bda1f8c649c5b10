using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.VulkanBackend;

namespace GlesOnVk.Runtime.State;

/// <summary>
/// What an object that contexts share needs of the one that is working on it: where to record, what to mark as
/// changed, and whom to warn. It leads to none of that context's bindings.
/// </summary>
internal sealed record Caller(GpuDevice Gpu, Recorder Recorder, ChangeTracker Changes, DebugOutput Debug);
