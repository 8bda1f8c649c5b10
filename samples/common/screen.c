#include "screen.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <X11/keysym.h>

#include "fail.h"

static Display *x11;
static Atom close_request;
static EGLDisplay display;
static EGLSurface surface;

static void require(bool succeeded, const char *call)
{
    if (!succeeded) {
        fail("%s failed with EGL error 0x%x", call, eglGetError());
    }
}

static Window create_window(EGLConfig config, const char *title, int width, int height)
{
    EGLint visual_id;
    eglGetConfigAttrib(display, config, EGL_NATIVE_VISUAL_ID, &visual_id);
    int matches;
    XVisualInfo *visual = XGetVisualInfo(x11, VisualIDMask, &(XVisualInfo){.visualid = visual_id}, &matches);
    if (visual == NULL) {
        fail("the X server has no visual 0x%x", visual_id);
    }

    Window root = DefaultRootWindow(x11);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(x11, root, visual->visual, AllocNone),
        .event_mask = KeyPressMask,
    };
    Window window = XCreateWindow(x11, root, 0, 0, width, height, 0, visual->depth, InputOutput, visual->visual,
                                  CWColormap | CWBorderPixel | CWEventMask, &attributes);
    XFree(visual);
    XStoreName(x11, window, title);
    close_request = XInternAtom(x11, "WM_DELETE_WINDOW", False);
    XSetWMProtocols(x11, window, &close_request, 1);
    XMapWindow(x11, window);
    return window;
}

bool screen_open(const char *title, int width, int height, bool headless)
{
    x11 = headless ? NULL : XOpenDisplay(NULL);
    display = eglGetPlatformDisplay(x11 ? EGL_PLATFORM_X11_KHR : EGL_PLATFORM_SURFACELESS_MESA, x11, NULL);
    require(eglInitialize(display, NULL, NULL), "eglInitialize");

    const EGLint wanted[] = {
        EGL_SURFACE_TYPE, x11 ? EGL_WINDOW_BIT : EGL_PBUFFER_BIT,
        EGL_RENDERABLE_TYPE, EGL_OPENGL_ES3_BIT,
        EGL_RED_SIZE, 8, EGL_ALPHA_SIZE, 8, EGL_DEPTH_SIZE, 24,
        EGL_NONE,
    };
    EGLConfig config;
    EGLint configs;
    require(eglChooseConfig(display, wanted, &config, 1, &configs) && configs == 1, "eglChooseConfig");

    surface = x11
        ? eglCreateWindowSurface(display, config, create_window(config, title, width, height), NULL)
        : eglCreatePbufferSurface(display, config, (EGLint[]){EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE});
    require(surface != EGL_NO_SURFACE, "creating the surface");
    EGLContext context =
        eglCreateContext(display, config, EGL_NO_CONTEXT, (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE});
    require(context != EGL_NO_CONTEXT, "eglCreateContext");
    require(eglMakeCurrent(display, surface, surface, context), "eglMakeCurrent");
    return x11 != NULL;
}

void screen_size(int *width, int *height)
{
    eglQuerySurface(display, surface, EGL_WIDTH, width);
    eglQuerySurface(display, surface, EGL_HEIGHT, height);
}

bool screen_present(void)
{
    require(eglSwapBuffers(display, surface), "eglSwapBuffers");
    while (x11 && XPending(x11)) {
        XEvent event;
        XNextEvent(x11, &event);
        if ((event.type == ClientMessage && (Atom)event.xclient.data.l[0] == close_request) ||
            (event.type == KeyPress && XLookupKeysym(&event.xkey, 0) == XK_Escape)) {
            return false;
        }
    }
    return true;
}

void screen_close(void)
{
    eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglTerminate(display);
    if (x11) {
        XCloseDisplay(x11);
    }
}
