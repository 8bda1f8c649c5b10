/* Children of a process that has called us, and has no display open when it forks. Each does real work. */
#include "host.h"

#include <dirent.h>
#include <pthread.h>
#include <semaphore.h>
#include <sys/wait.h>

static void query_extensions(void)
{
    CHECK(strstr(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), "EGL_EXT_platform_base") != NULL);
}

/* Enough garbage for several collections. */
static void compile_shaders(void)
{
    for (int i = 0; i < 3000; i++) {
        char text[100];
        const char *source = text;
        snprintf(text, sizeof text, "void main() { gl_FragColor = vec4(%d); }", i);
        GLuint shader = glCreateShader(GL_FRAGMENT_SHADER);
        GLint compiled;
        glShaderSource(shader, 1, &source, NULL);
        glCompileShader(shader);
        glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
        CHECK(compiled);
        glDeleteShader(shader);
    }
}

static void *work(void *unused)
{
    open_headless();
    compile_shaders();
    check_drawing_works(GREEN);
    CHECK(eglReleaseThread());
    return unused;
}

static void work_and_terminate(void)
{
    work(NULL);
    CHECK(eglTerminate(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL)));
}

static int count_threads_named(const char *prefix)
{
    int count = 0;
    DIR *threads = opendir("/proc/self/task");
    for (struct dirent *thread; (thread = readdir(threads)) != NULL;) {
        char path[300], name[32] = "";
        snprintf(path, sizeof path, "/proc/self/task/%s/comm", thread->d_name);
        FILE *file = thread->d_name[0] == '.' ? NULL : fopen(path, "r");
        if (file != NULL) {
            count += fgets(name, sizeof name, file) != NULL && strstr(name, prefix) == name;
            fclose(file);
        }
    }
    closedir(threads);
    return count;
}

static void work_on_two_threads(void)
{
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, work, NULL) == 0);
    work(NULL);
    pthread_join(thread, NULL);
    while (count_threads_named(".NET Finalizer") != 1) {
        usleep(1000);
    }
}

static void in_a_child(void (*body)(void))
{
    int status;
    pid_t child = fork();
    if (child == 0) {
        alarm(100);
        body();
        exit(0);
    }
    CHECK(waitpid(child, &status, 0) == child && status == 0);
}

static void after_a_query(void)
{
    query_extensions();
    usleep(100000);
    in_a_child(work_on_two_threads);
}

static void check_alone(void)
{
    CHECK(count_threads_named("") == 1);
}

/* As a launcher does that tries the driver first. A child that makes no call must get no thread, for unshare. */
static void after_a_display_was_terminated(void)
{
    work_and_terminate();
    in_a_child(check_alone);
    in_a_child(work_on_two_threads);
    work(NULL);
}

static sem_t has_called;

static void *query_and_stay(void *unused)
{
    query_extensions();
    sem_post(&has_called);
    pause();
    return unused;
}

static void *fork_from_here(void *unused)
{
    in_a_child(work_on_two_threads);
    return unused;
}

static void on_a_thread_after_other_threads_have_called(void)
{
    pthread_t thread;
    sem_init(&has_called, 0, 0);
    query_extensions();
    for (int i = 0; i < 3; i++) {
        CHECK(pthread_create(&thread, NULL, query_and_stay, NULL) == 0);
        sem_wait(&has_called);
    }
    CHECK(pthread_create(&thread, NULL, fork_from_here, NULL) == 0);
    pthread_join(thread, NULL);
}

static void work_and_fork_again(void)
{
    work_and_terminate();
    in_a_child(work_on_two_threads);
}

static void twice_as_a_daemon_does(void)
{
    query_extensions();
    in_a_child(work_and_fork_again);
}

MAIN(
    SCENARIO(after_a_query),
    SCENARIO(after_a_display_was_terminated),
    SCENARIO(on_a_thread_after_other_threads_have_called),
    SCENARIO(twice_as_a_daemon_does))
