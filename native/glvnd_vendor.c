/* libEGL_glesonvk.so.0: offers the core library to libglvnd, for programs that reach GL through it. */
#include <stddef.h>
#include <string.h>

#include <glvnd/libeglabi.h>

typedef __eglMustCastToProperFunctionPointerType Procedure;

Procedure glesonvk_eglGetProcAddress(const char *name);
EGLDisplay glesonvk_eglGetDisplay(EGLNativeDisplayType native_display);
EGLDisplay glesonvk_eglGetPlatformDisplay(EGLenum platform, void *native_display, const EGLAttrib *attributes);
const char *glesonvk_eglQueryString(EGLDisplay display, EGLint name);

/* libglvnd leaves it to vendors to route extension functions to the vendor that owns their first argument. */
#define DISPATCHED(X)                                                                                              \
    X(EGLSyncKHR, eglCreateSyncKHR, (EGLDisplay d, EGLenum type, const EGLint *list), (d, type, list))             \
    X(EGLBoolean, eglDestroySyncKHR, (EGLDisplay d, EGLSyncKHR sync), (d, sync))                                   \
    X(EGLint, eglClientWaitSyncKHR, (EGLDisplay d, EGLSyncKHR s, EGLint flags, EGLTimeKHR t), (d, s, flags, t))    \
    X(EGLBoolean, eglGetSyncAttribKHR, (EGLDisplay d, EGLSyncKHR s, EGLint name, EGLint *to), (d, s, name, to))    \
    X(EGLBoolean, eglSignalSyncKHR, (EGLDisplay d, EGLSyncKHR sync, EGLenum mode), (d, sync, mode))                \
    X(EGLint, eglWaitSyncKHR, (EGLDisplay d, EGLSyncKHR sync, EGLint flags), (d, sync, flags))                     \
    X(EGLBoolean, eglDestroyImageKHR, (EGLDisplay d, EGLImageKHR image), (d, image))                               \
    X(EGLBoolean, eglSetDamageRegionKHR, (EGLDisplay d, EGLSurface s, EGLint *boxes, EGLint n), (d, s, boxes, n))  \
    X(EGLBoolean, eglSwapBuffersWithDamageKHR, (EGLDisplay d, EGLSurface s, EGLint *b, EGLint n), (d, s, b, n))    \
    X(EGLBoolean, eglQueryDeviceAttribEXT, (EGLDeviceEXT d, EGLint name, EGLAttrib *to), (d, name, to))            \
    X(const char *, eglQueryDeviceStringEXT, (EGLDeviceEXT d, EGLint name), (d, name))                             \
    X(EGLImageKHR, eglCreateImageKHR,                                                                              \
      (EGLDisplay d, EGLContext context, EGLenum target, EGLClientBuffer buffer, const EGLint *list),              \
      (d, context, target, buffer, list))

static const __EGLapiExports *glvnd;

static Procedure find_implementation(void *owner, const char *name, int index)
{
    glvnd->threadInit();
    int is_device = strstr(name, "QueryDevice") != NULL;
    __EGLvendorInfo *vendor = is_device ? glvnd->getVendorFromDevice(owner) : glvnd->getVendorFromDisplay(owner);
    Procedure implementation = vendor != NULL ? glvnd->fetchDispatchEntry(vendor, index) : NULL;
    if (implementation == NULL) {
        glvnd->setEGLError(is_device ? EGL_BAD_DEVICE_EXT : EGL_BAD_DISPLAY);
        return NULL;
    }
    return glvnd->setLastVendor(vendor) ? implementation : NULL;
}

#define DEFINE_STUB(result, name, parameters, arguments)                                              \
    static int name##_index = -1;                                                                     \
    static result name##_stub parameters                                                              \
    {                                                                                                 \
        Procedure found = find_implementation(d, #name, name##_index);                                \
        return found != NULL ? ((result(*) parameters)found)arguments : (result)0;                    \
    }
DISPATCHED(DEFINE_STUB)

static const struct Stub {
    const char *name;
    void *address;
    int *index;
} stubs[] = {
#define STUB_ROW(result, name, parameters, arguments) {#name, (void *)name##_stub, &name##_index},
    DISPATCHED(STUB_ROW)
};

static const struct Stub *find_stub(const char *name)
{
    for (size_t i = 0; i < sizeof stubs / sizeof *stubs; i++) {
        if (strcmp(stubs[i].name, name) == 0) {
            return &stubs[i];
        }
    }
    return NULL;
}

static void *get_dispatch_address(const char *name)
{
    const struct Stub *stub = find_stub(name);
    return stub != NULL ? stub->address : NULL;
}

static void set_dispatch_index(const char *name, int index)
{
    const struct Stub *stub = find_stub(name);
    if (stub != NULL) {
        *stub->index = index;
    }
}

static EGLDisplay get_platform_display(EGLenum platform, void *native_display, const EGLAttrib *attributes)
{
    return platform == EGL_NONE ? glesonvk_eglGetDisplay((EGLNativeDisplayType)native_display)
                                : glesonvk_eglGetPlatformDisplay(platform, native_display, attributes);
}

static EGLBoolean supports_api(EGLenum api)
{
    return api == EGL_OPENGL_ES_API;
}

static const char *get_vendor_string(int name)
{
    /* libglvnd wants the platform extensions, and merges the list with its own client extensions. */
    return name == __EGL_VENDOR_STRING_PLATFORM_EXTENSIONS ? glesonvk_eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS)
                                                           : NULL;
}

static void *get_proc_address(const char *name)
{
    return (void *)glesonvk_eglGetProcAddress(name);
}

EGLBoolean __egl_Main(
    uint32_t version, const __EGLapiExports *exports, __EGLvendorInfo *vendor, __EGLapiImports *imports)
{
    (void)vendor;
    if (EGL_VENDOR_ABI_GET_MAJOR_VERSION(version) != EGL_VENDOR_ABI_MAJOR_VERSION) {
        return EGL_FALSE;
    }
    glvnd = exports;
    imports->getPlatformDisplay = get_platform_display;
    imports->getSupportsAPI = supports_api;
    imports->getVendorString = get_vendor_string;
    imports->getProcAddress = get_proc_address;
    imports->getDispatchAddress = get_dispatch_address;
    imports->setDispatchIndex = set_dispatch_index;
    return EGL_TRUE;
}
