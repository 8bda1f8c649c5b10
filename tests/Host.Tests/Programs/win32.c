/* What a Windows program does: windows, ANGLE's way to a display, and calls from threads that are ending. */
#include "host.h"

enum { PLATFORM_ANGLE = 0x3202, ANGLE_TYPE = 0x3203, DEFAULT_TYPE = 0x3206, D3D11_TYPE = 0x3208, VULKAN_TYPE = 0x3450 };

static HWND window;

static void handle_messages(void)
{
    for (MSG message; PeekMessageW(&message, NULL, 0, 0, PM_REMOVE);) {
        DispatchMessageW(&message);
    }
}

static void create_window(void)
{
    RegisterClassW(&(WNDCLASSW){.lpfnWndProc = DefWindowProcW, .lpszClassName = L"test"});
    window = CreateWindowW(L"test", L"", WS_POPUP | WS_VISIBLE, 0, 0, 100, 80, NULL, NULL, NULL, NULL);
    CHECK(window != NULL);
    handle_messages();
}

static Gl open_on_window(EGLDisplay display)
{
    CHECK(eglInitialize(display, NULL, NULL));
    Gl gl = {.display = display};
    gl.config = choose_config(display, LIST(EGL_SURFACE_TYPE, EGL_WINDOW_BIT, EGL_RED_SIZE, 8, EGL_DEPTH_SIZE, 16));
    gl.surface = eglCreateWindowSurface(display, gl.config, window, NULL);
    gl.context = create_context(display, gl.config);
    CHECK(gl.surface != EGL_NO_SURFACE && make_current(gl));
    return gl;
}

static uint32_t screen_at(int x, int y)
{
    COLORREF color = GetPixel(GetDC(NULL), x, y);
    return (uint32_t)(GetRValue(color) << 16 | GetGValue(color) << 8 | GetBValue(color));
}

/* The bottom half is blue, which shows a frame that is upside down. A resize takes a while to reach the screen. */
static void show(Gl gl, int width, int height, uint32_t rgb)
{
    for (int frame = 0; screen_at(width - 1, 0) != rgb || screen_at(0, height - 1) != BLUE; frame++, Sleep(50)) {
        CHECK(frame < 100 && has_size(gl, width, height));
        draw_with_depth(width, height, rgb);
        glViewport(0, 0, width, height / 2);
        draw_with(BLUE);
        CHECK(eglSwapBuffers(gl.display, gl.surface));
        handle_messages();
    }
}

static void a_window_follows_its_size_at_each_swap_interval(void)
{
    create_window();
    Gl gl = open_on_window(eglGetDisplay(GetDC(window)));
    show(gl, 100, 80, RED);
    for (int i = 0; i < 4; i++) {
        CHECK(eglSwapInterval(gl.display, i % 2));
        CHECK(SetWindowPos(window, NULL, 0, 0, 200 - 40 * i, 50 + 30 * i, SWP_NOZORDER));
        handle_messages();
        show(gl, 200 - 40 * i, 50 + 30 * i, i % 2 ? RED : GREEN);
    }
    CHECK(eglMakeCurrent(gl.display, NULL, NULL, NULL) && eglTerminate(gl.display));
}

static void a_minimized_window_keeps_its_size_and_comes_back(void)
{
    create_window();
    Gl gl = open_on_window(eglGetDisplay(EGL_DEFAULT_DISPLAY));
    show(gl, 100, 80, RED);
    ShowWindow(window, SW_MINIMIZE);
    for (int frame = 0; frame < 5; frame++) {
        CHECK(IsIconic(window) && has_size(gl, 100, 80));
        check_drawing_works(BLUE);
        CHECK(eglSwapBuffers(gl.display, gl.surface));
    }
    ShowWindow(window, SW_RESTORE);
    handle_messages();
    show(gl, 100, 80, GREEN);
}

static void a_destroyed_window_is_refused(void)
{
    create_window();
    Gl gl = open_on_window(eglGetDisplay(EGL_DEFAULT_DISPLAY));
    show(gl, 100, 80, RED);
    DestroyWindow(window);
    check_drawing_works(GREEN);
    CHECK_REFUSED(eglSwapBuffers(gl.display, gl.surface), EGL_BAD_NATIVE_WINDOW);
    CHECK_REFUSED(eglCreateWindowSurface(gl.display, gl.config, window, NULL), EGL_BAD_NATIVE_WINDOW);
    CHECK(eglMakeCurrent(gl.display, NULL, NULL, NULL) && eglTerminate(gl.display));
}

static void angles_platform_gives_vulkan_and_refuses_direct3d(void)
{
    EXTENSION(PFNEGLGETPLATFORMDISPLAYEXTPROC, eglGetPlatformDisplayEXT);
    CHECK(strstr(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), "EGL_ANGLE_platform_angle_vulkan") != NULL);
    CHECK_REFUSED(eglGetPlatformDisplayEXT(PLATFORM_ANGLE, NULL, LIST(ANGLE_TYPE, D3D11_TYPE)), EGL_BAD_ATTRIBUTE);
    EGLDisplay display = eglGetPlatformDisplayEXT(PLATFORM_ANGLE, NULL, LIST(ANGLE_TYPE, VULKAN_TYPE));
    CHECK(display == eglGetPlatformDisplayEXT(PLATFORM_ANGLE, NULL, LIST(ANGLE_TYPE, DEFAULT_TYPE)));
    create_window();
    Gl gl = open_on_window(display);
    CHECK(eglMakeCurrent(display, NULL, NULL, NULL) && eglDestroySurface(display, gl.surface));
    gl.surface = eglCreatePlatformWindowSurface(display, gl.config, window, NULL);
    CHECK(make_current(gl));
    show(gl, 100, 80, GREEN);
}

static Gl shared;

/* The destructors of thread_local objects, and of a library's static ones, run from here. */
static void NTAPI clean_up_late(void *module, DWORD reason, void *reserved)
{
    (void)module, (void)reserved;
    if (shared.display != NULL && (reason == DLL_THREAD_DETACH || reason == DLL_PROCESS_DETACH)) {
        glFinish();
        eglMakeCurrent(shared.display, NULL, NULL, NULL);
        if (reason == DLL_PROCESS_DETACH) {
            eglTerminate(shared.display);
        }
    }
}

__attribute__((section(".CRT$XLY"), used)) static const PIMAGE_TLS_CALLBACK late_callback = clean_up_late;

static DWORD WINAPI draw_and_end(void *unused)
{
    CHECK(make_current(shared));
    check_drawing_works(RED);
    return unused != NULL;
}

static void destructors_may_call_when_their_thread_or_the_process_ends(void)
{
    shared = open_headless();
    CHECK(eglMakeCurrent(shared.display, NULL, NULL, NULL));
    WaitForSingleObject(CreateThread(NULL, 0, draw_and_end, NULL, 0, NULL), INFINITE);
    CHECK(make_current(shared));
    check_drawing_works(BLUE);
    draw_with(GREEN);
    glFlush();
    ExitProcess(0);
}

static int was_told_why;

static LONG CALLBACK read_debug_message(EXCEPTION_POINTERS *raised)
{
    const EXCEPTION_RECORD *record = raised->ExceptionRecord;
    if (record->ExceptionCode == (DWORD)DBG_PRINTEXCEPTION_C) {
        was_told_why |= strstr((const char *)record->ExceptionInformation[1], "glEnable") != NULL;
    }
    return EXCEPTION_CONTINUE_SEARCH;
}

static void messages_go_to_the_debugger_without_a_console(void)
{
    SetEnvironmentVariableW(L"GLESONVK_LOG", L"all");
    SetStdHandle(STD_ERROR_HANDLE, NULL);
    AddVectoredExceptionHandler(1, read_debug_message);
    open_headless();
    glEnable(0x1234);
    CHECK(glGetError() == GL_INVALID_ENUM && was_told_why);
}

/* lavapipe keeps nothing in a pipeline cache, so this one runs on win32_vulkan.c. */
static void the_cache_and_dumps_go_to_folders_of_any_name(void)
{
    wchar_t folder[MAX_PATH];
    GetFullPathNameW(L"d\u00E9j\u00E0 \u898B\u305F", MAX_PATH, folder, NULL);
    SetEnvironmentVariableW(L"LOCALAPPDATA", folder);
    SetEnvironmentVariableW(L"GLESONVK_DUMP", folder);
    Gl gl = open_headless();
    check_drawing_works(RED);
    CHECK(eglMakeCurrent(gl.display, NULL, NULL, NULL) && eglTerminate(gl.display));

    WIN32_FIND_DATAW found;
    CHECK(SetCurrentDirectoryW(folder));
    CHECK(FindFirstFileW(L"glesonvk\\*.pipelines", &found) != INVALID_HANDLE_VALUE);
    CHECK(FindFirstFileW(L"*.spv", &found) != INVALID_HANDLE_VALUE);
}

MAIN(
    SCENARIO(a_window_follows_its_size_at_each_swap_interval),
    SCENARIO(a_minimized_window_keeps_its_size_and_comes_back),
    SCENARIO(a_destroyed_window_is_refused),
    SCENARIO(angles_platform_gives_vulkan_and_refuses_direct3d),
    SCENARIO(destructors_may_call_when_their_thread_or_the_process_ends),
    SCENARIO(messages_go_to_the_debugger_without_a_console),
    SCENARIO(the_cache_and_dumps_go_to_folders_of_any_name))
