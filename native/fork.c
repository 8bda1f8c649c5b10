/*
 * Lets the .NET runtime go on in the child of a fork, which has only the thread that forked.
 *
 * The runtime's list of threads runs through their thread-local storage, which glibc gives to the child's next
 * threads, so the child drops the others from the list. It also needs a finalizer thread of its own. The runtime
 * has no interface for either, so this calls its internals; a version that lacks one of them does not link.
 */
#define _GNU_SOURCE
#include "fork.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>
#include <time.h>
#include <unistd.h>

#define INTERNAL(symbol) __asm__(symbol) __attribute__((visibility("hidden")))

typedef struct Thread Thread;
typedef uint32_t (*ThreadBody)(void *);

Thread *current_thread(void) INTERNAL("RhpGetThread");
Thread **first_link(void) INTERNAL("_Z14GetThreadStorev");
Thread *take_and_advance(Thread **position) INTERNAL("_ZN11ThreadStore8Iterator7GetNextEv");
void return_unused_heap(Thread *thread) INTERNAL("_ZN6Thread6DetachEv");
uint64_t id_of(Thread *thread) INTERNAL("_ZN6Thread24GetPalThreadIdForLoggingEv");

/* The table in which the runtime's signal handler finds its thread. Early releases of .NET 10 have none. */
bool add_id(size_t id, Thread *thread) INTERNAL("_Z28InsertThreadIntoAsyncSafeMapmPv") __attribute__((weak));
void remove_id(size_t id, Thread *thread) INTERNAL("_Z28RemoveThreadFromAsyncSafeMapmPv") __attribute__((weak));

bool set_up_finalizer(void) INTERNAL("_Z24RhInitializeFinalizationv");
void real_wake_finalizer(void) INTERNAL("__real__Z20RhEnableFinalizationv");
void wake_finalizer(void) INTERNAL("__wrap__Z20RhEnableFinalizationv");
bool real_start_finalizer(ThreadBody body, void *event) INTERNAL("__real__Z23PalStartFinalizerThreadPFjPvES_");
bool start_finalizer(ThreadBody body, void *event) INTERNAL("__wrap__Z23PalStartFinalizerThreadPFjPvES_");
uint32_t real_await_finalizer_work(void) INTERNAL("__real_RhpWaitForFinalizerRequest");
uint32_t await_finalizer_work(void) INTERNAL("__wrap_RhpWaitForFinalizerRequest");

enum { FORK_PATIENCE_SECONDS = 1, WORDS_BEFORE_LINK_AT_MOST = 64 };

static pthread_mutex_t chores = PTHREAD_MUTEX_INITIALIZER;
static _Thread_local bool holds_chores_back;

void begin_chore(void)
{
    pthread_mutex_lock(&chores);
}

void end_chore(void)
{
    pthread_mutex_unlock(&chores);
}

static pthread_once_t finalizer_once = PTHREAD_ONCE_INIT;
static ThreadBody finalizer_body;
static bool is_finalizer_wanted;

static uint32_t run_finalizer(void *event)
{
    begin_chore();
    return finalizer_body(event);
}

uint32_t await_finalizer_work(void)
{
    end_chore();
    uint32_t result = real_await_finalizer_work();
    begin_chore();
    return result;
}

/* The runtime's start-up calls this too, and gets no thread. */
bool start_finalizer(ThreadBody body, void *event)
{
    finalizer_body = body;
    return !is_finalizer_wanted || real_start_finalizer(run_finalizer, event);
}

/* The set-up makes new events, which a child needs: the old ones count the parent's finalizer as a waiter. */
static void start_own_finalizer(void)
{
    is_finalizer_wanted = true;
    set_up_finalizer();
}

/* In each process the thread starts when it first has work. A child that only calls exec never gets one. */
void wake_finalizer(void)
{
    pthread_once(&finalizer_once, start_own_finalizer);
    real_wake_finalizer();
}

/* The runtime's own iterator shows which word is the link, when each word of a thread holds its own address. */
static Thread **link_in(Thread *thread)
{
    void *words[WORDS_BEFORE_LINK_AT_MOST];
    for (int i = 0; i < WORDS_BEFORE_LINK_AT_MOST; i++) {
        words[i] = &words[i];
    }
    Thread *position = (Thread *)words;
    take_and_advance(&position);
    return (Thread **)thread + ((void **)position - words);
}

static void forget_other_threads(void)
{
    Thread *self = current_thread();
    Thread *position = *first_link();
    *first_link() = NULL;
    for (Thread *thread; (thread = take_and_advance(&position)) != NULL;) {
        if (remove_id != NULL) {
            remove_id(id_of(thread), thread);
        }
        if (thread != self) {
            return_unused_heap(thread);
            continue;
        }
        *first_link() = self;
        *link_in(self) = NULL;
        if (add_id != NULL) {
            add_id(gettid(), self);
        }
    }
}

/* The wait is limited because a signal handler may fork, having interrupted what the chore is waiting for. */
static void before_fork(void)
{
    struct timespec deadline;
    clock_gettime(CLOCK_MONOTONIC, &deadline);
    deadline.tv_sec += FORK_PATIENCE_SECONDS;
    holds_chores_back = pthread_mutex_clocklock(&chores, CLOCK_MONOTONIC, &deadline) == 0;
}

static void after_fork_in_parent(void)
{
    if (holds_chores_back) {
        end_chore();
    }
}

static void after_fork_in_child(void)
{
    chores = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    finalizer_once = PTHREAD_ONCE_INIT;
    if (finalizer_body != NULL) {
        forget_other_threads();
    }
}

/* At load, so that our handler runs before any of the host's, which may start threads. */
__attribute__((constructor)) static void watch_forks(void)
{
    pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child);
}
