/*
 * Defines each function of a generated list as a call to a core that is found at its first use, and may be missing.
 * The includer defines EXPORTED(name), and LATE(slot, name), which gives the core's function or null.
 */
#pragma once

#include <stdint.h>
#include <string.h>

#include <EGL/egl.h>

/* Without a core there is a display, which fails to initialize: that is the failure that programs expect. */
static inline intptr_t result_without_core(const char *name)
{
    if (strcmp(name, "eglGetError") == 0) {
        return EGL_NOT_INITIALIZED;
    }
    return strcmp(name, "eglGetDisplay") == 0 || strstr(name, "eglGetPlatformDisplay") == name;
}

#define FUNCTION(result, name, parameters, arguments)                                   \
    result EXPORTED(name) parameters                                                    \
    {                                                                                   \
        static void *_Atomic slot_;                                                     \
        result(*call_) parameters = LATE(&slot_, #name);                                \
        return call_ != NULL ? call_ arguments : (result)result_without_core(#name);    \
    }

#define PROCEDURE(name, parameters, arguments)          \
    void EXPORTED(name) parameters                      \
    {                                                   \
        static void *_Atomic slot_;                     \
        void (*call_) parameters = LATE(&slot_, #name); \
        if (call_ != NULL) {                            \
            call_ arguments;                            \
        }                                               \
    }
