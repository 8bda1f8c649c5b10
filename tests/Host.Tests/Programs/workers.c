/* The driver's own threads, when they are late, fail, or cannot start. It runs with queue_spy.c. */
#include "host.h"

#include <GLES2/gl2ext.h>
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <sys/resource.h>

#include "queue_spy.h"

static atomic_bool refuses_threads;

/* Takes the place of the C library's. Only the driver's workers ask for so much stack. */
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*body)(void *), void *argument)
{
    size_t stack = 0;
    if (refuses_threads && attributes && pthread_attr_getstacksize(attributes, &stack) == 0 && stack >= 16 << 20) {
        return EAGAIN;
    }
    return ((__typeof__(pthread_create) *)dlsym(RTLD_NEXT, __func__))(thread, attributes, body, argument);
}

static void a_wait_reaches_vulkan_only_after_the_submission(void)
{
    open_headless();
    SPY->holds_submissions = 1;
    draw_with(RED);
    GLsync fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    glFlush();
    CHECK(glClientWaitSync(fence, 0, 20000000) == GL_TIMEOUT_EXPIRED);
    SPY->holds_submissions = 0;
    CHECK(glClientWaitSync(fence, 0, GL_TIMEOUT_IGNORED) != GL_TIMEOUT_EXPIRED);
    CHECK(SPY->waits_ahead_of_submission == 0);
}

static void work_that_cannot_be_submitted_loses_the_context(void)
{
    Gl gl = open_headless();
    SPY->refuses_submissions = 1;
    for (int i = 0; i < 3; i++) {
        clear_to(RED);
        glFlush();
    }
    glFinish();
    glFinish();
    CHECK(glGetError() == GL_CONTEXT_LOST_KHR);
    CHECK(eglReleaseThread() && eglTerminate(gl.display));
}

static void the_caller_does_the_work_of_threads_that_cannot_start(void)
{
    Gl gl = open_headless();
    refuses_threads = 1;
    for (uint32_t color = 1; color <= 10; color++) {
        draw_with(color);
        glFlush();
        CHECK(pixel_at(1, 1) == color);
    }
    CHECK(SPY->submissions_on_other_threads == 0);
    CHECK(eglReleaseThread() && eglTerminate(gl.display));
}

static void a_file_size_limit_only_keeps_the_cache_from_being_saved(void)
{
    Gl gl = open_headless();
    SPY->pads_pipeline_cache = 1;
    check_drawing_works(RED);
    CHECK(setrlimit(RLIMIT_FSIZE, &(struct rlimit){1 << 19, RLIM_INFINITY}) == 0);
    CHECK(eglReleaseThread() && eglTerminate(gl.display));
}

MAIN(
    SCENARIO(a_wait_reaches_vulkan_only_after_the_submission),
    SCENARIO(work_that_cannot_be_submitted_loses_the_context),
    SCENARIO(the_caller_does_the_work_of_threads_that_cannot_start),
    SCENARIO(a_file_size_limit_only_keeps_the_cache_from_being_saved))
