using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Programs;
using GlesOnVk.Runtime.State;
using GlesOnVk.Runtime.VertexArrays;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Buffers;
using GlesOnVk.VulkanBackend.Drawing;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Drawing;

/// <summary>The vertices that a draw reads, both ends included, and its number of instances.</summary>
internal readonly record struct VertexRange(uint First, uint Last, int Instances);

/// <summary>
/// Gives the back end a buffer for each attribute of the program: the application's own where the device can read
/// it, a converted copy of the buffer, or otherwise the part that each draw reads, streamed.
/// </summary>
internal sealed unsafe class VertexFeeder(VertexArrayBindings arrays, Caller caller)
{
    private readonly DrawEncoder _draws = caller.Recorder.Draws;

    /// <summary>The locations that <see cref="FeedStreamed"/> has to serve for each draw.</summary>
    public uint StreamedMask { get; private set; }

    public void Feed(ProgramVariants program)
    {
        VertexArray array = arrays.Bound;
        StreamedMask = 0;
        foreach (int location in new SetBits(program.AttributeMask))
        {
            ref readonly VertexAttribute attribute = ref array.Attributes[location];
            ScalarKind kind = program.AttributeKinds[location];
            if ((array.EnabledMask >> location & 1) == 0)
            {
                FeedConstant(location, kind, arrays.CurrentValues[location].Words);
            }
            else if (attribute.DirectKind == kind && attribute.Buffer?.Gpu is { } buffer
                && attribute.Pointer >= 0 && attribute.Pointer < buffer.Size
                && (attribute.Stride <= buffer.Padding || HasWholeStrides(attribute, buffer)))
            {
                _draws.SetVertexBuffer(
                    location, attribute.DirectFormat, attribute.Divisor, buffer.Storage, attribute.Pointer,
                    attribute.Stride);
            }
            else
            {
                FeedIndirectly(location, kind, attribute);
            }
        }
    }

    public void FeedStreamed(ProgramVariants program, VertexRange range)
    {
        foreach (int location in new SetBits(StreamedMask))
        {
            ref readonly VertexAttribute attribute = ref arrays.Bound.Attributes[location];
            ScalarKind kind = program.AttributeKinds[location];
            var conversion = new AttributeConversion(caller.Gpu, attribute.Layout, kind);
            if (attribute.IsClientArray)
            {
                Stream(location, attribute, conversion, (byte*)attribute.Pointer, long.MaxValue, range);
            }
            else if (attribute.Divisor == 0 && range.Last >= attribute.ElementsInBuffer()
                && !attribute.Buffer!.IsVolatile)
            {
                // A copy of its own keeps reads past the end away from other streamed data.
                FeedCopy(location, attribute, attribute.Buffer!.Converted.Get(caller, attribute.Source, kind));
            }
            else
            {
                fixed (byte* contents = attribute.Buffer!.Contents(caller))
                {
                    byte* source = contents + attribute.Pointer;
                    Stream(location, attribute, conversion, source, attribute.ElementsInBuffer(), range);
                }
            }
        }
    }

    /// <summary>The number of vertices that at least one of the program's arrays has data for.</summary>
    public long VerticesWithData(ProgramVariants program)
    {
        VertexArray array = arrays.Bound;
        long most = -1;
        foreach (int location in new SetBits(program.AttributeMask & array.EnabledMask))
        {
            ref readonly VertexAttribute attribute = ref array.Attributes[location];
            if (attribute.Divisor == 0)
            {
                most = Math.Max(most, attribute.IsClientArray ? long.MaxValue : attribute.ElementsInBuffer());
            }
        }

        return most < 0 ? long.MaxValue : most;
    }

    // Robust access may round a binding down to whole strides, and would then drop the last vertex.
    private static bool HasWholeStrides(in VertexAttribute attribute, GpuBuffer buffer) =>
        attribute.Pointer + (attribute.ElementsInBuffer() * attribute.Stride) <= buffer.Size + buffer.Padding;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void FeedIndirectly(int location, ScalarKind kind, in VertexAttribute attribute)
    {
        if (!attribute.IsClientArray && attribute.ElementsInBuffer() == 0)
        {
            FeedConstant(location, kind, Vector128<uint>.Zero);
        }
        else if (!attribute.IsClientArray && attribute.Stride > 0 && attribute.Divisor <= caller.Gpu.Limits.MaxDivisor
            && attribute.Buffer!.Converted.TryGet(caller, attribute.Source, kind) is { } copy)
        {
            FeedCopy(location, attribute, copy);
        }
        else
        {
            StreamedMask |= 1u << location;
        }
    }

    private void FeedConstant(int location, ScalarKind kind, Vector128<uint> words)
    {
        BufferSlice slice = caller.Recorder.Stream(Vector128<byte>.Count, Vector128<byte>.Count);
        MemoryMarshal.Write(slice.Span, words);
        _draws.SetVertexBuffer(
            location, AttributeLayout.WideFormat(kind, 4), 0, slice.Storage, slice.Offset, stride: 0);
    }

    private void FeedCopy(int location, in VertexAttribute attribute, in ConvertedAttribute copy) =>
        _draws.SetVertexBuffer(location, copy.Format, attribute.Divisor, copy.Buffer.Storage, copy.Offset, copy.Stride);

    private void Stream(
        int location, in VertexAttribute attribute, in AttributeConversion conversion, byte* source, long elements,
        VertexRange range)
    {
        uint divisor = attribute.Divisor;
        uint repeat = divisor > caller.Gpu.Limits.MaxDivisor ? divisor : 1;
        long baseInstance = caller.Recorder.BaseInstance.Value;
        (long first, long count) = divisor == 0 ? (range.First, range.Last - range.First + 1L)
            : attribute.Stride == 0 ? (0L, 1L)
            : repeat > 1 ? (baseInstance, range.Instances)
            : (baseInstance, ((range.Instances - 1) / divisor) + 1L);

        // The binding starts where vertex 0 would be, so that indices and gl_VertexID stay as they are.
        long leadIn = first * conversion.Stride;
        BufferSlice slice = caller.Recorder.Stream(count * conversion.Stride, 4, leadIn);
        conversion.Convert(
            source + (first * attribute.Stride), attribute.Stride, Math.Min(elements - first, count), repeat,
            slice.Span);
        _draws.SetVertexBuffer(
            location, conversion.Format, repeat > 1 ? 1 : divisor, slice.Storage, slice.Offset - leadIn,
            attribute.Stride == 0 ? 0 : conversion.Stride);
        if (attribute.Buffer is { } buffer && buffer.Converted.NoteStreamed(buffer, slice.Size))
        {
            caller.Changes.Dirty |= DirtyBits.VertexInput;
        }
    }
}
