namespace GlesOnVk.VulkanBackend.Capture;

/// <summary>What one vertex writes to one buffer.</summary>
/// <param name="Stride">In bytes; 0 for a buffer that is not used.</param>
/// <param name="Stream">The vertex stream that feeds it.</param>
/// <param name="Written">The bytes that are written. The others keep their contents.</param>
public sealed record CaptureFormat(int Stride, int Stream, (int Offset, int Size)[] Written);
