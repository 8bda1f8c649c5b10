/* Programs whose surroundings change what the settings mean. */
#include "host.h"

#include <fcntl.h>
#include <sys/auxv.h>
#include <sys/stat.h>

static int is_setuid;

/* The libraries get this one, so the test needs neither root nor a file system that allows setuid. */
unsigned long getauxval(unsigned long type)
{
    extern unsigned long __getauxval(unsigned long);
    return type == AT_SECURE ? (unsigned long)is_setuid : __getauxval(type);
}

/* Prints each path that .NET asks about, which it does before it reads or writes there. */
int __lxstat64(int version, const char *path, struct stat64 *status)
{
    (void)version;
    puts(path);
    return fstatat64(AT_FDCWD, path, status, AT_SYMLINK_NOFOLLOW);
}

static void draws(void)
{
    Gl gl = open_headless();
    check_drawing_works(RED);
    CHECK(eglReleaseThread() && eglTerminate(gl.display));
}

static void draws_as_setuid(void)
{
    is_setuid = 1;
    draws();
}

static void draws_after_chdir(void)
{
    CHECK(chdir("elsewhere") == 0);
    draws();
}

MAIN(SCENARIO(draws), SCENARIO(draws_as_setuid), SCENARIO(draws_after_chdir))
