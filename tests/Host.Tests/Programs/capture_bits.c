/* Prints captured words that pass through the compiler's folding, a converted attribute and a decoded texture. */
#include "host.h"

enum { COUNT = 1024, WORDS = 12 };

static const char *const sources[] = {
    "#version 300 es\n"
    "in vec4 fixed_point; uniform highp sampler2D etc; out vec4 attribute_value, folded, texel;"
    "void main() {"
    "    attribute_value = fixed_point * 3.0;"
    "    const vec4 constant = vec4(sin(1.0), pow(1.7, 2.3), exp(0.3), float(int(-7.9)) / 3.0);"
    "    folded = constant * float(gl_VertexID);"
    "    texel = texelFetch(etc, ivec2(gl_VertexID % 32, gl_VertexID / 32), 0);"
    "}",
    "#version 300 es\nvoid main() {}",
};

int main(void)
{
    static uint32_t noise[COUNT * 4] = {1};
    for (int i = 1; i < COUNT * 4; i++) {
        noise[i] = noise[i - 1] * 1664525 + 1013904223;
    }

    open_headless();
    GLuint program = glCreateProgram();
    for (int stage = 0; stage < 2; stage++) {
        GLuint shader = glCreateShader(stage == 0 ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
        glShaderSource(shader, 1, &sources[stage], NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    const char *outputs[] = {"attribute_value", "folded", "texel"};
    glTransformFeedbackVaryings(program, 3, outputs, GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    glUseProgram(program);

    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA8_ETC2_EAC, 32, 32, 0, COUNT, noise);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glVertexAttribPointer(0, 4, GL_FIXED, GL_FALSE, 0, noise);
    glEnableVertexAttribArray(0);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 1);
    glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, COUNT * WORDS * 4, NULL, GL_STREAM_READ);
    glEnable(GL_RASTERIZER_DISCARD);
    glBeginTransformFeedback(GL_POINTS);
    glDrawArrays(GL_POINTS, 0, COUNT);
    glEndTransformFeedback();

    const uint32_t *words = glMapBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, COUNT * WORDS * 4, GL_MAP_READ_BIT);
    CHECK(words != NULL && glGetError() == GL_NO_ERROR);
    for (int i = 0; i < COUNT * WORDS; i++) {
        printf("%08x\n", words[i]);
    }
}
