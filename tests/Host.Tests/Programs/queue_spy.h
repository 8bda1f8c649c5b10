/* What queue_spy.c has seen, and its switches. It is preloaded, so programs find it by name. */
#pragma once
#include <stdatomic.h>

typedef struct {
    atomic_int submissions_on_main_thread, submissions_on_other_threads;
    atomic_int waits_ahead_of_submission;
    atomic_int presents, fifo_swapchains;

    atomic_bool holds_submissions;
    atomic_bool refuses_submissions;
    atomic_bool pads_pipeline_cache;
} QueueSpy;

#define SPY ((QueueSpy *)dlsym(RTLD_DEFAULT, "queue_spy"))
