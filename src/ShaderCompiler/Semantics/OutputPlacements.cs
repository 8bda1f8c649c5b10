using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>The qualifiers <c>stream</c>, <c>xfb_buffer</c>, <c>xfb_offset</c> and <c>xfb_stride</c>.</summary>
internal static class OutputPlacements
{
    /// <summary>Those that an output of this stage can have.</summary>
    public static QualifierKinds Allowed(Compilation compilation) =>
        (compilation.Traits.CanBeLast ? QualifierKinds.Capture : 0)
        | (compilation.Traits.EmitsVertices ? QualifierKinds.Stream : 0);

    /// <summary>Checks those of a declaration, takes in its stride, and fills in the defaults.</summary>
    public static OutputPlacement Resolve(Compilation compilation, in Qualifiers qualifiers) =>
        Resolve(compilation, qualifiers, compilation.OutputDefaults.Stream, compilation.OutputDefaults.Buffer);

    /// <summary>The offset of a block's member, or -1. It may repeat the block's stream and buffer.</summary>
    public static int OfMember(Compilation compilation, in Qualifiers member, OutputPlacement block)
    {
        OutputPlacement own = Resolve(compilation, member, block.Stream, block.Buffer);
        if (own.Stream != block.Stream || own.Buffer != block.Buffer)
        {
            compilation.Error(
                member.Position, $"a member has its block's stream, {block.Stream}, and xfb_buffer, {block.Buffer}");
        }

        return own.Offset;
    }

    public static bool CheckStream(Compilation compilation, int at, int stream) =>
        CheckBelow(compilation, at, "stream", stream, compilation.Limits.MaxVertexStreams, "GL_MAX_VERTEX_STREAMS");

    public static bool CheckBuffer(Compilation compilation, int at, int buffer) => CheckBelow(
        compilation, at, "xfb_buffer", buffer, compilation.Limits.MaxTransformFeedbackBuffers,
        "GL_MAX_TRANSFORM_FEEDBACK_BUFFERS");

    private static OutputPlacement Resolve(Compilation compilation, in Qualifiers qualifiers, int stream, int buffer)
    {
        int at = qualifiers.Position;
        if (qualifiers.Has(QualifierKinds.Stream) && CheckStream(compilation, at, qualifiers.Stream))
        {
            stream = qualifiers.Stream;
        }

        if (qualifiers.Has(QualifierKinds.CaptureBuffer) && CheckBuffer(compilation, at, qualifiers.CaptureBuffer))
        {
            buffer = qualifiers.CaptureBuffer;
        }

        if (qualifiers.Has(QualifierKinds.Capture))
        {
            int[] strides = compilation.Module.CaptureStrides ??=
                [.. Enumerable.Repeat(-1, compilation.Limits.MaxTransformFeedbackBuffers)];
            if (qualifiers.Has(QualifierKinds.CaptureStride))
            {
                SetStride(compilation, at, buffer, ref strides[buffer], qualifiers.CaptureStride);
            }
        }

        return new(stream, buffer, qualifiers.Has(QualifierKinds.CaptureOffset) ? qualifiers.CaptureOffset : -1);
    }

    private static void SetStride(Compilation compilation, int at, int buffer, ref int stride, int given)
    {
        int most = compilation.Limits.MaxTransformFeedbackInterleavedComponents * sizeof(uint);
        if (given > most)
        {
            compilation.Error(
                at, $"xfb_stride is {given}, and GL_MAX_TRANSFORM_FEEDBACK_INTERLEAVED_COMPONENTS allows {most} bytes");
        }
        else if (stride >= 0 && stride != given)
        {
            compilation.Error(at, $"xfb_stride is {given}, and buffer {buffer} was given a stride of {stride}");
        }

        stride = given;
    }

    private static bool CheckBelow(Compilation compilation, int at, string what, int value, int limit, string limitName)
    {
        if ((uint)value >= limit)
        {
            compilation.Error(at, $"{what} {value} is not below {limitName}, which is {limit}");
        }

        return (uint)value < limit;
    }
}
