/* Other ways in which programs feed a driver; part of glesbench.c. */

static const char *red_vs = HEAD "layout(location=0) in vec2 p; layout(location=1) in float r; out float red;"
                                 "void main(){ red=r; gl_Position=vec4(p,0,1); }";
static const char *red_fs = HEAD "in float red; out vec4 c; void main(){ c=vec4(red,0,0,1); }";

/* Twenty triangles, of which only the first covers anything. */
enum { HABIT_VERTICES = 60 };
typedef struct { float x, y, red; } RedVertex;

static void fill_vertices(RedVertex *vertices, long i) {
    for (int v = 0; v < HABIT_VERTICES; v++)
        vertices[v] = (RedVertex){corner[v < 3 ? 2 * v : 0], corner[v < 3 ? 2 * v + 1 : 1], i % 251 / 255.f};
}

static void point_at_vertices(const char *start) {
    for (int a = 0; a < 2; a++) {
        glVertexAttribPointer(a, 2 - a, GL_FLOAT, GL_FALSE, sizeof(RedVertex), start + 8 * a);
        glEnableVertexAttribArray(a);
    }
    link_program(red_vs, red_fs, 0, NULL);
}

static RedVertex client_vertices[HABIT_VERTICES];
static void client_step(long i) { fill_vertices(client_vertices, i); glDrawArrays(GL_TRIANGLES, 0, HABIT_VERTICES); }
static void habit_client_arrays(void) {
    point_at_vertices((char *)client_vertices);
    require_red((measure(client_step, 10000, 250) - 1) % 251);
}

static void ring_step(long i) {
    long slot = i % 1000, size = sizeof client_vertices;
    fill_vertices(glMapBufferRange(GL_ARRAY_BUFFER, slot * size, size, GL_MAP_WRITE_BIT | (slot == 0
        ? GL_MAP_INVALIDATE_BUFFER_BIT : GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_UNSYNCHRONIZED_BIT)), i);
    glUnmapBuffer(GL_ARRAY_BUFFER);
    glDrawArrays(GL_TRIANGLES, slot * HABIT_VERTICES, HABIT_VERTICES);
}
static void habit_mapped_ring(void) {
    make_buffer(GL_ARRAY_BUFFER, 1000 * sizeof client_vertices, NULL, GL_STREAM_DRAW);
    point_at_vertices(NULL);
    require_red((measure(ring_step, 10000, 250) - 1) % 251);
}

static void patch_step(long i) {
    glBufferSubData(GL_UNIFORM_BUFFER, 512, 16, (float[]){i % 251 / 255.f, 0, 0, 1});
    draw(i);
}
static void habit_patched_block(void) {
    make_triangle(GL_STATIC_DRAW);
    link_program(plain_vs, HEAD "layout(std140) uniform B { vec4 v[64]; }; out vec4 c; void main(){ c=v[32]; }", 0, NULL);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, make_buffer(GL_UNIFORM_BUFFER, 1024, texels, GL_DYNAMIC_DRAW));
    require_red((measure(patch_step, 10000, 250) - 1) % 251);
}

static void bones_step(long i) {
    static float bones[60][16];
    bones[0][0] = bones[59][0] = i % 251 / 255.f;
    glUniformMatrix4fv(tint, 60, GL_FALSE, bones[0]);
    draw(i);
}
static void habit_large_uniforms(void) {
    make_triangle(GL_STATIC_DRAW);
    tint = glGetUniformLocation(link_program(
        HEAD "layout(location=0) in vec2 p; uniform mat4 bones[60]; out float red;"
             "void main(){ red=bones[59-gl_InstanceID][0].x; gl_Position=vec4(p,0,1); }", red_fs, 0, NULL), "bones");
    require_red((measure(bones_step, 10000, 250) - 1) % 251);
}

/* Noise has blocks of every mode. The block that is sampled is all of one red: the base, plus the least modifier. */
static void etc2_step(long i) {
    GLubyte red = i % 15 * 17;
    for (int y = 63; y <= 64; y++)
        for (int x = 63; x <= 64; x++) memcpy(texels + (y * 128 + x) * 16 + 8, (GLubyte[8]){red}, 8);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA8_ETC2_EAC, 512, 512, 0, 512 * 512, texels);
    draw(i);
}
static void habit_etc2(void) {
    for (uint32_t i = 0, noise = 1; i < 512 * 512; i++) texels[i] = (noise = noise * 1664525 + 1013904223) >> 24;
    make_triangle(GL_STATIC_DRAW);
    link_program(plain_vs, texture_fs, 0, NULL);
    make_texture(1, NULL);
    require_red((measure(etc2_step, 100, 4) - 1) % 15 * 17 + 2);
}
