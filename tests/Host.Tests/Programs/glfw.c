/* A GLFW program, whose window another client resizes as a window manager would. */
#include "screen.h"

#define GLFW_EXPOSE_NATIVE_X11
#include <GLFW/glfw3.h>
#include <GLFW/glfw3native.h>

int main(void)
{
    CHECK(glfwInit());
    glfwWindowHint(GLFW_CLIENT_API, GLFW_OPENGL_ES_API);
    glfwWindowHint(GLFW_CONTEXT_CREATION_API, GLFW_EGL_CONTEXT_API);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    GLFWwindow *window = glfwCreateWindow(SIZE, SIZE, "glfw", NULL, NULL);
    CHECK(window != NULL);
    glfwMakeContextCurrent(window);
    CHECK(strncmp((const char *)glGetString(GL_RENDERER), "GlesOnVk", 8) == 0);

    const int sizes[][2] = {{SIZE, SIZE}, {320, 200}, {90, 260}, {400, 300}};
    for (int i = 0; i < 4; i++) {
        XResizeWindow(x11, glfwGetX11Window(window), sizes[i][0], sizes[i][1]);
        XSync(x11, False);
        glfwPollEvents();
        int width, height;
        glfwGetFramebufferSize(window, &width, &height);
        glViewport(0, 0, width, height);
        draw_marked_frame();
        glfwSwapBuffers(window);
        check_marked_frame_is_shown(glfwGetX11Window(window), sizes[i][0], sizes[i][1]);
    }
    glfwTerminate();
    return 0;
}
