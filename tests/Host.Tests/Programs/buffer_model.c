/* Random work on buffers, against a model. However a buffer is moved, mirrored or staged, no draw or map can tell. */
#include "workload.h"

#include "vulkan_shim.h"

enum { BUFFERS = 4, LARGE = 40000, LOGGED = 4096, UNDEFINED = -1 };

typedef struct {
    GLuint name;
    int count, words[LARGE];
    bool is_busy;
} Buffer;

static Buffer buffers[BUFFERS];
static GLuint log_buffer;
static int expected[LOGGED], logged;
static unsigned seed;

static int below(int limit)
{
    return rand_r(&seed) % limit;
}

/* Even after the additions of many captures, no byte is one that the write_only pose ignores. */
static void invent(int *words, int count)
{
    for (int i = 0, tag = below(100) << 16; i < count; i++)
        words[i] = tag | (i & 127) << 8;
}

static void forget(int *words, int count)
{
    for (int i = 0; i < count; i++)
        words[i] = UNDEFINED;
}

static void compare(const int *words, const int *model, int count)
{
    for (int i = 0; i < count; i++)
        CHECK(words[i] == model[i] || model[i] == UNDEFINED);
}

static void finish(void)
{
    glBindBuffer(GL_COPY_READ_BUFFER, log_buffer);
    compare(glMapBufferRange(GL_COPY_READ_BUFFER, 0, sizeof expected, GL_MAP_READ_BIT), expected, logged);
    CHECK(glUnmapBuffer(GL_COPY_READ_BUFFER));
    glFinish();
    logged = 0;
    for (int i = 0; i < BUFFERS; i++)
        buffers[i].is_busy = false;
}

static void specify(Buffer *b, bool anew)
{
    static const GLenum usages[] = {GL_STATIC_DRAW, GL_STATIC_DRAW, GL_DYNAMIC_DRAW, GL_STREAM_READ, GL_DYNAMIC_COPY};
    GLint usage;
    glGetBufferParameteriv(GL_ARRAY_BUFFER, GL_BUFFER_USAGE, &usage);
    b->count = !anew ? b->count : below(3) ? 1 + below(300) : LARGE - below(3);
    bool has_data = below(3);
    (has_data ? invent : forget)(b->words, b->count);
    glBufferData(GL_ARRAY_BUFFER, 4 * b->count, has_data ? b->words : NULL, anew ? usages[below(5)] : (GLenum)usage);
    b->is_busy = true;
}

static void map(Buffer *b, int first, int count, GLbitfield access)
{
    int *words = glMapBufferRange(GL_ARRAY_BUFFER, 4 * first, 4 * count, access);
    CHECK(words != NULL);
    if (access & GL_MAP_READ_BIT) {
        VkMemoryPropertyFlags memory = shim_memory_at(words);
        CHECK(!memory || (memory & VK_MEMORY_PROPERTY_HOST_CACHED_BIT) || strstr(getenv("SHIM_POSE"), "uncached"));
        compare(words, b->words + first, count);
    }
    if (access & GL_MAP_INVALIDATE_BUFFER_BIT)
        forget(b->words, b->count);
    if (access & GL_MAP_INVALIDATE_RANGE_BIT)
        forget(b->words + first, count);
    for (int part = 0; part < 2 && (access & GL_MAP_WRITE_BIT); part++) {
        int start = below(2) * below(count), length = count - start - below(2) * below(count - start);
        invent(b->words + first + start, length);
        memcpy(words + start, b->words + first + start, 4 * length);
        if (access & GL_MAP_FLUSH_EXPLICIT_BIT)
            glFlushMappedBufferRange(GL_ARRAY_BUFFER, 4 * start, 4 * length);
    }
    CHECK(glUnmapBuffer(GL_ARRAY_BUFFER));
}

/* Captures words plus one. An odd stride makes the CPU read the source. */
static void capture(Buffer *b, int first, int count, GLuint target, int *model, int at)
{
    bool through_cpu = count == 1 && below(8) == 0;
    glVertexAttribIPointer(0, 1, GL_INT, through_cpu ? 5 : 0, (void *)(4L * first));
    glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, target, 4 * at, 4 * count);
    glBeginTransformFeedback(GL_POINTS);
    glDrawArrays(GL_POINTS, 0, count);
    glEndTransformFeedback();
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 0);
    for (int i = 0; i < count; i++)
        model[at + i] = b->words[first + i] == UNDEFINED ? UNDEFINED : b->words[first + i] + 1;
    b->is_busy = true;
}

static void step(Buffer *b, int action)
{
    static const GLbitfield ways[] = {0, GL_MAP_READ_BIT, GL_MAP_INVALIDATE_RANGE_BIT, GL_MAP_INVALIDATE_BUFFER_BIT};
    int first = below(4) ? below(b->count) : 0, most = b->count - first;
    int count = below(5) == 0 ? most : 1 + below(most < 40 ? most : 40);
    GLbitfield write = GL_MAP_WRITE_BIT | (below(3) ? 0 : GL_MAP_FLUSH_EXPLICIT_BIT);
    Buffer *other = &buffers[(b - buffers + 1 + below(BUFFERS - 1)) % BUFFERS];
    int shared = count < other->count ? count : other->count, at = below(other->count - shared + 1);
    glBindBuffer(GL_ARRAY_BUFFER, b->name);
    switch (action) {
    case 0:
        specify(b, below(4) == 0);
        break;
    case 1:
        invent(b->words + first, count);
        glBufferSubData(GL_ARRAY_BUFFER, 4 * first, 4 * count, b->words + first);
        b->is_busy = true;
        break;
    case 2:
        map(b, first, count, write | ways[below(4)]);
        b->is_busy = true;
        break;
    case 3:
        if (b->is_busy)
            finish();
        map(b, first, count, write | GL_MAP_UNSYNCHRONIZED_BIT | (below(2) ? 0 : GL_MAP_INVALIDATE_RANGE_BIT));
        break;
    case 4:
        map(b, first, count, GL_MAP_READ_BIT);
        break;
    case 5:
        glBindBuffer(GL_COPY_WRITE_BUFFER, other->name);
        glCopyBufferSubData(GL_ARRAY_BUFFER, GL_COPY_WRITE_BUFFER, 4 * first, 4 * at, 4 * shared);
        memcpy(other->words + at, b->words + first, 4 * shared);
        b->is_busy = other->is_busy = true;
        break;
    case 6:
        capture(b, first, shared < 100 ? shared : 100, other->name, other->words, at);
        other->is_busy = true;
        glFlush();
        break;
    default:
        count = below(2) ? 1 : count < 64 ? count : 64;
        if (logged + count > LOGGED)
            finish();
        capture(b, first, count, log_buffer, expected, logged);
        logged += count;
    }
}

static void draws_and_maps_see_what_the_model_holds(void)
{
    Gl gl = open_headless();
    glUseProgram(make_program());
    glEnable(GL_RASTERIZER_DISCARD);
    glEnableVertexAttribArray(0);
    log_buffer = make_buffer(GL_ARRAY_BUFFER, 0);
    glBufferData(GL_ARRAY_BUFFER, sizeof expected, NULL, GL_STREAM_READ);
    for (int round = 0; round < 40 * endurance(); round++) {
        seed = round;
        for (Buffer *b = buffers; b < buffers + BUFFERS; b++) {
            glDeleteBuffers(1, &b->name);
            glGenBuffers(1, &b->name);
            glBindBuffer(GL_ARRAY_BUFFER, b->name);
            specify(b, true);
        }

        /* Each round favours a few actions, so that buffers form habits. */
        int favourites[] = {below(7), below(7), 7, 7};
        for (int i = 0; i < 150; i++)
            step(&buffers[below(BUFFERS)], below(8) ? favourites[below(4)] : below(8));
        finish();
        for (Buffer *b = buffers; b < buffers + BUFFERS; b++) {
            glBindBuffer(GL_ARRAY_BUFFER, b->name);
            map(b, 0, b->count, GL_MAP_READ_BIT);
        }
        CHECK(glGetError() == GL_NO_ERROR);
    }
    close_headless(gl);
    CHECK(shim_objects == 0);
}

MAIN(
    SCENARIO(draws_and_maps_see_what_the_model_holds))
