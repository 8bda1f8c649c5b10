/* Frames that go on after their swap has returned, and screens of other depths. It runs with queue_spy.c. */
#include "screen.h"

#include <dlfcn.h>
#include <pthread.h>
#include <sys/resource.h>

#include "queue_spy.h"

static void a_swap_returns_before_its_frame_is_submitted(void)
{
    Window window = create_window(0);
    Gl gl = open_window(window, LIST(EGL_RED_SIZE, 8), NULL);
    draw_with(RED);
    for (int frame = 0; frame < 5; frame++) {
        glDrawArrays(GL_TRIANGLES, 0, 3);
        CHECK(eglSwapBuffers(gl.display, gl.surface));
    }
    CHECK(eglWaitClient() && SPY->submissions_on_main_thread == 0);

    alarm(30);
    SPY->holds_submissions = 1;
    clear_to(GREEN);
    CHECK(eglSwapBuffers(gl.display, gl.surface));
    SPY->holds_submissions = 0;

    /* No further call is needed. */
    CHECK(comes_to_show(window, 5, 5, GREEN));
}

static void *let_go_later(void *unused)
{
    usleep(100000);
    SPY->holds_submissions = 0;
    return unused;
}

static void swap_slowly(Gl gl)
{
    pthread_t thread;
    SPY->holds_submissions = 1;
    CHECK(pthread_create(&thread, NULL, let_go_later, NULL) == 0 && pthread_detach(thread) == 0);
    CHECK(eglSwapBuffers(gl.display, gl.surface));
}

static void a_request_after_a_swap_comes_after_its_frame(void)
{
    Window window = create_window(0);
    Gl gl = open_window(window, LIST(EGL_RED_SIZE, 8), NULL);
    XUnmapWindow(x11, window);
    for (uint32_t color = 1; color <= 3; color++) {
        clear_to(color);
        XMapWindow(x11, window);
        swap_slowly(gl);
        CHECK(shown_at(window, 5, 5) == color);
    }
    CHECK(XPending(x11) == 0);
}

static void the_window_and_display_are_closed_under_a_late_frame(void)
{
    Window window = create_window(0);
    Gl gl = open_window(window, LIST(EGL_RED_SIZE, 8), NULL);
    draw_with(RED);
    swap_slowly(gl);
    XDestroyWindow(x11, window);
    XCloseDisplay(x11);
}

/* Shared memory is a file, and growing one beyond the limit raises SIGXFSZ. */
static void a_file_size_limit_sends_frames_through_the_socket(void)
{
    Window window = create_window(0);
    XResizeWindow(x11, window, 700, 700);
    Gl gl = open_window(window, LIST(EGL_RED_SIZE, 8), NULL);
    CHECK(setrlimit(RLIMIT_FSIZE, &(struct rlimit){1 << 20, RLIM_INFINITY}) == 0);
    draw_marked_frame();
    CHECK(eglSwapBuffers(gl.display, gl.surface));
    check_marked_frame_is_shown(window, 700, 700);
}

static void the_roots_visual_shows_frames(void)
{
    Visual *visual = DefaultVisual(x11, DefaultScreen(x11));
    Window window = create_window(0);
    XResizeWindow(x11, window, 501, 300);
    Gl gl = open_window(window, LIST(EGL_RED_SIZE, 8), NULL);
    EGLint id;
    CHECK(eglGetConfigAttrib(gl.display, gl.config, EGL_NATIVE_VISUAL_ID, &id) && id != 0);
    draw_marked_frame();
    CHECK(eglSwapBuffers(gl.display, gl.surface) && comes_to_show(window, 0, 299, visual->red_mask));
    CHECK(shown_at(window, 1, 299) == visual->blue_mask && shown_at(window, 500, 0) == visual->blue_mask);

    unsigned long step = visual->green_mask & -visual->green_mask, brightest = visual->green_mask / step;
    clear_to(100 << 8);
    CHECK(eglSwapBuffers(gl.display, gl.surface) && comes_to_show(window, 9, 9, (100 * brightest + 127) / 255 * step));
}

static void a_window_with_a_palette_is_refused(void)
{
    EGLDisplay display = open_display(EGL_PLATFORM_X11_KHR, x11);
    EGLConfig config = choose_config(display, LIST(EGL_SURFACE_TYPE, 0));
    EGLint count;
    CHECK(eglChooseConfig(display, LIST(EGL_SURFACE_TYPE, EGL_WINDOW_BIT), NULL, 0, &count) && count == 0);
    CHECK_REFUSED(eglCreateWindowSurface(display, config, create_window(0), NULL), EGL_BAD_MATCH);
}

MAIN(
    SCENARIO(a_swap_returns_before_its_frame_is_submitted),
    SCENARIO(a_request_after_a_swap_comes_after_its_frame),
    SCENARIO(the_window_and_display_are_closed_under_a_late_frame),
    SCENARIO(a_file_size_limit_sends_frames_through_the_socket),
    SCENARIO(the_roots_visual_shows_frames),
    SCENARIO(a_window_with_a_palette_is_refused))
