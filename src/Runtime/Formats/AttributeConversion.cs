using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Formats;

/// <summary>
/// Rewrites an attribute's elements so that the device can read them: packed anew, or widened to words.
/// </summary>
internal readonly unsafe struct AttributeConversion
{
    private readonly AttributeLayout _layout;
    private readonly bool _widens;

    public AttributeConversion(GpuDevice device, AttributeLayout layout, ScalarKind shaderKind)
    {
        // GL leaves a mismatch of kinds undefined, but Vulkan forbids it, so the shader gets words of its own kind.
        VertexFormat? native = layout.Kind == shaderKind ? layout.NativeFormat(device) : null;
        _layout = layout;
        _widens = native is null;
        Format = native ?? AttributeLayout.WideFormat(shaderKind, layout.Components);
        Stride = _widens ? 4 * layout.Components : (int)Alignment.Up(layout.Bytes, 4);
    }

    public VertexFormat Format { get; }

    public int Stride { get; }

    /// <summary>
    /// Fills the destination from the source's elements, each repeated, and with zeros when they run out.
    /// </summary>
    public void Convert(byte* source, int sourceStride, long elements, uint repeat, Span<byte> destination)
    {
        int bytes = _layout.Bytes;
        if (!_widens && repeat == 1 && sourceStride == Stride && elements > 0)
        {
            int length = (int)Math.Min(((elements - 1) * Stride) + bytes, destination.Length);
            new ReadOnlySpan<byte>(source, length).CopyTo(destination);
            destination[length..].Clear();
            return;
        }

        if (!_widens && repeat == 1 && bytes == Stride && elements * Stride >= destination.Length)
        {
            Gather(source, sourceStride, destination);
            return;
        }

        fixed (byte* start = destination)
        {
            byte* next = start;
            byte* end = start + destination.Length;
            for (long i = 0; i < elements && next < end; i++, source += sourceStride)
            {
                for (uint copy = 0; copy < repeat && next < end; copy++, next += Stride)
                {
                    if (_widens)
                    {
                        Widen(source, (uint*)next);
                    }
                    else
                    {
                        Unsafe.CopyBlockUnaligned(next, source, (uint)bytes);
                    }
                }
            }

            new Span<byte>(next, (int)(end - next)).Clear();
        }
    }

    // With a constant size, each element is one or two moves.
    private static void Gather<T>(byte* source, int stride, Span<byte> destination)
        where T : unmanaged
    {
        foreach (ref T element in MemoryMarshal.Cast<byte, T>(destination))
        {
            element = Unsafe.ReadUnaligned<T>(source);
            source += stride;
        }
    }

    private void Gather(byte* source, int stride, Span<byte> destination)
    {
        switch (Stride / sizeof(uint))
        {
            case 1:
                Gather<uint>(source, stride, destination);
                break;
            case 2:
                Gather<InlineArray2<uint>>(source, stride, destination);
                break;
            case 3:
                Gather<InlineArray3<uint>>(source, stride, destination);
                break;
            default:
                Gather<InlineArray4<uint>>(source, stride, destination);
                break;
        }
    }

    private void Widen(byte* element, uint* words)
    {
        for (int i = 0; i < _layout.Components; i++)
        {
            words[i] = _layout.Type switch
            {
                GL_FLOAT => Read<uint>(element, i),
                GL_HALF_FLOAT or GL_HALF_FLOAT_OES => BitConverter.SingleToUInt32Bits((float)Read<Half>(element, i)),
                GL_FIXED => BitConverter.SingleToUInt32Bits(Read<int>(element, i) / 65536f),
                GL_BYTE => FromInteger(Read<sbyte>(element, i), sbyte.MaxValue),
                GL_UNSIGNED_BYTE => FromInteger(element[i], byte.MaxValue),
                GL_SHORT => FromInteger(Read<short>(element, i), short.MaxValue),
                GL_UNSIGNED_SHORT => FromInteger(Read<ushort>(element, i), ushort.MaxValue),
                GL_INT => FromInteger(Read<int>(element, i), int.MaxValue),
                GL_UNSIGNED_INT => FromInteger(Read<uint>(element, i), uint.MaxValue),
                GL_INT_2_10_10_10_REV when i == 3 => FromInteger(Read<int>(element, 0) >> 30, 1),
                GL_INT_2_10_10_10_REV => FromInteger(Read<int>(element, 0) << (22 - (10 * i)) >> 22, 511),
                _ => FromInteger(Read<uint>(element, 0) >> (10 * i) & 1023, i == 3 ? 3 : 1023),
            };
        }
    }

    // ES 3.0 section 2.1.6.1.
    private uint FromInteger(long value, long largest) => _layout.IsInteger
        ? (uint)value
        : BitConverter.SingleToUInt32Bits(_layout.Normalized ? (float)Math.Max((double)value / largest, -1) : value);

    private static T Read<T>(byte* element, int index)
        where T : unmanaged => Unsafe.ReadUnaligned<T>(element + (index * sizeof(T)));
}
