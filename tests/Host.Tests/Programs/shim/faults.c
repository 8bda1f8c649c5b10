/* Counts objects, and fails calls on request. */
#include "shim.h"

atomic_int shim_calls_until_failure;
atomic_bool shim_memory_is_full;
atomic_bool shim_device_is_lost;
atomic_long shim_objects;

static const Layer layer = FAULTS;

static bool fails_now(void)
{
    return shim_calls_until_failure > 0 && atomic_fetch_sub(&shim_calls_until_failure, 1) == 1;
}

static VkResult counted(VkResult result)
{
    shim_objects += result == VK_SUCCESS;
    shim_counts.objects_made += result == VK_SUCCESS;
    return result;
}

#define HOOK_DESTROY(name, type)                                                     \
    HOOK(name, void, VkDevice device, type object, const VkAllocationCallbacks *host) \
    {                                                                                \
        shim_objects -= object != VK_NULL_HANDLE;                                    \
        next_##name(device, object, host);                                           \
    }

#define HOOK_OBJECT(kind)                                                                                     \
    HOOK(Create##kind, VkResult, VkDevice device, const Vk##kind##CreateInfo *info,                           \
         const VkAllocationCallbacks *host, Vk##kind *made)                                                   \
    {                                                                                                         \
        return fails_now() ? VK_ERROR_OUT_OF_HOST_MEMORY : counted(next_Create##kind(device, info, host, made)); \
    }                                                                                                         \
    HOOK_DESTROY(Destroy##kind, Vk##kind)

#define EACH_KIND(apply)                                                                                      \
    apply(Buffer) apply(Image) apply(ImageView) apply(Sampler) apply(ShaderModule) apply(PipelineLayout)      \
    apply(PipelineCache) apply(DescriptorSetLayout) apply(DescriptorPool) apply(CommandPool) apply(QueryPool) \
    apply(Semaphore)

EACH_KIND(HOOK_OBJECT)
HOOK_DESTROY(FreeMemory, VkDeviceMemory)
HOOK_DESTROY(DestroyPipeline, VkPipeline)

HOOK(AllocateMemory, VkResult, VkDevice device, const VkMemoryAllocateInfo *info, const VkAllocationCallbacks *host,
     VkDeviceMemory *made)
{
    return fails_now() ? VK_ERROR_OUT_OF_DEVICE_MEMORY : counted(next_AllocateMemory(device, info, host, made));
}

HOOK(CreateGraphicsPipelines, VkResult, VkDevice device, VkPipelineCache cache, uint32_t count,
     const VkGraphicsPipelineCreateInfo *info, const VkAllocationCallbacks *host, VkPipeline *made)
{
    return fails_now() ? VK_ERROR_OUT_OF_DEVICE_MEMORY
                       : counted(next_CreateGraphicsPipelines(device, cache, count, info, host, made));
}

HOOK(AllocateCommandBuffers, VkResult, VkDevice device, const VkCommandBufferAllocateInfo *info, VkCommandBuffer *made)
{
    return fails_now() ? VK_ERROR_OUT_OF_HOST_MEMORY : next_AllocateCommandBuffers(device, info, made);
}

HOOK(QueueSubmit2, VkResult, VkQueue queue, uint32_t count, const VkSubmitInfo2 *submits, VkFence fence)
{
    return shim_device_is_lost ? VK_ERROR_DEVICE_LOST
           : fails_now()       ? VK_ERROR_OUT_OF_HOST_MEMORY
                               : next_QueueSubmit2(queue, count, submits, fence);
}

HOOK(WaitSemaphores, VkResult, VkDevice device, const VkSemaphoreWaitInfo *info, uint64_t timeout)
{
    /* A lost device has stopped. The real one has to as well, before its objects are destroyed. */
    VkResult result = next_WaitSemaphores(device, info, timeout);
    return shim_device_is_lost ? VK_ERROR_DEVICE_LOST : result;
}
