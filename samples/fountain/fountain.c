/*
 * A fountain whose particles age and respawn on the GPU. Each property has a buffer of its own. One capture holds
 * two jets, and is paused between them to draw the pool. The particles are then drawn straight from the capture.
 */
#include <stdlib.h>
#include <string.h>

#include <EGL/egl.h>

#include "matrix.h"
#include "sample.h"

#include <GLES2/gl2ext.h>

enum { POSITION, VELOCITY, AGE, SEED, PROPERTIES };
static const int components[PROPERTIES] = {3, 3, 1, 1};
static const float lifetime = 1.8f;

typedef struct {
    GLuint buffers[PROPERTIES];
    GLuint capture;
    GLuint vertex_array;
} Particles;

static const char *const move_shader = GLSL(
    layout(location = 0) in vec3 position;
    layout(location = 1) in vec3 velocity;
    layout(location = 2) in float age;
    layout(location = 3) in uint seed;
    uniform float seconds;
    uniform float lifetime;
    uniform vec2 jet; /* outward and upward speed */
    out vec3 next_position;
    out vec3 next_velocity;
    out float next_age;
    flat out uint next_seed;

    float random() {
        next_seed = next_seed * 1664525u + 1013904223u;
        return float(next_seed >> 8) / 16777216.0;
    }

    void main() {
        next_seed = seed;
        next_age = age + seconds;
        next_velocity = velocity - vec3(0.0, 9.8 * seconds, 0.0);
        next_position = position + next_velocity * seconds;
        if (next_age >= lifetime) {
            float angle = 6.2831853 * random();
            float outward = jet.x * (0.7 + 0.3 * random());
            next_velocity = vec3(cos(angle) * outward, jet.y * (0.9 + 0.1 * random()), sin(angle) * outward);
            next_age = mod(next_age, lifetime);
            next_position = next_velocity * next_age;
        }
    });

static const char *const point_shader = GLSL(
    layout(location = 0) in vec3 position;
    layout(location = 2) in float age;
    uniform mat4 view;
    out float brightness;
    void main() {
        gl_Position = view * vec4(position, 1.0);
        gl_PointSize = 4.0;
        brightness = position.y > 0.0 ? 0.5 - 0.2 * age : 0.0;
    });

static const char *const drop_shader = GLSL(
    in float brightness;
    out vec4 color;
    void main() {
        float disc = max(1.0 - length(gl_PointCoord * 2.0 - 1.0), 0.0);
        color = vec4(vec3(0.5, 0.75, 1.0) * brightness * disc, 0.0);
    });

static const char *const pool_shader = GLSL(
    in vec2 uv;
    out vec4 color;
    void main() {
        float water = 1.0 - smoothstep(0.9, 1.0, length((uv - vec2(0.5, 0.2)) * vec2(2.6, 7.0)));
        color = vec4(mix(vec3(0.02, 0.02, 0.05), vec3(0.04, 0.12, 0.22), water), 1.0);
    });

static Particles particles[2];
static int newest, particle_count;
static GLuint move_program, drop_program, pool_program;
static PFNGLDRAWTRANSFORMFEEDBACKEXTPROC draw_transform_feedback;

static void make_particles(Particles *made, const void *const initial[PROPERTIES])
{
    glGenVertexArrays(1, &made->vertex_array);
    glBindVertexArray(made->vertex_array);
    glGenTransformFeedbacks(1, &made->capture);
    glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, made->capture);
    for (GLuint i = 0; i < PROPERTIES; i++) {
        size_t size = (size_t)particle_count * components[i] * 4;
        made->buffers[i] = make_buffer(GL_ARRAY_BUFFER, size, initial[i], GL_DYNAMIC_COPY);
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, i, made->buffers[i]);
        if (i == SEED) {
            glEnableVertexAttribArray(i);
            glVertexAttribIPointer(i, 1, GL_UNSIGNED_INT, 0, NULL);
        } else {
            float_attribute(i, components[i], 0, 0, 0);
        }
    }
}

static void set_up(int count)
{
    particle_count = count;
    float *zeros = calloc(count, 3 * sizeof(float));
    float *ages = malloc(count * sizeof *ages);
    uint32_t *seeds = malloc(count * sizeof *seeds);
    for (int i = 0; i < count; i++) {
        ages[i] = random_unit() * lifetime;
        seeds[i] = (uint32_t)i * 2654435761u;
    }
    for (int i = 0; i < 2; i++) {
        make_particles(&particles[i], (const void *[]){zeros, zeros, ages, seeds});
    }
    free(zeros);
    free(ages);
    free(seeds);

    const char *const varyings[] = {"next_position", "next_velocity", "next_age", "next_seed"};
    move_program = build_capture_program(move_shader, varyings, PROPERTIES, GL_SEPARATE_ATTRIBS);
    drop_program = build_program(point_shader, drop_shader);
    pool_program = build_screen_program(pool_shader);
    glBlendFunc(GL_ONE, GL_ONE);

    if (strstr((const char *)glGetString(GL_EXTENSIONS), "GL_EXT_draw_transform_feedback")) {
        draw_transform_feedback = (PFNGLDRAWTRANSFORMFEEDBACKEXTPROC)eglGetProcAddress("glDrawTransformFeedbackEXT");
    }
}

static void move_jet(int first, int count, float outward, float upward)
{
    glUniform2f(glGetUniformLocation(move_program, "jet"), outward, upward);
    glBindVertexArray(particles[1 - newest].vertex_array);
    glEnable(GL_RASTERIZER_DISCARD);
    glDrawArrays(GL_POINTS, first, count);
    glDisable(GL_RASTERIZER_DISCARD);
}

static void draw(const Frame *frame)
{
    newest = 1 - newest;
    int inner = particle_count / 2;
    glUseProgram(move_program);
    set_float(move_program, "seconds", frame->step);
    set_float(move_program, "lifetime", lifetime);
    glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, particles[newest].capture);
    glBeginTransformFeedback(GL_POINTS);
    move_jet(0, inner, 0.6f, 9);

    glPauseTransformFeedback();
    draw_screen(pool_program);
    glUseProgram(move_program);
    glResumeTransformFeedback();

    move_jet(inner, particle_count - inner, 2.2f, 6);
    glEndTransformFeedback();

    glUseProgram(drop_program);
    Vec3 eye = orbit(frame->time * 0.2f, 6.5f, 2);
    set_matrix(drop_program, "view", camera(eye, (Vec3){0, 2, 0}, frame->aspect, 0.5f, 50));
    glBindVertexArray(particles[newest].vertex_array);
    glEnable(GL_BLEND);
    if (draw_transform_feedback) {
        draw_transform_feedback(GL_POINTS, particles[newest].capture);
    } else {
        glDrawArrays(GL_POINTS, 0, particle_count);
    }
    glDisable(GL_BLEND);
}

static GLuint captured(void)
{
    return particles[newest].buffers[AGE];
}

int main(int argc, char **argv)
{
    const Sample fountain = {.name = "fountain", .count = 20000, .set_up = set_up, .draw = draw, .captured = captured};
    return sample_main(argc, argv, &fountain);
}
