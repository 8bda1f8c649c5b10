/* The heaps and memory types of each pose. Those of the GPUs are like AMD's, with types that need a feature. */
#include "shim.h"

enum {
    LOCAL = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
    MAPPED = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
    CACHED = VK_MEMORY_PROPERTY_HOST_CACHED_BIT,
    AMD = VK_MEMORY_PROPERTY_DEVICE_COHERENT_BIT_AMD | VK_MEMORY_PROPERTY_DEVICE_UNCACHED_BIT_AMD,
    PROTECTED = VK_MEMORY_PROPERTY_PROTECTED_BIT,
    LAZY = VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT,
    LOCAL_HEAP = VK_MEMORY_HEAP_DEVICE_LOCAL_BIT,
};

#define MIB(count) ((VkDeviceSize)(count) << 20)

static const VkPhysicalDeviceMemoryProperties discrete = {
    8, {{LOCAL, 0}, {MAPPED, 1}, {LOCAL | MAPPED, 2}, {MAPPED | CACHED, 1},
        {LOCAL | AMD, 0}, {LOCAL | MAPPED | AMD, 2}, {MAPPED | CACHED | AMD, 1}, {LOCAL | PROTECTED, 0}},
    3, {{MIB(2048), LOCAL_HEAP}, {MIB(2048), 0}, {MIB(256), LOCAL_HEAP}},
};

static const VkPhysicalDeviceMemoryProperties integrated = {
    6, {{LOCAL, 1}, {MAPPED, 0}, {LOCAL | MAPPED, 1}, {MAPPED | CACHED, 0}, {LOCAL | LAZY, 1},
        {MAPPED | CACHED | AMD, 0}},
    2, {{MIB(1024), 0}, {MIB(2048), LOCAL_HEAP}},
};

static const VkPhysicalDeviceMemoryProperties one_heap = {
    2, {{LOCAL | MAPPED, 0}, {LOCAL | MAPPED | CACHED, 0}},
    1, {{MIB(2048), LOCAL_HEAP}},
};

bool pose_memory_types(VkPhysicalDevice device, VkPhysicalDeviceMemoryProperties *memory)
{
    if (poses(device, DISCRETE))
        *memory = discrete;
    else if (poses(device, INTEGRATED))
        *memory = integrated;
    else if (poses(device, WEAK) || poses(device, UNCACHED))
        *memory = one_heap;
    else
        return false;

    if (poses(device, SMALL_BAR))
        memory->memoryHeaps[2].size = MIB(8);
    for (VkMemoryType *type = memory->memoryTypes; type < memory->memoryTypes + memory->memoryTypeCount; type++) {
        if (poses(device, UNCACHED))
            type->propertyFlags &= ~CACHED;
        if (poses(device, WEAK) && (type->propertyFlags & CACHED))
            type->propertyFlags &= ~VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
    }
    return true;
}
