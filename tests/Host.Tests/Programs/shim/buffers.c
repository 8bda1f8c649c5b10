/* Knows each buffer's memory, and rounds vertex ranges by binding a shorter buffer over the same memory. */
#include "shim.h"

typedef struct Buffer {
    VkBuffer handle, alias_of;
    VkDevice device;
    VkDeviceSize size, offset;
    VkDeviceMemory memory;
    VkMemoryPropertyFlags properties;
    struct Buffer *next;
} Buffer;

static const Layer layer = BUFFERS;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Buffer *buckets[1021];

/* An alias is kept with its original. */
static Buffer **bucket_of(VkBuffer handle)
{
    return &buckets[(uintptr_t)handle % (sizeof buckets / sizeof *buckets)];
}

static void add(VkBuffer original, Buffer buffer)
{
    pthread_mutex_lock(&lock);
    buffer.next = *bucket_of(original);
    *bucket_of(original) = memcpy(malloc(sizeof buffer), &buffer, sizeof buffer);
    pthread_mutex_unlock(&lock);
}

/* With a size, the buffer's alias of that size. */
static Buffer *find(VkBuffer handle, VkDeviceSize size)
{
    pthread_mutex_lock(&lock);
    Buffer *buffer = *bucket_of(handle);
    while (buffer && (size == 0 ? buffer->handle != handle : buffer->alias_of != handle || buffer->size != size))
        buffer = buffer->next;
    pthread_mutex_unlock(&lock);
    return buffer;
}

HOOK(CreateBuffer, VkResult, VkDevice device, const VkBufferCreateInfo *info, const VkAllocationCallbacks *host,
     VkBuffer *made)
{
    VkResult result = next_CreateBuffer(device, info, host, made);
    if (result == VK_SUCCESS)
        add(*made, (Buffer){.handle = *made, .device = device, .size = info->size});
    return result;
}

HOOK(BindBufferMemory, VkResult, VkDevice device, VkBuffer handle, VkDeviceMemory memory, VkDeviceSize offset)
{
    Buffer *buffer = find(handle, 0);
    buffer->memory = memory;
    buffer->offset = offset;
    buffer->properties = properties_of_memory(memory);
    return next_BindBufferMemory(device, handle, memory, offset);
}

HOOK(DestroyBuffer, void, VkDevice device, VkBuffer handle, const VkAllocationCallbacks *host)
{
    pthread_mutex_lock(&lock);
    for (Buffer **link = bucket_of(handle), *buffer; handle != VK_NULL_HANDLE && (buffer = *link) != NULL;) {
        if (buffer->handle == handle || buffer->alias_of == handle) {
            *link = buffer->next;
            next_DestroyBuffer(device, buffer->handle, host);
            free(buffer);
        } else {
            link = &buffer->next;
        }
    }
    pthread_mutex_unlock(&lock);
}

static VkBuffer shortened(const Buffer *buffer, VkDeviceSize size)
{
    if (find(buffer->handle, size) == NULL) {
        Buffer alias = {.alias_of = buffer->handle, .size = size};
        VkBufferCreateInfo info = {
            VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = size, .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT};
        VkMemoryRequirements needs;
        REQUIRE(next_CreateBuffer(buffer->device, &info, NULL, &alias.handle) == VK_SUCCESS);
        BELOW(buffer->device, GetBufferMemoryRequirements)(buffer->device, alias.handle, &needs);
        REQUIRE(next_BindBufferMemory(buffer->device, alias.handle, buffer->memory, buffer->offset) == VK_SUCCESS);
        add(buffer->handle, alias);
    }
    return find(buffer->handle, size)->handle;
}

HOOK(CmdBindVertexBuffers2, void, VkCommandBuffer commands, uint32_t first, uint32_t count, const VkBuffer *buffers,
     const VkDeviceSize *offsets, const VkDeviceSize *sizes, const VkDeviceSize *strides)
{
    if (!device_poses(ROUNDS_VERTEX_RANGES) || strides == NULL) {
        next_CmdBindVertexBuffers2(commands, first, count, buffers, offsets, sizes, strides);
        return;
    }

    VkBuffer rounded[SHIM_VERTEX_INPUTS];
    for (uint32_t i = 0; i < count; i++) {
        const Buffer *buffer = find(buffers[i], 0);
        VkDeviceSize range = sizes != NULL && sizes[i] != VK_WHOLE_SIZE ? sizes[i] : buffer->size - offsets[i];
        range -= strides[i] == 0 ? 0 : range % strides[i];

        /* An offset has to lie inside its buffer. */
        rounded[i] = shortened(buffer, offsets[i] + (range > 0 ? range : 1));
    }
    next_CmdBindVertexBuffers2(commands, first, count, rounded, offsets, NULL, strides);
}

VkMemoryPropertyFlags properties_of_buffer(VkBuffer handle)
{
    const Buffer *buffer = find(handle, 0);
    return buffer != NULL ? buffer->properties : 0;
}
