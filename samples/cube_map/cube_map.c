/* A mirrored ball inside the cube map that it reflects. */
#include "matrix.h"
#include "mesh.h"
#include "sample.h"

enum { SIZE = 128, TILE = 32 };

static const char *const vertex_shader = GLSL(
    layout(location = 0) in vec3 position;
    uniform mat4 view;
    uniform float scale;
    out vec3 place;
    void main() {
        place = position * scale;
        gl_Position = view * vec4(place, 1.0);
    });

static const char *const fragment_shader = GLSL(
    uniform samplerCube room;
    uniform vec3 eye;
    in vec3 place;
    out vec4 color;
    void main() {
        vec3 sight = place - eye;
        /* The ball is seen from outside and the room from inside. */
        color = texture(room, gl_FrontFacing ? reflect(sight, normalize(place)) : sight);
    });

static GLuint program;
static Mesh ball, walls;

static void set_up(int count)
{
    (void)count;
    static const uint8_t tints[6][3] = {
        {230, 70, 60}, {60, 200, 210}, {140, 190, 255}, {110, 90, 70}, {240, 200, 70}, {90, 190, 90},
    };
    static uint8_t texels[SIZE][SIZE][3];
    make_texture(GL_TEXTURE_CUBE_MAP, GL_LINEAR, GL_CLAMP_TO_EDGE);
    glTexStorage2D(GL_TEXTURE_CUBE_MAP, 1, GL_RGB8, SIZE, SIZE);
    for (int face = 0; face < 6; face++) {
        for (int i = 0; i < SIZE * SIZE * 3; i++) {
            int channel = i % 3, x = i / 3 % SIZE, y = i / 3 / SIZE;
            int percent = ((x / TILE + y / TILE) % 2 ? 70 : 100) - 30 * y / SIZE;
            texels[y][x][channel] = (uint8_t)(tints[face][channel] * percent / 100);
        }
        glTexSubImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, 0, 0, SIZE, SIZE, GL_RGB, GL_UNSIGNED_BYTE, texels);
    }

    program = build_program(vertex_shader, fragment_shader);
    ball = make_sphere();
    walls = make_cube();
    glEnable(GL_DEPTH_TEST);
}

static void draw(const Frame *frame)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glUseProgram(program);
    Vec3 eye = orbit(0.6f + frame->time * 0.3f, 2.8f, 0.7f);
    set_matrix(program, "view", camera(eye, (Vec3){0, 0, 0}, frame->aspect, 0.5f, 50));
    set_vector(program, "eye", eye);
    set_float(program, "scale", 1);
    draw_mesh(ball, 1);
    set_float(program, "scale", 10);
    draw_mesh(walls, 1);
}

int main(int argc, char **argv)
{
    return sample_main(argc, argv, &(Sample){.name = "cube_map", .set_up = set_up, .draw = draw});
}
