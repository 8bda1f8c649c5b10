/* The glesonvk command. It finds the libraries relative to itself, so that an unpacked archive works anywhere. */
#pragma once

#include <stdbool.h>

/* The last three are those of env(1), which keeps them apart from most programs' own. */
enum { BAD_USAGE = 2, OWN_FAILURE = 125, CANNOT_RUN = 126, NOT_FOUND = 127 };

__attribute__((format(printf, 2, 3))) _Noreturn void fail(int status, const char *format, ...);

/* Each system has its own of these two. The first gets the arguments from the program's name on. */
_Noreturn void start_program(char **arguments, bool through_glvnd);
void *find_in_core(const char *name);
