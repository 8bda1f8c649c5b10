using System.Runtime.InteropServices;
using GlesOnVk.Platform.Windowing;

namespace GlesOnVk.Platform.Wayland;

/// <summary>Our own event queue on the application's connection, so that neither runs the other's handlers.</summary>
internal sealed unsafe partial class WaylandQueue(nint display) : IDisposable
{
    // A compositor sends nothing for a window that nobody sees.
    private const int PatienceMilliseconds = 1000;
    private const short Readable = 1;

    private const uint DisplayGetRegistry = 1;
    private const uint RegistryBind = 0;

    // Proxies point to their handlers for as long as they live.
    private static readonly nint* RegistryHandlers = Table(
        (nint)(delegate* unmanaged<Global*, nint, uint, byte*, uint, void>)&OnGlobal,
        (nint)(delegate* unmanaged<Global*, nint, uint, void>)&OnGlobalRemoved);

    private static readonly nint* FlagHandlers = Table((nint)(delegate* unmanaged<bool*, void>)&OnFlagEvent);

    private readonly nint _queue = Wayland.Check(Wayland.CreateQueue(display));

    /// <summary>Has the one event of a wl_callback or wl_buffer set a flag, which must not move.</summary>
    public static void SetOnEvent(nint proxy, ref bool flag)
    {
        fixed (bool* address = &flag)
        {
            _ = Wayland.AddListener(proxy, FlagHandlers, address);
        }
    }

    /// <summary>A stand-in for a proxy, whose new objects have their events here.</summary>
    public nint Wrap(nint proxy)
    {
        nint wrapper = Wayland.Check(Wayland.CreateWrapper(proxy));
        Wayland.SetQueue(wrapper, _queue);
        return wrapper;
    }

    /// <summary>Binds version 1 of one of the compositor's globals.</summary>
    public nint Bind(string name)
    {
        nint kind = Wayland.Interface(name);
        var global = new Global { Interface = *(byte**)kind };
        nint wrapper = Wrap(display);
        nint registry = Wayland.Create(wrapper, DisplayGetRegistry, [0], Wayland.Interface("wl_registry"));
        Wayland.DestroyWrapper(wrapper);
        try
        {
            _ = Wayland.AddListener(registry, RegistryHandlers, &global);
            return Wayland.RoundTrip(display, _queue) >= 0 && global.Name != 0
                ? Wayland.Create(registry, RegistryBind, [(nint)global.Name, (nint)global.Interface, 1, 0], kind)
                : throw new WindowLostException($"the compositor offers no {name}");
        }
        finally
        {
            Wayland.DestroyProxy(registry);
        }
    }

    public void Flush() => _ = Wayland.Flush(display);

    /// <summary>Handles events until one of the flags is set, and returns its index; -1 after a second.</summary>
    public int WaitForAny(ReadOnlySpan<bool> flags)
    {
        long deadline = Environment.TickCount64 + PatienceMilliseconds;
        while (true)
        {
            if (Wayland.DispatchPending(display, _queue) < 0)
            {
                throw ConnectionFailed();
            }

            int index = flags.IndexOf(true);
            long left = deadline - Environment.TickCount64;
            if (index >= 0 || left <= 0)
            {
                return index;
            }

            Read((int)left);
        }
    }

    /// <summary>Handles the events that have come, without waiting.</summary>
    public void Poll()
    {
        Read(0);
        _ = Wayland.DispatchPending(display, _queue);
    }

    public void Dispose() => Wayland.DestroyQueue(_queue);

    private static WindowLostException ConnectionFailed() => new("the connection to the compositor has failed");

    private static nint* Table(params ReadOnlySpan<nint> handlers)
    {
        var table = (nint*)NativeMemory.Alloc((nuint)handlers.Length, (nuint)sizeof(nint));
        handlers.CopyTo(new Span<nint>(table, handlers.Length));
        return table;
    }

    [UnmanagedCallersOnly]
    private static void OnFlagEvent(bool* flag) => *flag = true;

    [UnmanagedCallersOnly]
    private static void OnGlobal(Global* wanted, nint registry, uint name, byte* kind, uint version)
    {
        if (MemoryMarshal.CreateReadOnlySpanFromNullTerminated(kind)
            .SequenceEqual(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(wanted->Interface)))
        {
            wanted->Name = name;
        }
    }

    [UnmanagedCallersOnly]
    private static void OnGlobalRemoved(Global* wanted, nint registry, uint name) =>
        wanted->Name = wanted->Name == name ? 0 : wanted->Name;

    [LibraryImport("libc")]
    private static partial int poll(PollRequest* requests, nuint count, int milliseconds);

    // The application's threads may be reading the same socket, and this is libwayland's way to take turns.
    private void Read(int milliseconds)
    {
        if (Wayland.PrepareRead(display, _queue) != 0)
        {
            return;
        }

        Flush();
        var request = new PollRequest(Wayland.DescriptorOf(display), Readable, 0);
        if (poll(&request, 1, milliseconds) <= 0)
        {
            Wayland.CancelRead(display);
        }
        else if (Wayland.ReadEvents(display) < 0)
        {
            throw ConnectionFailed();
        }
    }

    private readonly record struct PollRequest(int Descriptor, short Events, short Answer);

    private struct Global
    {
        public byte* Interface;
        public uint Name;
    }
}
