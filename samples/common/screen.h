/* Where a sample draws: a window, or a pbuffer when there is no display. */
#pragma once

#include <stdbool.h>

/* Makes an ES 3.0 context current, and returns whether it draws to a window. */
bool screen_open(const char *title, int width, int height, bool headless);
void screen_size(int *width, int *height);

/* Shows the frame, and returns false once the user has closed the window. */
bool screen_present(void);
void screen_close(void);
