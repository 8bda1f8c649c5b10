/* Devices that the shim poses as. DeviceTests.cs gives each scenario its pose. */
#include "workload.h"

#include "vulkan_shim.h"

static void the_posing_device_draws(void)
{
    open_headless();
    check_drawing_works(GREEN);
    CHECK(shim_device_poses);
}

static void the_other_device_draws(void)
{
    open_headless();
    check_drawing_works(GREEN);
    CHECK(!shim_device_poses);
}

static void the_least_limits_still_give_those_of_gl(void)
{
    open_headless();
    GLint64 largest_index;
    glGetInteger64v(GL_MAX_ELEMENT_INDEX, &largest_index);
    CHECK(largest_index == (1 << 24) - 1);

    /* Twelve blocks and a plain uniform are one buffer more than the device gives a stage. */
    const char *sources[] = {
        "#version 300 es\nvoid main() { gl_Position = vec4(ivec2(gl_VertexID & 1, gl_VertexID >> 1) * 4 - 1, 0, 1); }",
        "#version 300 es\nprecision highp float; uniform B { vec4 v; } b[12]; uniform vec4 plain; out vec4 c;"
        "void main() { c = plain + b[0].v + b[1].v + b[2].v + b[3].v + b[4].v + b[5].v"
        "+ b[6].v + b[7].v + b[8].v + b[9].v + b[10].v + b[11].v; }",
    };
    GLuint program = glCreateProgram(), buffer;
    for (int stage = 0; stage < 2; stage++) {
        GLuint shader = glCreateShader(stage == 0 ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
        glShaderSource(shader, 1, &sources[stage], NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    glUseProgram(program);
    glUniform4f(glGetUniformLocation(program, "plain"), 1, 0, 0, 1);
    glGenBuffers(1, &buffer);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, buffer);
    glBufferData(GL_UNIFORM_BUFFER, 16, (const float[]){0, 0, 1 / 255.0f, 0}, GL_STATIC_DRAW);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    CHECK(pixel_at(1, 1) == (RED | 12));
}

MAIN(
    SCENARIO(the_posing_device_draws),
    SCENARIO(the_other_device_draws),
    SCENARIO(the_least_limits_still_give_those_of_gl))
