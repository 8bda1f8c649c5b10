/* A vulkan-1.dll in front of Wine's: its device cannot present, and always has something in its pipeline cache. */
#include <string.h>
#include <windows.h>

enum { CACHE_BYTES = 100 };

typedef void *Lookup(void *owner, const char *name);

static Lookup *find_in_device;

static int get_surface_support(void *device, unsigned family, void *surface, unsigned *is_supported)
{
    (void)device, (void)family, (void)surface;
    return *is_supported = 0;
}

static int get_cache_data(void *device, void *cache, size_t *size, void *data)
{
    (void)device, (void)cache;
    *size = CACHE_BYTES;
    if (data != NULL) {
        memset(data, 0, CACHE_BYTES);
    }
    return 0;
}

static void *get_device_function(void *device, const char *name)
{
    return strcmp(name, "vkGetPipelineCacheData") == 0 ? get_cache_data : find_in_device(device, name);
}

__declspec(dllexport) void *vkGetInstanceProcAddr(void *instance, const char *name)
{
    Lookup *find = (void *)GetProcAddress(LoadLibraryW(L"winevulkan.dll"), "vkGetInstanceProcAddr");
    if (strcmp(name, "vkGetDeviceProcAddr") == 0) {
        find_in_device = find(instance, name);
        return get_device_function;
    }
    return strcmp(name, "vkGetPhysicalDeviceSurfaceSupportKHR") == 0 ? get_surface_support : find(instance, name);
}
