/* The device, and the objects that floor.c makes before it starts the clock. */

static VkPhysicalDevice physical;
static VkDevice device;
static VkQueue queue;
static VkSampler sampler;
static VkDescriptorSetLayout set_layout;
static VkDescriptorPool set_pool;
static VkPipelineLayout layout;

#define INFO(type, ...) {.sType = VK_STRUCTURE_TYPE_##type, __VA_ARGS__}
#define CHECK(call) require((call) == VK_SUCCESS, #call)

enum { BOTH_STAGES = VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT };
static const VkFormat COLOR = VK_FORMAT_R8G8B8A8_UNORM, DEPTH = VK_FORMAT_D32_SFLOAT;

typedef struct { float model[16], tint[4]; } Constants;
typedef struct { VkImage handle; VkImageView view; VkImageAspectFlags aspect; } Image;
typedef struct { VkBuffer handle; uint8_t *bytes; } Buffer;

static void open_device(void) {
    VkInstance instance;
    VkApplicationInfo application = INFO(APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_3);
    CHECK(vkCreateInstance(
        &(VkInstanceCreateInfo)INFO(INSTANCE_CREATE_INFO, .pApplicationInfo = &application), NULL, &instance));
    require(vkEnumeratePhysicalDevices(instance, &(uint32_t){1}, &physical) >= 0 && physical, "no device");

    VkPhysicalDeviceVulkan13Features features = INFO(PHYSICAL_DEVICE_VULKAN_1_3_FEATURES, .dynamicRendering = 1);
    VkDeviceQueueCreateInfo queues = INFO(DEVICE_QUEUE_CREATE_INFO, .queueCount = 1, .pQueuePriorities = &(float){1});
    VkDeviceCreateInfo info = INFO(DEVICE_CREATE_INFO, &features, 0, 1, &queues);
    CHECK(vkCreateDevice(physical, &info, NULL, &device));
    vkGetDeviceQueue(device, 0, 0, &queue);
    CHECK(vkCreateSampler(device, &(VkSamplerCreateInfo)INFO(SAMPLER_CREATE_INFO), NULL, &sampler));

    VkDescriptorPoolSize size = {VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 300};
    VkDescriptorPoolCreateInfo pool = INFO(DESCRIPTOR_POOL_CREATE_INFO, NULL, 0, 100, 1, &size);
    CHECK(vkCreateDescriptorPool(device, &pool, NULL, &set_pool));
    VkDescriptorSetLayoutBinding maps = {0, size.type, 3, VK_SHADER_STAGE_FRAGMENT_BIT, NULL};
    VkDescriptorSetLayoutCreateInfo set = INFO(DESCRIPTOR_SET_LAYOUT_CREATE_INFO, NULL, 0, 1, &maps);
    CHECK(vkCreateDescriptorSetLayout(device, &set, NULL, &set_layout));
    VkPushConstantRange constants = {BOTH_STAGES, 0, sizeof(Constants)};
    VkPipelineLayoutCreateInfo whole = INFO(PIPELINE_LAYOUT_CREATE_INFO, NULL, 0, 1, &set_layout, 1, &constants);
    CHECK(vkCreatePipelineLayout(device, &whole, NULL, &layout));
}

static VkDeviceMemory allocate(VkMemoryRequirements needs, VkMemoryPropertyFlags flags) {
    VkPhysicalDeviceMemoryProperties memory;
    vkGetPhysicalDeviceMemoryProperties(physical, &memory);
    uint32_t type = 0;
    while (!(needs.memoryTypeBits >> type & 1) || (memory.memoryTypes[type].propertyFlags & flags) != flags) type++;
    VkDeviceMemory result;
    CHECK(vkAllocateMemory(
        device, &(VkMemoryAllocateInfo)INFO(MEMORY_ALLOCATE_INFO, NULL, needs.size, type), NULL, &result));
    return result;
}

static Buffer make_buffer(size_t size) {
    Buffer buffer;
    VkBufferCreateInfo info = INFO(BUFFER_CREATE_INFO, .size = size,
        .usage = VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT
            | VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_INDEX_BUFFER_BIT);
    CHECK(vkCreateBuffer(device, &info, NULL, &buffer.handle));
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(device, buffer.handle, &needs);
    VkDeviceMemory memory = allocate(needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    CHECK(vkBindBufferMemory(device, buffer.handle, memory, 0));
    CHECK(vkMapMemory(device, memory, 0, size, 0, (void **)&buffer.bytes));
    return buffer;
}

static Image make_image(VkFormat format, uint32_t side, VkImageUsageFlags usage) {
    Image image = {.aspect = format == DEPTH ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT};
    VkImageCreateInfo info = INFO(IMAGE_CREATE_INFO, NULL, 0, VK_IMAGE_TYPE_2D, format, {side, side, 1}, 1, 1, 1,
                                  .usage = usage | VK_IMAGE_USAGE_SAMPLED_BIT);
    CHECK(vkCreateImage(device, &info, NULL, &image.handle));
    VkMemoryRequirements needs;
    vkGetImageMemoryRequirements(device, image.handle, &needs);
    CHECK(vkBindImageMemory(device, image.handle, allocate(needs, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT), 0));
    VkImageViewCreateInfo view = INFO(IMAGE_VIEW_CREATE_INFO, NULL, 0, image.handle, VK_IMAGE_VIEW_TYPE_2D, format,
                                      .subresourceRange = {image.aspect, 0, 1, 0, 1});
    CHECK(vkCreateImageView(device, &view, NULL, &image.view));
    return image;
}

static VkDescriptorSet make_set(Image first, Image second, Image third) {
    VkDescriptorSet set;
    CHECK(vkAllocateDescriptorSets(
        device, &(VkDescriptorSetAllocateInfo)INFO(DESCRIPTOR_SET_ALLOCATE_INFO, NULL, set_pool, 1, &set_layout), &set));
    const VkImageLayout read = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
    VkDescriptorImageInfo maps[] = {
        {sampler, first.view, read}, {sampler, second.view, read}, {sampler, third.view, read}};
    VkWriteDescriptorSet write = INFO(WRITE_DESCRIPTOR_SET, NULL, set, 0, 0, 3,
                                      VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, .pImageInfo = maps);
    vkUpdateDescriptorSets(device, 1, &write, 0, NULL);
    return set;
}

typedef struct { const uint32_t *words; size_t size; } Code;
#define CODE(name) {name, sizeof name}

/* A vertex is two floats and, if there is a stride, a second attribute. With no fragment code there is no colour. */
typedef struct {
    Code code[2];
    int material;
    uint32_t stride;
    VkFormat second, depth;
    VkBool32 blends;
} Recipe;

static VkPipeline make_pipeline(Recipe recipe) {
    uint32_t colors = recipe.code[1].words != NULL, inputs = recipe.stride != 0;
    VkSpecializationInfo material = {1, &(VkSpecializationMapEntry){0, 0, sizeof(int)}, sizeof(int), &recipe.material};
    VkPipelineShaderStageCreateInfo stages[2];
    for (uint32_t i = 0; i <= colors; i++) {
        stages[i] = (VkPipelineShaderStageCreateInfo)INFO(PIPELINE_SHADER_STAGE_CREATE_INFO, NULL, 0,
            i ? VK_SHADER_STAGE_FRAGMENT_BIT : VK_SHADER_STAGE_VERTEX_BIT, NULL, "main", &material);
        VkShaderModuleCreateInfo module =
            INFO(SHADER_MODULE_CREATE_INFO, NULL, 0, recipe.code[i].size, recipe.code[i].words);
        CHECK(vkCreateShaderModule(device, &module, NULL, &stages[i].module));
    }

    VkPipelineVertexInputStateCreateInfo vertices = INFO(PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO, NULL, 0,
        inputs, &(VkVertexInputBindingDescription){0, recipe.stride, VK_VERTEX_INPUT_RATE_VERTEX},
        2 * inputs, (VkVertexInputAttributeDescription[]){{0, 0, VK_FORMAT_R32G32_SFLOAT, 0}, {1, 0, recipe.second, 8}});
    VkPipelineColorBlendAttachmentState blend = {
        recipe.blends, VK_BLEND_FACTOR_SRC_ALPHA, VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA, VK_BLEND_OP_ADD,
        VK_BLEND_FACTOR_SRC_ALPHA, VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA, VK_BLEND_OP_ADD, 15};
    VkGraphicsPipelineCreateInfo info = INFO(GRAPHICS_PIPELINE_CREATE_INFO,
        &(VkPipelineRenderingCreateInfo)INFO(PIPELINE_RENDERING_CREATE_INFO, NULL, 0, colors, &COLOR, recipe.depth, 0),
        0, 1 + colors, stages, &vertices,
        &(VkPipelineInputAssemblyStateCreateInfo)INFO(PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
            .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST),
        NULL,
        &(VkPipelineViewportStateCreateInfo)INFO(PIPELINE_VIEWPORT_STATE_CREATE_INFO, NULL, 0,
            1, &(VkViewport){0, 0, SIDE, SIDE, 0, 1}, 1, NULL),
        &(VkPipelineRasterizationStateCreateInfo)INFO(PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1),
        &(VkPipelineMultisampleStateCreateInfo)INFO(PIPELINE_MULTISAMPLE_STATE_CREATE_INFO, .rasterizationSamples = 1),
        &(VkPipelineDepthStencilStateCreateInfo)INFO(PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
            .depthTestEnable = 1, .depthWriteEnable = 1, .depthCompareOp = VK_COMPARE_OP_LESS),
        &(VkPipelineColorBlendStateCreateInfo)INFO(PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
            .attachmentCount = colors, .pAttachments = &blend),
        &(VkPipelineDynamicStateCreateInfo)INFO(PIPELINE_DYNAMIC_STATE_CREATE_INFO, NULL, 0,
            1, &(VkDynamicState){VK_DYNAMIC_STATE_SCISSOR}),
        .layout = layout);
    VkPipeline pipeline;
    CHECK(vkCreateGraphicsPipelines(device, NULL, 1, &info, NULL, &pipeline));
    return pipeline;
}
