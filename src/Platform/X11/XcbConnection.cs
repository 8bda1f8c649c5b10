using System.Runtime.InteropServices;

namespace GlesOnVk.Platform.X11;

/// <summary>
/// A connection to an X server, which the application may be using too. The errors of our requests never reach its
/// event queue, and gaps in their numbers show when it has sent requests of its own.
/// </summary>
internal sealed unsafe class XcbConnection(nint handle)
{
    private const int Checked = 1;

    private readonly Lock _lock = new();
    private uint _lastRequest;
    private long _gaps;

    public nint Handle { get; } = handle;

    public bool Has(XcbExtension extension)
    {
        Xcb.Extension* answer = Xcb.GetExtension(Handle, extension.Key);
        return answer is not null && answer->IsPresent != 0;
    }

    /// <summary>A number that stays the same for as long as nobody else sends a request. It costs no wait.</summary>
    public long ForeignActivity() => Count(Xcb.NoOperation(Handle));

    /// <summary>Queues a request of an extension that the server has, and returns its number.</summary>
    public uint Request(XcbExtension extension, byte opcode, ReadOnlySpan<uint> arguments, bool hasReply = false)
    {
        uint* words = stackalloc uint[1 + arguments.Length];
        arguments.CopyTo(new Span<uint>(words + 1, arguments.Length));
        Xcb.Part* parts = stackalloc Xcb.Part[3];
        parts[2] = new Xcb.Part((nint)words, (1 + arguments.Length) * sizeof(uint));
        var request = new Xcb.Request(1, (nint)extension.Key, opcode, hasReply ? (byte)0 : (byte)1);
        return Xcb.SendRequest(Handle, Checked, parts + 2, &request);
    }

    /// <summary>Sends a request, and drops whatever comes of it.</summary>
    public void Send(uint request)
    {
        Count(request);
        Xcb.DiscardReply(Handle, request);
        _ = Xcb.Flush(Handle);
    }

    /// <summary>Waits for the outcome of a request that has no reply.</summary>
    public bool Succeeds(uint request)
    {
        Count(request);
        void* error = Xcb.RequestCheck(Handle, request);
        NativeMemory.Free(error);
        return error is null && Xcb.HasError(Handle) == 0;
    }

    /// <summary>Waits for the start of a reply. Null after an error.</summary>
    public T? Reply<T>(uint request)
        where T : unmanaged
    {
        Count(request);
        void* error = null;
        var reply = (T*)Xcb.WaitForReply(Handle, request, &error);
        T? copy = reply is null ? null : *reply;
        NativeMemory.Free(error);
        NativeMemory.Free(reply);
        return copy;
    }

    public void RoundTrip() => Reply<byte>(Xcb.GetInputFocus(Handle));

    private long Count(uint request)
    {
        lock (_lock)
        {
            _gaps += request == unchecked(_lastRequest + 1) ? 0 : 1;
            _lastRequest = request;
            return _gaps;
        }
    }
}
