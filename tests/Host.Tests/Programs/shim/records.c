/* Counts commands, and keeps the last passes and the state of the last draw. One thread records at a time. */
#include "shim.h"

typedef struct Pipeline {
    VkPipeline handle;
    uint32_t attribute_offsets[SHIM_VERTEX_INPUTS];
    struct Pipeline *next;
} Pipeline;

ShimCounts shim_counts;
ShimDraw shim_last_draw;
_Atomic pthread_t shim_submitter;
atomic_int shim_whole_pipelines;

static const Layer layer = RECORDS;
static ShimPass passes[SHIM_KEPT_PASSES];
static unsigned passes_begun;
static ShimDraw state;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Pipeline *pipelines;

void shim_reset_counts(void)
{
    memset(&shim_counts, 0, sizeof shim_counts);
}

__attribute__((destructor)) static void report(void)
{
    if (getenv("SHIM_REPORT") == NULL)
        return;
    const ShimCounts *c = &shim_counts;
    fprintf(stderr, "Vulkan shim: %ld submissions, %ld passes, %ld barriers, %ld resolves, %ld draws, "
            "%ld buffer copies, %ld allocations\n", c->submissions, c->passes, c->barriers, c->resolves, c->draws,
            c->buffer_copies, c->allocations);
    for (int type = 0; type < (int)VK_MAX_MEMORY_TYPES; type++) {
        if (c->allocations_of_type[type] > 0)
            fprintf(stderr, "Vulkan shim: memory type %d: %ld allocations, %ld bytes\n", type,
                    c->allocations_of_type[type], c->bytes_of_type[type]);
    }
}

HOOK(QueueSubmit2, VkResult, VkQueue queue, uint32_t count, const VkSubmitInfo2 *submits, VkFence fence)
{
    shim_counts.submissions++;
    shim_submitter = pthread_self();
    return next_QueueSubmit2(queue, count, submits, fence);
}

HOOK(WaitSemaphores, VkResult, VkDevice device, const VkSemaphoreWaitInfo *info, uint64_t timeout)
{
    shim_counts.waits += timeout > 0;
    return next_WaitSemaphores(device, info, timeout);
}

HOOK(GetQueryPoolResults, VkResult, VkDevice device, VkQueryPool pool, uint32_t first, uint32_t count, size_t size,
     void *results, VkDeviceSize stride, VkQueryResultFlags flags)
{
    shim_counts.query_reads++;
    return next_GetQueryPoolResults(device, pool, first, count, size, results, stride, flags);
}

HOOK(CmdPipelineBarrier2, void, VkCommandBuffer commands, const VkDependencyInfo *info)
{
    shim_counts.barriers++;
    next_CmdPipelineBarrier2(commands, info);
}

HOOK(CmdCopyBuffer, void, VkCommandBuffer commands, VkBuffer from, VkBuffer to, uint32_t count,
     const VkBufferCopy *regions)
{
    shim_counts.buffer_copies++;
    next_CmdCopyBuffer(commands, from, to, count, regions);
}

HOOK(CmdResolveImage, void, VkCommandBuffer commands, VkImage from, VkImageLayout from_layout, VkImage to,
     VkImageLayout to_layout, uint32_t count, const VkImageResolve *regions)
{
    shim_counts.resolves++;
    next_CmdResolveImage(commands, from, from_layout, to, to_layout, count, regions);
}

static ShimAttachment describe(const VkRenderingAttachmentInfo *attachment)
{
    if (attachment == NULL || attachment->imageView == VK_NULL_HANDLE)
        return (ShimAttachment){0};
    return (ShimAttachment){true, attachment->loadOp, attachment->storeOp, attachment->resolveMode};
}

HOOK(CmdBeginRendering, void, VkCommandBuffer commands, const VkRenderingInfo *info)
{
    ShimPass pass = {
        info->renderArea, .depth = describe(info->pDepthAttachment), .stencil = describe(info->pStencilAttachment)};
    for (uint32_t i = 0; i < info->colorAttachmentCount && i < SHIM_COLORS; i++)
        pass.colors[i] = describe(&info->pColorAttachments[i]);
    passes[passes_begun++ % SHIM_KEPT_PASSES] = pass;
    shim_counts.passes++;
    next_CmdBeginRendering(commands, info);
}

ShimPass shim_pass(int back)
{
    return passes[(passes_begun - 1 - back) % SHIM_KEPT_PASSES];
}

/* Only pipelines with an attribute offset are listed. */
static bool copy_attribute_offsets(VkPipeline handle, uint32_t *offsets)
{
    pthread_mutex_lock(&lock);
    Pipeline *pipeline = pipelines;
    while (pipeline != NULL && pipeline->handle != handle)
        pipeline = pipeline->next;
    if (pipeline != NULL)
        memcpy(offsets, pipeline->attribute_offsets, sizeof pipeline->attribute_offsets);
    pthread_mutex_unlock(&lock);
    return pipeline != NULL;
}

HOOK(CreateGraphicsPipelines, VkResult, VkDevice device, VkPipelineCache cache, uint32_t count,
     const VkGraphicsPipelineCreateInfo *info, const VkAllocationCallbacks *host, VkPipeline *made)
{
    VkResult result = next_CreateGraphicsPipelines(device, cache, count, info, host, made);
    shim_whole_pipelines += info->stageCount > 0 && !(info->flags & VK_PIPELINE_CREATE_LIBRARY_BIT_KHR);

    Pipeline pipeline = {.handle = *made};
    bool has_offsets = false;
    const VkPipelineLibraryCreateInfoKHR *libraries = FIND(info, PIPELINE_LIBRARY_CREATE_INFO_KHR);
    for (uint32_t i = 0; libraries != NULL && i < libraries->libraryCount; i++)
        has_offsets |= copy_attribute_offsets(libraries->pLibraries[i], pipeline.attribute_offsets);
    const VkPipelineVertexInputStateCreateInfo *input = info->pVertexInputState;
    for (uint32_t i = 0; input != NULL && i < input->vertexAttributeDescriptionCount; i++) {
        VkVertexInputAttributeDescription attribute = input->pVertexAttributeDescriptions[i];
        pipeline.attribute_offsets[attribute.location] = attribute.offset;
        has_offsets |= attribute.offset != 0;
    }
    if (result == VK_SUCCESS && has_offsets) {
        pthread_mutex_lock(&lock);
        pipeline.next = pipelines;
        pipelines = memcpy(malloc(sizeof pipeline), &pipeline, sizeof pipeline);
        pthread_mutex_unlock(&lock);
    }
    return result;
}

HOOK(DestroyPipeline, void, VkDevice device, VkPipeline handle, const VkAllocationCallbacks *host)
{
    pthread_mutex_lock(&lock);
    for (Pipeline **link = &pipelines, *pipeline; (pipeline = *link) != NULL; link = &pipeline->next) {
        if (pipeline->handle == handle) {
            *link = pipeline->next;
            free(pipeline);
            break;
        }
    }
    pthread_mutex_unlock(&lock);
    next_DestroyPipeline(device, handle, host);
}

HOOK(CmdBindPipeline, void, VkCommandBuffer commands, VkPipelineBindPoint point, VkPipeline pipeline)
{
    memset(state.attribute_offsets, 0, sizeof state.attribute_offsets);
    copy_attribute_offsets(pipeline, state.attribute_offsets);
    next_CmdBindPipeline(commands, point, pipeline);
}

HOOK(CmdBindVertexBuffers2, void, VkCommandBuffer commands, uint32_t first, uint32_t count, const VkBuffer *buffers,
     const VkDeviceSize *offsets, const VkDeviceSize *sizes, const VkDeviceSize *strides)
{
    for (uint32_t i = 0; i < count; i++) {
        state.binding_offsets[first + i] = offsets[i];
        state.binding_strides[first + i] = strides != NULL ? strides[i] : 0;
        state.binding_memory[first + i] = properties_of_buffer(buffers[i]);
    }
    next_CmdBindVertexBuffers2(commands, first, count, buffers, offsets, sizes, strides);
}

HOOK(CmdSetDepthBiasEnable, void, VkCommandBuffer commands, VkBool32 enable)
{
    state.depth_bias = enable;
    next_CmdSetDepthBiasEnable(commands, enable);
}

HOOK(CmdSetPrimitiveTopology, void, VkCommandBuffer commands, VkPrimitiveTopology topology)
{
    state.topology = topology;
    next_CmdSetPrimitiveTopology(commands, topology);
}

static void note_draw(void)
{
    shim_counts.draws++;
    shim_last_draw = state;
}

HOOK(CmdDraw, void, VkCommandBuffer commands, uint32_t count, uint32_t instances, uint32_t first,
     uint32_t first_instance)
{
    note_draw();
    next_CmdDraw(commands, count, instances, first, first_instance);
}

HOOK(CmdDrawIndexed, void, VkCommandBuffer commands, uint32_t count, uint32_t instances, uint32_t first, int32_t base,
     uint32_t first_instance)
{
    note_draw();
    next_CmdDrawIndexed(commands, count, instances, first, base, first_instance);
}

HOOK(CmdDrawMultiEXT, void, VkCommandBuffer commands, uint32_t count, const VkMultiDrawInfoEXT *draws,
     uint32_t instances, uint32_t first_instance, uint32_t stride)
{
    note_draw();
    next_CmdDrawMultiEXT(commands, count, draws, instances, first_instance, stride);
}

HOOK(CmdDrawMultiIndexedEXT, void, VkCommandBuffer commands, uint32_t count, const VkMultiDrawIndexedInfoEXT *draws,
     uint32_t instances, uint32_t first_instance, uint32_t stride, const int32_t *base)
{
    note_draw();
    next_CmdDrawMultiIndexedEXT(commands, count, draws, instances, first_instance, stride, base);
}

HOOK(CmdDrawIndirectByteCountEXT, void, VkCommandBuffer commands, uint32_t instances, uint32_t first_instance,
     VkBuffer counter, VkDeviceSize offset, uint32_t counter_offset, uint32_t stride)
{
    note_draw();
    next_CmdDrawIndirectByteCountEXT(commands, instances, first_instance, counter, offset, counter_offset, stride);
}
