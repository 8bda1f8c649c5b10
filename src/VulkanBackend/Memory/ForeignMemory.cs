using GlesOnVk.Platform;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using Microsoft.Win32.SafeHandles;

namespace GlesOnVk.VulkanBackend.Memory;

/// <summary>A place in memory that another Vulkan device has exported.</summary>
/// <param name="File">The memory's descriptor, which stays the caller's.</param>
/// <param name="Size">That of the whole allocation.</param>
/// <param name="IsDedicated">Whether it was allocated for one image or buffer.</param>
/// <param name="Offset">Where an object starts.</param>
public sealed record ForeignMemory(SafeFileHandle File, long Size, bool IsDedicated, long Offset)
{
    internal const ExternalMemoryHandleTypeFlags HandleType = ExternalMemoryHandleTypeFlags.OpaqueFDBit;

    /// <summary>Each object imports it for itself, since a dedicated import has to name the object.</summary>
    internal unsafe DeviceMemory Import(
        VulkanDevice device, in MemoryRequirements needs, MemoryDedicatedAllocateInfo owner)
    {
        if ((long)needs.Size > Size - Offset || Offset % (long)needs.Alignment != 0)
        {
            throw new GpuOutOfMemoryException(
                $"the object needs {needs.Size} bytes at a multiple of {needs.Alignment}, "
                + $"and is given {Size - Offset} at {Offset}");
        }

        // Nothing says which type the exporter chose, so they are tried in the order in which one would.
        foreach (MemoryTypeInfo type in new MemoryTypes(device.Facts.Memory).For(MemoryKind.Device))
        {
            using SafeFileHandle copy = Host.Current.Duplicate(File);
            var import = new ImportMemoryFdInfoKHR(
                pNext: IsDedicated ? &owner : null, handleType: HandleType, fd: (int)copy.DangerousGetHandle());
            var info = new MemoryAllocateInfo(
                pNext: &import, allocationSize: (ulong)Size, memoryTypeIndex: (uint)type.Index);
            if ((needs.MemoryTypeBits >> type.Index & 1) != 0 && !copy.IsInvalid
                && device.Api.AllocateMemory(device.Handle, &info, null, out DeviceMemory memory) == Result.Success)
            {
                // The driver closes it.
                copy.SetHandleAsInvalid();
                return memory;
            }
        }

        throw new GpuOutOfMemoryException("the Vulkan driver does not take the descriptor for memory of this device");
    }
}
