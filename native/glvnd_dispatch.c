/*
 * Part of libEGL.so.1: sends the GL calls of libglvnd's libOpenGL, libGL and libGLESv2 to the core. Toolkits such
 * as Qt make a context with whichever libEGL they find, and then call GL through those. They jump through a table
 * that libGLdispatch keeps for each thread, and that libglvnd's own libEGL would have set.
 */
#include <dlfcn.h>
#include <pthread.h>
#include <string.h>

#include <EGL/egl.h>

#define LOCAL __attribute__((visibility("hidden")))

typedef __eglMustCastToProperFunctionPointerType Procedure;

Procedure __real_glesonvk_eglGetProcAddress(const char *name);
EGLBoolean __real_glesonvk_eglMakeCurrent(EGLDisplay display, EGLSurface draw, EGLSurface read, EGLContext context);

/* libGLdispatch has no public header. It numbers its interface instead, and another number leaves it alone. */
enum { KNOWN_INTERFACE = 1, OWNED_BY_EGL = 1 };

typedef struct {
    int owner;
    void (*on_thread_end)(void *state);
    void *private_part;
} ThreadState;

static struct {
    void *library;
    ThreadState *(*current_state)(void);
    unsigned char (*make_current)(ThreadState *state, void *table, int vendor, const void *patches);
    void (*lose_current)(void);
    void *our_table;
    int our_vendor;
} dispatch;

static void *find_for_table(const char *name, void *unused)
{
    (void)unused;
    return (void *)__real_glesonvk_eglGetProcAddress(name);
}

static void *find(const char *name)
{
    return dlsym(dispatch.library, name);
}

/* It is loaded even if nothing uses it yet, because loaders open libGL after the context is current. */
static void open_dispatch(void)
{
    dispatch.library = dlopen("libGLdispatch.so.0", RTLD_LAZY);
    int (*interface)(void) = dispatch.library != NULL ? find("__glDispatchGetABIVersion") : NULL;
    if (interface == NULL || interface() != KNOWN_INTERFACE || find("_glapi_tls_Current") == NULL) {
        dlerror();
        return;
    }

    void (*initialize)(void) = find("__glDispatchInit");
    int (*new_vendor)(void) = find("__glDispatchNewVendorID");
    void *(*new_table)(void *(*)(const char *, void *), void *) = find("__glDispatchCreateTable");
    dispatch.current_state = find("__glDispatchGetCurrentThreadState");
    dispatch.make_current = find("__glDispatchMakeCurrent");
    dispatch.lose_current = find("__glDispatchLoseCurrent");
    initialize();
    dispatch.our_vendor = new_vendor();
    dispatch.our_table = new_table(find_for_table, NULL);
}

/*
 * Our table only stands in for the one that does nothing. A GLX context that is current keeps its calls, and as we
 * leave no state current, one can still be made current later. With no context our functions do nothing either.
 */
static void route_this_thread(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, open_dispatch);

    ThreadState state = {.owner = OWNED_BY_EGL};
    if (dispatch.our_table != NULL && dispatch.current_state() == NULL &&
        dispatch.make_current(&state, dispatch.our_table, dispatch.our_vendor, NULL)) {
        void **thread_table = find("_glapi_tls_Current");
        void *ours = *thread_table;
        dispatch.lose_current();
        *thread_table = ours;
    }
}

LOCAL EGLBoolean __wrap_glesonvk_eglMakeCurrent(
    EGLDisplay display, EGLSurface draw, EGLSurface read, EGLContext context)
{
    EGLBoolean succeeded = __real_glesonvk_eglMakeCurrent(display, draw, read, context);
    if (succeeded && context != EGL_NO_CONTEXT) {
        route_this_thread();
    }
    return succeeded;
}

/* The core would give out its own two functions, which pass this file by. */
LOCAL Procedure __wrap_glesonvk_eglGetProcAddress(const char *name)
{
    Procedure found = __real_glesonvk_eglGetProcAddress(name);
    return found == NULL                            ? NULL
           : strcmp(name, "eglMakeCurrent") == 0    ? (Procedure)__wrap_glesonvk_eglMakeCurrent
           : strcmp(name, "eglGetProcAddress") == 0 ? (Procedure)__wrap_glesonvk_eglGetProcAddress
                                                    : found;
}
