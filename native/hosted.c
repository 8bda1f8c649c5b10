/* A core library that runs the same exports on the installed .NET, through its hosting API, as DNNE's does. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <limits.h>
#include <pthread.h>
#include <stdio.h>

#include <coreclr_delegates.h>
#include <hostfxr.h>
#include <nethost.h>

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GLES3/gl32.h>
#include <GLES2/gl2ext.h>

static void *find_export(void *_Atomic *slot, const char *name);

#define LATE(slot, name) (*(slot) != NULL ? *(slot) : find_export(slot, name))
#define EXPORTED(name) glesonvk_##name
#include "late_front.h"

#define ASSEMBLY "GlesOnVk.GlesExports"

static char folder[PATH_MAX];
static load_assembly_and_get_function_pointer_fn load_function;

/* .NET explains a failure in many lines. */
static void ignore_error(const char *message)
{
    (void)message;
}

static void start_runtime(void)
{
    Dl_info self;
    dladdr(start_runtime, &self);
    snprintf(folder, sizeof folder, "%.*s", (int)(strrchr(self.dli_fname, '/') - self.dli_fname), self.dli_fname);

    char path[2 * PATH_MAX];
    size_t size = sizeof path;
    void *host = get_hostfxr_path(path, &size, NULL) == 0 ? dlopen(path, RTLD_NOW) : NULL;
    if (host != NULL) {
        hostfxr_initialize_for_runtime_config_fn initialize = dlsym(host, "hostfxr_initialize_for_runtime_config");
        hostfxr_get_runtime_delegate_fn get_delegate = dlsym(host, "hostfxr_get_runtime_delegate");
        hostfxr_set_error_writer_fn set_error_writer = dlsym(host, "hostfxr_set_error_writer");

        hostfxr_handle runtime;
        hostfxr_error_writer_fn writer = set_error_writer(ignore_error);
        snprintf(path, sizeof path, "%s/" ASSEMBLY ".runtimeconfig.json", folder);
        if (initialize(path, NULL, &runtime) >= 0) {
            get_delegate(runtime, hdt_load_assembly_and_get_function_pointer, (void **)&load_function);
        }
        set_error_writer(writer);
    }
    if (load_function == NULL) {
        fprintf(stderr, "GlesOnVk: .NET cannot be started: install its runtime 10, and keep all files of %s\n", folder);
    }
}

static void *find_export(void *_Atomic *slot, const char *name)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, start_runtime);

    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%s/" ASSEMBLY ".dll", folder);
    const char *type = name[0] == 'e' ? ASSEMBLY ".EglExports, " ASSEMBLY : ASSEMBLY ".GlExports, " ASSEMBLY;
    void *function = NULL;
    if (load_function != NULL) {
        load_function(path, type, name, UNMANAGEDCALLERSONLY_METHOD, NULL, &function);
    }
    return *slot = function;
}

#include "generated/egl_functions.h"
#include "generated/gles_functions.h"
