using System.Runtime.InteropServices;

namespace GlesOnVk.Platform.X11;

/// <summary>
/// Says when a window may have changed, so that most frames need not ask for its size. The Present extension's
/// events go to a queue of our own on the application's connection, so ours has come when the application has its.
/// </summary>
internal sealed unsafe class X11SizeWatch : IDisposable
{
    private const byte SelectInput = 3;
    private const uint ConfigureNotify = 1;

    private readonly XcbConnection _connection;
    private readonly uint _window;
    private readonly uint _id;
    private readonly nint _events;
    private long _activity = -1;

    /// <summary>The server must have the extension.</summary>
    public X11SizeWatch(XcbConnection connection, uint window)
    {
        (_connection, _window, _id) = (connection, window, Xcb.GenerateId(connection.Handle));
        _events = Xcb.OpenEventQueue(connection.Handle, XcbExtension.Present.Key, _id, null);
        connection.Send(Select(ConfigureNotify));
    }

    /// <summary>Whether, since the last call, the window has changed or the application has sent any request.</summary>
    public bool TakeNews()
    {
        long activity = _connection.ForeignActivity();
        bool hasNews = activity != _activity || _events == 0;
        _activity = activity;
        for (void* news; _events != 0 && (news = Xcb.PollEventQueue(_connection.Handle, _events)) is not null;)
        {
            NativeMemory.Free(news);
            hasNews = true;
        }

        return hasNews;
    }

    public void Dispose()
    {
        // An event that came after the queue was closed would go to the application.
        _ = _connection.Succeeds(Select(0));
        Xcb.CloseEventQueue(_connection.Handle, _events);
    }

    private uint Select(uint events) => _connection.Request(XcbExtension.Present, SelectInput, [_id, _window, events]);
}
