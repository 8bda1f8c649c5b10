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

/* Presentation may finish after the swap has returned. */
static inline int comes_to_show(Window window, int x, int y, uint32_t rgb)
{
    for (int attempt = 0; attempt < 500; attempt++, usleep(10000)) {
        XImage *image = XGetImage(x11, window, x, y, 1, 1, AllPlanes, ZPixmap);
        uint32_t shown = XGetPixel(image, 0, 0) & 0xffffff;
        XDestroyImage(image);
        if (shown == rgb) {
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

static inline void check_marked_frame_is_shown(Window window, int width, int height)
{
    CHECK(comes_to_show(window, 0, height - 1, RED));
    CHECK(comes_to_show(window, 1, height - 1, BLUE) && comes_to_show(window, 0, height - 2, BLUE));
    CHECK(comes_to_show(window, width - 1, 0, BLUE));
}
