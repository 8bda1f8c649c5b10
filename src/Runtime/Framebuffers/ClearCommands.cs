using System.Numerics;
using System.Runtime.Intrinsics;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Framebuffers;

/// <summary>Clearing the draw framebuffer (ES 3.0 section 4.2.3).</summary>
internal static unsafe class ClearCommands
{
    public static void Clear(GlContext gl, GLenum mask)
    {
        if (AttachmentPoints.OfBits(gl.Errors, mask) is { } which)
        {
            RenderState state = gl.State;
            Vector128<uint> color = state.ClearColor.AsVector128().AsUInt32();
            Clear(gl, which, color, state.ClearDepth, state.ClearStencil);
        }
    }

    public static void ClearBufferfv(GlContext gl, GLenum buffer, int drawbuffer, float* value)
    {
        if (buffer != GL_DEPTH)
        {
            ClearColor(gl, buffer, drawbuffer, (uint*)value);
        }
        else if (CheckDrawBuffer(gl, drawbuffer, 1))
        {
            Clear(gl, TargetMask.Depth, default, *value, 0);
        }
    }

    public static void ClearBufferiv(GlContext gl, GLenum buffer, int drawbuffer, int* value)
    {
        if (buffer != GL_STENCIL)
        {
            ClearColor(gl, buffer, drawbuffer, (uint*)value);
        }
        else if (CheckDrawBuffer(gl, drawbuffer, 1))
        {
            Clear(gl, TargetMask.Stencil, default, 0, *value);
        }
    }

    public static void ClearBufferuiv(GlContext gl, GLenum buffer, int drawbuffer, uint* value) =>
        ClearColor(gl, buffer, drawbuffer, value);

    public static void ClearBufferfi(GlContext gl, GLenum buffer, int drawbuffer, float depth, int stencil)
    {
        if (CheckBuffer(gl, buffer, GL_DEPTH_STENCIL) && CheckDrawBuffer(gl, drawbuffer, 1))
        {
            Clear(gl, TargetMask.Depth | TargetMask.Stencil, default, depth, stencil);
        }
    }

    private static void ClearColor(GlContext gl, GLenum buffer, int drawbuffer, uint* value)
    {
        if (CheckBuffer(gl, buffer, GL_COLOR) && CheckDrawBuffer(gl, drawbuffer, gl.Limits.MaxDrawBuffers))
        {
            Clear(gl, (TargetMask)(1 << drawbuffer), Vector128.Load(value), 0, 0);
        }
    }

    private static bool CheckBuffer(GlContext gl, GLenum buffer, GLenum allowed) =>
        buffer == allowed || gl.InvalidEnum($"buffer is {buffer.Name()}, which this call does not clear");

    private static bool CheckDrawBuffer(GlContext gl, int drawbuffer, int count) =>
        (uint)drawbuffer < count || gl.InvalidValue($"drawbuffer is {drawbuffer}, and must be from 0 to {count - 1}");

    private static void Clear(GlContext gl, TargetMask which, Vector128<uint> color, float depth, int stencil)
    {
        (Framebuffer framebuffer, RenderState state) = (gl.Framebuffers.UseDraw(), gl.State);
        if (!framebuffer.CheckComplete(gl.Errors) || state.RasterizerDiscard)
        {
            return;
        }

        RenderTargets targets = framebuffer.Targets();
        RenderArea area = targets.Area.Intersect(DrawStateMapping.Scissor(state) ?? targets.Area);
        foreach (int point in new SetBits((ulong)(area.IsEmpty ? 0 : which & targets.Present & TargetMask.Colors)))
        {
            InternalFormat format = framebuffer[point].Image.Format;
            int channels = format.Channels & state.ColorMasks[point];
            Vector128<uint> value = Fit(color, format.Layout);
            if (channels == format.Channels)
            {
                gl.Recorder.Draws.Clear(
                    targets, (TargetMask)(1 << point), new(value[0], value[1], value[2], value[3]), area);
            }
            else if (channels != 0)
            {
                gl.InternalDraws.ClearColor(targets, area, point, format.Info.Kind, value, channels);
            }
        }

        if (!area.IsEmpty)
        {
            ClearDepthStencil(
                gl, targets, area, which & targets.Present, depth > 0 ? Math.Min(depth, 1) : 0, (byte)stencil);
        }
    }

    private static void ClearDepthStencil(
        GlContext gl, RenderTargets targets, RenderArea area, TargetMask which, float depth, byte stencil)
    {
        byte stencilMask = which.HasFlag(TargetMask.Stencil) ? (byte)gl.State.StencilFront.WriteMask : default;
        TargetMask whole = gl.State.DepthMask ? which & TargetMask.Depth : 0;
        whole |= stencilMask == byte.MaxValue ? TargetMask.Stencil : 0;
        if (whole != TargetMask.None)
        {
            gl.Recorder.Draws.Clear(targets, whole, new ClearValues(0, 0, 0, 0, depth, stencil), area);
        }

        if (stencilMask is not (0 or byte.MaxValue))
        {
            gl.InternalDraws.ClearStencil(targets, area, stencil, stencilMask);
        }
    }

    // GL leaves a clear with the wrong kind of number undefined. Other drivers take the words as the target's kind,
    // and programs rely on that to clear integers to zero with glClear.
    private static Vector128<uint> Fit(Vector128<uint> words, in TexelLayout layout)
    {
        Vector4 positive = Vector4.MaxNumber(words.AsSingle().AsVector4(), Vector4.Zero);
        var masks = Vector128.Create(
            (uint)layout.Red.Mask, (uint)layout.Green.Mask, (uint)layout.Blue.Mask, (uint)layout.Alpha.Mask);
        Vector128<int> largest = (masks >> 1).AsInt32();
        return layout.Kind switch
        {
            ComponentKind.Unorm => Vector4.Min(positive, Vector4.One).AsVector128().AsUInt32(),
            ComponentKind.Uint => Vector128.Min(words, masks),
            ComponentKind.Int => Vector128.Clamp(words.AsInt32(), ~largest, largest).AsUInt32(),

            // Halves may stand in for the floats that have no sign.
            _ => layout == TexelLayout.R11G11B10 ? positive.AsVector128().AsUInt32() : words,
        };
    }
}
