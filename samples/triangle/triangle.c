/* The smallest GL program: one triangle with a color at each corner, from client memory. */
#include "sample.h"

static const char *const vertex_shader = GLSL(
    layout(location = 0) in vec2 position;
    layout(location = 1) in vec3 corner_color;
    out vec3 blended;
    void main() {
        gl_Position = vec4(position, 0.0, 1.0);
        blended = corner_color;
    });

static const char *const fragment_shader = GLSL(
    in vec3 blended;
    out vec4 color;
    void main() { color = vec4(blended, 1.0); });

static const float positions[] = {0, 0.8f, -0.8f, -0.8f, 0.8f, -0.8f};
static const uint8_t colors[] = {255, 0, 0, 0, 255, 0, 0, 0, 255};

static void set_up(int count)
{
    (void)count;
    glUseProgram(build_program(vertex_shader, fragment_shader));
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, positions);
    glVertexAttribPointer(1, 3, GL_UNSIGNED_BYTE, GL_TRUE, 0, colors);
    glEnableVertexAttribArray(0);
    glEnableVertexAttribArray(1);
    glClearColor(0.1f, 0.1f, 0.12f, 1);
}

static void draw(const Frame *frame)
{
    (void)frame;
    glClear(GL_COLOR_BUFFER_BIT);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

int main(int argc, char **argv)
{
    return sample_main(argc, argv, &(Sample){.name = "triangle", .set_up = set_up, .draw = draw});
}
