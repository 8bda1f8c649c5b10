using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.Runtime.Capabilities;

// Contexts, debugging, and sharing with other APIs.
internal static partial class ExtensionTable
{
    public static readonly Extension AndroidPack = new(
        "GL_ANDROID_extension_pack_es31a",
        Test: device => VersionTable.Highest(device.Limits, device.Features) >= GlVersion.Es32, Since: GlVersion.Es31);

    public static readonly Extension MemoryObjects =
        new("GL_EXT_memory_object", Feature.ExternalMemory, Alias: "GL_EXT_memory_object_fd");

    private static Extension[] OfContexts =>
    [
        AndroidPack,
        MemoryObjects,
        new("GL_EXT_debug_label"),
        new("GL_EXT_debug_marker"),
        new("GL_EXT_EGL_image_storage"),
        new("GL_EXT_robustness"),
        new("GL_KHR_debug"),
        new("GL_KHR_no_error"),
        new("GL_KHR_robustness"),
        new("GL_OES_EGL_image"),
        new("GL_OES_EGL_image_external", Alias: "GL_OES_EGL_image_external_essl3"),
        new("GL_OES_EGL_sync"),
        new("GL_OES_surfaceless_context"),
    ];
}
