/* Lists the first device twice. The second handle is the real one with its lowest bit set. */
#include "shim.h"

static const Layer layer = TWIN;
static VkPhysicalDevice first;

atomic_bool shim_device_poses;

bool is_plain_twin(VkPhysicalDevice device)
{
    return (uintptr_t)device & 1;
}

bool is_first_device(VkPhysicalDevice device)
{
    return device == first;
}

static VkPhysicalDevice real(VkPhysicalDevice device)
{
    return (VkPhysicalDevice)((uintptr_t)device & ~(uintptr_t)1);
}

HOOK(EnumeratePhysicalDevices, VkResult, VkInstance instance, uint32_t *count, VkPhysicalDevice *devices)
{
    VkPhysicalDevice all[17];
    uint32_t found = 16;
    VkResult result = next_EnumeratePhysicalDevices(instance, &found, all);
    if (result < 0)
        return result;
    first = found > 0 ? all[0] : NULL;
    if (found > 0 && is_asked_for(TWINNED)) {
        memmove(all + 1, all, found++ * sizeof *all);
        all[1] = (VkPhysicalDevice)((uintptr_t)first | 1);
    }
    *count = devices == NULL || found < *count ? found : *count;
    if (devices != NULL)
        memcpy(devices, all, *count * sizeof *all);
    return *count < found ? VK_INCOMPLETE : VK_SUCCESS;
}

HOOK(CreateDevice, VkResult, VkPhysicalDevice device, const VkDeviceCreateInfo *info, const VkAllocationCallbacks *host,
     VkDevice *made)
{
    shim_device_poses = !is_plain_twin(device);
    return next_CreateDevice(real(device), info, host, made);
}

#define ASK(name, ...) HOOK(GetPhysicalDevice##name, void, VkPhysicalDevice device, __VA_ARGS__)
#define TRY(name, ...) HOOK(GetPhysicalDevice##name, VkResult, VkPhysicalDevice device, __VA_ARGS__)
#define NEXT(name, ...) next_GetPhysicalDevice##name(real(device), __VA_ARGS__)

ASK(Properties, VkPhysicalDeviceProperties *out) { NEXT(Properties, out); }
ASK(Properties2, VkPhysicalDeviceProperties2 *out) { NEXT(Properties2, out); }
ASK(Features2, VkPhysicalDeviceFeatures2 *out) { NEXT(Features2, out); }
ASK(MemoryProperties, VkPhysicalDeviceMemoryProperties *out) { NEXT(MemoryProperties, out); }
ASK(FormatProperties, VkFormat format, VkFormatProperties *out) { NEXT(FormatProperties, format, out); }
ASK(QueueFamilyProperties, uint32_t *count, VkQueueFamilyProperties *out) { NEXT(QueueFamilyProperties, count, out); }

TRY(ImageFormatProperties, VkFormat format, VkImageType type, VkImageTiling tiling, VkImageUsageFlags usage,
    VkImageCreateFlags flags, VkImageFormatProperties *out)
{
    return NEXT(ImageFormatProperties, format, type, tiling, usage, flags, out);
}

TRY(SurfaceSupportKHR, uint32_t family, VkSurfaceKHR surface, VkBool32 *out)
{
    return NEXT(SurfaceSupportKHR, family, surface, out);
}

TRY(SurfaceCapabilitiesKHR, VkSurfaceKHR surface, VkSurfaceCapabilitiesKHR *out)
{
    return NEXT(SurfaceCapabilitiesKHR, surface, out);
}

TRY(SurfaceFormatsKHR, VkSurfaceKHR surface, uint32_t *count, VkSurfaceFormatKHR *out)
{
    return NEXT(SurfaceFormatsKHR, surface, count, out);
}

TRY(SurfacePresentModesKHR, VkSurfaceKHR surface, uint32_t *count, VkPresentModeKHR *out)
{
    return NEXT(SurfacePresentModesKHR, surface, count, out);
}

HOOK(GetPhysicalDeviceXcbPresentationSupportKHR, VkBool32, VkPhysicalDevice device, uint32_t family,
     xcb_connection_t *connection, xcb_visualid_t visual)
{
    return NEXT(XcbPresentationSupportKHR, family, connection, visual);
}

HOOK(GetPhysicalDeviceWaylandPresentationSupportKHR, VkBool32, VkPhysicalDevice device, uint32_t family,
     struct wl_display *display)
{
    return NEXT(WaylandPresentationSupportKHR, family, display);
}

HOOK(EnumerateDeviceExtensionProperties, VkResult, VkPhysicalDevice device, const char *layer_name, uint32_t *count,
     VkExtensionProperties *out)
{
    return next_EnumerateDeviceExtensionProperties(real(device), layer_name, count, out);
}
