using System.Runtime.InteropServices;
using static GlesOnVk.EGL;
using static GlesOnVk.EGLenum;

namespace LevelOfDetail;

/// <summary>An X11 window with a current context. Any key closes it.</summary>
internal sealed partial class Window : IDisposable
{
    private const string X11 = "libX11.so.6";

    private readonly nint _connection;
    private readonly nint _display;
    private readonly nint _surface;

    private Window(nint connection, string title, int width, int height)
    {
        const nint KeyPressMask = 1;
        _connection = connection;
        nint window = XCreateSimpleWindow(connection, XDefaultRootWindow(connection), 0, 0, width, height, 0, 0, 0);
        XStoreName(connection, window, title);
        XSelectInput(connection, window, KeyPressMask);
        XSetWMProtocols(connection, window, [XInternAtom(connection, "WM_DELETE_WINDOW", 0)], 1);
        XMapWindow(connection, window);

        _display = eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, connection, []);
        nint[] config = [0];
        eglInitialize(_display, out _, out _);
        eglChooseConfig(_display, [EGL_RED_SIZE, 8, EGL_DEPTH_SIZE, 24, EGL_SAMPLES, 4], config, out _);
        _surface = eglCreateWindowSurface(_display, config[0], window, []);
        nint context = eglCreateContext(_display, config[0], EGL_NO_CONTEXT, [EGL_CONTEXT_MAJOR_VERSION, 3]);
        if (_surface == EGL_NO_SURFACE || !eglMakeCurrent(_display, _surface, _surface, context))
        {
            throw new InvalidOperationException("EGL cannot draw into the window. GLESONVK_LOG=errors prints why.");
        }
    }

    public (int Width, int Height) Size
    {
        get
        {
            eglQuerySurface(_display, _surface, EGL_WIDTH, out int width);
            eglQuerySurface(_display, _surface, EGL_HEIGHT, out int height);
            return (width, height);
        }
    }

    /// <summary>Null when there is no display.</summary>
    public static Window? Open(string title, int width, int height) =>
        NativeLibrary.TryLoad(X11, out _) && XOpenDisplay(0) is not 0 and nint connection
            ? new Window(connection, title, width, height)
            : null;

    /// <summary>Shows the frame, and returns false once the user has closed the window.</summary>
    public bool Present()
    {
        const int KeyPress = 2;
        const int ClientMessage = 33;
        Span<long> anyEvent = stackalloc long[24];
        return eglSwapBuffers(_display, _surface)
            && XCheckTypedEvent(_connection, KeyPress, anyEvent) == 0
            && XCheckTypedEvent(_connection, ClientMessage, anyEvent) == 0;
    }

    public void Dispose()
    {
        eglMakeCurrent(_display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglTerminate(_display);
        XCloseDisplay(_connection);
    }

    [LibraryImport(X11)]
    private static partial nint XOpenDisplay(nint name);

    [LibraryImport(X11)]
    private static partial void XCloseDisplay(nint display);

    [LibraryImport(X11)]
    private static partial nint XDefaultRootWindow(nint display);

    [LibraryImport(X11)]
    private static partial nint XCreateSimpleWindow(
        nint display, nint parent, int x, int y, int width, int height, int borderWidth, nint border, nint background);

    [LibraryImport(X11, StringMarshalling = StringMarshalling.Utf8)]
    private static partial void XStoreName(nint display, nint window, string name);

    [LibraryImport(X11, StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint XInternAtom(nint display, string name, int onlyIfItExists);

    [LibraryImport(X11)]
    private static partial void XSetWMProtocols(nint display, nint window, ReadOnlySpan<nint> protocols, int count);

    [LibraryImport(X11)]
    private static partial void XSelectInput(nint display, nint window, nint mask);

    [LibraryImport(X11)]
    private static partial void XMapWindow(nint display, nint window);

    [LibraryImport(X11)]
    private static partial int XCheckTypedEvent(nint display, int type, Span<long> found);
}
