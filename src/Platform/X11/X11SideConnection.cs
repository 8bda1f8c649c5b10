using GlesOnVk.Platform.Threads;

namespace GlesOnVk.Platform.X11;

/// <summary>
/// A second connection to the application's X server, for frames that are sent after their swap has returned. By
/// then the application may have closed or locked its own, which may not even be safe for threads.
/// </summary>
internal sealed unsafe class X11SideConnection(string name) : IDisposable
{
    private const int PatienceMilliseconds = 1000;
    private const byte GrabControl = 3;

    private readonly object _gate = new();
    private XcbConnection? _connection;
    private bool _wasAsked;
    private bool _isAwaited;

    /// <summary>Connects at the first call. Null if that failed.</summary>
    public XcbConnection? Get()
    {
        lock (_gate)
        {
            // While the application has grabbed the server, no other connection is answered.
            if (!_wasAsked)
            {
                _wasAsked = true;
                _isAwaited = new WorkerThread("glesonvk-connect", Connect, report: null).TryStart();
                _ = _isAwaited && Monitor.Wait(_gate, PatienceMilliseconds);
                _isAwaited = false;
            }

            return _connection;
        }
    }

    public void Dispose()
    {
        if (_connection is not null)
        {
            // A server may drop the last requests of a client that hangs up.
            _connection.RoundTrip();
            Xcb.Disconnect(_connection.Handle);
        }
    }

    private void Connect()
    {
        int screen;
        var connection = new XcbConnection(Xcb.Connect(name, &screen));

        // Our frames are the application's, so a later grab of its must not keep them out either.
        bool isUsable = connection.Has(XcbExtension.Test) && connection.Has(XcbExtension.Sync)
            && connection.Succeeds(connection.Request(XcbExtension.Test, GrabControl, [1]));
        lock (_gate)
        {
            if (isUsable && _isAwaited)
            {
                _connection = connection;
            }
            else
            {
                Xcb.Disconnect(connection.Handle);
            }

            Monitor.PulseAll(_gate);
        }
    }
}
