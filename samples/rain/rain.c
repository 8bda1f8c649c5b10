/* Rain that the GPU moves: each frame captures the drops from one buffer into the other, then draws them. */
#include <math.h>
#include <stdlib.h>

#include "matrix.h"
#include "sample.h"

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

static const char *const move_shader = GLSL(
    layout(location = 0) in vec3 position;
    layout(location = 1) in vec2 size;
    layout(location = 2) in float speed;
    uniform float seconds;
    out vec3 next_position;
    out vec2 next_size;
    out float next_speed;
    void main() {
        float y = position.y - speed * seconds;
        next_position = vec3(position.x, y < -50.0 ? mod(y + 50.0, 100.0) - 50.0 : y, position.z);
        next_size = size;
        next_speed = speed;
    });

static const char *const quad_shader = GLSL(
    layout(location = 0) in vec3 position;
    layout(location = 1) in vec2 size;
    uniform mat4 view;
    uniform vec3 eye;
    out float height;
    void main() {
        vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
        vec3 right = normalize(cross(vec3(0.0, 1.0, 0.0), eye - position));
        vec2 offset = (corner - 0.5) * size;
        gl_Position = view * vec4(position + right * offset.x + vec3(0.0, offset.y, 0.0), 1.0);
        height = corner.y;
    });

static const char *const streak_shader = GLSL(
    in float height;
    out vec4 color;
    void main() { color = vec4(mix(vec3(0.95, 0.98, 1.0), vec3(0.35, 0.5, 0.75), height), 0.5); });

static const char *const sky_shader = GLSL(
    in vec2 uv;
    out vec4 color;
    void main() { color = vec4(mix(vec3(0.1, 0.14, 0.22), vec3(0.01, 0.02, 0.05), uv.y), 1.0); });

static Drops drops[2];
static int newest, drop_count;
static GLuint move_program, streak_program, sky_program;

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

static float grid_coordinate(int index, int side)
{
    return side == 1 ? 0 : -20 + 40.0f * index / (side - 1);
}

static void set_up(int count)
{
    drop_count = count;
    int side = (int)ceil(sqrt(count));
    Drop *initial = malloc(count * sizeof(Drop));
    for (int i = 0; i < count; i++) {
        float y = random_unit() * 100 - 50;
        float speed = 100 + floorf(random_unit() * 200);
        initial[i] = (Drop){{grid_coordinate(i % side, side), y, grid_coordinate(i / side, side)}, {0.05f, 5}, speed};
    }

    for (Drops *copy = drops; copy < drops + 2; copy++) {
        copy->buffer = make_buffer(GL_ARRAY_BUFFER, count * sizeof(Drop), initial, GL_DYNAMIC_COPY);
        copy->as_points = make_vertex_array(0);
        copy->as_instances = make_vertex_array(1);
        glGenTransformFeedbacks(1, &copy->capture);
        glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, copy->capture);
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, copy->buffer);
    }
    free(initial);

    const char *const varyings[] = {"next_position", "next_size", "next_speed"};
    move_program = build_capture_program(move_shader, varyings, LENGTH(varyings), GL_INTERLEAVED_ATTRIBS);
    streak_program = build_program(quad_shader, streak_shader);
    sky_program = build_screen_program(sky_shader);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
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

static void draw(const Frame *frame)
{
    move_drops(frame->step);
    draw_screen(sky_program);

    Vec3 eye = orbit(0.3f + frame->time * 0.1f, 29, -12);
    glUseProgram(streak_program);
    set_matrix(streak_program, "view", camera(eye, (Vec3){0, 0, 0}, frame->aspect, 0.5f, 200));
    set_vector(streak_program, "eye", eye);
    glBindVertexArray(drops[newest].as_instances);
    glEnable(GL_BLEND);
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, drop_count);
    glDisable(GL_BLEND);
}

static GLuint captured(void)
{
    return drops[newest].buffer;
}

int main(int argc, char **argv)
{
    const Sample rain = {.name = "rain", .count = 81, .set_up = set_up, .draw = draw, .captured = captured};
    return sample_main(argc, argv, &rain);
}
