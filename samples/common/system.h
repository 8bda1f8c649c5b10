/* What differs between Linux and Windows. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include <EGL/egl.h>

/* Clears has_windows where there is no desktop, and looks for none if it is clear already. */
EGLDisplay system_open_display(bool *has_windows);
EGLNativeWindowType system_open_window(EGLint visual_id, const char *title, int width, int height);

/* Returns false once the user has closed the window. */
bool system_handle_events(void);
void system_close(void);

/* The pixels are RGBA, with the bottom row first. */
void system_write_png(const char *path, int width, int height, const uint8_t *pixels);
