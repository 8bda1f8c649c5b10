/* libGLESv2.so.2 */
#define GL_GLEXT_PROTOTYPES
#include <GLES3/gl3.h>
#include <GLES2/gl2ext.h>

#include "front.h"
#include "generated/gles_functions.h"
