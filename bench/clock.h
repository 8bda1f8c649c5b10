/* The three clocks of a measurement, in nanoseconds for each operation. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double wall_ns, thread_ns, process_ns;

static double now(clockid_t clock) {
    struct timespec t;
    clock_gettime(clock, &t);
    return t.tv_sec * 1e9 + t.tv_nsec;
}

static void require(int holds, const char *what) {
    if (holds) return;
    fprintf(stderr, "wrong: %s\n", what);
    exit(1);
}

static void start_clock(void) {
    wall_ns = now(CLOCK_MONOTONIC);
    thread_ns = now(CLOCK_THREAD_CPUTIME_ID);
    process_ns = now(CLOCK_PROCESS_CPUTIME_ID);
}

static void read_clock(long operations) {
    wall_ns = (now(CLOCK_MONOTONIC) - wall_ns) / operations;
    thread_ns = (now(CLOCK_THREAD_CPUTIME_ID) - thread_ns) / operations;
    process_ns = (now(CLOCK_PROCESS_CPUTIME_ID) - process_ns) / operations;
}
