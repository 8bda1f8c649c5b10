namespace GlesOnVk.Platform.X11;

/// <summary>
/// Has the server hold back what the application asks after a swap until that frame has arrived on our own
/// connection. A program that reads its window back, or resizes it, cannot tell that the frame came late.
/// </summary>
internal sealed class X11FrameOrder : IDisposable
{
    private const byte Initialize = 0;
    private const byte CreateCounter = 2;
    private const byte ChangeCounter = 4;
    private const byte DestroyCounter = 6;
    private const byte Await = 7;
    private const uint Version = 0x0103;
    private const uint Absolute = 0;
    private const uint AtLeast = 2;

    private readonly XcbConnection _application;
    private readonly XcbConnection _frames;
    private readonly uint _counter;
    private ulong _promised;

    public X11FrameOrder(XcbConnection application, XcbConnection frames)
    {
        (_application, _frames) = (application, frames);
        application.Send(application.Request(XcbExtension.Sync, Initialize, [Version], hasReply: true));
        frames.Send(frames.Request(XcbExtension.Sync, Initialize, [Version], hasReply: true));
        _counter = Xcb.GenerateId(frames.Handle);
        _ = frames.Succeeds(frames.Request(XcbExtension.Sync, CreateCounter, [_counter, 0, 0]));
    }

    public void Hold()
    {
        // The last two words are a threshold for sending an event, which this one never does.
        _promised++;
        _application.Send(_application.Request(
            XcbExtension.Sync, Await,
            [_counter, Absolute, (uint)(_promised >> 32), (uint)_promised, AtLeast, int.MaxValue, uint.MaxValue]));
    }

    public void Release() => _frames.Send(_frames.Request(XcbExtension.Sync, ChangeCounter, [_counter, 0, 1]));

    public void Dispose() => _frames.Send(_frames.Request(XcbExtension.Sync, DestroyCounter, [_counter]));
}
