using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Linux;
using Silk.NET.Vulkan.Extensions.KHR;

namespace GlesOnVk.VulkanBackend.Presentation;

/// <summary>Vulkan's side of each window system.</summary>
internal static unsafe class VulkanSurfaces
{
    extension(WindowSystem windows)
    {
        public string SurfaceExtension => windows.Platform == WindowPlatform.Wayland
            ? KhrWaylandSurface.ExtensionName
            : KhrXcbSurface.ExtensionName;

        /// <summary>Whether a device's frames can reach the server by a swapchain or by shared memory.</summary>
        public bool CanPresentFrom(VulkanInstance instance, DeviceFacts device) =>
            windows.SharesMemory || windows.HasSwapchainsOn(instance, device);

        /// <summary>Whether the device's driver says that it can present to the server.</summary>
        public bool HasSwapchainsOn(VulkanInstance instance, DeviceFacts device)
        {
            if (device.QueueFamily is not { } family || !device.Extensions.Contains(KhrSwapchain.ExtensionName)
                || !instance.Extensions.Contains(windows.SurfaceExtension))
            {
                return false;
            }

            var connection = (nint*)windows.Connection;
            return windows.Platform == WindowPlatform.Wayland
                ? new KhrWaylandSurface(instance.Functions)
                    .GetPhysicalDeviceWaylandPresentationSupport(device.Handle, family, connection)
                : windows.OpaqueVisual is { } visual && new KhrXcbSurface(instance.Functions)
                    .GetPhysicalDeviceXcbPresentationSupport(device.Handle, family, connection, visual.Id);
        }

        public SurfaceKHR CreateSurface(VulkanInstance instance, SwapchainTarget target)
        {
            SurfaceKHR surface;
            if (windows.Platform == WindowPlatform.Wayland)
            {
                var info = new WaylandSurfaceCreateInfoKHR(
                    display: (nint*)target.Connection, surface: (nint*)target.Window);
                new KhrWaylandSurface(instance.Functions).CreateWaylandSurface(instance.Handle, &info, null, &surface)
                    .Check();
            }
            else
            {
                var info = new XcbSurfaceCreateInfoKHR(connection: (nint*)target.Connection, window: target.Window);
                new KhrXcbSurface(instance.Functions).CreateXcbSurface(instance.Handle, &info, null, &surface).Check();
            }

            return surface;
        }
    }
}
