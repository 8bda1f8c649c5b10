/* Loads, uses and unloads the libraries again and again, as SDL and GLFW do. It links against neither. */
#include "host.h"

#include <dlfcn.h>

#define CALL(library, function) ((__typeof__(&function))dlsym(library, #function))

int main(void)
{
    for (int round = 0; round < 4; round++) {
        void *egl = dlopen("libEGL.so.1", RTLD_NOW), *gles = dlopen("libGLESv2.so.2", RTLD_NOW);
        CHECK(egl && gles);
        EGLDisplay display = CALL(egl, eglGetDisplay)(EGL_DEFAULT_DISPLAY);
        CHECK(CALL(egl, eglInitialize)(display, NULL, NULL));
        EGLContext context =
            CALL(egl, eglCreateContext)(display, EGL_NO_CONFIG_KHR, NULL, LIST(EGL_CONTEXT_MAJOR_VERSION, 2));
        CHECK(CALL(egl, eglMakeCurrent)(display, NULL, NULL, context));
        CHECK(strncmp((const char *)CALL(gles, glGetString)(GL_RENDERER), "GlesOnVk", 8) == 0);

        /* Every other round leaves without tidying up. */
        if (round % 2 == 1) {
            CHECK(CALL(egl, eglReleaseThread)() && CALL(egl, eglTerminate)(display));
        }
        CHECK(dlclose(gles) == 0 && dlclose(egl) == 0);
    }
    return 0;
}
