/* What the core library reads from the environment, and from the limits of the host's process. */
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/resource.h>
#include <unistd.h>

#define MIB ((size_t)1 << 20)

char *__real_getenv(const char *name);

static size_t address_space_left(void)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) != 0) {
        return RLIM_INFINITY;
    }

    size_t pages = 0;
    FILE *sizes = limit.rlim_cur == RLIM_INFINITY ? NULL : fopen("/proc/self/statm", "re");
    if (sizes != NULL) {
        pages = fscanf(sizes, "%zu", &pages) == 1 ? pages : 0;
        fclose(sizes);
    }
    size_t used = pages * (size_t)getpagesize();
    return limit.rlim_cur > used ? limit.rlim_cur - used : 0;
}

/*
 * The collector reserves its whole range at the start, and aborts the process if it cannot. The heap holds only
 * bookkeeping, so 1 GB is plenty, and under a limit the host and the Vulkan driver keep two thirds of what is left.
 */
static char *choose_heap_range(void)
{
    static char hexadecimal[sizeof(size_t) * 2 + 1];
    size_t share = address_space_left() / 3;
    size_t range = 1024 * MIB;
    while (range > share && range > 32 * MIB) {
        range /= 2;
    }
    snprintf(hexadecimal, sizeof hexadecimal, "%zx", range);
    return hexadecimal;
}

/* The runtime's settings name files to write and a program to run, which a setuid host must not let its user do. */
char *__wrap_getenv(const char *name)
{
    char *value = getauxval(AT_SECURE) && strstr(name, "DOTNET_") == name ? NULL : __real_getenv(name);
    return value == NULL && strcmp(name, "DOTNET_GCRegionRange") == 0 ? choose_heap_range() : value;
}

static char *dump_base;

/* The runtime starts at the first call, and by then a program may have left the folder that its user meant. */
__attribute__((constructor)) static void remember_dump_base(void)
{
    if (__real_getenv("GLESONVK_DUMP") != NULL) {
        dump_base = getcwd(NULL, 0);
    }
}

/* The working folder at load, or null if GLESONVK_DUMP was not set then. */
const char *guest_dump_base(void)
{
    return dump_base;
}
