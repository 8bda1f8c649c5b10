/* Threads and processes that start and end at awkward moments. */
#include "host.h"

#include <pthread.h>
#include <signal.h>
#include <sys/wait.h>

static Gl gl;

static void run_on_threads(int count, void *(*body)(void *))
{
    pthread_t threads[8];
    for (intptr_t i = 0; i < count; i++) {
        CHECK(pthread_create(&threads[i], NULL, body, (void *)i) == 0);
    }
    for (int i = 0; i < count; i++) {
        pthread_join(threads[i], NULL);
    }
}

static void leave_work_in_flight(void)
{
    for (uint32_t color = 1; color <= 6; color++) {
        draw_with(color);
        glFlush();
    }
}

static void calls_without_a_context_do_nothing(void)
{
    GLuint name = 7;
    glGenBuffers(1, &name);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    CHECK(name == 7 && glCreateProgram() == 0 && glGetString(GL_VERSION) == NULL && glGetError() == GL_NO_ERROR);

    gl = open_headless();
    clear_to(RED);
    CHECK(eglReleaseThread());
    clear_to(GREEN);
    CHECK(make_current(gl) && pixel_at(0, 0) == RED);
}

static void *draw_own_color(void *index)
{
    open_headless();
    check_drawing_works(0x102030 * (1 + (intptr_t)index));
    CHECK(eglReleaseThread());
    return NULL;
}

static void first_use_on_many_threads(void)
{
    run_on_threads(4, draw_own_color);
}

static void *draw_and_leave_current(void *unused)
{
    gl = open_headless();
    draw_with(GREEN);
    return unused;
}

static void a_thread_exits_with_its_context_current(void)
{
    run_on_threads(1, draw_and_leave_current);
    CHECK(make_current(gl) && pixel_at(1, 1) == GREEN);
    CHECK(eglReleaseThread() && eglTerminate(gl.display));
}

static int destructor_runs;

static void use_gl_while_the_thread_ends(void *unused)
{
    (void)unused;
    CHECK(eglGetCurrentContext() == gl.context && pixel_at(1, 1) == GREEN && eglReleaseThread());
    destructor_runs++;
}

static void *draw_and_register_destructor(void *unused)
{
    draw_and_leave_current(NULL);
    pthread_key_t key;
    pthread_key_create(&key, use_gl_while_the_thread_ends);
    pthread_setspecific(key, &gl);
    return unused;
}

static void a_key_destructor_calls_gl(void)
{
    run_on_threads(1, draw_and_register_destructor);
    CHECK(destructor_runs == 1);
}

static void exit_with_work_in_flight(void)
{
    gl = open_headless();
    leave_work_in_flight();
    exit(0);
}

static void draw_and_terminate(void)
{
    check_drawing_works(BLUE);
    CHECK(eglReleaseThread() && eglTerminate(gl.display));
}

static void an_atexit_handler_draws(void)
{
    gl = open_headless();

    /* The validation layer creates static objects in the first draw, and they must outlive the handler. */
    check_drawing_works(RED);
    atexit(draw_and_terminate);
    leave_work_in_flight();
}

/* Lavapipe's compiler is gone by now, so this draws with the program that is in use. */
static void draw_again_and_terminate(void)
{
    clear_to(RED);
    CHECK(pixel_at(1, 1) == RED);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    CHECK(pixel_at(1, 1) == BLUE);
    CHECK(eglReleaseThread() && eglTerminate(gl.display));
}

/* As the destructor of a C++ global does, this one runs after those of the Vulkan driver. */
static void an_early_atexit_handler_draws(void)
{
    atexit(draw_again_and_terminate);
    gl = open_headless();
    leave_work_in_flight();
    draw_with(BLUE);
    glFlush();
}

static void terminate(void)
{
    CHECK(eglReleaseThread() && eglDestroyContext(gl.display, gl.context) && eglTerminate(gl.display));
}

static void an_early_atexit_handler_terminates(void)
{
    atexit(terminate);
    gl = open_headless();
    leave_work_in_flight();
}

static void exit_at_once(int signal)
{
    exit(signal != SIGALRM);
}

/* POSIX forbids it, and programs do it all the same. */
static void a_signal_handler_calls_exit(void)
{
    gl = open_headless();
    signal(SIGALRM, exit_at_once);
    ualarm(50000, 0);
    for (;;) {
        glGetError();
    }
}

static void check_child_succeeds(pid_t child)
{
    int status;
    CHECK(waitpid(child, &status, 0) == child && status == 0);
}

static void fork_and_exec_with_work_in_flight(void)
{
    gl = open_headless();
    leave_work_in_flight();
    pid_t child = fork();
    if (child == 0) {
        execl("/proc/self/exe", "child", "first_use_on_many_threads", (char *)NULL);
        _exit(1);
    }
    check_drawing_works(RED);
    check_child_succeeds(child);
}

/* The child has none of our threads, so its exit must not wait for them. */
static void a_forked_child_exits_with_work_in_flight(void)
{
    gl = open_headless();
    leave_work_in_flight();
    pid_t child = fork();
    if (child == 0) {
        exit(0);
    }
    check_drawing_works(RED);
    check_child_succeeds(child);
}

static void a_child_forked_before_first_use_draws(void)
{
    pid_t child = fork();
    gl = open_headless();
    check_drawing_works(RED);
    if (child != 0) {
        check_child_succeeds(child);
    }
}

MAIN(
    SCENARIO(calls_without_a_context_do_nothing),
    SCENARIO(first_use_on_many_threads),
    SCENARIO(a_thread_exits_with_its_context_current),
    SCENARIO(a_key_destructor_calls_gl),
    SCENARIO(exit_with_work_in_flight),
    SCENARIO(an_atexit_handler_draws),
    SCENARIO(an_early_atexit_handler_draws),
    SCENARIO(an_early_atexit_handler_terminates),
    SCENARIO(a_signal_handler_calls_exit),
    SCENARIO(fork_and_exec_with_work_in_flight),
    SCENARIO(a_forked_child_exits_with_work_in_flight),
    SCENARIO(a_child_forked_before_first_use_draws))
