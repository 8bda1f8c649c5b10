using System.Runtime.InteropServices;

namespace GlesOnVk.VulkanBackend.Buffers;

/// <summary>The CPU's own copy of a buffer whose memory it cannot read, or only slowly.</summary>
internal sealed unsafe class BufferMirror(long size) : IDisposable
{
    public byte* Start { get; private set; } = (byte*)NativeMemory.AllocZeroed((nuint)size);

    /// <summary>False once the device may have written to the buffer.</summary>
    public bool IsCurrent { get; set; }

    public Span<byte> Span(long offset, long length) => new(Start + offset, (int)length);

    public void Dispose()
    {
        NativeMemory.Free(Start);
        Start = null;
    }
}
