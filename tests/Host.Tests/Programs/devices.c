/* Devices that the shim poses as. DeviceTests.cs gives each scenario its pose. */
#include "workload.h"

#include "vulkan_shim.h"

#include <GLES3/gl32.h>

/* On the X server if there is one. */
static void open_default_display(void)
{
    Gl gl = {.display = eglGetDisplay(EGL_DEFAULT_DISPLAY)};
    CHECK(eglInitialize(gl.display, NULL, NULL));
    gl.config = choose_config(gl.display, LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_ALPHA_SIZE, 8));
    gl.surface = eglCreatePbufferSurface(gl.display, gl.config, LIST(EGL_WIDTH, SIZE, EGL_HEIGHT, SIZE));
    gl.context = create_context(gl.display, gl.config);
    CHECK(make_current(gl));
}

static void the_posing_device_draws(void)
{
    open_default_display();
    check_drawing_works(GREEN);
    CHECK(shim_device_poses);
}

static void the_other_device_draws(void)
{
    open_default_display();
    check_drawing_works(GREEN);
    CHECK(!shim_device_poses);
}

static void the_least_limits_still_give_those_of_gl(void)
{
    open_headless();
    GLint64 largest_index;
    glGetInteger64v(GL_MAX_ELEMENT_INDEX, &largest_index);
    CHECK(largest_index == (1 << 24) - 1);

    /* Twelve blocks and a plain uniform are one buffer more than the device gives a stage. */
    const char *sources[] = {
        "#version 300 es\nvoid main() { gl_Position = vec4(ivec2(gl_VertexID & 1, gl_VertexID >> 1) * 4 - 1, 0, 1); }",
        "#version 300 es\nprecision highp float; uniform B { vec4 v; } b[12]; uniform vec4 plain; out vec4 c;"
        "void main() { c = plain + b[0].v + b[1].v + b[2].v + b[3].v + b[4].v + b[5].v"
        "+ b[6].v + b[7].v + b[8].v + b[9].v + b[10].v + b[11].v; }",
    };
    GLuint program = glCreateProgram(), buffer;
    for (int stage = 0; stage < 2; stage++) {
        GLuint shader = glCreateShader(stage == 0 ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
        glShaderSource(shader, 1, &sources[stage], NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    glUseProgram(program);
    glUniform4f(glGetUniformLocation(program, "plain"), 1, 0, 0, 1);
    glGenBuffers(1, &buffer);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, buffer);
    glBufferData(GL_UNIFORM_BUFFER, 16, (const float[]){0, 0, 1 / 255.0f, 0}, GL_STATIC_DRAW);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    CHECK(pixel_at(1, 1) == (RED | 12));
}

static EGLContext request(Gl gl, EGLint major, EGLint minor)
{
    return eglCreateContext(
        gl.display, gl.config, NULL, LIST(EGL_CONTEXT_MAJOR_VERSION, major, EGL_CONTEXT_MINOR_VERSION, minor));
}

static void check_version(Gl gl, EGLContext context, int minor)
{
    gl.context = context;
    CHECK(context != EGL_NO_CONTEXT && make_current(gl));
    GLint number;
    glGetIntegerv(GL_MINOR_VERSION, &number);
    CHECK(number == minor);
    const char *versions[][2] = {
        {"OpenGL ES 3.0 ", "ES 3.00"}, {"OpenGL ES 3.1 ", "ES 3.10"}, {"OpenGL ES 3.2 ", "ES 3.20"}};
    CHECK(strstr((const char *)glGetString(GL_VERSION), versions[minor][0]));
    CHECK(strstr((const char *)glGetString(GL_SHADING_LANGUAGE_VERSION), versions[minor][1]));
    glGetIntegerv(GL_MAX_COMPUTE_SHARED_MEMORY_SIZE, &number);
    CHECK(glGetError() == (minor ? GL_NO_ERROR : GL_INVALID_ENUM));
    ((PFNGLMEMORYBARRIERPROC)eglGetProcAddress("glMemoryBarrier"))(GL_ALL_BARRIER_BITS);
    CHECK(glGetError() == (minor ? GL_NO_ERROR : GL_INVALID_OPERATION));
    glBlendFunci(0, GL_ONE, GL_ZERO);
    CHECK(glGetError() == (minor == 2 ? GL_NO_ERROR : GL_INVALID_OPERATION));
    check_drawing_works(GREEN);
}

static void check_requests(int highest)
{
    Gl gl = open_headless();
    CHECK_REFUSED(request(gl, 3, highest + 1), EGL_BAD_MATCH);
    check_version(gl, request(gl, 2, 0), highest);
    for (int minor = 0; minor <= highest; minor++)
        check_version(gl, request(gl, 3, minor), highest);
}

static void requests_get_3_0(void) { check_requests(0); }
static void requests_get_3_1(void) { check_requests(1); }
static void requests_get_3_2(void) { check_requests(2); }

MAIN(
    SCENARIO(requests_get_3_0),
    SCENARIO(requests_get_3_1),
    SCENARIO(requests_get_3_2),
    SCENARIO(the_posing_device_draws),
    SCENARIO(the_other_device_draws),
    SCENARIO(the_least_limits_still_give_those_of_gl))
