using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.Runtime.Capabilities;

/// <summary>A GL extension, and what it takes to offer it.</summary>
/// <param name="Name">Its name in GL_EXTENSIONS.</param>
/// <param name="Needs">The features that the device must have.</param>
/// <param name="Test">What else it must be able to do.</param>
/// <param name="IsLenient">It is offered in earlier versions too, except under GLESONVK_STRICT.</param>
/// <param name="Alias">Another name for the same thing, which is offered with it.</param>
/// <param name="Since">The version that its text asks for.</param>
internal sealed record Extension(
    string Name, Feature Needs = Feature.None, Func<GpuDevice, bool>? Test = null, bool IsLenient = false,
    string? Alias = null, GlVersion Since = GlVersion.Es30)
{
    private static int _count;

    /// <summary>Its place in the answers that <see cref="GlExtensions"/> keeps.</summary>
    public int Index { get; } = _count++;
}

/// <summary>
/// Every GL extension, in a file for each subject. Those that commands ask about have names. tools/Generator reads
/// the rows, and writes their entry points, values and bindings.
/// </summary>
internal static partial class ExtensionTable
{
    // Made on first use, as the fields of several files are initialized in no stated order.
    public static Extension[] Rows => field ??= [.. OfImages, .. OfPipeline, .. OfLanguage, .. OfDraws, .. OfContexts];
}
