#include "sample.h"

static void attach_shader(GLuint program, GLenum stage, const char *source)
{
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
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

static GLuint link_program(GLuint program, const char *vertex, const char *fragment)
{
    attach_shader(program, GL_VERTEX_SHADER, vertex);
    attach_shader(program, GL_FRAGMENT_SHADER, fragment);
    glLinkProgram(program);
    GLint linked;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked) {
        char log[2048];
        glGetProgramInfoLog(program, sizeof log, NULL, log);
        fail("a program did not link:\n%s", log);
    }
    return program;
}

GLuint build_program(const char *vertex, const char *fragment)
{
    return link_program(glCreateProgram(), vertex, fragment);
}

GLuint build_capture_program(const char *vertex, const char *const *varyings, int count, GLenum mode)
{
    GLuint program = glCreateProgram();
    glTransformFeedbackVaryings(program, count, varyings, mode);
    /* ES wants a fragment shader even when nothing is rasterized. */
    return link_program(program, vertex, GLSL(void main() {}));
}

GLuint build_screen_program(const char *fragment)
{
    return build_program(
        GLSL(out vec2 uv;
             void main() {
                 uv = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
                 gl_Position = vec4(uv * 2.0 - 1.0, 0.0, 1.0);
             }),
        fragment);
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
