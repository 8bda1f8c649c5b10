/* The extensions of EGL that need no window. */
#include "host.h"

static void a_device_can_be_listed_chosen_and_found_again(void)
{
    EXTENSION(PFNEGLQUERYDEVICESEXTPROC, eglQueryDevicesEXT);
    EXTENSION(PFNEGLQUERYDEVICESTRINGEXTPROC, eglQueryDeviceStringEXT);
    EXTENSION(PFNEGLQUERYDISPLAYATTRIBEXTPROC, eglQueryDisplayAttribEXT);
    EGLDeviceEXT devices[8];
    EGLint count = 0;
    CHECK_REFUSED(eglQueryDevicesEXT(0, devices, &count), EGL_BAD_PARAMETER);
    CHECK(eglQueryDevicesEXT(8, devices, &count) && count > 0);
    for (int i = 0; i < count; i++) {
        EGLDisplay display = open_display(EGL_PLATFORM_DEVICE_EXT, devices[i]);
        CHECK(make_current((Gl){.display = display, .context = create_context(display, EGL_NO_CONFIG_KHR)}));
        const char *name = eglQueryDeviceStringEXT(devices[i], EGL_RENDERER_EXT);
        CHECK(strcmp((const char *)glGetString(GL_RENDERER), name) == 0);
        EGLAttrib found = 0;
        CHECK(eglQueryDisplayAttribEXT(display, EGL_DEVICE_EXT, &found) && found == (EGLAttrib)devices[i]);
    }
    CHECK_REFUSED(eglQueryDeviceStringEXT(devices[0], EGL_VERSION), EGL_BAD_PARAMETER);
    CHECK_REFUSED(eglQueryDeviceStringEXT(&count, EGL_EXTENSIONS), EGL_BAD_DEVICE_EXT);
}

static void a_float_pbuffer_keeps_values_above_one_and_comes_only_on_request(void)
{
    Gl gl = {.display = open_display(EGL_PLATFORM_SURFACELESS_MESA, NULL)};
    EGLint count = -1;
    CHECK(eglChooseConfig(gl.display, LIST(EGL_SURFACE_TYPE, 0, EGL_RED_SIZE, 16), NULL, 0, &count) && count == 0);
    CHECK_REFUSED(
        eglChooseConfig(gl.display, LIST(EGL_COLOR_COMPONENT_TYPE_EXT, 1), NULL, 0, &count), EGL_BAD_ATTRIBUTE);
    gl.config = choose_config(
        gl.display, LIST(EGL_SURFACE_TYPE, 0, EGL_COLOR_COMPONENT_TYPE_EXT, EGL_COLOR_COMPONENT_TYPE_FLOAT_EXT));
    gl.surface = eglCreatePbufferSurface(gl.display, gl.config, LIST(EGL_WIDTH, 1, EGL_HEIGHT, 1));
    gl.context = create_context(gl.display, gl.config);
    CHECK(make_current(gl));
    glClearColor(7.5f, -2, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    float pixel[4];
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_FLOAT, pixel);
    CHECK(pixel[0] == 7.5f && pixel[1] == -2);
}

static EGLContext create_with(Gl gl, EGLContext shared, EGLint name, EGLint value)
{
    return eglCreateContext(
        gl.display, gl.config, shared,
        LIST(EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_OPENGL_NO_ERROR_KHR, EGL_TRUE, name, value));
}

static void a_context_without_errors_survives_bad_calls(void)
{
    Gl gl = open_headless();
    CHECK_REFUSED(create_with(gl, EGL_NO_CONTEXT, EGL_CONTEXT_OPENGL_DEBUG, EGL_TRUE), EGL_BAD_MATCH);
    CHECK_REFUSED(create_with(gl, gl.context, EGL_CONTEXT_OPENGL_DEBUG, EGL_FALSE), EGL_BAD_MATCH);
    CHECK_REFUSED(create_with(gl, EGL_NO_CONTEXT, EGL_CONTEXT_PRIORITY_LEVEL_IMG, 1), EGL_BAD_ATTRIBUTE);
    gl.context = create_with(gl, EGL_NO_CONTEXT, EGL_CONTEXT_PRIORITY_LEVEL_IMG, EGL_CONTEXT_PRIORITY_HIGH_IMG);
    EGLint priority = 0;
    CHECK(make_current(gl) && eglQueryContext(gl.display, gl.context, EGL_CONTEXT_PRIORITY_LEVEL_IMG, &priority));
    CHECK(priority == EGL_CONTEXT_PRIORITY_MEDIUM_IMG);

    glBufferSubData(GL_ARRAY_BUFFER, 1 << 30, 4, &priority);
    glUseProgram(77);
    CHECK(glGetError() == GL_NO_ERROR);
    draw_with(GREEN);
    CHECK(pixel_at(1, 1) == GREEN);
}

static char report[256];

static void note(
    EGLenum error, const char *command, EGLint type, EGLLabelKHR thread, EGLLabelKHR object, const char *why)
{
    CHECK(type == EGL_DEBUG_MSG_ERROR_KHR && why[0] != 0);
    snprintf(report, sizeof report, "%x %s %s %s", error, command, (char *)thread, object ? (char *)object : "none");
}

static void errors_reach_the_callback_with_their_labels(void)
{
    EXTENSION(PFNEGLDEBUGMESSAGECONTROLKHRPROC, eglDebugMessageControlKHR);
    EXTENSION(PFNEGLLABELOBJECTKHRPROC, eglLabelObjectKHR);
    Gl gl = open_headless();
    CHECK(eglDebugMessageControlKHR(note, (const EGLAttrib[]){EGL_WIDTH, 1, EGL_NONE}) == EGL_BAD_ATTRIBUTE);
    CHECK(eglDebugMessageControlKHR(note, NULL) == EGL_SUCCESS);
    CHECK(eglLabelObjectKHR(NULL, EGL_OBJECT_THREAD_KHR, NULL, "main") == EGL_SUCCESS);
    CHECK(eglLabelObjectKHR(gl.display, EGL_OBJECT_DISPLAY_KHR, gl.display, "screen") == EGL_SUCCESS);
    CHECK(eglLabelObjectKHR(gl.display, EGL_OBJECT_SURFACE_KHR, gl.surface, "canvas") == EGL_SUCCESS);
    CHECK(eglLabelObjectKHR(gl.display, EGL_OBJECT_SYNC_KHR, gl.surface, "wrong") == EGL_BAD_PARAMETER);

    CHECK_REFUSED(eglSurfaceAttrib(gl.display, gl.surface, EGL_WIDTH, 1), EGL_BAD_ATTRIBUTE);
    CHECK(strcmp(report, "3004 eglSurfaceAttrib main canvas") == 0);
    CHECK_REFUSED(eglCreateContext(gl.display, gl.config, gl.context, LIST(EGL_WIDTH, 1)), EGL_BAD_ATTRIBUTE);
    CHECK(strcmp(report, "3004 eglCreateContext main screen") == 0);

    CHECK(eglDebugMessageControlKHR(note, (const EGLAttrib[]){EGL_DEBUG_MSG_ERROR_KHR, 0, EGL_NONE}) == EGL_SUCCESS);
    CHECK_REFUSED(eglDestroySurface(gl.display, report), EGL_BAD_SURFACE);
    CHECK(strstr(report, "eglCreateContext") != NULL);
}

MAIN(
    SCENARIO(a_device_can_be_listed_chosen_and_found_again),
    SCENARIO(a_float_pbuffer_keeps_values_above_one_and_comes_only_on_request),
    SCENARIO(a_context_without_errors_survives_bad_calls),
    SCENARIO(errors_reach_the_callback_with_their_labels))
