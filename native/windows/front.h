/* How libEGL.dll and libGLESv2.dll reach the core. Nothing happens before a program's first call. */
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>

#include "own_folder.h"

static HMODULE core;
static const atomic_int *departures;
static bool (*has_left_thread)(void);

static void say_core_is_missing(DWORD error)
{
    char line[160];
    DWORD written, length = (DWORD)snprintf(
        line, sizeof line,
        "GlesOnVk: libGlesOnVk.dll cannot be loaded (error %lu): copy it from the archive to libEGL.dll's folder\n",
        error);
    if (!WriteFile(GetStdHandle(STD_ERROR_HANDLE), line, length, &written, NULL)) {
        OutputDebugStringA(line);
    }
}

static BOOL CALLBACK open_core(INIT_ONCE *once, void *argument, void **result)
{
    (void)once, (void)argument, (void)result;
    if ((core = load_core()) != NULL) {
        departures = (void *)GetProcAddress(core, "glesonvk_departures");
        has_left_thread = (void *)GetProcAddress(core, "glesonvk_has_left_thread");
    }
    if (has_left_thread == NULL) {
        say_core_is_missing(GetLastError());
    }
    return TRUE;
}

__attribute__((noinline)) static void *find_slowly(void *_Atomic *slot, const char *name)
{
    if (*slot == NULL) {
        static INIT_ONCE once = INIT_ONCE_STATIC_INIT;
        InitOnceExecuteOnce(&once, open_core, NULL, NULL);
        *slot = has_left_thread == NULL ? NULL : (void *)GetProcAddress(core, name);
    }
    return *slot == NULL || has_left_thread() ? NULL : *slot;
}

/* guest.c tells why a thread that is ending may not call. */
#define LATE(slot, name) (*(slot) != NULL && *departures == 0 ? *(slot) : find_slowly(slot, "glesonvk_" name))
#define EXPORTED(name) name

#include "../late_front.h"
