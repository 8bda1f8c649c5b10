/* Loads the libraries by their full paths, from the folder in LIBRARIES, as a plug-in would. */
#include "host.h"

#define FROM(library, name) ((typeof(name) *)(void *)GetProcAddress(library, #name))

static HMODULE load(const wchar_t *name)
{
    wchar_t path[MAX_PATH];
    HMODULE library = LoadLibraryW(wcscat(wcscpy(path, _wgetenv(L"LIBRARIES")), name));
    CHECK(library != NULL);
    return library;
}

static DWORD WINAPI load_draw_and_free(void *color)
{
    for (int round = 0; round < 10; round++) {
        HMODULE egl = load(L"\\libEGL.dll"), gles = load(L"\\libGLESv2.dll");
        EGLDisplay display = FROM(egl, eglGetDisplay)(EGL_DEFAULT_DISPLAY);
        CHECK(FROM(egl, eglInitialize)(display, NULL, NULL));
        EGLConfig config;
        EGLint count;
        CHECK(FROM(egl, eglChooseConfig)(display, LIST(EGL_RED_SIZE, 8, EGL_ALPHA_SIZE, 8), &config, 1, &count));
        EGLSurface surface = FROM(egl, eglCreatePbufferSurface)(display, config, LIST(EGL_WIDTH, 1, EGL_HEIGHT, 1));
        EGLContext context = FROM(egl, eglCreateContext)(display, config, NULL, LIST(EGL_CONTEXT_MAJOR_VERSION, 3));
        CHECK(FROM(egl, eglMakeCurrent)(display, surface, surface, context));

        uint8_t pixel[4];
        FROM(gles, glClearColor)((uintptr_t)color / 255.0f, round / 255.0f, 0, 1);
        FROM(gles, glClear)(GL_COLOR_BUFFER_BIT);
        FROM(gles, glReadPixels)(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
        CHECK(pixel[0] == (uintptr_t)color && pixel[1] == round);

        CHECK(FROM(egl, eglReleaseThread)() && FROM(egl, eglDestroyContext)(display, context));
        CHECK(FreeLibrary(gles) && FreeLibrary(egl));
    }
    return 0;
}

static void several_threads_load_and_free_the_libraries(void)
{
    CHECK(FreeLibrary(load(L"\\libEGL.dll")) && GetModuleHandleW(L"libGlesOnVk.dll") == NULL);
    HANDLE threads[4];
    for (uintptr_t i = 0; i < 4; i++) {
        threads[i] = CreateThread(NULL, 0, load_draw_and_free, (void *)(50 * i), 0, NULL);
    }
    WaitForMultipleObjects(4, threads, TRUE, INFINITE);
    CHECK(GetModuleHandleW(L"libEGL.dll") == NULL);
    load_draw_and_free((void *)7);
}

static void initializing_fails(void)
{
    HMODULE egl = load(L"\\libEGL.dll");
    EGLDisplay display = FROM(egl, eglGetDisplay)(EGL_DEFAULT_DISPLAY);
    CHECK(display != EGL_NO_DISPLAY && !FROM(egl, eglInitialize)(display, NULL, NULL));
    CHECK(FROM(egl, eglGetError)() == EGL_NOT_INITIALIZED);
}

/* The rain handles messages only between frames, so the new size reaches it after its first. */
static void the_rain_is_resized(void)
{
    PROCESS_INFORMATION rain;
    wchar_t line[] = L"rain.exe --count 2000 --frames 20 --png rain.png --dump rain.bin";
    STARTUPINFOW start = {.cb = sizeof start};
    CHECK(CreateProcessW(NULL, line, NULL, NULL, TRUE, 0, NULL, NULL, &start, &rain));
    HWND window;
    while ((window = FindWindowW(L"rain", NULL)) == NULL || !IsWindowVisible(window)) {
        CHECK(WaitForSingleObject(rain.hProcess, 5) == WAIT_TIMEOUT);
    }
    RECT frame = {0, 0, 400, 250};
    AdjustWindowRect(&frame, WS_OVERLAPPEDWINDOW, FALSE);
    CHECK(SetWindowPos(window, NULL, 0, 0, frame.right - frame.left, frame.bottom - frame.top, SWP_NOZORDER));

    DWORD status;
    WaitForSingleObject(rain.hProcess, INFINITE);
    CHECK(GetExitCodeProcess(rain.hProcess, &status) && status == 0);
}

MAIN(SCENARIO(several_threads_load_and_free_the_libraries), SCENARIO(initializing_fails), SCENARIO(the_rain_is_resized))
