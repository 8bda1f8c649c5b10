/* libGLESv2.so.2 and libGLESv2.dll */
#define GL_GLEXT_PROTOTYPES
#include <GLES3/gl32.h>
#include <GLES2/gl2ext.h>

#include "include/GLES2/gl2ext_glesonvk.h"

#include "front.h"
#include "generated/gles_functions.h"
