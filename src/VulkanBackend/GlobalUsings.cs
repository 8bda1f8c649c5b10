global using Silk.NET.Vulkan;
global using ImageView = GlesOnVk.VulkanBackend.Resources.ImageView;
global using VkBuffer = Silk.NET.Vulkan.Buffer;
global using VkImageView = Silk.NET.Vulkan.ImageView;
global using VkSemaphore = Silk.NET.Vulkan.Semaphore;

[module: System.Runtime.CompilerServices.SkipLocalsInit]
