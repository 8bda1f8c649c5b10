/* The host's signal handling, with the .NET runtime in the process. */
#include "host.h"

#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>

static sigjmp_buf recovery;

static void recover(int number)
{
    siglongjmp(recovery, number);
}

static void install_fault_handlers(void)
{
    static char stack[1 << 17];
    CHECK(sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL) == 0);
    struct sigaction action = {.sa_handler = recover, .sa_flags = SA_ONSTACK};
    CHECK(sigaction(SIGSEGV, &action, NULL) == 0 && sigaction(SIGFPE, &action, NULL) == 0);
}

static void touch_forbidden_page(void)
{
    *(volatile char *)mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) = 1;
}

static void raise_arithmetic_fault(void)
{
    raise(SIGFPE);
}

static volatile int keep_recursing = 1;

static void overflow_stack(void)
{
    volatile char frame[4096];
    frame[0] = 1;
    if (keep_recursing) {
        overflow_stack();
    }
    frame[1] = frame[0];
}

static int signal_from(void (*fault)(void))
{
    int number = sigsetjmp(recovery, 1);
    if (number == 0) {
        fault();
    }
    return number;
}

static void check_fault_handlers_work(void)
{
    CHECK(setrlimit(RLIMIT_STACK, &(struct rlimit){1 << 20, 1 << 20}) == 0);
    for (int round = 0; round < 2; round++) {
        CHECK(signal_from(touch_forbidden_page) == SIGSEGV);
        CHECK(signal_from(raise_arithmetic_fault) == SIGFPE);
        CHECK(signal_from(overflow_stack) == SIGSEGV);
        check_drawing_works(GREEN);
    }
}

static void fault_handlers_installed_before_ours_work(void)
{
    install_fault_handlers();
    open_headless();
    check_fault_handlers_work();
}

static void fault_handlers_installed_after_ours_work(void)
{
    open_headless();
    install_fault_handlers();
    check_fault_handlers_work();
}

static void an_unhandled_fault_still_ends_the_process(void)
{
    pid_t child = fork();
    if (child == 0) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        signal(SIGSEGV, SIG_DFL);
        open_headless();
        touch_forbidden_page();
        _exit(0);
    }
    int status;
    CHECK(waitpid(child, &status, 0) == child && WIFSIGNALED(status) && WTERMSIG(status) == SIGSEGV);
}

static sighandler_t handler_of(int number)
{
    struct sigaction action = {0};
    sigaction(number, NULL, &action);
    return action.sa_handler;
}

static void other_signals_are_left_alone(void)
{
    signal(SIGPIPE, SIG_DFL);
    signal(SIGRTMIN, recover);
    sighandler_t before[NSIG];
    for (int number = 1; number < NSIG; number++) {
        before[number] = handler_of(number);
    }

    open_headless();
    check_drawing_works(RED);
    int free_signals_taken = 0;
    for (int number = 1; number < NSIG; number++) {
        if (number != SIGSEGV && number != SIGFPE && handler_of(number) != before[number]) {
            CHECK(number > SIGRTMIN && before[number] == SIG_DFL);
            free_signals_taken++;
        }
    }
    CHECK(free_signals_taken == 1);
}

/* A program that blocks a signal after its first GL call must not have it delivered to a thread of ours. */
static void signals_are_not_delivered_to_our_threads(void)
{
    open_headless();
    draw_with(RED);
    glFlush();
    glFinish();

    sigset_t wanted;
    sigemptyset(&wanted);
    sigaddset(&wanted, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &wanted, NULL);
    kill(getpid(), SIGTERM);
    usleep(20000);
    int number;
    CHECK(sigwait(&wanted, &number) == 0 && number == SIGTERM);
}

MAIN(
    SCENARIO(fault_handlers_installed_before_ours_work),
    SCENARIO(fault_handlers_installed_after_ours_work),
    SCENARIO(an_unhandled_fault_still_ends_the_process),
    SCENARIO(other_signals_are_left_alone),
    SCENARIO(signals_are_not_delivered_to_our_threads))
