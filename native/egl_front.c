/* libEGL.so.1 and libEGL.dll */
#define EGL_EGLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include "front.h"
#include "generated/egl_functions.h"
