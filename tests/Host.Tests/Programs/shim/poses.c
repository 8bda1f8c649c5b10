/* What a posing device says about its limits, features and extensions. */
#include "shim.h"

static const Layer layer = POSES;

static const char *const words[POSE_COUNT] = {
    "weak", "no_provoking_vertex", "no_independent_blend", "no_capture", "discrete", "integrated", "small_bar",
    "uncached", "write_only", "rounds_vertex_ranges", "vulkan12", "cannot_present", "twin",
};

static bool asked_for[POSE_COUNT];

static void read_poses(void)
{
    char *list = strdup(getenv("SHIM_POSE") != NULL ? getenv("SHIM_POSE") : ""), *rest;
    for (char *word = strtok_r(list, ",", &rest); word != NULL; word = strtok_r(NULL, ",", &rest)) {
        Pose pose = 0;
        while (pose < POSE_COUNT && strcmp(words[pose], word) != 0)
            pose++;
        if (pose == POSE_COUNT)
            refuse(word, "it is a pose");
        asked_for[pose] = true;
    }
    free(list);
    asked_for[CANNOT_PRESENT] |= getenv("SHIM_CANNOT_PRESENT") != NULL;
}

/* Not at load, so that a scenario can set the variable itself. */
bool is_asked_for(Pose pose)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, read_poses);
    return asked_for[pose];
}

#define LOWER(limit, least) ((limit) = (limit) < (least) ? (limit) : (least))

/* The table of required limits, in the specification's chapter "Limits". */
static void weaken(VkPhysicalDeviceLimits *limits)
{
    limits->maxImageDimension1D = limits->maxImageDimension2D = limits->maxImageDimensionCube = WEAK_IMAGE_SIZE;
    limits->maxFramebufferWidth = limits->maxFramebufferHeight = WEAK_IMAGE_SIZE;
    limits->maxViewportDimensions[0] = limits->maxViewportDimensions[1] = WEAK_IMAGE_SIZE;
    limits->viewportBoundsRange[0] = -8192;
    limits->viewportBoundsRange[1] = 8191;
    limits->maxImageDimension3D = limits->maxImageArrayLayers = limits->maxFramebufferLayers = WEAK_DEPTH_AND_LAYERS;
    limits->maxUniformBufferRange = WEAK_UNIFORM_RANGE;
    limits->maxStorageBufferRange = 1 << 27;
    limits->maxPushConstantsSize = 128;
    limits->maxMemoryAllocationCount = WEAK_ALLOCATIONS;
    limits->maxSamplerAllocationCount = 4000;
    limits->bufferImageGranularity = 131072;
    limits->maxBoundDescriptorSets = limits->maxPerStageDescriptorStorageBuffers = 4;
    limits->maxPerStageDescriptorSamplers = limits->maxPerStageDescriptorSampledImages = WEAK_SAMPLERS;
    limits->maxPerStageDescriptorUniformBuffers = WEAK_UNIFORM_BUFFERS;
    limits->maxPerStageResources = 128;
    LOWER(limits->maxDescriptorSetSamplers, 96);
    LOWER(limits->maxDescriptorSetSampledImages, 96);
    LOWER(limits->maxDescriptorSetUniformBuffers, 72);
    LOWER(limits->maxDescriptorSetStorageBuffers, 24);
    limits->maxVertexInputAttributes = limits->maxVertexInputBindings = WEAK_VERTEX_INPUTS;
    limits->maxVertexInputAttributeOffset = WEAK_STRIDE - 1;
    limits->maxVertexInputBindingStride = WEAK_STRIDE;
    limits->maxVertexOutputComponents = limits->maxFragmentInputComponents = 64;
    limits->maxColorAttachments = limits->maxFragmentOutputAttachments = WEAK_COLORS;
    limits->subPixelPrecisionBits = 4;
    limits->maxDrawIndexedIndexValue = (1 << 24) - 1;
    limits->maxSamplerLodBias = 2;
    limits->minTexelOffset = -8;
    limits->maxTexelOffset = 7;
    limits->minUniformBufferOffsetAlignment = limits->minStorageBufferOffsetAlignment = WEAK_ALIGNMENT;
    limits->minTexelBufferOffsetAlignment = limits->nonCoherentAtomSize = WEAK_ALIGNMENT;
    limits->framebufferColorSampleCounts = limits->sampledImageColorSampleCounts = WEAK_SAMPLES;
    limits->framebufferDepthSampleCounts = limits->sampledImageDepthSampleCounts = WEAK_SAMPLES;
    limits->framebufferStencilSampleCounts = limits->sampledImageStencilSampleCounts = WEAK_SAMPLES;
    limits->sampledImageIntegerSampleCounts = 1;
    LOWER(limits->maxSamplerAnisotropy, 16);
    LOWER(limits->pointSizeRange[1], 64);
    LOWER(limits->lineWidthRange[1], 8);
}

static void weaken_chain(void *chain)
{
    VkPhysicalDeviceVulkan11Properties *vulkan11 = FIND(chain, PHYSICAL_DEVICE_VULKAN_1_1_PROPERTIES);
    if (vulkan11 != NULL)
        vulkan11->maxMemoryAllocationSize = WEAK_OBJECT_BYTES;
    VkPhysicalDeviceVulkan13Properties *vulkan13 = FIND(chain, PHYSICAL_DEVICE_VULKAN_1_3_PROPERTIES);
    if (vulkan13 != NULL)
        vulkan13->maxBufferSize = WEAK_OBJECT_BYTES;
    VkPhysicalDevicePushDescriptorPropertiesKHR *push = FIND(chain, PHYSICAL_DEVICE_PUSH_DESCRIPTOR_PROPERTIES_KHR);
    if (push != NULL)
        push->maxPushDescriptors = WEAK_PUSH_DESCRIPTORS;
    VkPhysicalDeviceMultiDrawPropertiesEXT *multi = FIND(chain, PHYSICAL_DEVICE_MULTI_DRAW_PROPERTIES_EXT);
    if (multi != NULL)
        multi->maxMultiDrawCount = 1024;
    VkPhysicalDeviceVertexAttributeDivisorPropertiesEXT *divisor =
        FIND(chain, PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_DIVISOR_PROPERTIES_EXT);
    if (divisor != NULL)
        divisor->maxVertexAttribDivisor = 65535;
    VkPhysicalDeviceTransformFeedbackPropertiesEXT *capture =
        FIND(chain, PHYSICAL_DEVICE_TRANSFORM_FEEDBACK_PROPERTIES_EXT);
    if (capture != NULL) {
        capture->transformFeedbackDraw = capture->transformFeedbackQueries = VK_FALSE;
        capture->maxTransformFeedbackStreams = 1;
        capture->maxTransformFeedbackBufferSize = 1 << 27;
        capture->maxTransformFeedbackStreamDataSize = capture->maxTransformFeedbackBufferDataSize = 512;
        capture->maxTransformFeedbackBufferDataStride = 512;
    }
}

static void pose_properties(VkPhysicalDevice device, VkPhysicalDeviceProperties *properties)
{
    if (poses(device, WEAK))
        weaken(&properties->limits);
    if (poses(device, DISCRETE))
        properties->deviceType = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
    if (poses(device, INTEGRATED))
        properties->deviceType = VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU;
    if (poses(device, VULKAN12) && is_first_device(device))
        properties->apiVersion = VK_API_VERSION_1_2;
    if (poses(device, TWINNED))
        strcat(properties->deviceName, " (posing)");
}

HOOK(GetPhysicalDeviceProperties, void, VkPhysicalDevice device, VkPhysicalDeviceProperties *out)
{
    next_GetPhysicalDeviceProperties(device, out);
    pose_properties(device, out);
}

HOOK(GetPhysicalDeviceProperties2, void, VkPhysicalDevice device, VkPhysicalDeviceProperties2 *out)
{
    next_GetPhysicalDeviceProperties2(device, out);
    pose_properties(device, &out->properties);
    if (poses(device, WEAK))
        weaken_chain(out);
}

HOOK(GetPhysicalDeviceImageFormatProperties, VkResult, VkPhysicalDevice device, VkFormat format, VkImageType type,
     VkImageTiling tiling, VkImageUsageFlags usage, VkImageCreateFlags flags, VkImageFormatProperties *out)
{
    VkResult result = next_GetPhysicalDeviceImageFormatProperties(device, format, type, tiling, usage, flags, out);
    if (poses(device, WEAK))
        out->sampleCounts &= WEAK_SAMPLES;
    return result;
}

static void hide_features(VkPhysicalDevice device, VkPhysicalDeviceFeatures *features)
{
    if (poses(device, WEAK))
        features->fullDrawIndexUint32 = features->vertexPipelineStoresAndAtomics = VK_FALSE;
    if (poses(device, NO_INDEPENDENT_BLEND))
        features->independentBlend = VK_FALSE;
}

HOOK(GetPhysicalDeviceFeatures2, void, VkPhysicalDevice device, VkPhysicalDeviceFeatures2 *out)
{
    next_GetPhysicalDeviceFeatures2(device, out);
    hide_features(device, &out->features);
}

static bool is_hidden(VkPhysicalDevice device, const char *extension)
{
    return (poses(device, NO_CAPTURE) && strcmp(extension, "VK_EXT_transform_feedback") == 0) ||
           (poses(device, NO_PROVOKING_VERTEX) && strcmp(extension, "VK_EXT_provoking_vertex") == 0);
}

HOOK(EnumerateDeviceExtensionProperties, VkResult, VkPhysicalDevice device, const char *layer_name, uint32_t *count,
     VkExtensionProperties *out)
{
    uint32_t found = 1024, shown = 0;
    VkExtensionProperties *all = calloc(found, sizeof *all);
    VkResult result = next_EnumerateDeviceExtensionProperties(device, layer_name, &found, all);
    for (uint32_t i = 0; result == VK_SUCCESS && i < found; i++) {
        if (is_hidden(device, all[i].extensionName))
            continue;
        if (out != NULL && shown == *count)
            result = VK_INCOMPLETE;
        else if (shown++, out != NULL)
            out[shown - 1] = all[i];
    }
    free(all);
    *count = shown;
    return result;
}

/* What is not enabled here, the validation layer guards. */
HOOK(CreateDevice, VkResult, VkPhysicalDevice device, const VkDeviceCreateInfo *info, const VkAllocationCallbacks *host,
     VkDevice *made)
{
    const VkPhysicalDeviceFeatures2 *chained = FIND(info, PHYSICAL_DEVICE_FEATURES_2);
    const VkPhysicalDeviceFeatures *enabled = chained != NULL ? &chained->features : info->pEnabledFeatures;
    if (enabled != NULL) {
        VkPhysicalDeviceFeatures without_hidden_features = *enabled;
        hide_features(device, &without_hidden_features);
        REQUIRE(memcmp(enabled, &without_hidden_features, sizeof *enabled) == 0);
    }
    for (uint32_t i = 0; i < info->enabledExtensionCount; i++)
        REQUIRE(!is_hidden(device, info->ppEnabledExtensionNames[i]));
    REQUIRE(!(poses(device, VULKAN12) && is_first_device(device) && FIND(info, PHYSICAL_DEVICE_VULKAN_1_3_FEATURES)));
    return next_CreateDevice(device, info, host, made);
}

HOOK(GetPhysicalDeviceSurfaceSupportKHR, VkResult, VkPhysicalDevice device, uint32_t family, VkSurfaceKHR surface,
     VkBool32 *supported)
{
    VkResult result = next_GetPhysicalDeviceSurfaceSupportKHR(device, family, surface, supported);
    *supported &= !poses(device, CANNOT_PRESENT);
    return result;
}

HOOK(GetPhysicalDeviceXcbPresentationSupportKHR, VkBool32, VkPhysicalDevice device, uint32_t family,
     xcb_connection_t *connection, xcb_visualid_t visual)
{
    return !poses(device, CANNOT_PRESENT) &&
           next_GetPhysicalDeviceXcbPresentationSupportKHR(device, family, connection, visual);
}

HOOK(GetPhysicalDeviceWaylandPresentationSupportKHR, VkBool32, VkPhysicalDevice device, uint32_t family,
     struct wl_display *display)
{
    return !poses(device, CANNOT_PRESENT) &&
           next_GetPhysicalDeviceWaylandPresentationSupportKHR(device, family, display);
}
