/* What the shim's files share. Each is a layer of hooks, and names its place in `layer`. */
#pragma once
#define _GNU_SOURCE
#define VK_NO_PROTOTYPES
#define VK_USE_PLATFORM_WAYLAND_KHR
#define VK_USE_PLATFORM_XCB_KHR

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vulkan/vulkan.h>

#include "../vulkan_shim.h"

#pragma GCC visibility push(hidden)

/* From the real loader up to the caller. */
typedef enum { TWIN, MEMORY, BUFFERS, POOLS, POSES, CHECKS, RECORDS, FAULTS, LAYER_COUNT } Layer;

typedef struct Hook {
    const char *name;
    PFN_vkVoidFunction function;
    void *next_function;
    struct Hook *sibling;
} Hook;

void add_hook(Layer layer, Hook *hook);

/* Begins a function that replaces vkName, and that can call next_Name. */
#define HOOK(name, result, ...)                                                      \
    static PFN_vk##name next_##name;                                                 \
    static result name(__VA_ARGS__);                                                 \
    __attribute__((constructor)) static void add_##name(void)                        \
    {                                                                                \
        static Hook hook = {"vk" #name, (PFN_vkVoidFunction)name, &next_##name, 0};  \
        add_hook(layer, &hook);                                                      \
    }                                                                                \
    static result name(__VA_ARGS__)

/* A device's function as the layers below this one offer it. */
PFN_vkVoidFunction function_below(Layer layer, VkDevice device, const char *name);
#define BELOW(device, name) ((PFN_vk##name)function_below(layer, device, "vk" #name))

#define REQUIRE(condition) ((condition) ? (void)0 : refuse(__func__, #condition))
_Noreturn void refuse(const char *function, const char *condition);

/* The structure of a type in a pNext chain, or null. */
void *find_in_chain(const void *chain, VkStructureType type);
#define FIND(chain, type) find_in_chain(chain, VK_STRUCTURE_TYPE_##type)

typedef enum {
    WEAK, NO_PROVOKING_VERTEX, NO_INDEPENDENT_BLEND, NO_CAPTURE, DISCRETE, INTEGRATED, SMALL_BAR, UNCACHED,
    WRITE_ONLY, ROUNDS_VERTEX_RANGES, VULKAN12, CANNOT_PRESENT, TWINNED, POSE_COUNT
} Pose;

bool is_asked_for(Pose pose);
bool is_plain_twin(VkPhysicalDevice device);
bool is_first_device(VkPhysicalDevice device);

static inline bool poses(VkPhysicalDevice device, Pose pose)
{
    return is_asked_for(pose) && !is_plain_twin(device);
}

/* For the device that was made last. */
static inline bool device_poses(Pose pose)
{
    return is_asked_for(pose) && shim_device_poses;
}

enum {
    WEAK_IMAGE_SIZE = 4096, WEAK_DEPTH_AND_LAYERS = 256, WEAK_SAMPLES = 1 | 4, WEAK_COLORS = 4, WEAK_ALIGNMENT = 256,
    WEAK_UNIFORM_RANGE = 16384, WEAK_UNIFORM_BUFFERS = 12, WEAK_SAMPLERS = 16, WEAK_PUSH_DESCRIPTORS = 32,
    WEAK_VERTEX_INPUTS = 16, WEAK_STRIDE = 2048, WEAK_ALLOCATIONS = 4096, WEAK_OBJECT_BYTES = 1 << 30,
};

/* Replaces a device's memory types with those of its pose. False when it keeps its own. */
bool pose_memory_types(VkPhysicalDevice device, VkPhysicalDeviceMemoryProperties *memory);

VkMemoryPropertyFlags properties_of_memory(VkDeviceMemory memory);
VkMemoryPropertyFlags properties_of_buffer(VkBuffer buffer);

#pragma GCC visibility pop
