/* Contexts on several threads. ENDURANCE=300 runs the share group for five minutes. */
#include "workload.h"

#include <pthread.h>
#include <time.h>

enum { WORKERS = 8 };

/* What one thread made for another, and the fence behind it. */
typedef struct {
    GLuint buffer, texture;
    GLsync fence;
    int value;
} Parcel;

static Gl first;
static GLuint program;
static struct timespec deadline;
static pthread_mutex_t mailbox_lock = PTHREAD_MUTEX_INITIALIZER;
static Parcel mailbox;

static bool has_time(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec < deadline.tv_sec || (now.tv_sec == deadline.tv_sec && now.tv_nsec < deadline.tv_nsec);
}

static void run_threads(void *(*body)(void *), int count)
{
    pthread_t threads[WORKERS];
    clock_gettime(CLOCK_MONOTONIC, &deadline);
    deadline.tv_sec += endurance();
    for (int i = 0; i < count; i++)
        CHECK(pthread_create(&threads[i], NULL, body, NULL) == 0);
    for (int i = 0; i < count; i++)
        CHECK(pthread_join(threads[i], NULL) == 0);
}

static void enter_new_context(EGLContext shared)
{
    Gl gl = first;
    gl.surface = eglCreatePbufferSurface(gl.display, gl.config, LIST(EGL_WIDTH, SIZE, EGL_HEIGHT, SIZE));
    gl.context = eglCreateContext(gl.display, gl.config, shared, LIST(EGL_CONTEXT_MAJOR_VERSION, 3));
    CHECK(make_current(gl));
}

static Parcel wrap(GLuint buffer, int value)
{
    Parcel parcel = {.buffer = buffer, .texture = make_texture(value & 0xffffff), .value = value};
    parcel.fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    glFlush();
    return parcel;
}

static Parcel exchange(Parcel mine)
{
    pthread_mutex_lock(&mailbox_lock);
    Parcel theirs = mailbox;
    mailbox = mine;
    pthread_mutex_unlock(&mailbox_lock);
    return theirs;
}

/* Draws with what another thread uploaded and captured, deletes it, and passes the result on. */
static void *relay(void *unused)
{
    enter_new_context(first.context);
    glUseProgram(program);
    Parcel parcel = wrap(make_buffer(GL_ARRAY_BUFFER, 0), 0);
    for (int round = 0; round < 10 || has_time(); round++) {
        parcel = exchange(parcel);
        if (round % 2 == 0)
            glWaitSync(parcel.fence, 0, GL_TIMEOUT_IGNORED);
        else
            CHECK(glClientWaitSync(parcel.fence, 0, GL_TIMEOUT_IGNORED) != GL_WAIT_FAILED);
        GLuint next = make_buffer(GL_ARRAY_BUFFER, -1);
        glBindTexture(GL_TEXTURE_2D, parcel.texture);
        increment(parcel.buffer, next);
        glDeleteSync(parcel.fence);
        glDeleteBuffers(1, &parcel.buffer);
        glDeleteTextures(1, &parcel.texture);
        if (round % 3 == 0)
            CHECK(pixel_at(0, 0) == (parcel.value & 0xffffffu) && buffer_holds(next, parcel.value + 1));
        parcel = wrap(next, parcel.value + 1);
        CHECK(glGetError() == GL_NO_ERROR);
    }
    CHECK(eglReleaseThread());
    return unused;
}

static void eight_threads_pass_objects_around_one_group(void)
{
    first = open_headless();
    program = make_program();
    mailbox = wrap(make_buffer(GL_ARRAY_BUFFER, 0), 0);
    run_threads(relay, WORKERS);
    CHECK(mailbox.value > 0 && buffer_holds(mailbox.buffer, mailbox.value));
}

static void *work_alone(void *unused)
{
    enter_new_context(EGL_NO_CONTEXT);
    glUseProgram(make_program());
    for (int round = 0; round < 10 || has_time(); round++)
        CHECK(churn(round, round % 4 == 0) && glGetError() == GL_NO_ERROR);
    CHECK(eglReleaseThread());
    return unused;
}

static void contexts_that_share_nothing_run_side_by_side(void)
{
    first = open_headless();
    run_threads(work_alone, 4);
}

static void *capture_three_points(void *unused)
{
    CHECK(make_current(first));
    glDrawArrays(GL_POINTS, mailbox.value, 3);
    mailbox.value += 3;
    CHECK(eglReleaseThread());
    return unused;
}

static void a_context_moves_between_threads_during_a_capture(void)
{
    first = open_headless();
    glUseProgram(make_program());
    GLuint target = make_buffer(GL_ARRAY_BUFFER, 0);
    increment(make_buffer(GL_ARRAY_BUFFER, 100), target);
    make_buffer(GL_ARRAY_BUFFER, 500);
    glVertexAttribIPointer(0, 1, GL_INT, 0, NULL);
    glBeginTransformFeedback(GL_POINTS);
    CHECK(eglReleaseThread());

    for (int i = 0; i < 5; i++)
        run_threads(capture_three_points, 1);

    CHECK(make_current(first));
    glDrawArrays(GL_POINTS, mailbox.value, WORDS - mailbox.value);
    glEndTransformFeedback();
    CHECK(buffer_holds(target, 501));
}

MAIN(
    SCENARIO(eight_threads_pass_objects_around_one_group),
    SCENARIO(contexts_that_share_nothing_run_side_by_side),
    SCENARIO(a_context_moves_between_threads_during_a_capture))
