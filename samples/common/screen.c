#include "screen.h"

#include <stddef.h>

#include "fail.h"
#include "system.h"

static EGLDisplay display;
static EGLSurface surface;

static void require(bool succeeded, const char *call)
{
    if (!succeeded) {
        fail("%s failed with EGL error 0x%x", call, eglGetError());
    }
}

bool screen_open(const char *title, int width, int height, bool headless)
{
    bool has_window = !headless;
    display = system_open_display(&has_window);
    require(eglInitialize(display, NULL, NULL), "eglInitialize");

    const EGLint wanted[] = {
        EGL_SURFACE_TYPE, has_window ? EGL_WINDOW_BIT : EGL_PBUFFER_BIT,
        EGL_RENDERABLE_TYPE, EGL_OPENGL_ES3_BIT,
        EGL_RED_SIZE, 8, EGL_ALPHA_SIZE, 8, EGL_DEPTH_SIZE, 24,
        EGL_NONE,
    };
    EGLConfig config;
    EGLint configs;
    require(eglChooseConfig(display, wanted, &config, 1, &configs) && configs == 1, "eglChooseConfig");

    EGLint visual_id;
    eglGetConfigAttrib(display, config, EGL_NATIVE_VISUAL_ID, &visual_id);
    surface = has_window
        ? eglCreateWindowSurface(display, config, system_open_window(visual_id, title, width, height), NULL)
        : eglCreatePbufferSurface(display, config, (EGLint[]){EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE});
    require(surface != EGL_NO_SURFACE, "creating the surface");
    EGLContext context =
        eglCreateContext(display, config, EGL_NO_CONTEXT, (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE});
    require(context != EGL_NO_CONTEXT, "eglCreateContext");
    require(eglMakeCurrent(display, surface, surface, context), "eglMakeCurrent");
    return has_window;
}

void screen_size(int *width, int *height)
{
    eglQuerySurface(display, surface, EGL_WIDTH, width);
    eglQuerySurface(display, surface, EGL_HEIGHT, height);
}

bool screen_present(void)
{
    require(eglSwapBuffers(display, surface), "eglSwapBuffers");
    return system_handle_events();
}

void screen_close(void)
{
    eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglTerminate(display);
    system_close();
}
