/* Drifting clouds: a slice that moves through a 3D texture of random values, summed over four octaves. */
#include "matrix.h"
#include "sample.h"

enum { SIZE = 32 };

static const char *const cloud_shader = GLSL(
    uniform highp sampler3D lattice;
    uniform float time;
    in vec2 uv;
    out vec4 color;

    /* Easing the coordinate between texels hides the corners of linear filtering. */
    float value_noise(vec3 at) {
        vec3 eased = floor(at) + smoothstep(0.0, 1.0, fract(at));
        return texture(lattice, (eased + 0.5) / vec3(textureSize(lattice, 0))).r;
    }

    void main() {
        vec3 at = vec3(uv * vec2(6.0, 4.5) + time * 0.2, time * 0.3);
        float density = 0.0;
        for (float scale = 1.0; scale < 16.0; scale *= 2.0) {
            density += value_noise(at * scale) * 0.5 / scale;
        }
        vec3 sky = mix(vec3(0.5, 0.7, 0.95), vec3(0.15, 0.35, 0.8), uv.y);
        color = vec4(mix(sky, vec3(1.0), smoothstep(0.4, 0.75, density)), 1.0);
    });

static GLuint program;

static void set_up(int count)
{
    (void)count;
    static uint8_t texels[SIZE * SIZE * SIZE];
    for (int i = 0; i < LENGTH(texels); i++) {
        texels[i] = (uint8_t)(random_unit() * 256);
    }
    make_texture(GL_TEXTURE_3D, GL_LINEAR, GL_REPEAT);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_R8, SIZE, SIZE, SIZE, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
    program = build_screen_program(cloud_shader);
}

static void draw(const Frame *frame)
{
    glUseProgram(program);
    set_float(program, "time", frame->time);
    draw_screen(program);
}

int main(int argc, char **argv)
{
    return sample_main(argc, argv, &(Sample){.name = "noise", .set_up = set_up, .draw = draw});
}
