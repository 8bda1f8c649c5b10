/* What every C sample shares: options, a window or a pbuffer, the frame loop, and a few GL conveniences. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <GLES3/gl32.h>

#include "fail.h"

/* Writes a shader as it is, without quotes on each line. */
#define GLSL(...) ES_300 #__VA_ARGS__

/* A shader can also be put together from a head and parts. */
#define GLSL_PART(...) #__VA_ARGS__ "\n"
#define ES_300 "#version 300 es\nprecision highp float;\n"
#define ES_320 "#version 320 es\nprecision highp float;\n"

#define LENGTH(array) ((int)(sizeof(array) / sizeof *(array)))

typedef struct {
    int width, height;
    float aspect;
    float time; /* seconds since the first frame */
    float step; /* seconds since the last one */
} Frame;

typedef struct {
    const char *name;
    int count; /* how many particles or objects, unless --count says otherwise */
    int still; /* optional: the frame that makes the best picture */
    void (*set_up)(int count);
    void (*draw)(const Frame *frame);
    GLuint (*captured)(void); /* optional: the buffer that --dump saves */
} Sample;

/* Runs the sample, and returns the exit status. */
int sample_main(int argc, char **argv, const Sample *sample);

bool has_version(int major, int minor);
bool has_extension(const char *name);

/* Compiles a shader from strings, which end with NULL. */
void attach_shader(GLuint program, GLenum stage, ...) __attribute__((sentinel));
void link_program(GLuint program);

GLuint build_program(const char *vertex, const char *fragment);
GLuint build_capture_program(const char *vertex, const char *const *varyings, int count, GLenum mode);

/* A program that runs the fragment shader over the whole viewport, with `in vec2 uv`; draw it with draw_screen. */
GLuint build_screen_program(const char *fragment);
extern const char *const screen_shader; /* its vertex shader */
void draw_screen(GLuint program);

/* Creates a buffer, and leaves it bound to the target. */
GLuint make_buffer(GLenum target, size_t size, const void *data, GLenum usage);

/* Creates a texture with one filter and wrap mode, and leaves it bound to the target. */
GLuint make_texture(GLenum target, GLenum filter, GLenum wrap);

/* Feeds an attribute with floats from the bound array buffer. */
void float_attribute(GLuint index, int components, size_t stride, size_t offset, GLuint divisor);

/* Repeats on every run, so that pictures can be compared. In [0, 1). */
float random_unit(void);
