/* What differs between Linux and Windows; part of glesbench.c. */
#ifdef _WIN32
#include <psapi.h>

/* ANGLE's platform, with its Vulkan back end. */
static EGLDisplay headless_display(void) {
    return eglGetPlatformDisplay(0x3202, NULL, (EGLAttrib[]){0x3203, 0x3450, EGL_NONE});
}

static long peak_kilobytes(void) {
    PROCESS_MEMORY_COUNTERS memory;
    GetProcessMemoryInfo(GetCurrentProcess(), &memory, sizeof memory);
    return (long)(memory.PeakWorkingSetSize / 1024);
}
#else
#include <sys/resource.h>

static EGLDisplay headless_display(void) { return eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL); }

static long peak_kilobytes(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss;
}
#endif
