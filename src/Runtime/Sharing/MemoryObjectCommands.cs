using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.VulkanBackend.Memory;
using Microsoft.Win32.SafeHandles;
using static GlesOnVk.Runtime.Textures.TextureStorageCommands;

namespace GlesOnVk.Runtime.Sharing;

/// <summary>Textures and buffers in the memory of a Vulkan program (EXT_memory_object and its fd twin).</summary>
internal static unsafe class MemoryObjectCommands
{
    public static void CreateMemoryObjects(GlContext gl, int n, uint* names)
    {
        foreach (ref uint name in Names.ToDelete(gl.Errors, n, names))
        {
            name = gl.Shared.MemoryObjects.Add(new MemoryObject(gl.Shared.MemoryObjects.Reserve())).Name;
        }
    }

    public static void DeleteMemoryObjects(GlContext gl, int n, uint* names)
    {
        foreach (uint name in Names.ToDelete(gl.Errors, n, names))
        {
            gl.Shared.MemoryObjects.Delete(name);
        }
    }

    public static bool IsMemoryObject(GlContext gl, uint name) => gl.Shared.MemoryObjects[name] is not null;

    public static void MemoryObjectParameteriv(GlContext gl, uint name, GLenum pname, int* value)
    {
        if (FindEmpty(gl, name) is { } found && CheckParameter(gl, pname))
        {
            if (pname == GL_DEDICATED_MEMORY_OBJECT_EXT)
            {
                found.IsDedicated = *value != 0;
            }
            else if (*value != 0)
            {
                gl.InvalidOperation("protected memory cannot be imported");
            }
        }
    }

    public static void GetMemoryObjectParameteriv(GlContext gl, uint name, GLenum pname, int* value)
    {
        if (Find(gl, name) is { } found && CheckParameter(gl, pname))
        {
            *value = pname == GL_DEDICATED_MEMORY_OBJECT_EXT && found.IsDedicated ? 1 : 0;
        }
    }

    public static void ImportMemoryFd(GlContext gl, uint name, ulong size, GLenum handleType, int fd)
    {
        if ((handleType == GL_HANDLE_TYPE_OPAQUE_FD_EXT
                || gl.InvalidEnum($"handleType is {handleType.Name()}, and must be GL_HANDLE_TYPE_OPAQUE_FD_EXT"))
            && FindEmpty(gl, name) is { } found
            && ((long)size > 0 || gl.InvalidValue($"size is {size}, which no memory has"))
            && (fd >= 0 || gl.InvalidValue($"fd is {fd}, and must not be negative")))
        {
            found.Memory = new(new SafeFileHandle(fd, ownsHandle: true), (long)size, found.IsDedicated, Offset: 0);
        }
    }

    public static void TexStorageMem2D(
        GlContext gl, GLenum target, int levels, GLenum format, int width, int height, uint memory, ulong offset)
    {
        if (Place(gl, memory, offset) is { } place)
        {
            Allocate(gl, 2, target, levels, format, new(width, height), place);
        }
    }

    public static void TexStorageMem3D(
        GlContext gl, GLenum target, int levels, GLenum format, int width, int height, int depth, uint memory,
        ulong offset)
    {
        if (Place(gl, memory, offset) is { } place)
        {
            Allocate(gl, 3, target, levels, format, new(width, height, depth), place);
        }
    }

    public static void TexStorageMem2DMultisample(
        GlContext gl, GLenum target, int samples, GLenum format, int width, int height, bool isFixed, uint memory,
        ulong offset)
    {
        if (Place(gl, memory, offset) is { } place)
        {
            AllocateSamples(gl, 2, target, samples, format, new(width, height), isFixed, place);
        }
    }

    public static void TexStorageMem3DMultisample(
        GlContext gl, GLenum target, int samples, GLenum format, int width, int height, int depth, bool isFixed,
        uint memory, ulong offset)
    {
        if (Place(gl, memory, offset) is { } place)
        {
            AllocateSamples(gl, 3, target, samples, format, new(width, height, depth), isFixed, place);
        }
    }

    public static void BufferStorageMem(GlContext gl, GLenum target, nint size, uint memory, ulong offset)
    {
        if (BufferCommands.TryGetMutable(gl, target, out BufferObject? buffer)
            && Place(gl, memory, offset) is { } place
            && ((size > 0 && size <= place.Size - place.Offset)
                || gl.InvalidValue($"{size} bytes at offset {offset} are not inside memory of {place.Size}")))
        {
            buffer.MakeImmutable(gl.Caller, gl.Recorder.Buffers.Import(size, place), GL_DYNAMIC_STORAGE_BIT_EXT);
        }
    }

    public static void GetUnsignedBytev(GlContext gl, GLenum pname, byte* data)
    {
        if (pname == GL_DRIVER_UUID_EXT || gl.InvalidEnum($"pname is {pname.Name()}, and must be GL_DRIVER_UUID_EXT"))
        {
            Unsafe.WriteUnaligned(data, gl.Gpu.Uuids.Driver);
        }
    }

    public static void GetUnsignedBytei_v(GlContext gl, GLenum target, uint index, byte* data)
    {
        if ((target == GL_DEVICE_UUID_EXT
                || gl.InvalidEnum($"target is {target.Name()}, and must be GL_DEVICE_UUID_EXT"))
            && (index == 0 || gl.InvalidValue($"index is {index}, and there is one device")))
        {
            Unsafe.WriteUnaligned(data, gl.Gpu.Uuids.Device);
        }
    }

    private static bool CheckParameter(GlContext gl, GLenum pname) =>
        pname is GL_DEDICATED_MEMORY_OBJECT_EXT or GL_PROTECTED_MEMORY_OBJECT_EXT
        || gl.InvalidEnum($"pname is {pname.Name()}, which is not a parameter of a memory object");

    private static MemoryObject? Find(GlContext gl, uint name) =>
        IsMemoryObject(gl, name) || gl.InvalidValue($"{name} is not the name of a memory object")
            ? gl.Shared.MemoryObjects[name]
            : null;

    private static MemoryObject? FindEmpty(GlContext gl, uint name) =>
        Find(gl, name) is { } found
        && (found.Memory is null || gl.InvalidOperation($"memory object {name} has its memory already"))
            ? found
            : null;

    private static ForeignMemory? Place(GlContext gl, uint name, ulong offset) =>
        Find(gl, name) is { Memory: var memory }
        && (memory is not null || gl.InvalidOperation($"nothing has been imported into memory object {name}"))
        && (offset < (ulong)memory!.Size
            || gl.InvalidValue($"offset is {offset}, and the memory has {memory.Size} bytes"))
            ? memory with { Offset = (long)offset }
            : null;
}
