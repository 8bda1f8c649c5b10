/* Reads back from the X server what a window shows. */
#pragma once
#include "host.h"

#include <X11/Xlib.h>
#include <X11/Xutil.h>

static Display *x11;

__attribute__((constructor)) static void connect_to_server(void)
{
    CHECK((x11 = XOpenDisplay(NULL)) != NULL);
}

static inline uint32_t shown_at(Window window, int x, int y)
{
    XImage *image = XGetImage(x11, window, x, y, 1, 1, AllPlanes, ZPixmap);
    uint32_t pixel = XGetPixel(image, 0, 0) & (image->red_mask | image->green_mask | image->blue_mask);
    XDestroyImage(image);
    return pixel;
}

/* Presentation may finish after the swap has returned. */
static inline int comes_to_show(Window window, int x, int y, uint32_t rgb)
{
    for (int attempt = 0; attempt < 500; attempt++, usleep(10000)) {
        if (shown_at(window, x, y) == rgb) {
            return 1;
        }
    }
    return 0;
}

/* Blue, with red in the pixel at GL's origin: a frame that is flipped, stretched or cut shows something else. */
static inline void draw_marked_frame(void)
{
    draw_with(BLUE);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 1, 1);
    clear_to(RED);
    glDisable(GL_SCISSOR_TEST);
}

static inline Window create_window(int left)
{
    Window window = XCreateSimpleWindow(x11, DefaultRootWindow(x11), left, 0, SIZE, SIZE, 0, 0, 0);
    XMapWindow(x11, window);
    XSync(x11, False);
    return window;
}

static inline Gl open_window(Window window, const EGLint *wanted, const EGLint *surface_attributes)
{
    Gl gl = {.display = open_display(EGL_PLATFORM_X11_KHR, x11)};
    gl.config = choose_config(gl.display, wanted);
    gl.surface = eglCreatePlatformWindowSurface(gl.display, gl.config, &window, NULL);
    CHECK(gl.surface != EGL_NO_SURFACE && eglDestroySurface(gl.display, gl.surface));
    gl.surface = eglCreateWindowSurface(gl.display, gl.config, window, surface_attributes);
    gl.context = create_context(gl.display, gl.config);
    CHECK(make_current(gl));
    return gl;
}

static inline void check_marked_frame_is_shown(Window window, int width, int height)
{
    CHECK(comes_to_show(window, 0, height - 1, RED));
    CHECK(comes_to_show(window, 1, height - 1, BLUE) && comes_to_show(window, 0, height - 2, BLUE));
    CHECK(comes_to_show(window, width - 1, 0, BLUE));
}
