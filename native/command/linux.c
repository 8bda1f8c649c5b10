#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "command.h"

#define CORE "libGlesOnVk.so"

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

void start_program(char **arguments, bool through_glvnd)
{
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

void *find_in_core(const char *name)
{
    void *core = dlopen(join(find_libraries(), '/', CORE), RTLD_NOW);
    void *function = core == NULL ? NULL : dlsym(core, name);
    if (function == NULL) {
        fail(OWN_FAILURE, "%s", dlerror());
    }
    return function;
}
