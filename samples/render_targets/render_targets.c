/* One draw fills four textures, which blits then lay out in the window's quarters. */
#include "matrix.h"
#include "mesh.h"
#include "sample.h"

enum { TARGETS = 4, WIDTH = 400, HEIGHT = 300 };

static const char *const vertex_shader = GLSL(
    layout(location = 0) in vec3 position;
    layout(location = 1) in vec3 corner_normal;
    layout(location = 2) in vec2 corner_uv;
    uniform mat4 view;
    out vec3 place;
    out vec3 normal;
    out vec2 uv;
    void main() {
        gl_Position = view * vec4(position, 1.0);
        place = position;
        normal = corner_normal;
        uv = corner_uv;
    });

static const char *const fragment_shader = GLSL(
    in vec3 place;
    in vec3 normal;
    in vec2 uv;
    layout(location = 0) out vec4 targets[4];
    void main() {
        targets[0] = vec4(place * 0.5 + 0.5, 1.0);
        targets[1] = vec4(normal * 0.5 + 0.5, 1.0);
        targets[2] = vec4(uv, 0.0, 1.0);
        targets[3] = vec4(vec3(gl_FragCoord.w * 3.0 - 0.4), 1.0);
    });

static GLuint program, framebuffer;
static Mesh cube;

static void set_up(int count)
{
    (void)count;
    GLenum attachments[TARGETS];
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    for (int i = 0; i < TARGETS; i++) {
        attachments[i] = GL_COLOR_ATTACHMENT0 + i;
        GLuint texture = make_texture(GL_TEXTURE_2D, GL_NEAREST, GL_CLAMP_TO_EDGE);
        glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, WIDTH, HEIGHT);
        glFramebufferTexture2D(GL_FRAMEBUFFER, attachments[i], GL_TEXTURE_2D, texture, 0);
    }
    glDrawBuffers(TARGETS, attachments);

    program = build_program(vertex_shader, fragment_shader);
    cube = make_cube();
    glEnable(GL_CULL_FACE);
    glClearColor(0.1f, 0.1f, 0.12f, 1);
}

static void draw(const Frame *frame)
{
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glViewport(0, 0, WIDTH, HEIGHT);
    glClear(GL_COLOR_BUFFER_BIT);
    glUseProgram(program);
    Vec3 eye = orbit(0.5f + frame->time * 0.3f, 3.6f, 2);
    set_matrix(program, "view", camera(eye, (Vec3){0, 0, 0}, frame->aspect, 0.5f, 20));
    draw_mesh(cube, 1);

    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    for (int i = 0; i < TARGETS; i++) {
        int column = i % 2, row = i / 2;
        glReadBuffer(GL_COLOR_ATTACHMENT0 + i);
        glBlitFramebuffer(0, 0, WIDTH, HEIGHT, column * frame->width / 2, row * frame->height / 2,
                          (column + 1) * frame->width / 2, (row + 1) * frame->height / 2, GL_COLOR_BUFFER_BIT,
                          GL_LINEAR);
    }
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

int main(int argc, char **argv)
{
    return sample_main(argc, argv, &(Sample){.name = "render_targets", .set_up = set_up, .draw = draw});
}
