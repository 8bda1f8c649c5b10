/* A cube with a fine checkerboard, which generated mipmaps keep from shimmering. */
#include "matrix.h"
#include "mesh.h"
#include "sample.h"

enum { SIZE = 512, SQUARE = 16 };

static const char *const vertex_shader = GLSL(
    layout(location = 0) in vec3 position;
    layout(location = 1) in vec3 normal;
    layout(location = 2) in vec2 corner_uv;
    uniform mat4 view;
    out vec2 uv;
    out float light;
    void main() {
        gl_Position = view * vec4(position, 1.0);
        uv = corner_uv;
        light = 0.65 + 0.35 * dot(normal, normalize(vec3(0.3, 0.8, 0.5)));
    });

static const char *const fragment_shader = GLSL(
    uniform sampler2D checkers;
    in vec2 uv;
    in float light;
    out vec4 color;
    void main() { color = vec4(texture(checkers, uv).rgb * light, 1.0); });

static GLuint program;
static Mesh cube;

static void set_up(int count)
{
    (void)count;
    static uint8_t texels[SIZE][SIZE][3];
    for (int y = 0; y < SIZE; y++) {
        for (int x = 0; x < SIZE; x++) {
            int dark = (x / SQUARE + y / SQUARE) % 2;
            texels[y][x][0] = dark ? x * 255 / SIZE : 240;
            texels[y][x][1] = dark ? 60 : 240;
            texels[y][x][2] = dark ? y * 255 / SIZE : 240;
        }
    }
    make_texture(GL_TEXTURE_2D, GL_LINEAR_MIPMAP_LINEAR, GL_CLAMP_TO_EDGE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, SIZE, SIZE, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
    glGenerateMipmap(GL_TEXTURE_2D);

    program = build_program(vertex_shader, fragment_shader);
    cube = make_cube();
    glEnable(GL_CULL_FACE);
    glClearColor(0.1f, 0.1f, 0.12f, 1);
}

static void draw(const Frame *frame)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glUseProgram(program);
    Vec3 eye = orbit(0.5f + frame->time * 0.3f, 3.6f, 2);
    set_matrix(program, "view", camera(eye, (Vec3){0, 0, 0}, frame->aspect, 0.5f, 20));
    draw_mesh(cube, 1);
}

int main(int argc, char **argv)
{
    return sample_main(argc, argv, &(Sample){.name = "textured_cube", .set_up = set_up, .draw = draw});
}
