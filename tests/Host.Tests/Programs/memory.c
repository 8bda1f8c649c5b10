/* What a discrete GPU would pay for, counted by the Vulkan shim. Results are checked where the device draws. */
#include "workload.h"

#include <GLES3/gl32.h>

#include "vulkan_shim.h"

enum {
    LOCAL = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
    MAPPABLE = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT,
    CACHED = VK_MEMORY_PROPERTY_HOST_CACHED_BIT,
    UPDATES = 100,
    MIB = 1 << 20,
};

static bool is_drawn(void)
{
    return getenv("NOTHING_IS_DRAWN") == NULL;
}

static GLuint make_source(GLsizeiptr size, bool with_data, GLenum usage)
{
    static const char zeros[MIB];
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, size, with_data ? zeros : NULL, usage);
    glVertexAttribIPointer(0, 1, GL_INT, 0, NULL);
    glEnableVertexAttribArray(0);
    return buffer;
}

static void start(void)
{
    open_headless();
    glUseProgram(make_program());
    make_texture(GREEN);
}

static VkMemoryPropertyFlags memory_of_a_draw(void)
{
    glDrawArrays(GL_POINTS, 0, 1);
    glFinish();
    return shim_last_draw.binding_memory[0] & (LOCAL | MAPPABLE | CACHED);
}

/* Each update stores its number somewhere in the buffer and says where, and a draw captures it from there. */
static void check_updates_are_cheap(int (*update)(int), GLsizeiptr size, bool with_data)
{
    GLuint seen = make_buffer(GL_TRANSFORM_FEEDBACK_BUFFER, -1);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, seen);
    make_source(size, with_data, GL_STATIC_DRAW);
    glFinish();
    shim_reset_counts();

    glBeginTransformFeedback(GL_POINTS);
    for (int i = 0; i < UPDATES; i++)
        glDrawArrays(GL_POINTS, update(i), 1);
    glEndTransformFeedback();
    glFinish();

    CHECK(shim_counts.submissions <= 5 && shim_counts.passes <= 10 && shim_counts.barriers <= 20);
    const int *words = glMapBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 4 * UPDATES, GL_MAP_READ_BIT);
    for (int i = 0; is_drawn() && i < UPDATES; i++)
        CHECK(words[i] == i + 1);
    CHECK(glUnmapBuffer(GL_TRANSFORM_FEEDBACK_BUFFER) && glGetError() == GL_NO_ERROR);
    CHECK(!is_drawn() || pixel_at(0, 0) == GREEN);
}

static int write_mapped(int i, GLbitfield access)
{
    *(int *)glMapBufferRange(GL_ARRAY_BUFFER, 4 * i, 4, GL_MAP_WRITE_BIT | access) = i;
    if (access & GL_MAP_FLUSH_EXPLICIT_BIT)
        glFlushMappedBufferRange(GL_ARRAY_BUFFER, 0, 4);
    glUnmapBuffer(GL_ARRAY_BUFFER);
    return i;
}

static int unsynchronized(int i) { return write_mapped(i, GL_MAP_UNSYNCHRONIZED_BIT); }
static int flushed(int i) { return write_mapped(i, GL_MAP_UNSYNCHRONIZED_BIT | GL_MAP_FLUSH_EXPLICIT_BIT); }
static int invalidated(int i) { return write_mapped(i, GL_MAP_UNSYNCHRONIZED_BIT | GL_MAP_INVALIDATE_RANGE_BIT); }
static int synchronized(int i) { return write_mapped(i, 0); }
static int replaced(int i) { return write_mapped(i, GL_MAP_INVALIDATE_RANGE_BIT); }
static int discarded(int i) { return write_mapped(i, GL_MAP_INVALIDATE_BUFFER_BIT); }

static void unsynchronized_maps_of_a_static_buffer_do_not_wait(void)
{
    start();
    for (GLsizeiptr size = 1024; size <= MIB; size *= 1024) {
        check_updates_are_cheap(unsynchronized, size, true);
        check_updates_are_cheap(unsynchronized, size, false);
        check_updates_are_cheap(flushed, size, true);
        check_updates_are_cheap(invalidated, size, true);
    }
}

static void other_maps_of_a_small_static_buffer_do_not_wait(void)
{
    start();
    check_updates_are_cheap(synchronized, 1024, true);
    check_updates_are_cheap(replaced, 1024, true);
    check_updates_are_cheap(discarded, 1024, true);
}

static int same_size(int i)
{
    glBufferData(GL_ARRAY_BUFFER, 4 * WORDS, (int[WORDS]){i}, GL_STATIC_DRAW);
    return 0;
}

static int other_size(int i)
{
    glBufferData(GL_ARRAY_BUFFER, 4 + 4 * i, (int[WORDS]){i}, GL_STATIC_DRAW);
    return 0;
}

static int sub_data(int i)
{
    glBufferSubData(GL_ARRAY_BUFFER, 4 * i, 4, &i);
    return i;
}

static int orphaned(int i)
{
    glBufferData(GL_ARRAY_BUFFER, 4 * WORDS, NULL, GL_STATIC_DRAW);
    return sub_data(i);
}

static void respecifying_a_static_buffer_keeps_the_pass(void)
{
    start();
    check_updates_are_cheap(same_size, 4 * WORDS, true);
    check_updates_are_cheap(other_size, 4 * WORDS, true);
    check_updates_are_cheap(orphaned, 4 * WORDS, true);
}

static void updating_a_small_static_buffer_or_appending_to_a_large_one_keeps_the_pass(void)
{
    start();
    check_updates_are_cheap(sub_data, 4 * WORDS, true);
    check_updates_are_cheap(sub_data, MIB, false);
}

static void each_use_gets_its_kind_of_memory(void)
{
    start();
    make_source(1024, true, GL_STATIC_DRAW);
    CHECK(memory_of_a_draw() == LOCAL);
    make_source(1024, true, GL_STREAM_DRAW);
    CHECK(memory_of_a_draw() == (LOCAL | MAPPABLE));
    make_source(1024, true, GL_STREAM_READ);
    CHECK(memory_of_a_draw() == (MAPPABLE | CACHED));
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glVertexAttribIPointer(0, 1, GL_INT, 0, (int[]){0});
    CHECK(memory_of_a_draw() == (LOCAL | MAPPABLE));

    /* An upload does not go through the window. */
    long window = shim_live_bytes(LOCAL | MAPPABLE, 0);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1024, 1024, 0, GL_RGBA, GL_UNSIGNED_BYTE, calloc(4, MIB));
    CHECK(shim_live_bytes(LOCAL | MAPPABLE, 0) == window);
}

static void a_full_window_spills_into_system_memory(void)
{
    start();
    int buffers = 0;
    do
        make_source(256 << 10, true, GL_DYNAMIC_DRAW);
    while (memory_of_a_draw() == (LOCAL | MAPPABLE) && ++buffers < 1000);
    CHECK(buffers > 4 && buffers < 512 && memory_of_a_draw() == MAPPABLE && glGetError() == GL_NO_ERROR);
}

static void a_buffer_follows_its_captures_and_reads(void)
{
    start();
    GLuint source = make_buffer(GL_ARRAY_BUFFER, 7), target = make_source(4 * WORDS, true, GL_DYNAMIC_DRAW);
    for (int reads = 0; reads < 2; reads++) {
        for (int frame = 0; frame < 20; frame++) {
            shim_reset_counts();
            increment(source, target);
            CHECK(!reads || buffer_holds(target, 8) || !is_drawn());
            glFinish();
            CHECK(frame < 10 || shim_counts.buffer_copies == 0);
        }
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 0);
        glBindBuffer(GL_ARRAY_BUFFER, target);
        glVertexAttribIPointer(0, 1, GL_INT, 0, NULL);
        CHECK(memory_of_a_draw() == (reads ? MAPPABLE | CACHED : LOCAL));
    }
}

static void frame_with_a_temporary_texture(int width, int height)
{
    GLuint texture, framebuffer;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, width, height);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    clear_to(BLUE);
    CHECK(pixel_at(0, 0) == BLUE || !is_drawn());
    glDeleteFramebuffers(1, &framebuffer);
    glDeleteTextures(1, &texture);
}

static void temporary_objects_allocate_nothing_in_steady_state(void)
{
    start();
    for (int frame = 0; frame < 40; frame++) {
        if (frame == 5)
            shim_reset_counts();
        frame_with_a_temporary_texture(1920, 1080);
        frame_with_a_temporary_texture(960, 540);
        GLuint buffers[] = {make_source(MIB, true, GL_STATIC_DRAW), make_source(6 * MIB, false, GL_STREAM_DRAW)};
        glDeleteBuffers(2, buffers);
        glFinish();
    }
    CHECK(shim_counts.allocations == 0 && glGetError() == GL_NO_ERROR);
}

static void memory_goes_back_after_a_peak(void)
{
    start();
    frame_with_a_temporary_texture(16, 16);
    long before = shim_live_bytes(0, 0);
    GLuint buffers[48];
    for (int i = 0; i < 48; i++)
        buffers[i] = make_source(MIB, true, i % 2 ? GL_STATIC_DRAW : GL_DYNAMIC_DRAW);
    CHECK(shim_live_bytes(0, 0) > before + 40 * MIB);
    glDeleteBuffers(48, buffers);

    for (int frame = 0; frame < 3000 && shim_live_bytes(0, 0) > before + 4 * MIB; frame++, usleep(3000))
        frame_with_a_temporary_texture(16, 16);
    CHECK(shim_live_bytes(0, 0) <= before + 4 * MIB);
}

static void descriptor_pools_fit_their_sets(void)
{
    setenv("GLESONVK_DISABLE", "push_descriptors", true);
    start();
    make_source(4, true, GL_STATIC_DRAW);
    GLuint textures[] = {make_texture(RED), make_texture(BLUE)};
    for (int i = 0; i < 100; i++) {
        glBindTexture(GL_TEXTURE_2D, textures[i % 2]);
        glDrawArrays(GL_POINTS, 0, 1);
    }
    CHECK(pixel_at(0, 0) == BLUE || !is_drawn());
    CHECK(shim_counts.pooled_images >= 100 && shim_counts.pooled_images < 200);
}

static void descriptor_pools_have_room_for_buffer_images(void)
{
    setenv("GLESONVK_DISABLE", "push_descriptors", true);
    start();
    const char *source = "#version 310 es\n#extension GL_OES_texture_buffer : require\n"
                         "layout(local_size_x = 64) in; layout(r32i) uniform highp iimageBuffer words;"
                         "void main() { int i = int(gl_GlobalInvocationID.x);"
                         "imageStore(words, i, imageLoad(words, i) + 5); }";
    glUseProgram(glCreateShaderProgramv(GL_COMPUTE_SHADER, 1, &source));
    GLuint buffer = make_buffer(GL_TEXTURE_BUFFER, 1), texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_BUFFER, texture);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_R32I, buffer);
    glBindImageTexture(0, texture, 0, GL_FALSE, 0, GL_READ_WRITE, GL_R32I);
    glDispatchCompute(WORDS / 64, 1, 1);
    glMemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT);
    CHECK(buffer_holds(buffer, 6) || !is_drawn());
    CHECK(glGetError() == GL_NO_ERROR);
}

static void tiny_draws_finish_when_memory_is_exhausted(void)
{
    open_headless();
    draw_with(GREEN);
    pixel_at(1, 1);
    shim_memory_is_full = true;
    static const GLenum usages[] = {GL_STATIC_DRAW, GL_STREAM_DRAW, GL_STREAM_READ};
    for (int i = 0; i < 3; i++) {
        do
            make_source(64 << 10, false, usages[i]);
        while (glGetError() == GL_NO_ERROR);
    }

    clear_to(BLUE);
    for (int i = 0; i < 10; i++)
        glDrawArrays(GL_TRIANGLES, 0, 3);
    glFinish();
    CHECK(glGetError() == GL_NO_ERROR && (pixel_at(1, 1) == GREEN || !is_drawn()));
}

MAIN(
    SCENARIO(unsynchronized_maps_of_a_static_buffer_do_not_wait),
    SCENARIO(other_maps_of_a_small_static_buffer_do_not_wait),
    SCENARIO(respecifying_a_static_buffer_keeps_the_pass),
    SCENARIO(updating_a_small_static_buffer_or_appending_to_a_large_one_keeps_the_pass),
    SCENARIO(each_use_gets_its_kind_of_memory),
    SCENARIO(a_full_window_spills_into_system_memory),
    SCENARIO(a_buffer_follows_its_captures_and_reads),
    SCENARIO(temporary_objects_allocate_nothing_in_steady_state),
    SCENARIO(memory_goes_back_after_a_peak),
    SCENARIO(descriptor_pools_fit_their_sets),
    SCENARIO(descriptor_pools_have_room_for_buffer_images),
    SCENARIO(tiny_draws_finish_when_memory_is_exhausted))
