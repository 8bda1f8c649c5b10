/* A libvulkan.so.1 in front of the real one, at REAL_LOADER, that watches which thread uses the queue, and when. */
#define _GNU_SOURCE
#define VK_NO_PROTOTYPES
#include <dlfcn.h>
#include <string.h>
#include <unistd.h>
#include <vulkan/vulkan.h>

#include "queue_spy.h"

QueueSpy queue_spy;

/* Enough for a program with one context. */
static _Atomic uint64_t last_signaled;

#define WRAP(name, result, ...) static PFN_vk##name real_##name; static result name(__VA_ARGS__)

WRAP(QueueSubmit2, VkResult, VkQueue queue, uint32_t count, const VkSubmitInfo2 *submits, VkFence fence)
{
    while (queue_spy.holds_submissions) {
        usleep(1000);
    }
    if (queue_spy.refuses_submissions) {
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    ++*(gettid() == getpid() ? &queue_spy.submissions_on_main_thread : &queue_spy.submissions_on_other_threads);
    last_signaled = submits->pSignalSemaphoreInfos->value;
    return real_QueueSubmit2(queue, count, submits, fence);
}

WRAP(WaitSemaphores, VkResult, VkDevice device, const VkSemaphoreWaitInfo *info, uint64_t timeout)
{
    queue_spy.waits_ahead_of_submission += *info->pValues > last_signaled;
    return real_WaitSemaphores(device, info, timeout);
}

WRAP(QueuePresentKHR, VkResult, VkQueue queue, const VkPresentInfoKHR *info)
{
    queue_spy.presents++;
    return real_QueuePresentKHR(queue, info);
}

WRAP(CreateSwapchainKHR, VkResult, VkDevice device, const VkSwapchainCreateInfoKHR *info,
     const VkAllocationCallbacks *host, VkSwapchainKHR *made)
{
    queue_spy.fifo_swapchains += info->presentMode == VK_PRESENT_MODE_FIFO_KHR;
    return real_CreateSwapchainKHR(device, info, host, made);
}

/* Software devices keep nothing in a pipeline cache, so there would be nothing to save. */
WRAP(GetPipelineCacheData, VkResult, VkDevice device, VkPipelineCache cache, size_t *size, void *data)
{
    if (!queue_spy.pads_pipeline_cache) {
        return real_GetPipelineCacheData(device, cache, size, data);
    }
    *size = data ? *size : 1 << 20;
    return VK_SUCCESS;
}

#define INTERCEPT(name)                              \
    if (real && strcmp(function, "vk" #name) == 0) { \
        real_##name = (PFN_vk##name)real;            \
        return (PFN_vkVoidFunction)name;             \
    }

WRAP(GetDeviceProcAddr, PFN_vkVoidFunction, VkDevice device, const char *function)
{
    PFN_vkVoidFunction real = real_GetDeviceProcAddr(device, function);
    INTERCEPT(QueueSubmit2) INTERCEPT(WaitSemaphores) INTERCEPT(QueuePresentKHR) INTERCEPT(CreateSwapchainKHR)
    INTERCEPT(GetPipelineCacheData)
    return real;
}

PFN_vkVoidFunction vkGetInstanceProcAddr(VkInstance instance, const char *function)
{
    PFN_vkGetInstanceProcAddr next = (PFN_vkGetInstanceProcAddr)dlsym(dlopen(REAL_LOADER, RTLD_NOW), __func__);
    PFN_vkVoidFunction real = next(instance, function);
    INTERCEPT(GetDeviceProcAddr)
    return real;
}
