/*
 * Defines each function of a generated list as a tail call to the core library, which compiles to one jump.
 * The Khronos headers are included first, so the compiler checks every signature against them.
 */
#pragma once

#ifdef _WIN32
#include "windows/front.h"
#else

#define FUNCTION(result, name, parameters, arguments) \
    result glesonvk_##name parameters;                \
    result name parameters { return glesonvk_##name arguments; }

#define PROCEDURE(name, parameters, arguments) \
    void glesonvk_##name parameters;           \
    void name parameters { glesonvk_##name arguments; }
#endif
