/* A Vulkan program that shares an image and a buffer with GL, through memory objects. */
#include "host.h"

#include <GLES2/gl2ext.h>
#include <vulkan/vulkan.h>

#define OK(call) CHECK((call) == VK_SUCCESS)

static const VkExternalMemoryHandleTypeFlags shared = VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_FD_BIT;
static const VkImageSubresourceRange whole = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};
static VkDevice device;
static VkCommandBuffer commands;

static VkPhysicalDevice find_device_of_gl(VkInstance instance)
{
    EXTENSION(PFNGLGETUNSIGNEDBYTEI_VEXTPROC, glGetUnsignedBytei_vEXT);
    GLubyte uuid[GL_UUID_SIZE_EXT];
    glGetUnsignedBytei_vEXT(GL_DEVICE_UUID_EXT, 0, uuid);
    VkPhysicalDevice found[8];
    uint32_t count = 8;
    OK(vkEnumeratePhysicalDevices(instance, &count, found));
    for (uint32_t i = 0; i < count; i++) {
        VkPhysicalDeviceIDProperties ids = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ID_PROPERTIES};
        vkGetPhysicalDeviceProperties2(found[i], &(VkPhysicalDeviceProperties2){
            .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, .pNext = &ids});
        if (memcmp(ids.deviceUUID, uuid, sizeof uuid) == 0) {
            return found[i];
        }
    }
    check_failed(__FILE__, __LINE__, "some device has the UUID of GL's");
}

static void open_both(void)
{
    open_headless();
    VkInstance instance;
    VkApplicationInfo application = {.apiVersion = VK_API_VERSION_1_1};
    OK(vkCreateInstance(&(VkInstanceCreateInfo){
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO, .pApplicationInfo = &application}, NULL, &instance));
    VkDeviceQueueCreateInfo queue = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, .queueCount = 1, .pQueuePriorities = &(float){1}};
    OK(vkCreateDevice(find_device_of_gl(instance), &(VkDeviceCreateInfo){
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, .queueCreateInfoCount = 1, .pQueueCreateInfos = &queue,
        .enabledExtensionCount = 1, .ppEnabledExtensionNames = &(const char *){"VK_KHR_external_memory_fd"}},
        NULL, &device));
}

static void begin(void)
{
    VkCommandPool pool;
    OK(vkCreateCommandPool(
        device, &(VkCommandPoolCreateInfo){.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO}, NULL, &pool));
    OK(vkAllocateCommandBuffers(device, &(VkCommandBufferAllocateInfo){
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, .commandPool = pool, .commandBufferCount = 1},
        &commands));
    OK(vkBeginCommandBuffer(
        commands, &(VkCommandBufferBeginInfo){.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO}));
}

static void finish(void)
{
    VkQueue queue;
    vkGetDeviceQueue(device, 0, 0, &queue);
    OK(vkEndCommandBuffer(commands));
    OK(vkQueueSubmit(queue, 1, &(VkSubmitInfo){
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &commands}, NULL));
    OK(vkQueueWaitIdle(queue));
}

/* Returns the memory object that GL has for it. */
static GLuint allocate(VkMemoryRequirements needs, VkDeviceMemory *memory)
{
    EXTENSION(PFNGLCREATEMEMORYOBJECTSEXTPROC, glCreateMemoryObjectsEXT);
    EXTENSION(PFNGLIMPORTMEMORYFDEXTPROC, glImportMemoryFdEXT);
    VkExportMemoryAllocateInfo export = {.sType = VK_STRUCTURE_TYPE_EXPORT_MEMORY_ALLOCATE_INFO, .handleTypes = shared};
    OK(vkAllocateMemory(device, &(VkMemoryAllocateInfo){
        .sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, .pNext = &export, .allocationSize = needs.size,
        .memoryTypeIndex = (uint32_t)__builtin_ctz(needs.memoryTypeBits)}, NULL, memory));
    int file;
    OK(((PFN_vkGetMemoryFdKHR)vkGetDeviceProcAddr(device, "vkGetMemoryFdKHR"))(device, &(VkMemoryGetFdInfoKHR){
        .sType = VK_STRUCTURE_TYPE_MEMORY_GET_FD_INFO_KHR, .memory = *memory, .handleType = shared}, &file));
    GLuint name;
    glCreateMemoryObjectsEXT(1, &name);
    glImportMemoryFdEXT(name, needs.size, GL_TEXTURE_2D, file);
    CHECK(glGetError() == GL_INVALID_ENUM);
    glImportMemoryFdEXT(name, needs.size, GL_HANDLE_TYPE_OPAQUE_FD_EXT, file);
    return name;
}

static VkBuffer share_buffer(GLenum target)
{
    EXTENSION(PFNGLBUFFERSTORAGEMEMEXTPROC, glBufferStorageMemEXT);
    VkExternalMemoryBufferCreateInfo external = {
        .sType = VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_BUFFER_CREATE_INFO, .handleTypes = shared};
    VkBuffer buffer;
    OK(vkCreateBuffer(device, &(VkBufferCreateInfo){
        .sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .pNext = &external, .size = 256,
        .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT | VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT}, NULL, &buffer));
    VkMemoryRequirements needs;
    VkDeviceMemory memory;
    vkGetBufferMemoryRequirements(device, buffer, &needs);
    GLuint object = allocate(needs, &memory);
    OK(vkBindBufferMemory(device, buffer, memory, 0));
    glBindBuffer(target, 1);
    glBufferStorageMemEXT(target, 256, object, needs.size - 4);
    CHECK(glGetError() == GL_INVALID_VALUE);
    glBufferStorageMemEXT(target, 256, object, 0);
    return buffer;
}

/* Leaves it attached to GL's framebuffer. */
static VkImage share_image(void)
{
    EXTENSION(PFNGLTEXSTORAGEMEM2DEXTPROC, glTexStorageMem2DEXT);
    EXTENSION(PFNGLDELETEMEMORYOBJECTSEXTPROC, glDeleteMemoryObjectsEXT);
    VkExternalMemoryImageCreateInfo external = {
        .sType = VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_IMAGE_CREATE_INFO, .handleTypes = shared};
    VkImage image;
    OK(vkCreateImage(device, &(VkImageCreateInfo){
        .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO, .pNext = &external, .flags = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT,
        .imageType = VK_IMAGE_TYPE_2D, .format = VK_FORMAT_R8G8B8A8_UNORM, .extent = {SIZE, SIZE, 1}, .mipLevels = 1,
        .arrayLayers = 1, .samples = 1,
        .usage = VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT | VK_IMAGE_USAGE_SAMPLED_BIT
            | VK_IMAGE_USAGE_STORAGE_BIT | VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT}, NULL, &image));
    VkMemoryRequirements needs;
    VkDeviceMemory memory;
    vkGetImageMemoryRequirements(device, image, &needs);
    GLuint object = allocate(needs, &memory);
    OK(vkBindImageMemory(device, image, memory, 0));
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexStorageMem2DEXT(GL_TEXTURE_2D, 1, GL_RGBA8, 8 * SIZE, 8 * SIZE, object, 0);
    CHECK(glGetError() == GL_OUT_OF_MEMORY);
    glTexStorageMem2DEXT(GL_TEXTURE_2D, 1, GL_RGBA8, SIZE, SIZE, object, 0);
    glDeleteMemoryObjectsEXT(1, &object);
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    return image;
}

static void hand_over(VkImage image, VkImageLayout layout, uint32_t giver, uint32_t taker)
{
    VkImageMemoryBarrier barrier = {
        VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER, NULL, VK_ACCESS_MEMORY_WRITE_BIT,
        VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT, layout, VK_IMAGE_LAYOUT_GENERAL, giver, taker, image,
        whole};
    VkPipelineStageFlags all = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
    vkCmdPipelineBarrier(commands, all, all, 0, 0, NULL, 0, NULL, 1, &barrier);
}

static void an_image_goes_to_gl_and_comes_back_with_its_drawing(void)
{
    open_both();
    VkImage image = share_image();
    begin();
    hand_over(image, VK_IMAGE_LAYOUT_UNDEFINED, 0, 0);
    vkCmdClearColorImage(commands, image, VK_IMAGE_LAYOUT_GENERAL, &(VkClearColorValue){{0, 0, 1, 1}}, 1, &whole);
    hand_over(image, VK_IMAGE_LAYOUT_GENERAL, 0, VK_QUEUE_FAMILY_EXTERNAL);
    finish();
    CHECK(pixel_at(5, 5) == BLUE);

    glViewport(0, 0, 1, 1);
    draw_with(GREEN);
    glFinish();
    VkBuffer buffer = share_buffer(GL_PIXEL_UNPACK_BUFFER);
    begin();
    hand_over(image, VK_IMAGE_LAYOUT_GENERAL, VK_QUEUE_FAMILY_EXTERNAL, 0);
    vkCmdCopyImageToBuffer(commands, image, VK_IMAGE_LAYOUT_GENERAL, buffer, 1, &(VkBufferImageCopy){
        .imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1}, .imageExtent = {2, 1, 1}});
    hand_over(image, VK_IMAGE_LAYOUT_GENERAL, 0, VK_QUEUE_FAMILY_EXTERNAL);
    finish();
    glTexSubImage2D(GL_TEXTURE_2D, 0, 8, 8, 2, 1, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    CHECK(pixel_at(8, 8) == GREEN && pixel_at(9, 8) == BLUE && glGetError() == GL_NO_ERROR);
}

/* Three channels are converted on the CPU, from a copy of the buffer. */
static void a_buffer_is_read_anew_after_gl_has_finished(void)
{
    open_both();
    VkBuffer buffer = share_buffer(GL_PIXEL_UNPACK_BUFFER);
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glBindTexture(GL_TEXTURE_2D, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    for (uint32_t green = 1; green < 6; green++) {
        begin();
        vkCmdFillBuffer(commands, buffer, 0, VK_WHOLE_SIZE, green << 8);
        finish();
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
        CHECK(pixel_at(0, 0) == green << 8);
        glFinish();
    }
    CHECK(glMapBufferRange(GL_PIXEL_UNPACK_BUFFER, 0, 4, GL_MAP_READ_BIT) == NULL);
}

MAIN(
    SCENARIO(an_image_goes_to_gl_and_comes_back_with_its_drawing),
    SCENARIO(a_buffer_is_read_anew_after_gl_has_finished))
