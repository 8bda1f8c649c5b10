#include "system.h"

#include <windows.h>
#include <wtypes.h>

#include <gdiplus.h>

#include "fail.h"

static HWND window;
static bool is_closed;

EGLDisplay system_open_display(bool *has_windows)
{
    (void)has_windows;
    return eglGetDisplay(EGL_DEFAULT_DISPLAY);
}

static LRESULT CALLBACK handle_message(HWND target, UINT message, WPARAM key, LPARAM detail)
{
    bool closes = message == WM_CLOSE || (message == WM_KEYDOWN && key == VK_ESCAPE);
    is_closed |= closes;
    return closes ? 0 : DefWindowProcA(target, message, key, detail);
}

EGLNativeWindowType system_open_window(EGLint visual_id, const char *title, int width, int height)
{
    (void)visual_id;
    RegisterClassA(&(WNDCLASSA){
        .lpfnWndProc = handle_message, .lpszClassName = title, .hCursor = LoadCursor(NULL, IDC_ARROW)});
    RECT frame = {0, 0, width, height};
    AdjustWindowRect(&frame, WS_OVERLAPPEDWINDOW, FALSE);
    window = CreateWindowA(title, title, WS_OVERLAPPEDWINDOW | WS_VISIBLE, CW_USEDEFAULT, CW_USEDEFAULT,
                           frame.right - frame.left, frame.bottom - frame.top, NULL, NULL, NULL, NULL);
    return window;
}

bool system_handle_events(void)
{
    for (MSG message; PeekMessageA(&message, NULL, 0, 0, PM_REMOVE);) {
        DispatchMessageA(&message);
    }
    return !is_closed;
}

void system_close(void)
{
    DestroyWindow(window);
}

void system_write_png(const char *path, int width, int height, const uint8_t *pixels)
{
    static const CLSID png = {0x557cf406, 0x1a04, 0x11d3, {0x9a, 0x73, 0x00, 0x00, 0xf8, 0x1e, 0xf3, 0x2e}};
    wchar_t wide_path[MAX_PATH] = {0};
    MultiByteToWideChar(CP_ACP, 0, path, -1, wide_path, MAX_PATH - 1);

    ULONG_PTR token;
    GpBitmap *bitmap = NULL;
    GdiplusStartup(&token, &(GdiplusStartupInput){.GdiplusVersion = 1}, NULL);
    GdipCreateBitmapFromScan0(width, height, 0, PixelFormat24bppRGB, NULL, &bitmap);
    for (int i = 0; i < width * height; i++, pixels += 4) {
        GdipBitmapSetPixel(bitmap, i % width, height - 1 - i / width, pixels[0] << 16 | pixels[1] << 8 | pixels[2]);
    }
    if (GdipSaveImageToFile(bitmap, wide_path, &png, NULL) != Ok) {
        fail("cannot write %s", path);
    }
    GdipDisposeImage(bitmap);
    GdiplusShutdown(token);
}
