using GlesOnVk.Platform.Windowing;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using Silk.NET.Vulkan.Extensions.KHR;

namespace GlesOnVk.VulkanBackend.Presentation;

/// <summary>A window's VkSurfaceKHR, and the choice of a swapchain among those that it allows.</summary>
internal sealed unsafe class PresentationSurface : IDisposable
{
    private const int MaxChoices = 128;

    private readonly VulkanDevice _device;
    private readonly KhrSurface _api;
    private readonly SurfaceKHR _handle;
    private readonly bool _mayTear;

    private PresentationSurface(VulkanDevice device, NativeWindow window, SwapchainTarget target)
    {
        _device = device;
        _api = new KhrSurface(device.Instance.Functions);
        window.System.CreateSurface(device.Instance.Functions, device.Instance.Handle, target, out _handle).Check();
        _mayTear = !window.PacesFrames;
        TakesLateFrames = target.TakesLateFrames;
    }

    /// <inheritdoc cref="SwapchainTarget.TakesLateFrames"/>
    public bool TakesLateFrames { get; }

    /// <summary>Null if the device can make no swapchain for the window.</summary>
    public static PresentationSurface? TryCreate(VulkanDevice device, NativeWindow window)
    {
        if (!device.CanPresent || !device.Instance.Extensions.Contains(window.System.SurfaceExtension)
            || window.OpenForSwapchain() is not { } target)
        {
            return null;
        }

        var surface = new PresentationSurface(device, window, target);
        Result result = surface._api.GetPhysicalDeviceSurfaceSupport(
            device.Facts.Handle, device.Facts.QueueFamily!.Value, surface._handle, out Silk.NET.Core.Bool32 supported);
        if (result == Result.Success && supported)
        {
            return surface;
        }

        surface.Dispose();
        return null;
    }

    /// <summary>As <see cref="ResultExtensions.Check"/>, with the failures that only windows have.</summary>
    public static void Check(Result result)
    {
        if (result is Result.ErrorSurfaceLostKhr or Result.ErrorNativeWindowInUseKhr or
            Result.ErrorInitializationFailed)
        {
            throw new WindowLostException($"the window cannot be presented to (VkResult {(int)result})");
        }

        result.Check();
    }

    /// <summary>The swapchain for the window as it is now. Its extent is zero while the window is minimized.</summary>
    public SwapchainCreateInfoKHR Describe(PresentOptions options, (int Width, int Height) windowSize)
    {
        (int width, int height) = windowSize;
        Check(_api.GetPhysicalDeviceSurfaceCapabilities(
            _device.Facts.Handle, _handle, out SurfaceCapabilitiesKHR limits));
        Extent2D extent = limits.CurrentExtent.Width != uint.MaxValue
            ? limits.CurrentExtent
            : new Extent2D(
                Math.Clamp((uint)width, limits.MinImageExtent.Width, limits.MaxImageExtent.Width),
                Math.Clamp((uint)height, limits.MinImageExtent.Height, limits.MaxImageExtent.Height));
        if ((limits.SupportedUsageFlags & ImageUsageFlags.TransferDstBit) == 0)
        {
            throw new WindowLostException($"{_device.Facts.Name} cannot copy into this window's images");
        }

        // With only two images, a frame that misses one refresh would idle until the next. Zero means no maximum.
        uint most = limits.MaxImageCount == 0 ? uint.MaxValue : limits.MaxImageCount;
        uint images = Math.Clamp(3, limits.MinImageCount, most);
        return new SwapchainCreateInfoKHR(
            surface: _handle, minImageCount: images, imageFormat: ChooseFormat(options.IsSrgb),
            imageColorSpace: ColorSpaceKHR.SpaceSrgbNonlinearKhr, imageExtent: extent, imageArrayLayers: 1,
            imageUsage: ImageUsageFlags.TransferDstBit, preTransform: SurfaceTransformFlagsKHR.IdentityBitKhr,
            compositeAlpha: ChooseAlpha(limits.SupportedCompositeAlpha, options.IsTranslucent),
            presentMode: options.WaitsForVerticalBlank ? PresentModeKHR.FifoKhr : ChooseUnthrottledMode(),
            clipped: true);
    }

    public void Dispose() => _api.DestroySurface(_device.Instance.Handle, _handle, null);

    private static CompositeAlphaFlagsKHR ChooseAlpha(CompositeAlphaFlagsKHR supported, bool translucent)
    {
        CompositeAlphaFlagsKHR wanted =
            translucent ? CompositeAlphaFlagsKHR.PreMultipliedBitKhr : CompositeAlphaFlagsKHR.OpaqueBitKhr;
        return (supported & wanted) != 0 ? wanted : (CompositeAlphaFlagsKHR)((int)supported & -(int)supported);
    }

    private Format ChooseFormat(bool srgb)
    {
        uint count = MaxChoices;
        SurfaceFormatKHR* formats = stackalloc SurfaceFormatKHR[MaxChoices];
        Check(_api.GetPhysicalDeviceSurfaceFormats(_device.Facts.Handle, _handle, &count, formats));

        // RGBA comes first, as in the images that are presented.
        ReadOnlySpan<Format> wanted = srgb
            ? [Format.R8G8B8A8Srgb, Format.B8G8R8A8Srgb]
            : [Format.R8G8B8A8Unorm, Format.B8G8R8A8Unorm];
        foreach (Format format in wanted)
        {
            foreach (SurfaceFormatKHR offer in new ReadOnlySpan<SurfaceFormatKHR>(formats, (int)count))
            {
                if (offer.Format == format && offer.ColorSpace == ColorSpaceKHR.SpaceSrgbNonlinearKhr)
                {
                    return format;
                }
            }
        }

        throw new WindowLostException("the window takes no format with 8 bits for each channel");
    }

    private PresentModeKHR ChooseUnthrottledMode()
    {
        uint count = MaxChoices;
        PresentModeKHR* modes = stackalloc PresentModeKHR[MaxChoices];
        Check(_api.GetPhysicalDeviceSurfacePresentModes(_device.Facts.Handle, _handle, &count, modes));
        var offered = new ReadOnlySpan<int>(modes, (int)count);
        return _mayTear && offered.Contains((int)PresentModeKHR.ImmediateKhr) ? PresentModeKHR.ImmediateKhr
            : offered.Contains((int)PresentModeKHR.MailboxKhr) ? PresentModeKHR.MailboxKhr
            : PresentModeKHR.FifoKhr;
    }
}
