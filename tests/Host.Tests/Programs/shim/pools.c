/* Holds descriptor pools to their counts for each type, as some GPUs' drivers do and software ones do not. */
#include "shim.h"

static const Layer layer = POOLS;

enum { TYPES = VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT + 1 };

/* A pool with its room, or a layout with its needs. */
typedef struct Record {
    const void *handle;
    uint32_t counts[TYPES], used[TYPES];
    struct Record *next;
} Record;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Record *pools, *layouts;

static Record *record_of(Record **list, const void *handle)
{
    pthread_mutex_lock(&lock);
    Record *record = *list;
    while (record != NULL && record->handle != handle)
        record = record->next;
    if (record == NULL) {
        record = malloc(sizeof *record);
        *record = (Record){.handle = handle, .next = *list};
        *list = record;
    }
    pthread_mutex_unlock(&lock);
    return record;
}

/* Vulkan may give a destroyed object's handle to a new one. */
static Record *empty_record_of(Record **list, const void *handle)
{
    Record *record = record_of(list, handle);
    memset(record->counts, 0, sizeof record->counts);
    memset(record->used, 0, sizeof record->used);
    return record;
}

HOOK(CreateDescriptorSetLayout, VkResult, VkDevice device, const VkDescriptorSetLayoutCreateInfo *info,
     const VkAllocationCallbacks *host, VkDescriptorSetLayout *made)
{
    VkResult result = next_CreateDescriptorSetLayout(device, info, host, made);
    if (result == VK_SUCCESS && !(info->flags & VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT_KHR)) {
        Record *layout = empty_record_of(&layouts, *made);
        for (uint32_t i = 0; i < info->bindingCount; i++)
            layout->counts[info->pBindings[i].descriptorType] += info->pBindings[i].descriptorCount;
    }
    return result;
}

HOOK(CreateDescriptorPool, VkResult, VkDevice device, const VkDescriptorPoolCreateInfo *info,
     const VkAllocationCallbacks *host, VkDescriptorPool *made)
{
    VkResult result = next_CreateDescriptorPool(device, info, host, made);
    if (result == VK_SUCCESS) {
        Record *pool = empty_record_of(&pools, *made);
        for (uint32_t i = 0; i < info->poolSizeCount; i++)
            pool->counts[info->pPoolSizes[i].type] += info->pPoolSizes[i].descriptorCount;
        shim_counts.pooled_images += pool->counts[VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER];
    }
    return result;
}

HOOK(ResetDescriptorPool, VkResult, VkDevice device, VkDescriptorPool handle, VkDescriptorPoolResetFlags flags)
{
    Record *pool = record_of(&pools, handle);
    memset(pool->used, 0, sizeof pool->used);
    return next_ResetDescriptorPool(device, handle, flags);
}

HOOK(AllocateDescriptorSets, VkResult, VkDevice device, const VkDescriptorSetAllocateInfo *info, VkDescriptorSet *made)
{
    Record *pool = record_of(&pools, info->descriptorPool);
    for (uint32_t set = 0; set < info->descriptorSetCount; set++) {
        const Record *layout = record_of(&layouts, info->pSetLayouts[set]);
        for (int type = 0; type < TYPES; type++) {
            pool->used[type] += layout->counts[type];
            REQUIRE(pool->used[type] <= pool->counts[type]);
        }
    }
    return next_AllocateDescriptorSets(device, info, made);
}
