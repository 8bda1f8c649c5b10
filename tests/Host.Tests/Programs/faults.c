/* Failures of the Vulkan device, injected by the Vulkan shim. */
#include "workload.h"

#include <GLES2/gl2ext.h>

#include "vulkan_shim.h"

static bool drain_errors(void)
{
    bool out_of_memory = false;
    for (GLenum error; (error = glGetError()) != GL_NO_ERROR;) {
        CHECK(error != GL_CONTEXT_LOST_KHR);
        out_of_memory |= error == GL_OUT_OF_MEMORY;
    }
    return out_of_memory;
}

static void check_texture(GLuint texture, uint32_t rgb)
{
    GLuint framebuffer;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    CHECK(pixel_at(0, 0) == rgb);
    glDeleteFramebuffers(1, &framebuffer);
}

/* A failure is either overcome, or reported. The loop ends when a frame has fewer allocations than were let by. */
static void each_allocation_of_a_frame_fails_in_turn(void)
{
    Gl gl = open_headless();
    int reported = 0;
    for (int turn = 1, failed = true; failed; turn++) {
        GLuint buffer = make_buffer(GL_ARRAY_BUFFER, turn), texture = make_texture(BLUE);
        shim_calls_until_failure = turn;
        GLuint program = make_program();
        glUseProgram(program);
        bool right = churn(turn, true);
        glFinish();
        failed = atomic_exchange(&shim_calls_until_failure, 0) == 0;
        bool out_of_memory = drain_errors();
        CHECK(right || out_of_memory);
        reported += out_of_memory;

        CHECK(buffer_holds(buffer, turn));
        check_texture(texture, BLUE);
        CHECK(churn(turn, true) && glGetError() == GL_NO_ERROR);

        /* A new context has none of the pools that would hide allocations from the next turn. */
        eglDestroyContext(gl.display, gl.context);
        gl.context = create_context(gl.display, gl.config);
        CHECK(make_current(gl));
    }
    CHECK(reported >= 5);
    close_headless(gl);
    CHECK(shim_objects == 0);
}

static void each_allocation_of_a_start_fails_in_turn(void)
{
    int refused = 0;
    for (int turn = 1, failed = true; failed; turn++) {
        shim_calls_until_failure = turn;
        Gl gl = {.display = open_display(EGL_PLATFORM_SURFACELESS_MESA, NULL)};
        gl.config = choose_config(gl.display, LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_DEPTH_SIZE, 24));
        if (!(gl.surface = eglCreatePbufferSurface(gl.display, gl.config, LIST(EGL_WIDTH, SIZE, EGL_HEIGHT, SIZE))) ||
            !(gl.context = eglCreateContext(gl.display, gl.config, NULL, LIST(EGL_CONTEXT_MAJOR_VERSION, 3))) ||
            !make_current(gl)) {
            CHECK(eglGetError() == EGL_BAD_ALLOC);
            refused++;
        }
        failed = atomic_exchange(&shim_calls_until_failure, 0) == 0;
        close_headless(gl);
        CHECK(shim_objects == 0);
    }
    CHECK(refused >= 3);
}

static void respecifying_with_no_memory_keeps_the_old_contents(void)
{
    open_headless();
    GLuint buffer = make_buffer(GL_ARRAY_BUFFER, 5), texture = make_texture(GREEN);

    shim_memory_is_full = true;
    glBufferData(GL_ARRAY_BUFFER, 64 << 20, NULL, GL_STATIC_DRAW);
    CHECK(glGetError() == GL_OUT_OF_MEMORY);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 4096, 4096);
    CHECK(glGetError() == GL_OUT_OF_MEMORY);
    shim_memory_is_full = false;

    CHECK(buffer_holds(buffer, 5));
    check_texture(texture, GREEN);
    check_drawing_works(RED);
}

static void a_lost_device_ends_every_wait_and_a_new_start_works(void)
{
    Gl gl = open_headless();
    gl.context = eglCreateContext(gl.display, gl.config, EGL_NO_CONTEXT,
                                  LIST(EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT,
                                       EGL_LOSE_CONTEXT_ON_RESET_EXT));
    CHECK(make_current(gl));
    PFNGLGETGRAPHICSRESETSTATUSKHRPROC reset_status =
        (PFNGLGETGRAPHICSRESETSTATUSKHRPROC)eglGetProcAddress("glGetGraphicsResetStatusKHR");
    GLuint query, available = GL_FALSE;
    glGenQueries(1, &query);
    glBeginQuery(GL_ANY_SAMPLES_PASSED, query);
    draw_with(RED);
    glEndQuery(GL_ANY_SAMPLES_PASSED);
    GLsync fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    CHECK(reset_status() == GL_NO_ERROR);

    shim_device_is_lost = true;
    CHECK(glClientWaitSync(fence, 0, GL_TIMEOUT_IGNORED) != GL_TIMEOUT_EXPIRED);
    glFinish();
    CHECK(glGetError() == GL_CONTEXT_LOST_KHR);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT_AVAILABLE, &available);
    CHECK(available && reset_status() == GL_UNKNOWN_CONTEXT_RESET_KHR && reset_status() == GL_NO_ERROR);
    CHECK_REFUSED(eglSwapBuffers(gl.display, gl.surface), EGL_CONTEXT_LOST);
    close_headless(gl);
    CHECK(shim_objects == 0);

    shim_device_is_lost = false;
    open_headless();
    check_drawing_works(GREEN);
}

MAIN(
    SCENARIO(each_allocation_of_a_frame_fails_in_turn),
    SCENARIO(each_allocation_of_a_start_fails_in_turn),
    SCENARIO(respecifying_with_no_memory_keeps_the_old_contents),
    SCENARIO(a_lost_device_ends_every_wait_and_a_new_start_works))
