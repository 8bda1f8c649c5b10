/* What a GPU would be asked to do, as the shim sees it. */
#include "workload.h"

#include "vulkan_shim.h"

static const GLenum both[] = {GL_COLOR_ATTACHMENT0, GL_DEPTH_STENCIL_ATTACHMENT};

static GLuint bind_new_framebuffer(GLenum color, int samples)
{
    GLuint framebuffer, renderbuffers[2];
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glGenRenderbuffers(2, renderbuffers);
    for (int i = 0; i < 2; i++) {
        glBindRenderbuffer(GL_RENDERBUFFER, renderbuffers[i]);
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, i ? GL_DEPTH24_STENCIL8 : color, SIZE, SIZE);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, both[i], GL_RENDERBUFFER, renderbuffers[i]);
    }
    return framebuffer;
}

static ShimPass last_pass(void)
{
    glFinish();
    CHECK(glGetError() == GL_NO_ERROR);
    return shim_pass(0);
}

static void disjoint_uploads_share_barriers(void)
{
    open_headless();
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 256, 256);
    static const uint32_t glyph[16];
    shim_reset_counts();
    for (int i = 0; i < 1000; i++) {
        glTexSubImage2D(GL_TEXTURE_2D, 0, i % 64 * 4, i / 64 * 4, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, glyph);
    }
    glFinish();
    CHECK(shim_counts.barriers <= 50);

    shim_reset_counts();
    for (int i = 0; i < 10; i++) {
        glTexSubImage2D(GL_TEXTURE_2D, 0, i, 200, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, glyph);
    }
    glFinish();
    CHECK(shim_counts.barriers >= 9);
}

static void a_resolve_is_the_end_of_the_pass_that_drew_the_samples(void)
{
    open_headless();
    GLuint resolved = bind_new_framebuffer(GL_RGBA8, 0);
    bind_new_framebuffer(GL_RGBA8, 4);
    shim_reset_counts();
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    draw_with(GREEN);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, resolved);
    GLbitfield all = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;
    glBlitFramebuffer(0, 0, SIZE, SIZE, 0, 0, SIZE, SIZE, all, GL_NEAREST);
    glInvalidateFramebuffer(GL_READ_FRAMEBUFFER, 2, both);

    ShimPass pass = last_pass();
    CHECK(shim_counts.passes == 1 && shim_counts.resolves == 0);
    CHECK(pass.colors[0].load == VK_ATTACHMENT_LOAD_OP_CLEAR && pass.depth.load == VK_ATTACHMENT_LOAD_OP_CLEAR);
    CHECK(pass.colors[0].resolve == VK_RESOLVE_MODE_AVERAGE_BIT);
    CHECK(pass.depth.resolve == VK_RESOLVE_MODE_SAMPLE_ZERO_BIT);
    CHECK(pass.colors[0].store == VK_ATTACHMENT_STORE_OP_DONT_CARE);
    CHECK(pass.depth.store == VK_ATTACHMENT_STORE_OP_DONT_CARE);
}

static void what_is_invalidated_is_not_loaded(void)
{
    open_headless();
    bind_new_framebuffer(GL_RGBA8, 0);
    glInvalidateFramebuffer(GL_FRAMEBUFFER, 2, both);
    draw_with(GREEN);
    CHECK(last_pass().colors[0].load == VK_ATTACHMENT_LOAD_OP_DONT_CARE);

    /* At the start of a frame, and at the end of the one before. */
    glInvalidateFramebuffer(GL_FRAMEBUFFER, 1, &both[0]);
    draw_with(GREEN);
    glInvalidateFramebuffer(GL_FRAMEBUFFER, 1, &both[1]);
    ShimPass pass = last_pass();
    CHECK(pass.colors[0].load == VK_ATTACHMENT_LOAD_OP_DONT_CARE && pass.depth.load == VK_ATTACHMENT_LOAD_OP_LOAD);
    CHECK(pass.colors[0].store == VK_ATTACHMENT_STORE_OP_STORE);
    CHECK(pass.stencil.store == VK_ATTACHMENT_STORE_OP_DONT_CARE);

    draw_with(GREEN);
    pass = last_pass();
    CHECK(pass.colors[0].load == VK_ATTACHMENT_LOAD_OP_LOAD && pass.stencil.load == VK_ATTACHMENT_LOAD_OP_DONT_CARE);

    /* A part of a target, and a target that is written afterwards. */
    glInvalidateSubFramebuffer(GL_FRAMEBUFFER, 2, both, 0, 0, SIZE, SIZE - 1);
    draw_with(GREEN);
    CHECK(last_pass().colors[0].load == VK_ATTACHMENT_LOAD_OP_LOAD);
    glInvalidateFramebuffer(GL_FRAMEBUFFER, 2, both);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, 8, 8, 0, 0, 8, 8, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    draw_with(GREEN);
    CHECK(last_pass().colors[0].load == VK_ATTACHMENT_LOAD_OP_LOAD);
}

static void only_polygons_are_offset(void)
{
    open_headless();
    bind_new_framebuffer(GL_RGBA8, 0);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(1, 1);
    for (GLenum mode = GL_POINTS; mode <= GL_TRIANGLE_FAN; mode++) {
        draw_with(GREEN);
        glDrawArrays(mode, 0, 3);
        glFinish();
        CHECK(shim_last_draw.depth_bias == (mode >= GL_TRIANGLES));
    }
}

static void captures_that_are_drawn_leave_the_pass_whole(void)
{
    enum { EMITTERS = 20 };
    open_headless();
    glUseProgram(make_program());
    make_texture(GREEN);
    GLuint sources[EMITTERS], targets[EMITTERS];
    for (int i = 0; i < EMITTERS; i++) {
        sources[i] = make_buffer(GL_ARRAY_BUFFER, i);
        targets[i] = make_buffer(GL_ARRAY_BUFFER, 0);
    }
    clear_to(RED);
    glFinish();

    shim_reset_counts();
    clear_to(BLUE);
    for (int i = 0; i < EMITTERS; i++) {
        glEnable(GL_RASTERIZER_DISCARD);
        increment(sources[i], targets[i]);
        glDisable(GL_RASTERIZER_DISCARD);
        glBindBuffer(GL_ARRAY_BUFFER, targets[i]);
        glVertexAttribIPointer(0, 1, GL_INT, 0, NULL);
        glDrawArrays(GL_POINTS, 0, WORDS);
    }

    CHECK(last_pass().colors[0].load == VK_ATTACHMENT_LOAD_OP_CLEAR);
    CHECK(shim_counts.passes == 2 && !shim_pass(1).colors[0].present);
    CHECK(shim_counts.barriers == 3); /* Before each pass, and for the host. */
    CHECK(pixel_at(0, 0) == GREEN && buffer_holds(targets[EMITTERS - 1], EMITTERS));
}

MAIN(
    SCENARIO(disjoint_uploads_share_barriers),
    SCENARIO(a_resolve_is_the_end_of_the_pass_that_drew_the_samples),
    SCENARIO(what_is_invalidated_is_not_loaded),
    SCENARIO(captures_that_are_drawn_leave_the_pass_whole),
    SCENARIO(only_polygons_are_offset))
