/* A libvulkan.so.1 that passes calls on to the real one, at REAL_LOADER, counts objects, and fails on request. */
#define VK_NO_PROTOTYPES
#include <dlfcn.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <vulkan/vulkan.h>

#include "vulkan_shim.h"

atomic_int shim_calls_until_failure;
atomic_bool shim_memory_is_full;
atomic_bool shim_device_is_lost;
atomic_long shim_objects;
atomic_int shim_whole_pipelines;

static bool fails_now(void)
{
    return shim_calls_until_failure > 0 && atomic_fetch_sub(&shim_calls_until_failure, 1) == 1;
}

static VkResult counted(VkResult result)
{
    shim_objects += result == VK_SUCCESS;
    return result;
}

#define WRAP(name, result, ...) static PFN_vk##name real_##name; static result name(__VA_ARGS__)

#define WRAP_DESTROY(name, type)                                                     \
    WRAP(name, void, VkDevice device, type object, const VkAllocationCallbacks *host) \
    {                                                                                \
        shim_objects -= object != VK_NULL_HANDLE;                                    \
        real_##name(device, object, host);                                           \
    }

#define WRAP_OBJECT(kind)                                                                                     \
    WRAP(Create##kind, VkResult, VkDevice device, const Vk##kind##CreateInfo *info,                           \
         const VkAllocationCallbacks *host, Vk##kind *made)                                                   \
    {                                                                                                         \
        return fails_now() ? VK_ERROR_OUT_OF_HOST_MEMORY : counted(real_Create##kind(device, info, host, made)); \
    }                                                                                                         \
    WRAP_DESTROY(Destroy##kind, Vk##kind)

#define EACH_KIND(apply)                                                                                      \
    apply(Buffer) apply(Image) apply(ImageView) apply(Sampler) apply(ShaderModule) apply(PipelineLayout)      \
    apply(PipelineCache) apply(DescriptorSetLayout) apply(DescriptorPool) apply(CommandPool) apply(QueryPool) \
    apply(Semaphore)

EACH_KIND(WRAP_OBJECT)
WRAP_DESTROY(FreeMemory, VkDeviceMemory)
WRAP_DESTROY(DestroyPipeline, VkPipeline)

WRAP(AllocateMemory, VkResult, VkDevice device, const VkMemoryAllocateInfo *info, const VkAllocationCallbacks *host,
     VkDeviceMemory *made)
{
    return shim_memory_is_full || fails_now() ? VK_ERROR_OUT_OF_DEVICE_MEMORY
                                              : counted(real_AllocateMemory(device, info, host, made));
}

WRAP(CreateGraphicsPipelines, VkResult, VkDevice device, VkPipelineCache cache, uint32_t count,
     const VkGraphicsPipelineCreateInfo *info, const VkAllocationCallbacks *host, VkPipeline *made)
{
    VkResult result = fails_now() ? VK_ERROR_OUT_OF_DEVICE_MEMORY
                                  : counted(real_CreateGraphicsPipelines(device, cache, count, info, host, made));
    shim_whole_pipelines += info->stageCount > 0 && !(info->flags & VK_PIPELINE_CREATE_LIBRARY_BIT_KHR);
    return result;
}

WRAP(AllocateCommandBuffers, VkResult, VkDevice device, const VkCommandBufferAllocateInfo *info, VkCommandBuffer *made)
{
    return fails_now() ? VK_ERROR_OUT_OF_HOST_MEMORY : real_AllocateCommandBuffers(device, info, made);
}

WRAP(QueueSubmit2, VkResult, VkQueue queue, uint32_t count, const VkSubmitInfo2 *submits, VkFence fence)
{
    return shim_device_is_lost ? VK_ERROR_DEVICE_LOST
           : fails_now()       ? VK_ERROR_OUT_OF_HOST_MEMORY
                               : real_QueueSubmit2(queue, count, submits, fence);
}

WRAP(WaitSemaphores, VkResult, VkDevice device, const VkSemaphoreWaitInfo *info, uint64_t timeout)
{
    /* A lost device has stopped. The real one has to as well, before its objects are destroyed. */
    VkResult result = real_WaitSemaphores(device, info, timeout);
    return shim_device_is_lost ? VK_ERROR_DEVICE_LOST : result;
}

/* An environment variable, so that the shim can be preloaded into programs that know nothing of it. */
WRAP(GetPhysicalDeviceSurfaceSupportKHR, VkResult, VkPhysicalDevice device, uint32_t family, VkSurfaceKHR surface,
     VkBool32 *supported)
{
    VkResult result = real_GetPhysicalDeviceSurfaceSupportKHR(device, family, surface, supported);
    *supported &= getenv("SHIM_CANNOT_PRESENT") == NULL;
    return result;
}

#define INTERCEPT(name)                       \
    if (strcmp(function, "vk" #name) == 0) {  \
        real_##name = (PFN_vk##name)real;     \
        return (PFN_vkVoidFunction)name;      \
    }
#define INTERCEPT_KIND(kind) INTERCEPT(Create##kind) INTERCEPT(Destroy##kind)

WRAP(GetDeviceProcAddr, PFN_vkVoidFunction, VkDevice device, const char *function)
{
    PFN_vkVoidFunction real = real_GetDeviceProcAddr(device, function);
    EACH_KIND(INTERCEPT_KIND)
    INTERCEPT(AllocateMemory) INTERCEPT(FreeMemory) INTERCEPT(CreateGraphicsPipelines) INTERCEPT(DestroyPipeline)
    INTERCEPT(AllocateCommandBuffers) INTERCEPT(QueueSubmit2) INTERCEPT(WaitSemaphores)
    return real;
}

PFN_vkVoidFunction vkGetInstanceProcAddr(VkInstance instance, const char *function)
{
    PFN_vkGetInstanceProcAddr next = (PFN_vkGetInstanceProcAddr)dlsym(dlopen(REAL_LOADER, RTLD_NOW), __func__);
    PFN_vkVoidFunction real = next(instance, function);
    INTERCEPT(GetDeviceProcAddr) INTERCEPT(GetPhysicalDeviceSurfaceSupportKHR)
    return real;
}
