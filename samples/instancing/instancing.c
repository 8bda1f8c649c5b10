/* A field of cubes in one draw call. Their places are rewritten each frame through a mapped buffer. */
#include <math.h>

#include "matrix.h"
#include "mesh.h"
#include "sample.h"

static const char *const vertex_shader = GLSL(
    layout(location = 0) in vec3 position;
    layout(location = 1) in vec3 normal;
    layout(location = 3) in vec3 center;
    uniform mat4 view;
    uniform float size;
    out vec3 shade;
    void main() {
        gl_Position = view * vec4(center + position * size, 1.0);
        vec3 tint = 0.6 + 0.4 * cos(float(gl_InstanceID) * 0.02 + vec3(0.0, 2.0, 4.0));
        shade = tint * (0.6 + 0.4 * dot(normal, normalize(vec3(0.3, 0.8, 0.5))));
    });

static const char *const fragment_shader = GLSL(
    in vec3 shade;
    out vec4 color;
    void main() { color = vec4(shade, 1.0); });

static GLuint program;
static Mesh cube;
static int cube_count;

static void set_up(int count)
{
    cube_count = count;
    program = build_program(vertex_shader, fragment_shader);
    cube = make_cube();
    make_buffer(GL_ARRAY_BUFFER, count * sizeof(Vec3), NULL, GL_STREAM_DRAW);
    float_attribute(3, 3, 0, 0, 1);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
    glClearColor(0.1f, 0.1f, 0.12f, 1);
}

static void draw(const Frame *frame)
{
    int side = (int)ceil(sqrt(cube_count));
    Vec3 *centers = glMapBufferRange(
        GL_ARRAY_BUFFER, 0, cube_count * sizeof(Vec3), GL_MAP_WRITE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT);
    for (int i = 0; i < cube_count; i++) {
        float x = (i % side + 0.5f) / side * 2 - 1, z = (i / side + 0.5f) / side * 2 - 1;
        centers[i] = (Vec3){x, 0.1f * cosf(7 * hypotf(x, z) - 2 * frame->time), z};
    }
    glUnmapBuffer(GL_ARRAY_BUFFER);

    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glUseProgram(program);
    set_matrix(program, "view", camera(orbit(0.5f, 1.9f, 1.3f), (Vec3){0, -0.2f, 0}, frame->aspect, 0.2f, 10));
    set_float(program, "size", 0.7f / side);
    draw_mesh(cube, cube_count);
}

int main(int argc, char **argv)
{
    return sample_main(argc, argv, &(Sample){.name = "instancing", .count = 400, .set_up = set_up, .draw = draw});
}
