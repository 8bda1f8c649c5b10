/* What the host programs share. Each is a table of scenarios that check themselves and print nothing on success. */
#pragma once
#define _GNU_SOURCE

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GLES3/gl3.h>

#define CHECK(condition) ((condition) ? (void)0 : check_failed(__FILE__, __LINE__, #condition))
#define CHECK_REFUSED(call, error) (CHECK(!(call)), CHECK(eglGetError() == (error)))
#define LIST(...) ((const EGLint[]){__VA_ARGS__, EGL_NONE})

#define EXTENSION(type, name) type name = (type)eglGetProcAddress(#name)

#define SCENARIO(name) {#name, name}
#define MAIN(...)                                                              \
    int main(int argc, char **argv)                                            \
    {                                                                          \
        const Scenario scenarios[] = {__VA_ARGS__};                            \
        return run_scenario(argc, argv, scenarios, sizeof scenarios / sizeof *scenarios); \
    }

enum { RED = 0xff0000, GREEN = 0x00ff00, BLUE = 0x0000ff };

/* A macro, since Windows has a type of this name. */
#define SIZE 64

typedef struct {
    const char *name;
    void (*run)(void);
} Scenario;

typedef struct {
    EGLDisplay display;
    EGLConfig config;
    EGLSurface surface;
    EGLContext context;
} Gl;

static inline _Noreturn void check_failed(const char *file, int line, const char *condition)
{
    fprintf(stderr, "%s:%d: not true: %s\n", file, line, condition);
    _exit(1);
}

static inline int run_scenario(int argc, char **argv, const Scenario *scenarios, size_t count)
{
    for (size_t i = 0; argc == 2 && i < count; i++) {
        if (strcmp(scenarios[i].name, argv[1]) == 0) {
            scenarios[i].run();
            return 0;
        }
    }
    fprintf(stderr, "usage: %s SCENARIO\n", argv[0]);
    return 2;
}

static inline EGLDisplay open_display(EGLenum platform, void *native)
{
    EGLDisplay display = eglGetPlatformDisplay(platform, native, NULL);
    CHECK(eglInitialize(display, NULL, NULL));
    CHECK(strcmp(eglQueryString(display, EGL_VENDOR), "GlesOnVk") == 0);
    return display;
}

static inline EGLConfig choose_config(EGLDisplay display, const EGLint *wanted)
{
    EGLConfig config;
    EGLint count;
    CHECK(eglChooseConfig(display, wanted, &config, 1, &count) && count == 1);
    return config;
}

static inline EGLContext create_context(EGLDisplay display, EGLConfig config)
{
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, LIST(EGL_CONTEXT_MAJOR_VERSION, 3));
    CHECK(context != EGL_NO_CONTEXT);
    return context;
}

static inline EGLBoolean make_current(Gl gl)
{
    return eglMakeCurrent(gl.display, gl.surface, gl.surface, gl.context);
}

/* A current context with an RGBA8 pbuffer. */
static inline Gl open_headless(void)
{
    Gl gl = {.display = open_display(EGL_PLATFORM_SURFACELESS_MESA, NULL)};
    gl.config = choose_config(gl.display, LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_ALPHA_SIZE, 8));
    gl.surface = eglCreatePbufferSurface(gl.display, gl.config, LIST(EGL_WIDTH, SIZE, EGL_HEIGHT, SIZE));
    gl.context = create_context(gl.display, gl.config);
    CHECK(make_current(gl));
    return gl;
}

static inline void clear_to(uint32_t rgb)
{
    glClearColor((rgb >> 16) / 255.0f, (rgb >> 8 & 255) / 255.0f, (rgb & 255) / 255.0f, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

static inline uint32_t pixel_at(int x, int y)
{
    uint8_t rgba[4] = {1, 2, 3, 4};
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
    return (uint32_t)rgba[0] << 16 | rgba[1] << 8 | rgba[2];
}

/* Covers the viewport with a new program, which gives the driver real work: a pipeline to compile. */
static inline void draw_with(uint32_t rgb)
{
    char fragment[128];
    snprintf(fragment, sizeof fragment, "#version 300 es\nout lowp vec4 c;"
             "void main() { c = vec4(%u, %u, %u, 255) / 255.0; }", rgb >> 16, rgb >> 8 & 255, rgb & 255);
    const char *sources[] = {
        "#version 300 es\nvoid main() { gl_Position = vec4(ivec2(gl_VertexID & 1, gl_VertexID >> 1) * 4 - 1, 0, 1); }",
        fragment,
    };
    GLuint program = glCreateProgram();
    for (int stage = 0; stage < 2; stage++) {
        GLuint shader = glCreateShader(stage == 0 ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
        glShaderSource(shader, 1, &sources[stage], NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
        glDeleteShader(shader);
    }
    glLinkProgram(program);
    glUseProgram(program);
    glDeleteProgram(program);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    CHECK(glGetError() == GL_NO_ERROR);
}

static inline void check_drawing_works(uint32_t rgb)
{
    draw_with(rgb);
    CHECK(pixel_at(1, 1) == rgb);
}

/* As many programs do it: the clear comes before the viewport, and the draw needs the cleared depth. */
static inline void draw_with_depth(int width, int height, uint32_t rgb)
{
    glClearColor(0, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glViewport(0, 0, width, height);
    glEnable(GL_DEPTH_TEST);
    draw_with(rgb);
    glDisable(GL_DEPTH_TEST);
}

static inline int has_size(Gl gl, EGLint width, EGLint height)
{
    EGLint size[2];
    CHECK(eglQuerySurface(gl.display, gl.surface, EGL_WIDTH, &size[0]));
    CHECK(eglQuerySurface(gl.display, gl.surface, EGL_HEIGHT, &size[1]));
    return size[0] == width && size[1] == height;
}
