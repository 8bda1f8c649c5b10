/* Scenarios of OpenGL ES 3.2: particles that a geometry shader bears and kills, and ASTC. Part of glesbench.c. */

/* An emitter bears BIRTHS particles in each pass, and each lives for LIFE passes. ES 3.2 cannot draw from a capture,
 * so each pass takes its count from a query, as a portable program must. */

enum { BIRTHS = 32, LIFE = 128, ALIVE = 1 + BIRTHS * LIFE };
static GLuint written[2];

static void make_emitter(void) {
    make_particles(1, ALIVE + BIRTHS);
    char geometry[1024];
    snprintf(geometry, sizeof geometry,
        "layout(points) in; layout(points, max_vertices=%d) out; in vec4 a[], b[]; out vec4 q, w;"
        "void main(){"
        "  if (b[0].w == 0.) {"
        "    q=a[0]; w=b[0]; EmitVertex();"
        "    for (int i=0; i<%d; i++) { q=vec4(0); w=vec4(1+i,0,0,1); EmitVertex(); }"
        "  } else if (a[0].w + 1. < %d.) { q=a[0]+b[0]; w=b[0]; EmitVertex(); } }", 1 + BIRTHS, BIRTHS, LIFE);
    const char *sources[] = {
        "layout(location=0) in vec4 p; layout(location=1) in vec4 v; out vec4 a, b; void main(){ a=p; b=v; }",
        geometry, "void main(){}"};
    GLuint program = glCreateProgram();
    for (int i = 0; i < 3; i++) {
        GLuint shader = glCreateShader((GLenum[]){GL_VERTEX_SHADER, GL_GEOMETRY_SHADER, GL_FRAGMENT_SHADER}[i]);
        glShaderSource(shader, 2, (const char *[]){"#version 320 es\n", sources[i]}, NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glTransformFeedbackVaryings(program, 2, (const char *[]){"q", "w"}, GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    glUseProgram(program);
    require(glGetError() == GL_NO_ERROR, "a valid geometry program did not link");
    glGenQueries(2, written);
}

static GLuint count_after(long pass) {
    GLuint count = 1;
    if (pass >= 0) glGetQueryObjectuiv(written[pass & 1], GL_QUERY_RESULT, &count);
    return count;
}

static void life_step(long i) {
    /* A device that runs nothing would never answer. */
    GLuint count = is_drawn ? count_after(i - 1) : ALIVE;
    glBeginQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, written[i & 1]);
    begin_pass(i & 1);
    glDrawArrays(GL_POINTS, 0, count);
    glEndTransformFeedback();
    glEndQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
}

static void geometry_particles(void) {
    make_emitter();
    long done = measure(life_step, 600, LIFE / 2);
    if (!is_drawn) return;
    require(count_after(done - 1) == ALIVE, "the number of living particles");
    glBindBuffer(GL_COPY_READ_BUFFER, particle_buffers[done & 1]);
    const Particle *all = glMapBufferRange(GL_COPY_READ_BUFFER, 0, ALIVE * sizeof *all, GL_MAP_READ_BIT);
    for (int i = 0; i < ALIVE - 1; i++)
        require(all[1 + i].position[0] == i / BIRTHS * (1 + i % BIRTHS), "a living particle's position");
}

/* ASTC scenarios: a whole 1024 x 1024 image is uploaded and drawn from. The blocks are legal and random: one or two
 * partitions of RGB, under 4 x 4 weights of 4 or 12 levels. The middle block has one colour, which is checked. */

enum { ASTC_SIDE = 1024 };
static uint64_t astc_blocks[ASTC_SIDE * ASTC_SIDE / 16][2];
static GLenum astc_format;
static int astc_columns;

static void astc_step(long i) {
    int middle = astc_columns / 2;
    memcpy(astc_blocks[middle * astc_columns + middle], (uint64_t[]){0xFFFFFFFFFFFFFDFC, i % 251 * 257}, 16);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, ASTC_SIDE, ASTC_SIDE, astc_format,
                              astc_columns * astc_columns * 16, astc_blocks);
    draw(i);
}

/* Marsaglia's xorshift, so that every platform decodes the same blocks. */
static uint64_t random_bits(void) {
    static uint64_t state = 0x9E3779B97F4A7C15;
    state ^= state << 13;
    state ^= state >> 7;
    return state ^= state << 17;
}

static void upload_astc(GLenum format, int block_side) {
    astc_format = format;
    astc_columns = ASTC_SIDE / block_side;
    for (int i = 0; i < astc_columns * astc_columns; i++) {
        for (int half = 0; half < 2; half++) astc_blocks[i][half] = random_bits();
        astc_blocks[i][0] = i % 3 ? (astc_blocks[i][0] << 17) | 8 << 13 | 0x251
                                  : (astc_blocks[i][0] << 29) | 8 << 25 | i % 1024 << 13 | 1 << 11 | 0x42;
    }
    make_triangle(GL_STATIC_DRAW);
    link_program(plain_vs, texture_fs, 0, NULL);
    make_texture(1, NULL);
    glTexStorage2D(GL_TEXTURE_2D, 1, format, ASTC_SIDE, ASTC_SIDE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    require_red((measure(astc_step, 20, 1) - 1) % 251);
}
static void astc_4x4(void) { upload_astc(GL_COMPRESSED_RGBA_ASTC_4x4, 4); }
static void astc_8x8(void) { upload_astc(GL_COMPRESSED_RGBA_ASTC_8x8, 8); }
