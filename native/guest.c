/*
 * Makes the .NET runtime inside the core library behave as a guest in the host's process. The linker's --wrap
 * option sends the runtime's calls here; the host's own calls are untouched.
 */
#define _GNU_SOURCE
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "fork.h"

sighandler_t __real_signal(int number, sighandler_t handler);
int __real___libc_current_sigrtmin(void);
int __real_pthread_key_create(pthread_key_t *key, void (*destructor)(void *));
int __real_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*body)(void *), void *argument);
int __real_on_exit(void (*handler)(int, void *), void *argument);

/* The runtime asks to ignore SIGPIPE, which would outlast it in the host and in every child. */
sighandler_t __wrap_signal(int number, sighandler_t handler)
{
    return number == SIGPIPE ? SIG_DFL : __real_signal(number, handler);
}

static int suspend_signal;

static void choose_suspend_signal(void)
{
    /* Programs count up from SIGRTMIN or take the last few (Valgrind, profilers), so start between them. */
    int lowest = __real___libc_current_sigrtmin();
    for (suspend_signal = SIGRTMAX - 8; suspend_signal > lowest; suspend_signal--) {
        struct sigaction action;
        if (sigaction(suspend_signal, NULL, &action) == 0 && action.sa_handler == SIG_DFL) {
            return;
        }
    }
}

/*
 * The collector suspends threads with SIGRTMIN. A .NET host uses that signal too, and would then run our handler
 * on threads that we never saw, which can deadlock inside malloc. So we take a signal that has no handler.
 */
int __wrap___libc_current_sigrtmin(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, choose_suspend_signal);
    return suspend_signal;
}

static pthread_key_t detach_key;
static void (*detach_thread)(void *);

static void detach_thread_last(void *thread)
{
    static _Thread_local int rounds;
    if (++rounds < PTHREAD_DESTRUCTOR_ITERATIONS - 1) {
        pthread_setspecific(detach_key, thread);
    } else {
        begin_chore();
        detach_thread(thread);
        end_chore();
    }
}

/*
 * The runtime's first key detaches an exiting thread, after which a call into the library aborts. Hosts release
 * their contexts from key destructors of their own, so ours stands back until those have run.
 */
int __wrap_pthread_key_create(pthread_key_t *key, void (*destructor)(void *))
{
    static atomic_flag taken = ATOMIC_FLAG_INIT;
    if (destructor == NULL || atomic_flag_test_and_set(&taken)) {
        return __real_pthread_key_create(key, destructor);
    }
    detach_thread = destructor;
    int error = __real_pthread_key_create(&detach_key, detach_thread_last);
    *key = detach_key;
    return error;
}

/* Our threads start with the host's signals blocked, so that those reach only the threads that expect them. */
int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*body)(void *), void *argument)
{
    const int ours[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS, __wrap___libc_current_sigrtmin()};
    sigset_t blocked, before;
    sigfillset(&blocked);
    for (size_t i = 0; i < sizeof ours / sizeof *ours; i++) {
        sigdelset(&blocked, ours[i]);
    }
    pthread_sigmask(SIG_SETMASK, &blocked, &before);
    int error = __real_pthread_create(thread, attributes, body, argument);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error;
}

enum { EXIT_PATIENCE_SECONDS = 5 };

int __cxa_thread_atexit_impl(void (*destructor)(void *), void *argument, void *library);
extern void *__dso_handle;

static void (*exit_handler)(int status, void *is_early);
static _Atomic pid_t handler_process;

static void *run_exit_handler(void *is_early)
{
    exit_handler(0, is_early);
    return NULL;
}

/*
 * Our exit handler waits for work in flight. A forked child has none of the threads that would do it, and a host
 * that calls exit from a signal handler may have interrupted it. So it gets a thread of its own, and limited time.
 */
static void finish_work(void *is_early)
{
    pthread_t thread;
    struct timespec deadline = {.tv_sec = time(NULL) + EXIT_PATIENCE_SECONDS};
    if (handler_process != getpid() || __wrap_pthread_create(&thread, NULL, run_exit_handler, is_early) != 0) {
        return;
    }
    if (pthread_timedjoin_np(thread, NULL, &deadline) != 0 || !is_early) {
        handler_process = 0;
    }
}

static void at_exit(int status, void *argument)
{
    (void)status;
    finish_work(argument);
}

/*
 * Drivers and layers create static objects on first use, and exit destroys those before it reaches our handler.
 * The main thread's thread-local destructors run before any of that, and only when the process exits.
 */
__attribute__((constructor)) static void watch_main_thread(void)
{
    /* In the child of a fork, the main thread is the one that forked. */
    static _Thread_local int is_watched;
    if (gettid() == getpid() && !is_watched) {
        is_watched = 1;
        __cxa_thread_atexit_impl(finish_work, (void *)1, &__dso_handle);
    }
}

int __wrap_on_exit(void (*handler)(int, void *), void *argument)
{
    exit_handler = handler;
    handler_process = getpid();
    watch_main_thread();
    return __real_on_exit(at_exit, argument);
}
