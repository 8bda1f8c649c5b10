#include "system.h"

#include <EGL/eglext.h>
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <X11/keysym.h>
#include <png.h>

#include "fail.h"

static Display *x11;
static Atom close_request;

EGLDisplay system_open_display(bool *has_windows)
{
    x11 = *has_windows ? XOpenDisplay(NULL) : NULL;
    *has_windows = x11 != NULL;
    return eglGetPlatformDisplay(x11 ? EGL_PLATFORM_X11_KHR : EGL_PLATFORM_SURFACELESS_MESA, x11, NULL);
}

EGLNativeWindowType system_open_window(EGLint visual_id, const char *title, int width, int height)
{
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

bool system_handle_events(void)
{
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

void system_close(void)
{
    if (x11) {
        XCloseDisplay(x11);
    }
}

void system_write_png(const char *path, int width, int height, const uint8_t *pixels)
{
    /* A negative stride tells libpng that the bottom row comes first. */
    png_image image = {.version = PNG_IMAGE_VERSION, .width = width, .height = height, .format = PNG_FORMAT_RGBA};
    if (!png_image_write_to_file(&image, path, 0, pixels, -width * 4, NULL)) {
        fail("cannot write %s: %s", path, image.message);
    }
}
