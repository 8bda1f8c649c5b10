/*
 * Counts device memory, and serves posed memory types from one real type. Memory that poses as not coherent is mapped
 * as a copy, so a missing flush or invalidation shows. So is write-only memory, so a read shows.
 */
#include "shim.h"

enum { POISON = 0xa5 };

typedef struct Memory {
    VkDeviceMemory handle;
    VkDeviceSize size;
    VkMemoryType type;
    char *mapped, *copy;
    struct Memory *next;
} Memory;

static const Layer layer = MEMORY;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Memory *memories;
static VkPhysicalDeviceMemoryProperties types;
static bool types_are_posed;
static uint32_t real_type;

HOOK(GetPhysicalDeviceMemoryProperties, void, VkPhysicalDevice device, VkPhysicalDeviceMemoryProperties *out)
{
    next_GetPhysicalDeviceMemoryProperties(device, out);
    pose_memory_types(device, out);
}

HOOK(CreateDevice, VkResult, VkPhysicalDevice device, const VkDeviceCreateInfo *info, const VkAllocationCallbacks *host,
     VkDevice *made)
{
    REQUIRE(next_GetPhysicalDeviceMemoryProperties != NULL);
    next_GetPhysicalDeviceMemoryProperties(device, &types);
    for (real_type = 0; !(types.memoryTypes[real_type].propertyFlags & VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);)
        real_type++;
    types_are_posed = pose_memory_types(device, &types);
    return next_CreateDevice(device, info, host, made);
}

HOOK(GetBufferMemoryRequirements, void, VkDevice device, VkBuffer buffer, VkMemoryRequirements *out)
{
    next_GetBufferMemoryRequirements(device, buffer, out);
    out->memoryTypeBits = types_are_posed ? (1u << types.memoryTypeCount) - 1 : out->memoryTypeBits;
}

HOOK(GetImageMemoryRequirements, void, VkDevice device, VkImage image, VkMemoryRequirements *out)
{
    next_GetImageMemoryRequirements(device, image, out);
    out->memoryTypeBits = types_are_posed ? (1u << types.memoryTypeCount) - 1 : out->memoryTypeBits;
}

static Memory *find(VkDeviceMemory handle)
{
    pthread_mutex_lock(&lock);
    Memory *memory = memories;
    while (memory != NULL && memory->handle != handle)
        memory = memory->next;
    pthread_mutex_unlock(&lock);
    REQUIRE(memory != NULL);
    return memory;
}

static bool fits(VkDeviceSize size, uint32_t heap)
{
    int allocations = 0;
    pthread_mutex_lock(&lock);
    for (Memory *memory = memories; memory != NULL; memory = memory->next, allocations++)
        size += memory->type.heapIndex == heap ? memory->size : 0;
    pthread_mutex_unlock(&lock);
    REQUIRE(!device_poses(WEAK) || allocations < WEAK_ALLOCATIONS);
    return size <= types.memoryHeaps[heap].size;
}

HOOK(AllocateMemory, VkResult, VkDevice device, const VkMemoryAllocateInfo *info, const VkAllocationCallbacks *host,
     VkDeviceMemory *made)
{
    const VkMemoryPropertyFlags needs_a_feature = VK_MEMORY_PROPERTY_DEVICE_COHERENT_BIT_AMD |
                                                  VK_MEMORY_PROPERTY_PROTECTED_BIT |
                                                  VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT;
    VkMemoryType type = types.memoryTypes[info->memoryTypeIndex];
    REQUIRE(!(type.propertyFlags & needs_a_feature));
    if (shim_memory_is_full || (types_are_posed && !fits(info->allocationSize, type.heapIndex)))
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;

    VkMemoryAllocateInfo real = *info;
    real.memoryTypeIndex = types_are_posed ? real_type : info->memoryTypeIndex;
    VkResult result = next_AllocateMemory(device, &real, host, made);
    if (result != VK_SUCCESS)
        return result;

    Memory *memory = malloc(sizeof *memory);
    pthread_mutex_lock(&lock);
    *memory = (Memory){.handle = *made, .size = info->allocationSize, .type = type, .next = memories};
    memories = memory;
    pthread_mutex_unlock(&lock);
    shim_counts.allocations++;
    shim_counts.allocations_of_type[info->memoryTypeIndex]++;
    shim_counts.allocated_bytes += info->allocationSize;
    shim_counts.bytes_of_type[info->memoryTypeIndex] += info->allocationSize;
    return result;
}

HOOK(FreeMemory, void, VkDevice device, VkDeviceMemory handle, const VkAllocationCallbacks *host)
{
    pthread_mutex_lock(&lock);
    for (Memory **link = &memories, *memory; (memory = *link) != NULL; link = &memory->next) {
        if (memory->handle == handle) {
            *link = memory->next;
            free(memory->copy);
            free(memory);
            break;
        }
    }
    pthread_mutex_unlock(&lock);
    next_FreeMemory(device, handle, host);
}

static bool is_write_only(const Memory *memory)
{
    return device_poses(WRITE_ONLY) && !(memory->type.propertyFlags & VK_MEMORY_PROPERTY_HOST_CACHED_BIT);
}

HOOK(MapMemory, VkResult, VkDevice device, VkDeviceMemory handle, VkDeviceSize offset, VkDeviceSize size,
     VkMemoryMapFlags flags, void **out)
{
    Memory *memory = find(handle);
    REQUIRE(memory->type.propertyFlags & VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT);
    REQUIRE(offset == 0 && size == VK_WHOLE_SIZE);
    VkResult result = next_MapMemory(device, handle, offset, size, flags, out);
    memory->mapped = result == VK_SUCCESS ? *out : NULL;
    bool is_coherent = memory->type.propertyFlags & VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
    if (memory->mapped != NULL && types_are_posed && (!is_coherent || is_write_only(memory)))
        *out = memory->copy = memset(malloc(memory->size), POISON, memory->size);
    return result;
}

/* Another thread may be writing meanwhile, for a later submission. */
static void drain(Memory *memory)
{
    char untouched[1024];
    memset(untouched, POISON, sizeof untouched);
    for (size_t start = 0, length; start < memory->size; start += length) {
        length = memory->size - start < sizeof untouched ? memory->size - start : sizeof untouched;
        if (memcmp(memory->copy + start, untouched, length) == 0)
            continue;
        for (size_t i = start; i < start + length; i++) {
            if (memory->copy[i] != (char)POISON)
                memory->mapped[i] = __atomic_exchange_n(&memory->copy[i], POISON, __ATOMIC_RELAXED);
        }
    }
}

HOOK(QueueSubmit2, VkResult, VkQueue queue, uint32_t count, const VkSubmitInfo2 *submits, VkFence fence)
{
    pthread_mutex_lock(&lock);
    for (Memory *memory = memories; memory != NULL; memory = memory->next) {
        if (memory->copy != NULL && is_write_only(memory))
            drain(memory);
    }
    pthread_mutex_unlock(&lock);
    return next_QueueSubmit2(queue, count, submits, fence);
}

static void synchronize(uint32_t count, const VkMappedMemoryRange *ranges, bool to_device)
{
    for (const VkMappedMemoryRange *range = ranges; range < ranges + count; range++) {
        Memory *memory = find(range->memory);
        if (memory->copy == NULL)
            continue;
        VkDeviceSize end = range->size == VK_WHOLE_SIZE ? memory->size : range->offset + range->size;
        REQUIRE(range->offset % WEAK_ALIGNMENT == 0 && (end % WEAK_ALIGNMENT == 0 || end == memory->size));
        REQUIRE(end <= memory->size);
        char *real = memory->mapped + range->offset, *copy = memory->copy + range->offset;
        memcpy(to_device ? real : copy, to_device ? copy : real, end - range->offset);
    }
}

HOOK(FlushMappedMemoryRanges, VkResult, VkDevice device, uint32_t count, const VkMappedMemoryRange *ranges)
{
    synchronize(count, ranges, true);
    return next_FlushMappedMemoryRanges(device, count, ranges);
}

HOOK(InvalidateMappedMemoryRanges, VkResult, VkDevice device, uint32_t count, const VkMappedMemoryRange *ranges)
{
    VkResult result = next_InvalidateMappedMemoryRanges(device, count, ranges);
    synchronize(count, ranges, false);
    return result;
}

VkMemoryPropertyFlags properties_of_memory(VkDeviceMemory memory)
{
    return find(memory)->type.propertyFlags;
}

long shim_live_bytes(VkMemoryPropertyFlags with, VkMemoryPropertyFlags without)
{
    long bytes = 0;
    pthread_mutex_lock(&lock);
    for (Memory *memory = memories; memory != NULL; memory = memory->next)
        bytes += (memory->type.propertyFlags & (with | without)) == with ? memory->size : 0;
    pthread_mutex_unlock(&lock);
    return bytes;
}

VkMemoryPropertyFlags shim_memory_at(const void *address)
{
    VkMemoryPropertyFlags properties = 0;
    pthread_mutex_lock(&lock);
    for (Memory *memory = memories; memory != NULL; memory = memory->next) {
        uintptr_t start = (uintptr_t)(memory->copy != NULL ? memory->copy : memory->mapped);
        if (start != 0 && (uintptr_t)address - start < memory->size)
            properties = memory->type.propertyFlags;
    }
    pthread_mutex_unlock(&lock);
    return properties;
}
