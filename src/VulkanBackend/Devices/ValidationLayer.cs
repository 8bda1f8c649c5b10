using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GlesOnVk.VulkanBackend.Basics;
using Silk.NET.Core;
using Silk.NET.Vulkan.Extensions.EXT;

namespace GlesOnVk.VulkanBackend.Devices;

/// <summary>Hands the Khronos validation layer's messages to the user.</summary>
internal sealed unsafe class ValidationLayer : IDisposable
{
    public const string Name = "VK_LAYER_KHRONOS_validation";
    public const string FeaturesExtension = "VK_EXT_validation_features";

    private readonly Instance _instance;
    private readonly ExtDebugUtils _debugUtils;
    private readonly DebugUtilsMessengerEXT _messenger;
    private GCHandle<DeviceOptions> _options;

    public ValidationLayer(Instance instance, ExtDebugUtils debugUtils, DeviceOptions options)
    {
        _instance = instance;
        _debugUtils = debugUtils;
        _options = new GCHandle<DeviceOptions>(options);
        var info = new DebugUtilsMessengerCreateInfoEXT(
            messageSeverity: DebugUtilsMessageSeverityFlagsEXT.WarningBitExt
                | DebugUtilsMessageSeverityFlagsEXT.ErrorBitExt,
            messageType: DebugUtilsMessageTypeFlagsEXT.ValidationBitExt,
            pfnUserCallback: new PfnDebugUtilsMessengerCallbackEXT(&OnMessage),
            pUserData: (void*)GCHandle<DeviceOptions>.ToIntPtr(_options));
        debugUtils.CreateDebugUtilsMessenger(instance, &info, null, out _messenger).Check();
    }

    public void Dispose()
    {
        _debugUtils.DestroyDebugUtilsMessenger(_instance, _messenger, null);
        _options.Dispose();
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static Bool32 OnMessage(
        DebugUtilsMessageSeverityFlagsEXT severity, DebugUtilsMessageTypeFlagsEXT type,
        DebugUtilsMessengerCallbackDataEXT* data, void* user)
    {
        try
        {
            (string id, string text) = (Utf8List.Read(data->PMessageIdName), Utf8List.Read(data->PMessage));
            if ((severity != DebugUtilsMessageSeverityFlagsEXT.WarningBitExt || !DescribesValidGl(id))
                && !PredatesLocalReads(id, text))
            {
                Report(GCHandle<DeviceOptions>.FromIntPtr((nint)user).Target, text);
            }
        }
        catch (OutOfMemoryException)
        {
            // Nothing may be thrown into the layer.
        }

        return false;
    }

    private static void Report(DeviceOptions options, string text)
    {
        string message = "Vulkan validation: " + text;
        options.Report?.Invoke(message);
        if (options.Validation == ValidationMode.Fatal)
        {
            Environment.FailFast(message);
        }
    }

    // A layer that is older than VK_KHR_dynamic_rendering_local_read objects to it, and to the two things it allows.
    private static bool PredatesLocalReads(string id, string text) =>
        id is "VUID-VkGraphicsPipelineCreateInfo-flags-06482" or "VUID-VkGraphicsPipelineCreateInfo-renderPass-06061"
        || text.Contains("unknown VkStructureType (1000232000)", StringComparison.Ordinal)
        || text.Contains("local_read is not supported by this layer", StringComparison.Ordinal);

    // In Vulkan as in GL, a fragment output with no attachment is dropped, and one of another type than its
    // attachment writes undefined values, as does an image whose format is not its shader's. The layer only remarks
    // on these, under names that vary with its version.
    private static bool DescribesValidGl(string id) =>
        id.Contains("OutputNotConsumed", StringComparison.Ordinal)
        || id.Contains("FragmentOutputMismatch", StringComparison.Ordinal)
        || id.Contains("StorageImage-FormatMismatch", StringComparison.Ordinal)
        || id.EndsWith("InterfaceTypeMismatch", StringComparison.Ordinal);
}
