/*
 * Leaves EGL to a toolkit, which opens it by name, and prints the renderer. With SDL defined that is SDL, and
 * otherwise GLFW. With LOADS_GL the program calls neither of our libraries itself.
 */
#include <stdio.h>

#include <GLES3/gl3.h>

#ifdef SDL
/* Declared here, because SDL's headers come with those of every sound system. */
int SDL_Init(unsigned parts);
int SDL_GL_SetAttribute(int name, int value);
void *SDL_CreateWindow(const char *title, int x, int y, int width, int height, unsigned flags);
void *SDL_GL_CreateContext(void *window);
enum { INIT_VIDEO = 0x20, CONTEXT_MAJOR = 17, CONTEXT_MINOR = 18, PROFILE = 21, PROFILE_ES = 4, WINDOW_OPENGL = 2 };

static void open_window(void)
{
    SDL_Init(INIT_VIDEO);
    SDL_GL_SetAttribute(PROFILE, PROFILE_ES);
    SDL_GL_SetAttribute(CONTEXT_MAJOR, 3);
    SDL_GL_SetAttribute(CONTEXT_MINOR, 0);
    SDL_GL_CreateContext(SDL_CreateWindow("toolkit", 0, 0, 64, 64, WINDOW_OPENGL));
}
#else
#include <GLFW/glfw3.h>

static void open_window(void)
{
    glfwInit();
    glfwWindowHint(GLFW_CLIENT_API, GLFW_OPENGL_ES_API);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
#ifndef THROUGH_GLX
    glfwWindowHint(GLFW_CONTEXT_CREATION_API, GLFW_EGL_CONTEXT_API);
#endif
    glfwMakeContextCurrent(glfwCreateWindow(64, 64, "toolkit", NULL, NULL));
}
#endif

int main(void)
{
    open_window();
#ifdef LOADS_GL
    const GLubyte *renderer = ((PFNGLGETSTRINGPROC)glfwGetProcAddress("glGetString"))(GL_RENDERER);
#else
    const GLubyte *renderer = glGetString(GL_RENDERER);
#endif
    puts(renderer != NULL ? (const char *)renderer : "no renderer");
    return 0;
}
