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
        Framebuffer framebuffer = gl.Framebuffers.UseDraw();
        if (!framebuffer.CheckComplete(gl.Errors) || gl.State.RasterizerDiscard)
        {
            return;
        }

        RenderTargets targets = framebuffer.Targets();
        RenderArea area = targets.Area.Intersect(DrawStateMapping.Scissor(gl.State) ?? targets.Area);
        if (area.IsEmpty)
        {
            return;
        }

        var request = new Request(area, color, depth > 0 ? Math.Min(depth, 1) : 0, (byte)stencil);
        TargetMask left = ClearTargets(gl, targets, which, request);

        // Our own draws reach one layer, and a pass only the layers that all attachments have.
        for (int layer = left != TargetMask.None ? 0 : targets.Layers; layer < framebuffer.MostLayers; layer++)
        {
            ClearTargets(gl, framebuffer.TargetsOfLayer(layer), layer < targets.Layers ? left : which, request);
        }
    }

    /// <summary>Returns the targets that need a draw for each of their layers.</summary>
    private static TargetMask ClearTargets(GlContext gl, RenderTargets targets, TargetMask which, in Request request)
    {
        TargetMask left = TargetMask.None;
        foreach (int point in new SetBits((ulong)(which & targets.Present & TargetMask.Colors)))
        {
            InternalFormat format = gl.Framebuffers.Draw[point].Image.Format;
            int channels = format.Channels & gl.State.ColorMasks[point];

            // GL leaves a clear with the wrong kind of number undefined. Other drivers take the words as the target's
            // kind, and programs rely on that to clear integers to zero with glClear.
            Vector128<uint> value = ColorRanges.Clamp(request.Color, format.Layout);
            if (channels == format.Channels)
            {
                gl.Recorder.Draws.Clear(
                    targets, (TargetMask)(1 << point), new(value[0], value[1], value[2], value[3]), request.Area);
            }
            else if (channels != 0 && targets.Layers > 1)
            {
                left |= (TargetMask)(1 << point);
            }
            else if (channels != 0)
            {
                gl.InternalDraws.ClearColor(targets, request.Area, point, format.Info.Kind, value, channels);
            }
        }

        return left | ClearDepthStencil(gl, targets, which & targets.Present, request);
    }

    private static TargetMask ClearDepthStencil(
        GlContext gl, RenderTargets targets, TargetMask which, in Request request)
    {
        byte stencilMask = which.HasFlag(TargetMask.Stencil) ? (byte)gl.State.StencilFront.WriteMask : default;
        TargetMask whole = gl.State.DepthMask ? which & TargetMask.Depth : 0;
        whole |= stencilMask == byte.MaxValue ? TargetMask.Stencil : 0;
        if (whole != TargetMask.None)
        {
            gl.Recorder.Draws.Clear(targets, whole, new(0, 0, 0, 0, request.Depth, request.Stencil), request.Area);
        }

        bool needsDraw = stencilMask is not (0 or byte.MaxValue);
        if (needsDraw && targets.Layers == 1)
        {
            gl.InternalDraws.ClearStencil(targets, request.Area, request.Stencil, stencilMask);
        }

        return needsDraw && targets.Layers > 1 ? TargetMask.Stencil : TargetMask.None;
    }

    private readonly record struct Request(RenderArea Area, Vector128<uint> Color, float Depth, byte Stencil);
}
