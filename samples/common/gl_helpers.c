#include "sample.h"

#include <stdarg.h>
#include <string.h>

bool has_version(int major, int minor)
{
    GLint own_major, own_minor;
    glGetIntegerv(GL_MAJOR_VERSION, &own_major);
    glGetIntegerv(GL_MINOR_VERSION, &own_minor);
    return own_major > major || (own_major == major && own_minor >= minor);
}

bool has_extension(const char *name)
{
    GLint count;
    glGetIntegerv(GL_NUM_EXTENSIONS, &count);
    for (int i = 0; i < count; i++) {
        if (strcmp((const char *)glGetStringi(GL_EXTENSIONS, i), name) == 0) {
            return true;
        }
    }
    return false;
}

void attach_shader(GLuint program, GLenum stage, ...)
{
    const char *parts[8];
    int count = 0;
    va_list arguments;
    va_start(arguments, stage);
    while (count < LENGTH(parts) && (parts[count] = va_arg(arguments, const char *)) != NULL) {
        count++;
    }
    va_end(arguments);

    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, count, parts, NULL);
    glCompileShader(shader);
    GLint compiled;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (!compiled) {
        char log[2048];
        glGetShaderInfoLog(shader, sizeof log, NULL, log);
        fail("a shader did not compile:\n%s", log);
    }
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

void link_program(GLuint program)
{
    glLinkProgram(program);
    GLint linked;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked) {
        char log[2048];
        glGetProgramInfoLog(program, sizeof log, NULL, log);
        fail("a program did not link:\n%s", log);
    }
}

static GLuint link_pair(GLuint program, const char *vertex, const char *fragment)
{
    attach_shader(program, GL_VERTEX_SHADER, vertex, NULL);
    attach_shader(program, GL_FRAGMENT_SHADER, fragment, NULL);
    link_program(program);
    return program;
}

GLuint build_program(const char *vertex, const char *fragment)
{
    return link_pair(glCreateProgram(), vertex, fragment);
}

GLuint build_capture_program(const char *vertex, const char *const *varyings, int count, GLenum mode)
{
    GLuint program = glCreateProgram();
    glTransformFeedbackVaryings(program, count, varyings, mode);
    /* ES wants a fragment shader even when nothing is rasterized. */
    return link_pair(program, vertex, GLSL(void main() {}));
}

const char *const screen_shader = GLSL(
    out vec2 uv;
    void main() {
        uv = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
        gl_Position = vec4(uv * 2.0 - 1.0, 0.0, 1.0);
    });

GLuint build_screen_program(const char *fragment)
{
    return build_program(screen_shader, fragment);
}

void draw_screen(GLuint program)
{
    glUseProgram(program);
    glBindVertexArray(0);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

GLuint make_buffer(GLenum target, size_t size, const void *data, GLenum usage)
{
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, (GLsizeiptr)size, data, usage);
    return buffer;
}

GLuint make_texture(GLenum target, GLenum filter, GLenum wrap)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(target, texture);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, (GLint)filter);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, filter == GL_NEAREST ? GL_NEAREST : GL_LINEAR);
    glTexParameteri(target, GL_TEXTURE_WRAP_S, (GLint)wrap);
    glTexParameteri(target, GL_TEXTURE_WRAP_T, (GLint)wrap);
    glTexParameteri(target, GL_TEXTURE_WRAP_R, (GLint)wrap);
    return texture;
}

void float_attribute(GLuint index, int components, size_t stride, size_t offset, GLuint divisor)
{
    glEnableVertexAttribArray(index);
    glVertexAttribPointer(index, components, GL_FLOAT, GL_FALSE, (GLsizei)stride, (const void *)offset);
    glVertexAttribDivisor(index, divisor);
}

float random_unit(void)
{
    static uint32_t state = 1;
    state = state * 1664525u + 1013904223u;
    return (float)(state >> 8) / 16777216.0f;
}
