/* Prints the client, display and GL extensions of whichever EGL it is run on, one on each line. */
#include <stdio.h>

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GLES3/gl3.h>

int main(void)
{
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    if (!eglInitialize(display, NULL, NULL)) {
        display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
        eglInitialize(display, NULL, NULL);
    }
    const EGLint attributes[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE};
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes);
    if (context == EGL_NO_CONTEXT || !eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context)) {
        fputs("there is no OpenGL ES 3 context\n", stderr);
        return 1;
    }
    const char *lists[] = {
        eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS),
        eglQueryString(display, EGL_EXTENSIONS),
        (const char *)glGetString(GL_EXTENSIONS),
    };
    for (int i = 0; i < 3; i++) {
        for (const char *next = lists[i]; *next != 0; next++) {
            putchar(*next == ' ' ? '\n' : *next);
        }
        putchar('\n');
    }
    return 0;
}
