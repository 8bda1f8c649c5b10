using System.Numerics;
using System.Runtime.Intrinsics;

namespace GlesOnVk.Runtime;

/// <summary>Clearing the draw framebuffer (ES 3.0 section 4.2.3).</summary>
internal static unsafe class ClearCommands
{
    public static void Clear(GlContext gl, GLenum mask)
    {
        if (AttachmentPoints.OfBits(gl, mask) is { } which)
        {
            RenderState state = gl.State;
            Vector128<uint> color = state.ClearColor.AsVector128().AsUInt32();
            Clear(gl, which, NumberKind.Float, color, state.ClearDepth, state.ClearStencil);
        }
    }

    public static void ClearBufferfv(GlContext gl, GLenum buffer, int drawbuffer, float* value)
    {
        if (buffer != GL_DEPTH)
        {
            ClearColor(gl, buffer, drawbuffer, NumberKind.Float, (uint*)value);
        }
        else if (CheckDrawBuffer(gl, drawbuffer, 1))
        {
            Clear(gl, TargetMask.Depth, default, default, *value, 0);
        }
    }

    public static void ClearBufferiv(GlContext gl, GLenum buffer, int drawbuffer, int* value)
    {
        if (buffer != GL_STENCIL)
        {
            ClearColor(gl, buffer, drawbuffer, NumberKind.Int, (uint*)value);
        }
        else if (CheckDrawBuffer(gl, drawbuffer, 1))
        {
            Clear(gl, TargetMask.Stencil, default, default, 0, *value);
        }
    }

    public static void ClearBufferuiv(GlContext gl, GLenum buffer, int drawbuffer, uint* value) =>
        ClearColor(gl, buffer, drawbuffer, NumberKind.Uint, value);

    public static void ClearBufferfi(GlContext gl, GLenum buffer, int drawbuffer, float depth, int stencil)
    {
        if (CheckBuffer(gl, buffer, GL_DEPTH_STENCIL) && CheckDrawBuffer(gl, drawbuffer, 1))
        {
            Clear(gl, TargetMask.Depth | TargetMask.Stencil, default, default, depth, stencil);
        }
    }

    private static void ClearColor(GlContext gl, GLenum buffer, int drawbuffer, NumberKind kind, uint* value)
    {
        if (CheckBuffer(gl, buffer, GL_COLOR) && CheckDrawBuffer(gl, drawbuffer, gl.Limits.MaxDrawBuffers))
        {
            Clear(gl, (TargetMask)(1 << drawbuffer), kind, Vector128.Load(value), 0, 0);
        }
    }

    private static bool CheckBuffer(GlContext gl, GLenum buffer, GLenum allowed) =>
        buffer == allowed || gl.InvalidEnum($"buffer is {buffer.Name()}, which this call does not clear");

    private static bool CheckDrawBuffer(GlContext gl, int drawbuffer, int count) =>
        (uint)drawbuffer < count || gl.InvalidValue($"drawbuffer is {drawbuffer}, and must be from 0 to {count - 1}");

    private static void Clear(
        GlContext gl, TargetMask which, NumberKind kind, Vector128<uint> color, float depth, int stencil)
    {
        (Framebuffer framebuffer, RenderState state) = (gl.Framebuffers.Draw, gl.State);
        if (!framebuffer.CheckComplete(gl) || state.RasterizerDiscard)
        {
            return;
        }

        RenderTargets targets = framebuffer.Targets(gl);
        RenderArea area = targets.Area.Intersect(DrawStateMapping.Scissor(state) ?? targets.Area);
        foreach (int point in new SetBits((ulong)(area.IsEmpty ? 0 : which & targets.Present & TargetMask.Colors)))
        {
            // GL leaves a clear with the wrong kind of number undefined.
            InternalFormat format = framebuffer[point].Image.Format;
            int channels = format.Info.Kind == kind ? format.Channels & state.ColorMask : 0;
            Vector128<uint> value = format.Layout.Kind == ComponentKind.Unorm
                ? Saturate(color.AsSingle().AsVector4())
                : color;
            if (channels == format.Channels)
            {
                gl.Recorder.Draws.Clear(
                    targets, (TargetMask)(1 << point), new(value[0], value[1], value[2], value[3]), area);
            }
            else if (channels != 0)
            {
                gl.Framebuffers.InternalDraws.ClearColor(targets, area, point, kind, value, channels);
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
            gl.Framebuffers.InternalDraws.ClearStencil(targets, area, stencil, stencilMask);
        }
    }

    private static Vector128<uint> Saturate(Vector4 color) =>
        Vector4.MinNumber(Vector4.MaxNumber(color, Vector4.Zero), Vector4.One).AsVector128().AsUInt32();
}
