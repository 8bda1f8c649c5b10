/*
 * Part of libGLESv2.so.2. On X11, SDL makes ES contexts through GLX unless it is told that there is an ES library,
 * and the calls of a program linked against ours would then find no context. Desktop GL ignores this hint.
 */
#include <stdlib.h>
#include <sys/single_threaded.h>

void SDL_GL_CreateContext(void) __attribute__((weak));

/* The user's own choice stands, and the environment cannot be changed safely beside other threads. */
__attribute__((constructor)) static void tell_sdl(void)
{
    if (SDL_GL_CreateContext != NULL && __libc_single_threaded) {
        setenv("SDL_OPENGL_ES_DRIVER", "1", 0);
    }
}
