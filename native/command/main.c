#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "command.h"

static const char usage[] =
    "usage: glesonvk run [--glvnd] PROGRAM [ARGUMENT...]\n"
    "       glesonvk info | --help | --version\n"
    "\n"
    "  run       start a program with GlesOnVk as its libEGL and libGLESv2\n"
    "  --glvnd   keep the system's libglvnd, and make GlesOnVk its only EGL vendor\n"
    "  info      list the Vulkan devices, the one chosen, and its capture strategy and fallbacks\n"
    "\n"
    "Settings are environment variables:\n"
    "  GLESONVK_LOG=all         print GL errors, shader logs and stalls, with their reasons\n"
    "  GLESONVK_DEVICE=NAME     choose a device by number, or by part of its name\n"
    "  GLESONVK_DUMP=FOLDER     save shaders, SPIR-V and transform feedback captures\n"
    "  GLESONVK_VALIDATE=1      run under the Vulkan validation layer\n"
    "  GLESONVK_DISABLE=A,B     do without optional device features\n"
    "  GLESONVK_CACHE=off       keep no pipeline cache on disk\n";

void fail(int status, const char *format, ...)
{
    char message[8192];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);

    fputs("glesonvk: ", stderr);
    for (const unsigned char *c = (unsigned char *)message; *c != '\0'; c++) {
        fprintf(stderr, iscntrl(*c) ? "\\x%02x" : "%c", *c);
    }
    fprintf(stderr, "\n%s", status == BAD_USAGE ? "Try 'glesonvk --help'.\n" : "");
    exit(status);
}

static _Noreturn void run(char **arguments)
{
    bool through_glvnd = false;
    for (; *arguments != NULL && **arguments == '-'; arguments++) {
        if (strcmp(*arguments, "--") == 0) {
            arguments++;
            break;
        } else if (strcmp(*arguments, "--glvnd") == 0) {
            through_glvnd = true;
        } else if (strcmp(*arguments, "--help") == 0) {
            exit(fputs(usage, stdout) < 0);
        } else {
            fail(BAD_USAGE, "run has no option '%s'", *arguments);
        }
    }
    if (*arguments == NULL) {
        fail(BAD_USAGE, "run needs a program");
    }
    start_program(arguments, through_glvnd);
}

int main(int count, char **arguments)
{
    if (count < 2) {
        fputs(usage, stderr);
        return BAD_USAGE;
    }

    const char *command = arguments[1];
    if (strcmp(command, "run") == 0) {
        run(arguments + 2);
    } else if (strcmp(command, "--help") == 0 || strcmp(command, "-h") == 0) {
        return fputs(usage, stdout) < 0;
    } else if (strcmp(command, "--version") == 0) {
        return puts("glesonvk " VERSION) < 0;
    } else if (strcmp(command, "info") != 0) {
        fail(BAD_USAGE, "'%s' is not a command. The commands are run and info", command);
    } else if (count > 2) {
        fail(BAD_USAGE, "info takes no arguments");
    }
    int (*print_devices)(int (*)(const char *)) = find_in_core("glesonvk_print_devices");
    return print_devices(puts);
}
