using static GlesOnVk.EGL;
using static GlesOnVk.EGLenum;

namespace GlesOnVk;

/// <summary>The choices for a <see cref="HeadlessContext"/>.</summary>
public sealed class HeadlessOptions
{
    /// <summary>The width of the default framebuffer, in pixels.</summary>
    public int Width { get; init; } = 1;

    /// <summary>The height of the default framebuffer, in pixels.</summary>
    public int Height { get; init; } = 1;

    /// <summary>The least number of samples in each pixel of the default framebuffer; 0 for no multisampling.</summary>
    public int Samples { get; init; }

    /// <summary>The least version of OpenGL ES that will do. A context has the highest of its device.</summary>
    public Version MinimumVersion { get; init; } = new(3, 0);

    /// <summary>Whether debug output starts enabled.</summary>
    public bool Debug { get; init; }

    /// <summary>A context whose buffers, textures, programs and other shareable objects the new one shares.</summary>
    public HeadlessContext? ShareWith { get; init; }
}

/// <summary>
/// An OpenGL ES 3 context that needs no window system. Its default framebuffer is RGBA8, with 24 bits of depth
/// and 8 of stencil. It is current on the thread that made it, so GL calls can follow at once.
/// </summary>
public sealed class HeadlessContext : IDisposable
{
    /// <summary>Makes a context with a framebuffer of one pixel: enough for captures and framebuffer objects.</summary>
    /// <exception cref="InvalidOperationException">There is no usable Vulkan device.</exception>
    public HeadlessContext()
        : this(new HeadlessOptions())
    {
    }

    /// <summary>Makes a context with a framebuffer of a size.</summary>
    /// <exception cref="InvalidOperationException">No Vulkan device is usable, or the size is refused.</exception>
    public HeadlessContext(int width, int height)
        : this(new HeadlessOptions { Width = width, Height = height })
    {
    }

    /// <summary>Makes a context.</summary>
    /// <exception cref="InvalidOperationException">No Vulkan device is usable, or it cannot do as asked.</exception>
    public HeadlessContext(HeadlessOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(options.MinimumVersion);
        ObjectDisposedException.ThrowIf(options.ShareWith?.Handle == EGL_NO_CONTEXT, typeof(HeadlessContext));

        // All headless contexts have the same display, so it stays initialized for the life of the process.
        Display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, []);
        Require(eglInitialize(Display, out _, out _), "No Vulkan device could be opened; standard error says why");
        try
        {
            nint config = ChooseConfig(options.Samples);
            Surface = eglCreatePbufferSurface(Display, config, [EGL_WIDTH, options.Width, EGL_HEIGHT, options.Height]);
            Require(
                Surface != EGL_NO_SURFACE, $"A framebuffer of {options.Width} x {options.Height} could not be made");
            Handle = eglCreateContext(
                Display,
                config,
                options.ShareWith?.Handle ?? EGL_NO_CONTEXT,
                [
                    EGL_CONTEXT_MAJOR_VERSION, options.MinimumVersion.Major,
                    EGL_CONTEXT_MINOR_VERSION, options.MinimumVersion.Minor,
                    EGL_CONTEXT_OPENGL_DEBUG, options.Debug ? 1 : 0,
                ]);
            Require(Handle != EGL_NO_CONTEXT, $"An OpenGL ES {options.MinimumVersion} context could not be made");
            MakeCurrent();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The EGL display.</summary>
    public nint Display { get; }

    /// <summary>The EGL pbuffer surface; zero once disposed.</summary>
    public nint Surface { get; private set; }

    /// <summary>The EGL context; zero once disposed.</summary>
    public nint Handle { get; private set; }

    /// <summary>Whether GL calls on this thread go to this context.</summary>
    public bool IsCurrent => Handle != EGL_NO_CONTEXT && eglGetCurrentContext() == Handle;

    /// <summary>Directs this thread's GL calls to this context.</summary>
    /// <exception cref="InvalidOperationException">Another thread has not yet called <see cref="Release"/>.</exception>
    public void MakeCurrent()
    {
        ObjectDisposedException.ThrowIf(Handle == EGL_NO_CONTEXT, this);
        Require(eglMakeCurrent(Display, Surface, Surface, Handle), "The context could not be made current");
    }

    /// <summary>Lets go of the context, if this thread has it, so that another thread can make it current.</summary>
    public void Release()
    {
        if (IsCurrent)
        {
            eglMakeCurrent(Display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        }
    }

    /// <summary>Destroys the context. If another thread has it current, that happens when the thread lets go.</summary>
    public void Dispose()
    {
        if (IsCurrent)
        {
            GL.glDebugMessageCallbackKHR(null);
            Release();
        }

        if (Handle != EGL_NO_CONTEXT)
        {
            eglDestroyContext(Display, Handle);
        }

        if (Surface != EGL_NO_SURFACE)
        {
            eglDestroySurface(Display, Surface);
        }

        Handle = EGL_NO_CONTEXT;
        Surface = EGL_NO_SURFACE;
    }

    private static void Require(bool succeeded, string failure)
    {
        if (!succeeded)
        {
            throw new InvalidOperationException($"{failure} ({eglGetError()}).");
        }
    }

    private nint ChooseConfig(int samples)
    {
        // Deeper colour sorts first, so the match has to be picked from the list.
        Span<nint> configs = stackalloc nint[256];
        eglChooseConfig(
            Display,
            [
                EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_ES3_BIT, EGL_RED_SIZE, 8,
                EGL_ALPHA_SIZE, 8, EGL_DEPTH_SIZE, 24, EGL_STENCIL_SIZE, 8, EGL_SAMPLES, samples,
            ],
            configs,
            out int count);
        foreach (nint config in configs[..count])
        {
            if (eglGetConfigAttrib(Display, config, EGL_RED_SIZE, out int bits) && bits == 8)
            {
                return config;
            }
        }

        throw new InvalidOperationException($"The device has no RGBA8 framebuffer with {samples} samples.");
    }
}
