using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Objects;

namespace GlesOnVk.Runtime.Buffers;

/// <summary>A range of a buffer on an indexed binding point. A size of 0 stands for the whole buffer.</summary>
internal struct IndexedBuffer
{
    public BufferObject? Buffer;
    public long Offset;
    public long Size;

    /// <summary>The bytes of the range that the buffer has now, which may be fewer than when it was bound.</summary>
    public readonly long Available
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Buffer is null ? 0 : Math.Max(0, Math.Min(Buffer.Size - Offset, Size == 0 ? long.MaxValue : Size));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(BufferObject? buffer, long offset = 0, long size = 0)
    {
        GlObject.Assign(ref Buffer, buffer);
        (Offset, Size) = buffer is null ? default : (offset, size);
    }

    /// <summary>Empties the bindings that hold a buffer, or all of them for null.</summary>
    public static void Unbind(Span<IndexedBuffer> bindings, BufferObject? buffer)
    {
        foreach (ref IndexedBuffer binding in bindings)
        {
            if (buffer is null || binding.Buffer == buffer)
            {
                binding.Set(null);
            }
        }
    }
}

/// <summary>A context's buffer binding points, but for the vertex array's.</summary>
internal sealed class BufferBindings(
    NameTable<BufferObject> names, MappedBuffers mapped, GlLimits limits, GlExtensions extensions)
{
    public BufferObject? Array;
    public BufferObject? CopyRead;
    public BufferObject? CopyWrite;
    public BufferObject? PixelPack;
    public BufferObject? PixelUnpack;
    public BufferObject? Uniform;
    public BufferObject? TransformFeedback;
    public BufferObject? DrawIndirect;
    public BufferObject? DispatchIndirect;
    public BufferObject? ShaderStorage;
    public BufferObject? AtomicCounter;
    public BufferObject? Texture;

    public IndexedBuffer[] UniformBlocks { get; } = new IndexedBuffer[limits.MaxUniformBufferBindings];

    public IndexedBuffer[] StorageBlocks { get; } =
        new IndexedBuffer[limits.HasEs31 ? limits.Compiler.MaxShaderStorageBufferBindings : 0];

    public IndexedBuffer[] Counters { get; } =
        new IndexedBuffer[limits.HasEs31 ? limits.Compiler.MaxAtomicCounterBufferBindings : 0];

    private static ReadOnlySpan<GLenum> OwnTargets =>
    [
        GL_ARRAY_BUFFER, GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, GL_PIXEL_PACK_BUFFER, GL_PIXEL_UNPACK_BUFFER,
        GL_UNIFORM_BUFFER, GL_TRANSFORM_FEEDBACK_BUFFER, GL_DRAW_INDIRECT_BUFFER, GL_DISPATCH_INDIRECT_BUFFER,
        GL_SHADER_STORAGE_BUFFER, GL_ATOMIC_COUNTER_BUFFER, GL_TEXTURE_BUFFER,
    ];

    /// <summary>The binding point of a target; a null reference for one that is not here.</summary>
    public ref BufferObject? Point(GLenum target)
    {
        switch (target)
        {
            case GL_ARRAY_BUFFER: return ref Array;
            case GL_COPY_READ_BUFFER: return ref CopyRead;
            case GL_COPY_WRITE_BUFFER: return ref CopyWrite;
            case GL_PIXEL_PACK_BUFFER: return ref PixelPack;
            case GL_PIXEL_UNPACK_BUFFER: return ref PixelUnpack;
            case GL_UNIFORM_BUFFER: return ref Uniform;
            case GL_TRANSFORM_FEEDBACK_BUFFER: return ref TransformFeedback;
            case GL_DRAW_INDIRECT_BUFFER when limits.HasEs31: return ref DrawIndirect;
            case GL_DISPATCH_INDIRECT_BUFFER when limits.HasEs31: return ref DispatchIndirect;
            case GL_SHADER_STORAGE_BUFFER when limits.HasEs31: return ref ShaderStorage;
            case GL_ATOMIC_COUNTER_BUFFER when limits.HasEs31: return ref AtomicCounter;
            case GL_TEXTURE_BUFFER when extensions.Has(ExtensionTable.TextureBuffer): return ref Texture;
            default: return ref Unsafe.NullRef<BufferObject?>();
        }
    }

    /// <summary>The buffer of a name, which binding creates; null for 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BufferObject? Resolve(uint name) =>
        name == 0 ? null : names[name] ?? names.Add(new BufferObject(name, mapped));

    /// <summary>Empties the binding points that hold a buffer, or all of them for null.</summary>
    public void Unbind(BufferObject? buffer)
    {
        foreach (GLenum target in OwnTargets)
        {
            ref BufferObject? point = ref Point(target);
            if (!Unsafe.IsNullRef(ref point) && (buffer is null || point == buffer))
            {
                GlObject.Assign(ref point, null);
            }
        }

        IndexedBuffer.Unbind(UniformBlocks, buffer);
        IndexedBuffer.Unbind(StorageBlocks, buffer);
        IndexedBuffer.Unbind(Counters, buffer);
    }

    public void Release() => Unbind(null);
}
