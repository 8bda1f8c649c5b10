/* The glesonvk command. It finds the libraries relative to itself, so that an unpacked tarball works anywhere. */
#define _GNU_SOURCE
#include <ctype.h>
#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CORE "libGlesOnVk.so"

/* The last three are those of env(1), which keeps them apart from most programs' own. */
enum { BAD_USAGE = 2, OWN_FAILURE = 125, CANNOT_RUN = 126, NOT_FOUND = 127 };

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

__attribute__((format(printf, 2, 3))) static _Noreturn void fail(int status, const char *format, ...)
{
    char message[2 * PATH_MAX];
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

static char *join(const char *first, char separator, const char *second)
{
    char *text;
    if (asprintf(&text, "%s%c%s", first, separator, second) < 0) {
        fail(OWN_FAILURE, "out of memory");
    }
    return text;
}

static char *find_libraries(void)
{
    char *folder = realpath("/proc/self/exe", NULL);
    if (folder == NULL) {
        fail(OWN_FAILURE, "cannot find its own path: %s", strerror(errno));
    }
    *strrchr(folder, '/') = '\0';

    /* An installation has the first, and the build folder the second. */
    static const char *const places[] = {"../lib/glesonvk", "../lib"};
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        char *libraries = realpath(join(folder, '/', places[i]), NULL);
        if (libraries != NULL && access(join(libraries, '/', CORE), R_OK) == 0) {
            return libraries;
        }
    }
    fail(OWN_FAILURE, "there is no %s in %s/%s", CORE, folder, places[0]);
}

static void set_variable(const char *name, const char *value)
{
    if (setenv(name, value, 1) != 0) {
        fail(OWN_FAILURE, "cannot set %s: %s", name, strerror(errno));
    }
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

    /* The loader would split such a path, and the program would get the system's driver without a word. */
    const char *libraries = find_libraries();
    if (strpbrk(libraries, ":;") != NULL) {
        fail(OWN_FAILURE, "%s cannot be put on a search path, because it has a ':' or ';'", libraries);
    }

    /* This also serves a program that opens the system's libEGL by its full path. */
    set_variable("__EGL_VENDOR_LIBRARY_FILENAMES", join(libraries, '/', "glesonvk_vendor.json"));
    if (!through_glvnd) {
        const char *others = getenv("LD_LIBRARY_PATH");
        set_variable("LD_LIBRARY_PATH", others != NULL && *others != '\0' ? join(libraries, ':', others) : libraries);
    }

    /* SDL and Qt would otherwise make an ES context through GLX. The user's own choice stands. */
    setenv("SDL_VIDEO_X11_FORCE_EGL", "1", 0);
    setenv("SDL_VIDEO_FORCE_EGL", "1", 0);
    setenv("QT_XCB_GL_INTEGRATION", "xcb_egl", 0);

    /* The program may be a script that changes folder before it starts the real one. */
    const char *dump = getenv("GLESONVK_DUMP");
    const char *here = getcwd(NULL, 0);
    if (dump != NULL && *dump != '\0' && *dump != '/' && here != NULL) {
        set_variable("GLESONVK_DUMP", join(here, '/', dump));
    }

    execvp(*arguments, arguments);
    fail(errno == ENOENT ? NOT_FOUND : CANNOT_RUN, "cannot run '%s': %s", *arguments, strerror(errno));
}

static int info(void)
{
    void *core = dlopen(join(find_libraries(), '/', CORE), RTLD_NOW);
    int (*print_devices)(int (*)(const char *)) = core == NULL ? NULL : dlsym(core, "glesonvk_print_devices");
    if (print_devices == NULL) {
        fail(OWN_FAILURE, "%s", dlerror());
    }
    return print_devices(puts);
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
    return info();
}
