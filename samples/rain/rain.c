/*
 * Rain that the GPU moves. Each frame, a vertex shader captures the drops from one buffer into the other, and a
 * geometry shader turns each captured drop into a soft streak. Without that stage, or without GlesOnVk's extension,
 * the same streaks are drawn as instances.
 */
#include <math.h>
#include <stdlib.h>

#include <EGL/egl.h>

#include "matrix.h"
#include "sample.h"
#include "street.h"

#include <GLES2/gl2ext_glesonvk.h>

#define STREAMS "GL_GLESONVK_transform_feedback_streams"

typedef struct {
    float position[3];
    float size[2];
    float speed;
} Drop;

/* One of the two copies of the drops, with the ways to write and to read it. */
typedef struct {
    GLuint buffer;
    GLuint capture;
    GLuint as_points;
    GLuint as_instances;
} Drops;

static const char *const laid_out_drop = "#version 320 es\n#extension " STREAMS " : require\n" GLSL_PART(
    layout(xfb_buffer = 0, xfb_stride = 24) out;
    layout(xfb_offset = 0) out vec3 next_position;
    layout(xfb_offset = 12) out vec2 next_size;
    layout(xfb_offset = 20) out float next_speed;);

static const char *const named_drop = GLSL(
    out vec3 next_position;
    out vec2 next_size;
    out float next_speed;);

static const char *const move = GLSL_PART(
    layout(location = 0) in vec3 position;
    layout(location = 1) in vec2 size;
    layout(location = 2) in float speed;
    uniform float seconds;
    void main() {
        next_position = vec3(position.x, mod(position.y - speed * seconds, 9.0), position.z);
        next_size = size;
        next_speed = speed;
    });

static const char *const streak = GLSL_PART(
    uniform mat4 view;
    uniform float pixel;
    out vec2 within;
    flat out vec4 tint;

    struct Streak { vec4 middle, across, along, tint; };

    /* A drop that is too thin for a pixel, or too near to be in focus, is drawn wider and fainter. */
    Streak streak_of(vec3 position, vec2 size) {
        const vec3 SLANT = vec3(0.16, 1.0, 0.0);
        vec3 middle = vec3(position.x, 0.0, position.z) + SLANT * position.y;
        float far = distance(eye, middle);
        float width = max(size.x, pixel * (1.2 * far + 5.0 / far));
        vec3 light = 3.5 * NIGHT + 11.0 * LAMPLIGHT * lamplight(middle);
        return Streak(
            view * vec4(middle, 1.0),
            view * vec4(normalize(cross(SLANT, eye - middle)) * width, 0.0),
            view * vec4(0.5 * SLANT * size.y, 0.0),
            vec4(sqrt(1.0 - exp(-light)), sqrt(size.x / width) * clearness(far) * smoothstep(0.4, 1.5, far)));
    }

    void place_corner(Streak streak, int corner) {
        within = 2.0 * vec2(corner & 1, corner >> 1) - 1.0;
        tint = streak.tint;
        gl_Position = streak.middle + within.x * streak.across + within.y * streak.along;
    });

static const char *const drop_as_point = ES_320 GLSL_PART(
    layout(location = 0) in vec3 position;
    layout(location = 1) in vec2 size;
    out Drop { vec3 position; vec2 size; } drop;
    void main() {
        drop.position = position;
        drop.size = size;
    });

static const char *const point_to_quad = GLSL_PART(
    layout(points) in;
    layout(triangle_strip, max_vertices = 4) out;
    in Drop { vec3 position; vec2 size; } drop[];
    void main() {
        Streak streak = streak_of(drop[0].position, drop[0].size);
        for (int corner = 0; corner < 4; corner++) {
            place_corner(streak, corner);
            EmitVertex();
        }
    });

static const char *const instance_to_quad = GLSL_PART(
    layout(location = 0) in vec3 position;
    layout(location = 1) in vec2 size;
    void main() { place_corner(streak_of(position, size), gl_VertexID); });

static const char *const soften = GLSL_PART(
    in vec2 within;
    flat in vec4 tint;
    out vec4 color;
    void main() {
        vec2 inside = 1.0 - within * within;
        color = vec4(tint.rgb * tint.a * inside.x * inside.x * inside.y * (0.75 - 0.25 * within.y), 0.0);
    });

static Drops drops[2];
static int newest, drop_count;
static GLuint move_program, streak_program, street_program;

/* Null when the drops are drawn as instances. */
static PFNGLDRAWTRANSFORMFEEDBACKPROC draw_captured;

static GLuint make_vertex_array(GLuint divisor)
{
    GLuint array;
    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    float_attribute(0, 3, sizeof(Drop), offsetof(Drop, position), divisor);
    float_attribute(1, 2, sizeof(Drop), offsetof(Drop, size), divisor);
    float_attribute(2, 1, sizeof(Drop), offsetof(Drop, speed), divisor);
    return array;
}

static void make_drops(void)
{
    Drop *initial = malloc(drop_count * sizeof(Drop));
    for (Drop *drop = initial; drop < initial + drop_count; drop++) {
        drop->position[0] = random_unit() * 16 - 8;
        drop->position[1] = random_unit() * 9;
        drop->position[2] = random_unit() * 26 - 20;
        drop->speed = 6 + random_unit() * 4;
        drop->size[0] = 0.003f;
        drop->size[1] = drop->speed / 16;
    }

    for (Drops *copy = drops; copy < drops + 2; copy++) {
        copy->buffer = make_buffer(GL_ARRAY_BUFFER, drop_count * sizeof(Drop), initial, GL_DYNAMIC_COPY);
        copy->as_points = make_vertex_array(0);
        copy->as_instances = make_vertex_array(1);
        glGenTransformFeedbacks(1, &copy->capture);
        glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, copy->capture);
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, copy->buffer);
    }
    free(initial);
}

static void use_geometry_shader(void)
{
    draw_captured = (PFNGLDRAWTRANSFORMFEEDBACKPROC)eglGetProcAddress("glDrawTransformFeedback");
    attach_shader(move_program, GL_VERTEX_SHADER, laid_out_drop, move, NULL);
    attach_shader(move_program, GL_FRAGMENT_SHADER, ES_320 "void main() {}", NULL);
    attach_shader(streak_program, GL_VERTEX_SHADER, drop_as_point, NULL);
    attach_shader(streak_program, GL_GEOMETRY_SHADER, ES_320, lamps, streak, point_to_quad, NULL);
    attach_shader(streak_program, GL_FRAGMENT_SHADER, ES_320, soften, NULL);
}

static void use_instances(void)
{
    const char *const varyings[] = {"next_position", "next_size", "next_speed"};
    glTransformFeedbackVaryings(move_program, LENGTH(varyings), varyings, GL_INTERLEAVED_ATTRIBS);
    attach_shader(move_program, GL_VERTEX_SHADER, named_drop, move, NULL);
    attach_shader(move_program, GL_FRAGMENT_SHADER, ES_300 "void main() {}", NULL);
    attach_shader(streak_program, GL_VERTEX_SHADER, ES_300, lamps, streak, instance_to_quad, NULL);
    attach_shader(streak_program, GL_FRAGMENT_SHADER, ES_300, soften, NULL);
}

static void set_up(int count)
{
    drop_count = count;
    make_drops();

    move_program = glCreateProgram();
    streak_program = glCreateProgram();
    if (has_version(3, 2) && has_extension(STREAMS)) {
        use_geometry_shader();
    } else {
        use_instances();
    }
    link_program(move_program);
    link_program(streak_program);

    street_program = glCreateProgram();
    attach_shader(street_program, GL_VERTEX_SHADER, screen_shader, NULL);
    attach_shader(street_program, GL_FRAGMENT_SHADER, ES_300, lamps, street, NULL);
    link_program(street_program);
    glBlendFuncSeparate(GL_ONE, GL_ONE_MINUS_SRC_COLOR, GL_ZERO, GL_ONE);
}

static void move_drops(float seconds)
{
    glUseProgram(move_program);
    set_float(move_program, "seconds", seconds);
    glBindVertexArray(drops[newest].as_points);
    newest = 1 - newest;
    glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, drops[newest].capture);

    glEnable(GL_RASTERIZER_DISCARD);
    glBeginTransformFeedback(GL_POINTS);
    glDrawArrays(GL_POINTS, 0, drop_count);
    glEndTransformFeedback();
    glDisable(GL_RASTERIZER_DISCARD);
}

static void use_camera(GLuint program, const Frame *frame)
{
    Vec3 eye = {0.8f * sinf(0.2f * frame->time), 1.5f, 6};
    glUseProgram(program);
    set_matrix(program, "view", camera(eye, (Vec3){0, 1.1f, -4}, frame->aspect, 0.3f, 100));
    set_vector(program, "eye", eye);
    set_float(program, "pixel", 2 / (sqrtf(3) * frame->height));
}

static void draw(const Frame *frame)
{
    move_drops(frame->step);

    use_camera(street_program, frame);
    set_float(street_program, "time", frame->time);
    draw_screen(street_program);

    use_camera(streak_program, frame);
    glEnable(GL_BLEND);
    if (draw_captured) {
        glBindVertexArray(drops[newest].as_points);
        draw_captured(GL_POINTS, drops[newest].capture);
    } else {
        glBindVertexArray(drops[newest].as_instances);
        glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, drop_count);
    }
    glDisable(GL_BLEND);
}

static GLuint captured(void)
{
    return drops[newest].buffer;
}

int main(int argc, char **argv)
{
    const Sample rain = {.name = "rain", .count = 20000, .set_up = set_up, .draw = draw, .captured = captured};
    return sample_main(argc, argv, &rain);
}
