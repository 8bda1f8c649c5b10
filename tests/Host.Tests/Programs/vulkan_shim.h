/*
 * The controls of shim/, a libvulkan.so.1 that stands in front of the real loader. A host program links it. Any other
 * program gets it through LD_PRELOAD or LD_LIBRARY_PATH, and with SHIM_REPORT=1 prints the counts when it exits.
 *
 * SHIM_POSE=word,word makes the device pose as another. The validation layer is below the shim and cannot see a pose,
 * so the shim aborts with a message when something hidden is used or a posed limit is passed.
 *
 *   weak                   Vulkan 1.3's least limits, but for four capture buffers. No 32-bit index range, vertex
 *                          stores, counter draws or capture queries. Cached memory is not coherent.
 *   no_provoking_vertex, no_independent_blend, no_capture
 *                          Each hides one feature.
 *   discrete, integrated   The device type, with such a GPU's heaps and memory types.
 *   small_bar              With discrete: only 8 MiB of the device's memory can be mapped.
 *   uncached               No memory type is cached.
 *   write_only             Posed uncached memory reads as 0xa5 after a submission. Bytes of that value are not stored.
 *   rounds_vertex_ranges   A vertex buffer ends at the last whole stride after its binding's offset.
 *   vulkan12               The first device has only Vulkan 1.2.
 *   cannot_present         The device presents to no window.
 *   twin                   The first device is listed twice: posing, with " (posing)" after its name, and as it is.
 */
#pragma once

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <vulkan/vulkan_core.h>

/* Faults. */

/* When positive, counts down the Vulkan calls that allocate. The one that takes it to zero fails. */
extern atomic_int shim_calls_until_failure;

/* While set, vkAllocateMemory fails. */
extern atomic_bool shim_memory_is_full;

/* While set, submissions and waits report the loss of the device. */
extern atomic_bool shim_device_is_lost;

/* Counts. Commands reach Vulkan when their batch is replayed, so read these and the records after glFinish. */

/* The Vulkan objects that exist. */
extern atomic_long shim_objects;

/* The pipelines that have been compiled from shaders in one step, with no library. */
extern atomic_int shim_whole_pipelines;

typedef struct {
    atomic_long submissions, passes, barriers, resolves, draws, buffer_copies;
    atomic_long waits, query_reads, objects_made; /* A wait that gives up at once is not counted. */
    atomic_long pooled_images; /* The image descriptors that new descriptor pools have room for. */
    atomic_long allocations, allocated_bytes;
    atomic_long allocations_of_type[VK_MAX_MEMORY_TYPES], bytes_of_type[VK_MAX_MEMORY_TYPES];
} ShimCounts;

/* Since the start, or since shim_reset_counts. A multi-draw counts as one draw. */
extern ShimCounts shim_counts;

void shim_reset_counts(void);

/* The device memory that is allocated now, of the types that have all of `with` and none of `without`. */
long shim_live_bytes(VkMemoryPropertyFlags with, VkMemoryPropertyFlags without);

/* The properties of the mapped memory that holds an address, or 0. */
VkMemoryPropertyFlags shim_memory_at(const void *address);

/* Records. */

enum { SHIM_COLORS = 8, SHIM_VERTEX_INPUTS = 32, SHIM_KEPT_PASSES = 64 };

typedef struct {
    bool present;
    VkAttachmentLoadOp load;
    VkAttachmentStoreOp store;
    VkResolveModeFlagBits resolve;
} ShimAttachment;

typedef struct {
    VkRect2D area;
    ShimAttachment colors[SHIM_COLORS], depth, stencil;
} ShimPass;

/* The last pass for 0, the one before it for 1, and so on below SHIM_KEPT_PASSES. */
ShimPass shim_pass(int back);

typedef struct {
    bool depth_bias;
    VkPrimitiveTopology topology;
    VkDeviceSize binding_offsets[SHIM_VERTEX_INPUTS], binding_strides[SHIM_VERTEX_INPUTS];
    VkMemoryPropertyFlags binding_memory[SHIM_VERTEX_INPUTS];
    uint32_t attribute_offsets[SHIM_VERTEX_INPUTS]; /* By location. */
} ShimDraw;

extern ShimDraw shim_last_draw;

/* The thread that made the last submission. */
extern _Atomic pthread_t shim_submitter;

/* False when the last device was made from the twin that does not pose. */
extern atomic_bool shim_device_poses;
