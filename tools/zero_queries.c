/*
 * with-gl puts this in front of AMD's Vulkan driver. The no-op kernel never writes a query's result, so reading one
 * would wait for ever; here each is zero. The loader finds the driver's other exports through this library.
 */
#include <dlfcn.h>
#include <string.h>

#include <vulkan/vulkan.h>

static PFN_vkGetDeviceProcAddr find_in_device;

static VkResult get_results(VkDevice device, VkQueryPool pool, uint32_t first, uint32_t count, size_t size, void *data,
                            VkDeviceSize stride, VkQueryResultFlags flags)
{
    (void)device, (void)pool, (void)first, (void)count, (void)stride, (void)flags;
    memset(data, 0, size);
    return VK_SUCCESS;
}

static PFN_vkVoidFunction find_device_function(VkDevice device, const char *name)
{
    return strcmp(name, "vkGetQueryPoolResults") == 0 ? (PFN_vkVoidFunction)get_results : find_in_device(device, name);
}

PFN_vkVoidFunction vk_icdGetInstanceProcAddr(VkInstance instance, const char *name)
{
    PFN_vkGetInstanceProcAddr find = dlsym(dlopen("libvulkan_radeon.so", RTLD_LAZY), "vk_icdGetInstanceProcAddr");
    PFN_vkVoidFunction found = find(instance, name);
    if (found == NULL || strcmp(name, "vkGetDeviceProcAddr") != 0) {
        return found;
    }
    find_in_device = (PFN_vkGetDeviceProcAddr)found;
    return (PFN_vkVoidFunction)find_device_function;
}
