/* Buffers and textures that carry a value, and a frame that uses every kind of object. */
#pragma once

#include "host.h"

#include <stdbool.h>

enum { WORDS = 256 };

static inline GLuint make_buffer(GLenum target, int value)
{
    int words[WORDS];
    for (int i = 0; i < WORDS; i++)
        words[i] = value + i;
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, sizeof words, words, GL_STATIC_DRAW);
    return buffer;
}

static inline bool buffer_holds(GLuint buffer, int value)
{
    glBindBuffer(GL_COPY_READ_BUFFER, buffer);
    const int *words = glMapBufferRange(GL_COPY_READ_BUFFER, 0, WORDS * sizeof(int), GL_MAP_READ_BIT);
    bool right = words != NULL;
    for (int i = 0; right && i < WORDS; i++)
        right = words[i] == value + i;
    return words != NULL && glUnmapBuffer(GL_COPY_READ_BUFFER) && right;
}

static inline GLuint make_texture(uint32_t rgb)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 (uint8_t[]){rgb >> 16, rgb >> 8, rgb, 255});
    return texture;
}

/* Its points add one to attribute 0 for capture, and show the texture in the bottom left pixel. */
static inline GLuint make_program(void)
{
    const char *sources[] = {
        "#version 300 es\nlayout(location = 0) in int word; flat out int next;"
        "void main() { next = word + 1; gl_Position = vec4(-1, -1, 0, 1) * 0.99; gl_Position.w = 1.0;"
        "gl_PointSize = 2.0; }",
        "#version 300 es\nuniform sampler2D image; out lowp vec4 c; void main() { c = texture(image, vec2(0)); }",
    };
    GLuint program = glCreateProgram();
    for (int stage = 0; stage < 2; stage++) {
        GLuint shader = glCreateShader(stage == 0 ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
        glShaderSource(shader, 1, &sources[stage], NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
        glDeleteShader(shader);
    }
    glTransformFeedbackVaryings(program, 1, (const char *[]){"next"}, GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    return program;
}

/* With make_program's program in use: captures source plus one into target, and draws the bound texture. */
static inline void increment(GLuint source, GLuint target)
{
    glBindBuffer(GL_ARRAY_BUFFER, source);
    glVertexAttribIPointer(0, 1, GL_INT, 0, NULL);
    glEnableVertexAttribArray(0);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, target);
    glBeginTransformFeedback(GL_POINTS);
    glDrawArrays(GL_POINTS, 0, WORDS);
    glEndTransformFeedback();
}

/* Makes, uses and deletes one object of each kind but programs. With `check`, says whether the results were right. */
static inline bool churn(int value, bool check)
{
    GLuint array, capture, framebuffer, renderbuffer, sampler, query;
    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    glGenTransformFeedbacks(1, &capture);
    glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, capture);
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 4, 4);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);
    glGenSamplers(1, &sampler);
    glBindSampler(0, sampler);
    glGenQueries(1, &query);
    GLuint buffers[] = {make_buffer(GL_ARRAY_BUFFER, value), make_buffer(GL_ARRAY_BUFFER, 0)};
    GLuint texture = make_texture(value & 0xffffff);

    glBeginQuery(GL_ANY_SAMPLES_PASSED, query);
    increment(buffers[0], buffers[1]);
    glEndQuery(GL_ANY_SAMPLES_PASSED);
    glDeleteSync(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0));
    bool right = !check || (pixel_at(0, 0) == (value & 0xffffffu) && buffer_holds(buffers[1], value + 1));

    glDeleteTextures(1, &texture);
    glDeleteBuffers(2, buffers);
    glDeleteQueries(1, &query);
    glDeleteSamplers(1, &sampler);
    glDeleteFramebuffers(1, &framebuffer);
    glDeleteRenderbuffers(1, &renderbuffer);
    glDeleteTransformFeedbacks(1, &capture);
    glDeleteVertexArrays(1, &array);
    return right;
}

/* How many times longer than in the test command a scenario is to run. */
static inline int endurance(void)
{
    const char *factor = getenv("ENDURANCE");
    return factor != NULL ? atoi(factor) : 1;
}

static inline void close_headless(Gl gl)
{
    CHECK(eglMakeCurrent(gl.display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT));
    CHECK(eglTerminate(gl.display));
}
