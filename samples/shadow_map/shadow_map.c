/* Shadows from a depth texture: the scene is drawn from the lamp, then from the eye with a comparing sampler. */
#include "matrix.h"
#include "mesh.h"
#include "sample.h"

enum { MAP_SIZE = 1024 };

static const char *const vertex_shader = GLSL(
    layout(location = 0) in vec3 position;
    layout(location = 1) in vec3 corner_normal;
    uniform mat4 view;
    uniform mat4 lamp_view;
    uniform vec3 center;
    uniform vec3 size;
    out vec3 normal;
    out vec4 in_map;
    void main() {
        vec4 place = vec4(center + position * size, 1.0);
        gl_Position = view * place;
        normal = corner_normal;
        in_map = lamp_view * place;
        in_map.xyz = (in_map.xyz + in_map.w) * 0.5;
    });

static const char *const lit_shader = GLSL(
    uniform highp sampler2DShadow depths;
    uniform vec3 lamp;
    uniform vec3 tint;
    in vec3 normal;
    in vec4 in_map;
    out vec4 color;
    void main() {
        float facing = max(dot(normalize(normal), normalize(lamp)), 0.0);
        color = vec4(tint * (0.25 + 0.75 * facing * textureProj(depths, in_map)), 1.0);
    });

static GLuint depth_program, lit_program, framebuffer;
static Mesh cube, sphere;

static void set_up(int count)
{
    (void)count;
    GLuint depths = make_texture(GL_TEXTURE_2D, GL_LINEAR, GL_CLAMP_TO_EDGE);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_DEPTH_COMPONENT24, MAP_SIZE, MAP_SIZE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, depths, 0);
    glDrawBuffers(1, (GLenum[]){GL_NONE});

    depth_program = build_program(vertex_shader, GLSL(void main() {}));
    lit_program = build_program(vertex_shader, lit_shader);
    cube = make_cube();
    sphere = make_sphere();
    glEnable(GL_DEPTH_TEST);
    glPolygonOffset(3, 16);
    glClearColor(0.1f, 0.1f, 0.12f, 1);
}

static void draw_object(GLuint program, Mesh mesh, Vec3 center, Vec3 size, Vec3 tint)
{
    set_vector(program, "center", center);
    set_vector(program, "size", size);
    set_vector(program, "tint", tint);
    draw_mesh(mesh, 1);
}

static void draw_scene(GLuint program, Mat4 view)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    set_matrix(program, "view", view);
    draw_object(program, cube, (Vec3){0, -0.1f, 0}, (Vec3){3, 0.1f, 3}, (Vec3){0.9f, 0.9f, 0.85f});
    draw_object(program, cube, (Vec3){-1, 1, 0}, (Vec3){0.5f, 1, 0.5f}, (Vec3){0.9f, 0.3f, 0.25f});
    draw_object(program, sphere, (Vec3){1.1f, 0.9f, 0.6f}, (Vec3){0.7f, 0.7f, 0.7f}, (Vec3){0.3f, 0.5f, 0.95f});
}

static void draw(const Frame *frame)
{
    Vec3 lamp = orbit(-0.7f + frame->time * 0.2f, 5, 7);
    Mat4 lamp_view = camera(lamp, (Vec3){0, 0, 0}, 1, 3, 15);

    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glViewport(0, 0, MAP_SIZE, MAP_SIZE);
    glUseProgram(depth_program);
    glEnable(GL_POLYGON_OFFSET_FILL);
    draw_scene(depth_program, lamp_view);
    glDisable(GL_POLYGON_OFFSET_FILL);

    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glViewport(0, 0, frame->width, frame->height);
    glUseProgram(lit_program);
    set_matrix(lit_program, "lamp_view", lamp_view);
    set_vector(lit_program, "lamp", lamp);
    draw_scene(lit_program, camera(orbit(0.6f, 5.5f, 4), (Vec3){0, 0, 0}, frame->aspect, 0.5f, 20));
}

int main(int argc, char **argv)
{
    return sample_main(argc, argv, &(Sample){.name = "shadow_map", .set_up = set_up, .draw = draw});
}
