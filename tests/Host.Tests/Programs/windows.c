/* Window surfaces on X11. What a swap showed is read back from the server. */
#include "screen.h"

#include <xcb/xcb.h>

static Window create_window(int left)
{
    Window window = XCreateSimpleWindow(x11, DefaultRootWindow(x11), left, 0, SIZE, SIZE, 0, 0, 0);
    XMapWindow(x11, window);
    XSync(x11, False);
    return window;
}

static Gl open_window(Window window, const EGLint *wanted, const EGLint *surface_attributes)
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

static Gl open_plain_window(Window window)
{
    return open_window(window, LIST(EGL_RED_SIZE, 8), NULL);
}

static void check_frame_is_shown(Gl gl, Window window, int width, int height)
{
    draw_marked_frame();
    CHECK(eglSwapBuffers(gl.display, gl.surface));
    check_marked_frame_is_shown(window, width, height);
}

static void every_kind_of_config_is_shown_upright(void)
{
    const EGLint *kinds[] = {NULL, LIST(EGL_RED_SIZE, 8), LIST(EGL_ALPHA_SIZE, 8, EGL_SAMPLES, 4, EGL_DEPTH_SIZE, 24)};
    for (int i = 0; i < 3; i++) {
        Window window = create_window(i * SIZE);
        Gl gl = open_window(window, kinds[i], NULL);
        EGLint visual;
        CHECK(eglGetConfigAttrib(gl.display, gl.config, EGL_NATIVE_VISUAL_ID, &visual));
        CHECK((VisualID)visual == XVisualIDFromVisual(DefaultVisual(x11, DefaultScreen(x11))));
        check_frame_is_shown(gl, window, SIZE, SIZE);

        /* RGB565 holds this color exactly. */
        clear_to(0x2982EF);
        CHECK(eglSwapBuffers(gl.display, gl.surface) && comes_to_show(window, SIZE - 1, 1, 0x2982EF));
    }
}

static void an_srgb_window_shows_the_encoded_bits(void)
{
    Window window = create_window(0);
    Gl gl = open_window(window, LIST(EGL_ALPHA_SIZE, 8), LIST(EGL_GL_COLORSPACE, EGL_GL_COLORSPACE_SRGB));
    draw_with(128);
    uint32_t encoded = pixel_at(1, 1);
    CHECK(encoded > 180 && eglSwapBuffers(gl.display, gl.surface) && comes_to_show(window, 1, 1, encoded));
}

static void the_first_frame_after_a_resize_has_the_new_size(void)
{
    Window window = create_window(0);
    Gl gl = open_plain_window(window);
    const int sizes[][2] = {{SIZE, SIZE}, {200, 100}, {30, 150}};
    for (int i = 0; i < 3; i++) {
        XResizeWindow(x11, window, sizes[i][0], sizes[i][1]);
        XSync(x11, False);
        glViewport(0, 0, sizes[i][0], sizes[i][1]);
        check_frame_is_shown(gl, window, sizes[i][0], sizes[i][1]);
    }
}

static void a_swap_notices_a_resize_and_keeps_the_colors(void)
{
    Window window = create_window(0);
    Gl gl = open_plain_window(window);
    check_frame_is_shown(gl, window, SIZE, SIZE);
    XResizeWindow(x11, window, 100, 90);
    XSync(x11, False);
    CHECK(eglSwapBuffers(gl.display, gl.surface) && pixel_at(0, 0) == RED);
    clear_to(GREEN);
    CHECK(pixel_at(99, 89) == GREEN);
}

static EGLint age_of(Gl gl)
{
    EGLint age = -1;
    CHECK(eglQuerySurface(gl.display, gl.surface, EGL_BUFFER_AGE_EXT, &age));
    return age;
}

static void the_buffer_is_one_frame_old_until_a_resize(void)
{
    Window window = create_window(0);
    Gl gl = open_plain_window(window);
    CHECK(age_of(gl) == 0);
    check_frame_is_shown(gl, window, SIZE, SIZE);
    CHECK(age_of(gl) == 1 && pixel_at(0, 0) == RED && eglSwapBuffers(gl.display, gl.surface));
    XResizeWindow(x11, window, 100, 90);
    XSync(x11, False);
    CHECK(age_of(gl) == 0 && eglReleaseThread());
    CHECK_REFUSED(eglQuerySurface(gl.display, gl.surface, EGL_BUFFER_AGE_EXT, &(EGLint){0}), EGL_BAD_SURFACE);
}

static void one_context_draws_to_two_windows(void)
{
    Window windows[] = {create_window(0), create_window(SIZE)};
    Gl gls[] = {open_plain_window(windows[0]), open_plain_window(windows[1])};
    gls[1].context = gls[0].context;
    CHECK_REFUSED(eglCreateWindowSurface(gls[0].display, gls[0].config, windows[0], NULL), EGL_BAD_ALLOC);
    for (uint32_t frame = 1; frame <= 12; frame++) {
        Gl gl = gls[frame % 2];
        CHECK(make_current(gl) && eglSwapInterval(gl.display, frame / 4 % 2));
        clear_to(frame);
        CHECK(eglSwapBuffers(gl.display, gl.surface));
    }
    CHECK(comes_to_show(windows[0], 5, 5, 12) && comes_to_show(windows[1], 5, 5, 11));
    CHECK_REFUSED(eglSwapBuffers(gls[1].display, gls[1].surface), EGL_BAD_SURFACE);
}

static void a_hidden_window_keeps_swapping(void)
{
    Window window = create_window(0);
    Gl gl = open_plain_window(window);
    XUnmapWindow(x11, window);
    for (int frame = 0; frame < 8; frame++) {
        clear_to(GREEN);
        CHECK(eglSwapBuffers(gl.display, gl.surface));
    }
    XMapWindow(x11, window);
    check_frame_is_shown(gl, window, SIZE, SIZE);
}

/* Xlib's default error handler stays installed, and would end the process on any error that reached it. */
static void a_destroyed_window_is_an_error(void)
{
    Window window = create_window(0);
    Gl gl = open_plain_window(window);
    check_frame_is_shown(gl, window, SIZE, SIZE);
    XDestroyWindow(x11, window);
    for (int frame = 0; frame < 3; frame++) {
        XSync(x11, False);
        CHECK_REFUSED(eglSwapBuffers(gl.display, gl.surface), EGL_BAD_NATIVE_WINDOW);
    }
    check_drawing_works(GREEN);
    CHECK(eglDestroySurface(gl.display, gl.surface));
    CHECK_REFUSED(eglCreateWindowSurface(gl.display, gl.config, window, NULL), EGL_BAD_NATIVE_WINDOW);

    window = create_window(0);
    gl.surface = eglCreateWindowSurface(gl.display, gl.config, window, NULL);
    CHECK(make_current(gl));
    check_frame_is_shown(gl, window, SIZE, SIZE);
}

static void the_display_is_closed_right_after_a_swap(void)
{
    Gl gl = open_plain_window(create_window(0));
    draw_with(RED);
    CHECK(eglSwapBuffers(gl.display, gl.surface));
    XCloseDisplay(x11);
}

static void check_display_shows_frames(EGLDisplay display)
{
    xcb_window_t window = (xcb_window_t)create_window(0);
    CHECK(eglInitialize(display, NULL, NULL));
    Gl gl = {.display = display, .config = choose_config(display, NULL)};
    gl.surface = eglCreateWindowSurface(display, gl.config, window, NULL);
    gl.context = create_context(display, gl.config);
    CHECK(make_current(gl));
    check_frame_is_shown(gl, window, SIZE, SIZE);
    CHECK(eglReleaseThread() && eglTerminate(display));
}

static void every_way_of_naming_the_server_works(void)
{
    check_display_shows_frames(eglGetDisplay(EGL_DEFAULT_DISPLAY));
    check_display_shows_frames(eglGetDisplay(x11));
    check_display_shows_frames(eglGetPlatformDisplay(EGL_PLATFORM_XCB_EXT, xcb_connect(NULL, NULL), NULL));
}

MAIN(
    SCENARIO(every_kind_of_config_is_shown_upright),
    SCENARIO(an_srgb_window_shows_the_encoded_bits),
    SCENARIO(the_first_frame_after_a_resize_has_the_new_size),
    SCENARIO(a_swap_notices_a_resize_and_keeps_the_colors),
    SCENARIO(the_buffer_is_one_frame_old_until_a_resize),
    SCENARIO(one_context_draws_to_two_windows),
    SCENARIO(a_hidden_window_keeps_swapping),
    SCENARIO(a_destroyed_window_is_an_error),
    SCENARIO(the_display_is_closed_right_after_a_swap),
    SCENARIO(every_way_of_naming_the_server_works))
