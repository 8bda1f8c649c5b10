/* The controls of vulkan_shim.c, which a host program links in place of the Vulkan loader. */
#pragma once

#include <stdatomic.h>

/* When positive, counts down the Vulkan calls that allocate. The one that takes it to zero fails. */
extern atomic_int shim_calls_until_failure;

/* While set, vkAllocateMemory fails. */
extern atomic_bool shim_memory_is_full;

/* While set, submissions and waits report the loss of the device. */
extern atomic_bool shim_device_is_lost;

/* The Vulkan objects that exist. */
extern atomic_long shim_objects;

/* The pipelines that have been compiled from shaders in one step, with no library. */
extern atomic_int shim_whole_pipelines;
