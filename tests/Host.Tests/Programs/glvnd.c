/* A program that makes its context with our libEGL, and calls GL through libglvnd's libraries, as Qt does. */
#include "host.h"

#include <dlfcn.h>
#include <pthread.h>

#include <GL/glx.h>

static void *find(const char *library, const char *name)
{
    void *function = dlsym(dlopen(library, RTLD_NOW), name);
    CHECK(function != NULL);
    return function;
}

static int reaches(const char *library, const char *renderer)
{
    const char *(*get_string)(GLenum) = find(library, "glGetString");
    const char *found = get_string(GL_RENDERER);
    return found != NULL && strstr(found, renderer) == found;
}

static void *draw_through(void *library)
{
    open_headless();
    CHECK(reaches(library, "GlesOnVk"));
    glClearColor(0, 1, 0, 1);
    ((void (*)(GLbitfield))find(library, "glClear"))(GL_COLOR_BUFFER_BIT);
    CHECK(pixel_at(0, 0) == GREEN && eglReleaseThread() && !reaches(library, ""));
    return NULL;
}

static void libraries_opened_later_reach_the_context_of_each_thread(void)
{
    pthread_t thread;
    draw_through("libOpenGL.so.0");
    CHECK(pthread_create(&thread, NULL, draw_through, "libGL.so.1") == 0);
    pthread_join(thread, NULL);
}

static void *make_current_by_address(void *gl)
{
    const Gl *made = gl;
    PFNEGLMAKECURRENTPROC make = (PFNEGLMAKECURRENTPROC)eglGetProcAddress("eglMakeCurrent");
    CHECK(make(made->display, made->surface, made->surface, made->context));
    CHECK(reaches("libOpenGL.so.0", "GlesOnVk") && eglGetError() == EGL_SUCCESS);
    return NULL;
}

static void a_loader_finds_egl_by_address(void)
{
    pthread_t thread;
    Gl gl = open_headless();
    CHECK(eglReleaseThread() && pthread_create(&thread, NULL, make_current_by_address, &gl) == 0);
    pthread_join(thread, NULL);
}

#define GLX(name) ((__typeof__(&name))find("libGL.so.1", #name))

static Display *make_glx_current(void)
{
    Display *x11 = XOpenDisplay(NULL);
    int count;
    GLXFBConfig *configs = GLX(glXChooseFBConfig)(x11, 0, (int[]){GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, None}, &count);
    CHECK(count > 0);
    GLXPbuffer target = GLX(glXCreatePbuffer)(x11, *configs, (int[]){GLX_PBUFFER_WIDTH, 1, GLX_PBUFFER_HEIGHT, 1, 0});
    GLXContext context = GLX(glXCreateNewContext)(x11, *configs, GLX_RGBA_TYPE, NULL, True);
    CHECK(GLX(glXMakeContextCurrent)(x11, target, target, context));
    return x11;
}

static void a_glx_context_keeps_its_calls_beside_ours(void)
{
    Gl gl = open_headless();
    Display *x11 = make_glx_current();
    CHECK(reaches("libGL.so.1", "llvmpipe"));
    CHECK(eglReleaseThread() && make_current(gl) && reaches("libGL.so.1", "llvmpipe"));
    check_drawing_works(RED);
    CHECK(GLX(glXMakeCurrent)(x11, None, NULL) && make_current(gl) && reaches("libGL.so.1", "GlesOnVk"));
}

MAIN(
    SCENARIO(libraries_opened_later_reach_the_context_of_each_thread),
    SCENARIO(a_loader_finds_egl_by_address),
    SCENARIO(a_glx_context_keeps_its_calls_beside_ours))
