/* Holds the caller to the weak pose's limits, where that is cheap. */
#include "shim.h"

static const Layer layer = CHECKS;

#define IF_WEAK(condition) (!device_poses(WEAK) || (condition) ? (void)0 : refuse(__func__, #condition))

HOOK(CreateBuffer, VkResult, VkDevice device, const VkBufferCreateInfo *info, const VkAllocationCallbacks *host,
     VkBuffer *made)
{
    IF_WEAK(info->size <= WEAK_OBJECT_BYTES);
    return next_CreateBuffer(device, info, host, made);
}

HOOK(CreateImage, VkResult, VkDevice device, const VkImageCreateInfo *info, const VkAllocationCallbacks *host,
     VkImage *made)
{
    uint32_t most = info->imageType == VK_IMAGE_TYPE_3D ? WEAK_DEPTH_AND_LAYERS : WEAK_IMAGE_SIZE;
    IF_WEAK(info->extent.width <= most && info->extent.height <= most && info->extent.depth <= most);
    IF_WEAK(info->arrayLayers <= WEAK_DEPTH_AND_LAYERS);
    IF_WEAK(info->samples & WEAK_SAMPLES);
    return next_CreateImage(device, info, host, made);
}

HOOK(CreateQueryPool, VkResult, VkDevice device, const VkQueryPoolCreateInfo *info, const VkAllocationCallbacks *host,
     VkQueryPool *made)
{
    IF_WEAK(info->queryType != VK_QUERY_TYPE_TRANSFORM_FEEDBACK_STREAM_EXT);
    return next_CreateQueryPool(device, info, host, made);
}

static uint32_t descriptors(const VkDescriptorSetLayoutCreateInfo *info, VkDescriptorType type, VkFlags stage)
{
    uint32_t count = 0;
    for (const VkDescriptorSetLayoutBinding *b = info->pBindings; b < info->pBindings + info->bindingCount; b++) {
        if ((type == VK_DESCRIPTOR_TYPE_MAX_ENUM || b->descriptorType == type) && (b->stageFlags & stage))
            count += b->descriptorCount;
    }
    return count;
}

HOOK(CreateDescriptorSetLayout, VkResult, VkDevice device, const VkDescriptorSetLayoutCreateInfo *info,
     const VkAllocationCallbacks *host, VkDescriptorSetLayout *made)
{
    for (VkFlags stage = VK_SHADER_STAGE_VERTEX_BIT; stage <= VK_SHADER_STAGE_COMPUTE_BIT; stage <<= 1) {
        IF_WEAK(descriptors(info, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, stage) <= WEAK_UNIFORM_BUFFERS);
        IF_WEAK(descriptors(info, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, stage) <= WEAK_SAMPLERS);
    }
    if (info->flags & VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT_KHR)
        IF_WEAK(descriptors(info, VK_DESCRIPTOR_TYPE_MAX_ENUM, VK_SHADER_STAGE_ALL) <= WEAK_PUSH_DESCRIPTORS);
    return next_CreateDescriptorSetLayout(device, info, host, made);
}

static void check_descriptors(uint32_t count, const VkWriteDescriptorSet *writes)
{
    for (const VkWriteDescriptorSet *write = writes; write < writes + count; write++) {
        bool uniform = write->descriptorType == VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER;
        if (!uniform && write->descriptorType != VK_DESCRIPTOR_TYPE_STORAGE_BUFFER)
            continue;
        for (uint32_t i = 0; i < write->descriptorCount; i++) {
            VkDescriptorBufferInfo buffer = write->pBufferInfo[i];
            IF_WEAK(buffer.offset % WEAK_ALIGNMENT == 0);
            IF_WEAK(!uniform || buffer.range <= WEAK_UNIFORM_RANGE || buffer.range == VK_WHOLE_SIZE);
        }
    }
}

HOOK(UpdateDescriptorSets, void, VkDevice device, uint32_t count, const VkWriteDescriptorSet *writes,
     uint32_t copy_count, const VkCopyDescriptorSet *copies)
{
    check_descriptors(count, writes);
    next_UpdateDescriptorSets(device, count, writes, copy_count, copies);
}

HOOK(CmdPushDescriptorSetKHR, void, VkCommandBuffer commands, VkPipelineBindPoint point, VkPipelineLayout layout,
     uint32_t set, uint32_t count, const VkWriteDescriptorSet *writes)
{
    check_descriptors(count, writes);
    next_CmdPushDescriptorSetKHR(commands, point, layout, set, count, writes);
}

HOOK(CreateGraphicsPipelines, VkResult, VkDevice device, VkPipelineCache cache, uint32_t count,
     const VkGraphicsPipelineCreateInfo *info, const VkAllocationCallbacks *host, VkPipeline *made)
{
    const VkPipelineVertexInputStateCreateInfo *input = info->pVertexInputState;
    for (uint32_t i = 0; input != NULL && i < input->vertexAttributeDescriptionCount; i++) {
        VkVertexInputAttributeDescription attribute = input->pVertexAttributeDescriptions[i];
        IF_WEAK(attribute.location < WEAK_VERTEX_INPUTS && attribute.offset < WEAK_STRIDE);
    }
    return next_CreateGraphicsPipelines(device, cache, count, info, host, made);
}

HOOK(CmdBindVertexBuffers2, void, VkCommandBuffer commands, uint32_t first, uint32_t count, const VkBuffer *buffers,
     const VkDeviceSize *offsets, const VkDeviceSize *sizes, const VkDeviceSize *strides)
{
    IF_WEAK(first + count <= WEAK_VERTEX_INPUTS);
    for (uint32_t i = 0; strides != NULL && i < count; i++)
        IF_WEAK(strides[i] <= WEAK_STRIDE);
    next_CmdBindVertexBuffers2(commands, first, count, buffers, offsets, sizes, strides);
}

HOOK(CmdBeginRendering, void, VkCommandBuffer commands, const VkRenderingInfo *info)
{
    IF_WEAK(info->colorAttachmentCount <= WEAK_COLORS);
    next_CmdBeginRendering(commands, info);
}

HOOK(CmdDrawIndirectByteCountEXT, void, VkCommandBuffer commands, uint32_t instances, uint32_t first_instance,
     VkBuffer counter, VkDeviceSize offset, uint32_t counter_offset, uint32_t stride)
{
    REQUIRE(!device_poses(WEAK));
    next_CmdDrawIndirectByteCountEXT(commands, instances, first_instance, counter, offset, counter_offset, stride);
}
