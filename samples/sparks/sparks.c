/* A firework of point sprites. The particles keep no state: the vertex shader places each from the time alone. */
#include <math.h>
#include <stdlib.h>

#include "matrix.h"
#include "sample.h"

typedef struct {
    float velocity[2];
    float lifetime;
} Spark;

static const char *const vertex_shader = GLSL(
    layout(location = 0) in vec2 velocity;
    layout(location = 1) in float lifetime;
    uniform float time;
    uniform float aspect;
    out float heat;
    void main() {
        vec2 place = velocity * (1.0 - exp(-3.0 * time)) + vec2(0.0, 0.15 - 0.1 * time * time);
        heat = max(1.0 - time / lifetime, 0.0);
        gl_Position = vec4(place.x / aspect, place.y, 0.0, 1.0);
        gl_PointSize = 2.0 + 16.0 * heat;
    });

static const char *const fragment_shader = GLSL(
    in float heat;
    out vec4 color;
    void main() {
        float glow = max(1.0 - length(gl_PointCoord * 2.0 - 1.0), 0.0);
        color = vec4(vec3(1.6, 1.1 * heat, 0.5 * heat * heat) * glow * glow * heat, 0.0);
    });

static const float period = 3.0f;
static GLuint program;
static int spark_count;

static void set_up(int count)
{
    spark_count = count;
    Spark *sparks = malloc(count * sizeof *sparks);
    for (int i = 0; i < count; i++) {
        float angle = random_unit() * 2 * (float)M_PI;
        float speed = 0.75f * sqrtf(random_unit());
        sparks[i] = (Spark){{speed * cosf(angle), speed * sinf(angle)}, period * (0.4f + 0.6f * random_unit())};
    }
    make_buffer(GL_ARRAY_BUFFER, count * sizeof *sparks, sparks, GL_STATIC_DRAW);
    free(sparks);
    float_attribute(0, 2, sizeof(Spark), offsetof(Spark, velocity), 0);
    float_attribute(1, 1, sizeof(Spark), offsetof(Spark, lifetime), 0);

    program = build_program(vertex_shader, fragment_shader);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glClearColor(0.01f, 0.01f, 0.04f, 1);
}

static void draw(const Frame *frame)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glUseProgram(program);
    set_float(program, "time", fmodf(frame->time, period));
    set_float(program, "aspect", frame->aspect);
    glDrawArrays(GL_POINTS, 0, spark_count);
}

int main(int argc, char **argv)
{
    return sample_main(argc, argv, &(Sample){.name = "sparks", .count = 1500, .set_up = set_up, .draw = draw});
}
