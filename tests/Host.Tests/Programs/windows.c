/* Window surfaces on X11. What a swap showed is read back from the server. */
#include "screen.h"

#include <GLES2/gl2ext.h>
#include <xcb/xcb.h>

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

static void resize(Display *by, Window window, int width, int height)
{
    XResizeWindow(by, window, width, height);
    XSync(by, False);
}

static void a_frame_has_the_size_of_its_first_use_until_the_swap(void)
{
    Window window = create_window(0);
    Gl gl = open_window(window, LIST(EGL_RED_SIZE, 8, EGL_DEPTH_SIZE, 16), NULL);
    Display *manager = XOpenDisplay(NULL);
    for (uint32_t round = 0; round < 4; round++) {
        /* Questions begin no frame. */
        glGetIntegerv(GL_SAMPLES, &(GLint){0});
        CHECK(has_size(gl, SIZE, SIZE) && glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE);
        resize(round % 2 ? x11 : manager, window, 100, 90);
        draw_with_depth(100, 90, GREEN + round);
        CHECK(pixel_at(1, 1) == GREEN + round && eglSwapBuffers(gl.display, gl.surface));
        CHECK(comes_to_show(window, 99, 0, GREEN + round) && eglSwapBuffers(gl.display, gl.surface));

        glClear(GL_DEPTH_BUFFER_BIT);
        resize(x11, window, SIZE, SIZE);
        glViewport(0, 0, 100, 91);
        CHECK(eglReleaseThread() && make_current(gl) && has_size(gl, 100, 90));
        glEnable(GL_DEPTH_TEST);
        draw_with(RED);
        CHECK(pixel_at(99, 89) == RED && eglSwapBuffers(gl.display, gl.surface));
    }
}

static void each_kind_of_use_begins_a_frame(void)
{
    Window window = create_window(0);
    Gl gl = open_plain_window(window);
    GLuint texture, framebuffer;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGB8, 1, 1);
    glGenFramebuffers(1, &framebuffer);
    draw_with(RED);
    for (int use = 0, side = 70; use < 5; use++, side++) {
        glBindFramebuffer(GL_READ_FRAMEBUFFER, use == 0 ? framebuffer : 0);
        CHECK(eglSwapBuffers(gl.display, gl.surface));
        resize(x11, window, side, side);
        if (use == 0) {
            glFramebufferTexture2D(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
            glBlitFramebuffer(0, 0, 1, 1, 0, 0, 1, 1, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        } else if (use == 1) {
            glDrawArrays(GL_TRIANGLES, 0, 3);
        } else if (use == 2) {
            pixel_at(0, 0);
        } else if (use == 3) {
            glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1);
        } else {
            glClearBufferfv(GL_COLOR, 0, (GLfloat[4]){0});
        }
        resize(x11, window, 10, 10);
        CHECK(glGetError() == GL_NO_ERROR && has_size(gl, side, side));
    }
}

static void the_last_frame_is_on_the_server_after_wait_client(void)
{
    Window window = create_window(0);
    Gl gl = open_plain_window(window);
    for (uint32_t color = 1; color < 6; color++) {
        CHECK(eglWaitNative(EGL_CORE_NATIVE_ENGINE));
        draw_with(color);
        CHECK(eglSwapBuffers(gl.display, gl.surface) && eglWaitClient() && shown_at(window, 5, 5) == color);
    }
}

static void swap_under_a_grab(int earlier_frames)
{
    Window window = create_window(0);
    Gl gl = open_plain_window(window);
    while (earlier_frames-- > 0) {
        check_frame_is_shown(gl, window, SIZE, SIZE);
    }
    XLockDisplay(x11);
    XGrabServer(x11);
    for (uint32_t color = 1; color < 6; color++) {
        clear_to(color);
        CHECK(eglSwapBuffers(gl.display, gl.surface));
        XNoOp(x11);
    }
    CHECK(comes_to_show(window, 5, 5, 5) && eglReleaseThread() && eglTerminate(gl.display));
    XUngrabServer(x11);
    XUnlockDisplay(x11);
    XSync(x11, False);
}

static void a_locked_display_and_a_grabbed_server_take_frames(void)
{
    swap_under_a_grab(1);
    swap_under_a_grab(0);
}

static void presenting_raises_no_message(void)
{
    const EGLint *kinds[] = {LIST(EGL_RED_SIZE, 8), LIST(EGL_SAMPLES, 4)};
    for (int i = 0; i < 2; i++) {
        Gl gl = open_window(create_window(0), kinds[i], NULL);
        glEnable(GL_DEBUG_OUTPUT_KHR);
        for (int frame = 0; frame < 3; frame++) {
            draw_with(RED);
            CHECK(eglSwapBuffers(gl.display, gl.surface));
        }
        GLint messages = -1;
        glGetIntegerv(GL_DEBUG_LOGGED_MESSAGES_KHR, &messages);
        CHECK(messages == 0);
    }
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

static void damage_is_set_once_after_the_age_and_the_rest_is_kept(void)
{
    EXTENSION(PFNEGLSETDAMAGEREGIONKHRPROC, eglSetDamageRegionKHR);
    EXTENSION(PFNEGLSWAPBUFFERSWITHDAMAGEKHRPROC, eglSwapBuffersWithDamageKHR);
    Window window = create_window(0);
    Gl gl = open_plain_window(window);
    EGLint corner[] = {0, 0, 2, 2};
    clear_to(BLUE);
    CHECK_REFUSED(eglSwapBuffersWithDamageKHR(gl.display, gl.surface, corner, -1), EGL_BAD_PARAMETER);
    CHECK(eglSwapBuffersWithDamageKHR(gl.display, gl.surface, corner, 1));
    CHECK_REFUSED(eglSetDamageRegionKHR(gl.display, gl.surface, corner, 1), EGL_BAD_ACCESS);
    CHECK(age_of(gl) == 1 && eglSetDamageRegionKHR(gl.display, gl.surface, corner, 1));
    CHECK_REFUSED(eglSetDamageRegionKHR(gl.display, gl.surface, corner, 1), EGL_BAD_ACCESS);
    CHECK(pixel_at(9, 9) == BLUE);
}

static void a_window_without_a_config_has_depth_and_stencil(void)
{
    Window window = create_window(0);
    Gl gl = open_plain_window(create_window(SIZE));
    gl.surface = eglCreateWindowSurface(gl.display, EGL_NO_CONFIG_KHR, window, NULL);
    gl.context = create_context(gl.display, EGL_NO_CONFIG_KHR);
    CHECK(make_current(gl));
    GLint bits = 0;
    glGetIntegerv(GL_STENCIL_BITS, &bits);
    CHECK(bits == 8);
    check_frame_is_shown(gl, window, SIZE, SIZE);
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
    SCENARIO(a_frame_has_the_size_of_its_first_use_until_the_swap),
    SCENARIO(each_kind_of_use_begins_a_frame),
    SCENARIO(the_last_frame_is_on_the_server_after_wait_client),
    SCENARIO(a_locked_display_and_a_grabbed_server_take_frames),
    SCENARIO(presenting_raises_no_message),
    SCENARIO(the_buffer_is_one_frame_old_until_a_resize),
    SCENARIO(damage_is_set_once_after_the_age_and_the_rest_is_kept),
    SCENARIO(a_window_without_a_config_has_depth_and_stencil),
    SCENARIO(one_context_draws_to_two_windows),
    SCENARIO(a_hidden_window_keeps_swapping),
    SCENARIO(a_destroyed_window_is_an_error),
    SCENARIO(the_display_is_closed_right_after_a_swap),
    SCENARIO(every_way_of_naming_the_server_works))
