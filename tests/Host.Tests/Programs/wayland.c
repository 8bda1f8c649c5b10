/* Window surfaces on Wayland. A wl_surface with no role is never shown, and so stands for a hidden window. */
#include "host.h"

#include <pthread.h>
#include <stdatomic.h>
#include <wayland-client.h>
#include <wayland-egl.h>

#include "xdg-shell.h"

/* Version 3 of what libwayland-egl shares with drivers. */
struct wl_egl_window {
    intptr_t version;
    int sizes_and_offsets[6];
    void *driver_private;
    void *resize_callback;
    void (*destroy_window_callback)(void *);
    struct wl_surface *surface;
};

typedef struct {
    struct wl_surface *surface;
    struct wl_egl_window *native;
    Gl gl;
} Window;

static struct wl_display *wayland;
static struct wl_compositor *compositor;
static struct xdg_wm_base *shell;

static void on_global(void *data, struct wl_registry *registry, uint32_t name, const char *kind, uint32_t version)
{
    (void)data;
    if (strcmp(kind, "wl_compositor") == 0) {
        compositor = wl_registry_bind(registry, name, &wl_compositor_interface, version < 5 ? version : 5);
    } else if (strcmp(kind, "xdg_wm_base") == 0) {
        shell = wl_registry_bind(registry, name, &xdg_wm_base_interface, 1);
    }
}

static void on_configure(void *data, struct xdg_surface *surface, uint32_t serial)
{
    (void)data;
    xdg_surface_ack_configure(surface, serial);
}

static void sync_with_compositor(void)
{
    CHECK(wl_display_roundtrip(wayland) >= 0);
}

static Window open_window(int is_shown, EGLContext shared)
{
    static const struct wl_registry_listener globals = {.global = on_global};
    static const struct xdg_surface_listener configures = {.configure = on_configure};
    if (wayland == NULL) {
        CHECK((wayland = wl_display_connect(NULL)) != NULL);
        wl_registry_add_listener(wl_display_get_registry(wayland), &globals, NULL);
        sync_with_compositor();
    }

    Window window = {.surface = wl_compositor_create_surface(compositor)};
    if (is_shown) {
        struct xdg_surface *role = xdg_wm_base_get_xdg_surface(shell, window.surface);
        xdg_surface_add_listener(role, &configures, NULL);
        xdg_surface_get_toplevel(role);
        wl_surface_commit(window.surface);
        sync_with_compositor();
    }

    Gl *gl = &window.gl;
    window.native = wl_egl_window_create(window.surface, SIZE, SIZE);
    gl->display = open_display(EGL_PLATFORM_WAYLAND_KHR, wayland);
    gl->config = choose_config(gl->display, LIST(EGL_RED_SIZE, 8, EGL_DEPTH_SIZE, 16));
    gl->surface = eglCreatePlatformWindowSurface(gl->display, gl->config, window.native, NULL);
    gl->context = eglCreateContext(gl->display, gl->config, shared, LIST(EGL_CONTEXT_MAJOR_VERSION, 3));
    CHECK(make_current(*gl));
    return window;
}

static void swap(Window window)
{
    CHECK(eglSwapBuffers(window.gl.display, window.gl.surface));
}

static int has_attached(Window window, int width, int height)
{
    int attached_width, attached_height;
    wl_egl_window_get_attached_size(window.native, &attached_width, &attached_height);
    return attached_width == width && attached_height == height;
}

static void a_frame_has_the_size_of_its_first_use_until_the_swap(void)
{
    Window window = open_window(1, EGL_NO_CONTEXT);
    swap(window);
    wl_egl_window_resize(window.native, 100, 90, 0, 0);
    draw_with_depth(100, 90, GREEN);
    CHECK(pixel_at(1, 1) == GREEN && pixel_at(99, 89) == GREEN);

    wl_egl_window_resize(window.native, 30, 120, 0, 0);
    glViewport(0, 0, 30, 120);
    CHECK(has_size(window.gl, 100, 90) && pixel_at(99, 89) == GREEN);
    swap(window);
    CHECK(has_attached(window, 100, 90) && has_size(window.gl, 30, 120));

    draw_with_depth(30, 120, BLUE);
    CHECK(pixel_at(29, 119) == BLUE);
    swap(window);
    CHECK(has_attached(window, 30, 120));
    sync_with_compositor();
}

/* The test reads the requests, and the picture. */
static void a_resize_moves_the_window_once(void)
{
    Window window = open_window(1, EGL_NO_CONTEXT);
    swap(window);
    wl_egl_window_resize(window.native, 40, 30, 20, 10);
    for (int frame = 0; frame < 3; frame++) {
        draw_with_depth(40, 30, BLUE);
        glEnable(GL_SCISSOR_TEST);
        glScissor(0, 0, 1, 1);
        clear_to(RED);
        glDisable(GL_SCISSOR_TEST);
        swap(window);
    }
    sync_with_compositor();
    CHECK(system("WAYLAND_DEBUG= weston-screenshooter") == 0);
}

static void on_frame(void *count, struct wl_callback *callback, uint32_t time)
{
    (void)time;
    ++*(int *)count;
    wl_callback_destroy(callback);
}

/* Each callback comes only if the swap has made a commit behind it, and the compositor has then drawn. */
static void frames_keep_to_the_compositors_rate(void)
{
    static const struct wl_callback_listener frames = {on_frame};
    Window window = open_window(1, EGL_NO_CONTEXT);
    int drawn = 0;
    for (int frame = 0; frame < 10; frame++) {
        clear_to(frame);
        wl_callback_add_listener(wl_surface_frame(window.surface), &frames, &drawn);
        swap(window);
        sync_with_compositor();
        CHECK(drawn >= frame);
    }
}

static atomic_int hidden_swaps;

static void *swap_unseen(void *shared)
{
    Window window = open_window(0, shared);
    for (; hidden_swaps < 3; hidden_swaps++) {
        clear_to(RED);
        swap(window);
    }
    CHECK(eglDestroySurface(window.gl.display, window.gl.surface) && eglReleaseThread());
    return NULL;
}

static void a_hidden_window_holds_up_no_other_context(void)
{
    Window window = open_window(1, EGL_NO_CONTEXT);
    CHECK(eglSwapInterval(window.gl.display, 0));
    check_drawing_works(GREEN);
    swap(window);
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, swap_unseen, window.gl.context) == 0);

    /* A context that had to wait for the other's swaps would get a turn or two between them. */
    int frames = 0;
    for (; hidden_swaps < 3; frames += hidden_swaps > 0) {
        clear_to(frames & 255);
        CHECK(pixel_at(1, 1) == (frames & 255u) && has_size(window.gl, SIZE, SIZE));
        swap(window);
        sync_with_compositor();
    }
    CHECK(pthread_join(thread, NULL) == 0 && frames >= 10);
}

static void a_window_outlives_one_surface_and_dies_before_the_next(void)
{
    Window window = open_window(1, EGL_NO_CONTEXT);
    Gl gl = window.gl;
    swap(window);
    CHECK(eglDestroySurface(gl.display, gl.surface));
    gl.surface = eglCreatePlatformWindowSurface(gl.display, gl.config, window.native, NULL);
    CHECK(make_current(gl) && eglSwapBuffers(gl.display, gl.surface));

    /* What wl_egl_window_destroy does, except that the memory stays, so that a write to it shows. */
    struct wl_egl_window *native = window.native;
    CHECK(native->destroy_window_callback != NULL);
    native->destroy_window_callback(native->driver_private);
    unsigned char freed[sizeof *native];
    memcpy((void *)native, memset(freed, 0x55, sizeof freed), sizeof freed);

    CHECK_REFUSED(eglSwapBuffers(gl.display, gl.surface), EGL_BAD_NATIVE_WINDOW);
    check_drawing_works(GREEN);
    CHECK(eglDestroySurface(gl.display, gl.surface) && eglReleaseThread() && eglTerminate(gl.display));
    CHECK(memcmp(native, freed, sizeof freed) == 0);
    sync_with_compositor();
}

/* The allocator is likely to give the new window the old one's address. */
static void a_destroyed_window_is_replaced_while_its_surface_lives(void)
{
    Window window = open_window(1, EGL_NO_CONTEXT);
    swap(window);
    wl_egl_window_destroy(window.native);
    window.native = wl_egl_window_create(window.surface, 20, 30);
    EGLSurface old = window.gl.surface;
    window.gl.surface = eglCreatePlatformWindowSurface(window.gl.display, window.gl.config, window.native, NULL);
    CHECK(eglDestroySurface(window.gl.display, old) && make_current(window.gl));
    swap(window);
    CHECK(has_attached(window, 20, 30));
}

static void the_connection_is_closed_right_after_a_swap(void)
{
    Window window = open_window(1, EGL_NO_CONTEXT);
    draw_with(RED);
    swap(window);
    wl_egl_window_destroy(window.native);
    wl_display_disconnect(wayland);
}

static void the_default_display_needs_a_compositor(void)
{
    EGLDisplay display = open_display(EGL_PLATFORM_WAYLAND_KHR, NULL);
    CHECK(eglTerminate(display) && setenv("WAYLAND_DISPLAY", "absent", 1) == 0);
    CHECK(freopen("/dev/null", "w", stderr) != NULL);
    CHECK_REFUSED(eglInitialize(display, NULL, NULL), EGL_NOT_INITIALIZED);
}

int main(int argc, char **argv)
{
    const Scenario scenarios[] = {
        SCENARIO(a_frame_has_the_size_of_its_first_use_until_the_swap),
        SCENARIO(frames_keep_to_the_compositors_rate),
        SCENARIO(a_hidden_window_holds_up_no_other_context),
        SCENARIO(a_window_outlives_one_surface_and_dies_before_the_next),
        SCENARIO(a_destroyed_window_is_replaced_while_its_surface_lives),
        SCENARIO(the_connection_is_closed_right_after_a_swap),
        SCENARIO(the_default_display_needs_a_compositor),
        {"photographed", a_resize_moves_the_window_once},
    };
    return run_scenario(argc, argv, scenarios, sizeof scenarios / sizeof *scenarios);
}
