using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Framebuffers;

/// <summary>Copying from the read framebuffer to the draw framebuffer (ES 3.0 section 4.3.3).</summary>
internal static class BlitCommands
{
    public static void BlitFramebuffer(
        GlContext gl, int srcX0, int srcY0, int srcX1, int srcY1, int dstX0, int dstY0, int dstX1, int dstY1,
        GLenum mask, GLenum filter)
    {
        (Framebuffer read, Framebuffer draw) = (gl.Framebuffers.UseRead(), gl.Framebuffers.UseDraw());
        bool sameBounds = (srcX0, srcY0, srcX1, srcY1) == (dstX0, dstY0, dstX1, dstY1);
        if (AttachmentPoints.OfBits(gl.Errors, mask) is not { } asked || !CheckFilter(gl, asked, filter) ||
            !read.CheckComplete(gl.Errors) || !draw.CheckComplete(gl.Errors) || !read.CheckOneView(gl.Errors)
                || !draw.CheckOneView(gl.Errors)
            || !CheckSamples(gl, read, draw, sameBounds))
        {
            return;
        }

        // A buffer that either side lacks is left out silently.
        RenderTargets targets = draw.Targets();
        TargetMask points = asked & targets.Present;
        foreach (int point in new SetBits((ulong)points))
        {
            if (Source(read, point) is not { IsSpecified: true } source)
            {
                points &= ~(TargetMask)(1 << point);
            }
            else if (!CheckPair(gl, source, draw[point].Image, filter))
            {
                return;
            }
        }

        RenderArea readable = read.Area();
        RenderArea writable = targets.Area.Intersect(DrawStateMapping.Scissor(gl.State) ?? targets.Area);
        var mapping = new BlitMapping(
            BlitAxis.Clip(srcX0, srcX1, dstX0, dstX1, readable.Width, writable.X, writable.Width),
            BlitAxis.Clip(srcY0, srcY1, dstY0, dstY1, readable.Height, writable.Y, writable.Height));

        // Depth and stencil are one image, and go together.
        bool isPacked = points.HasFlag(TargetMask.Depth | TargetMask.Stencil);
        foreach (int point in new SetBits((ulong)(isPacked ? points & ~TargetMask.Stencil : points)))
        {
            Aspect aspects = Framebuffer.AspectAt(point);
            aspects |= isPacked && aspects == Aspect.Depth ? Aspect.Stencil : 0;
            gl.Copier.Copy(Source(read, point), draw[point].Image, aspects, mapping, linear: filter == GL_LINEAR);
        }
    }

    private static ImageLevel Source(Framebuffer read, int point) =>
        point < Framebuffer.DepthPoint ? read.ReadImage : read[point].Image;

    private static bool CheckFilter(GlContext gl, TargetMask asked, GLenum filter) => filter switch
    {
        GL_NEAREST => true,
        GL_LINEAR => (asked & ~TargetMask.Colors) == 0
            || gl.InvalidOperation("depth and stencil cannot be blitted with GL_LINEAR"),
        _ => gl.InvalidEnum($"filter is {filter.Name()}, and must be GL_NEAREST or GL_LINEAR"),
    };

    private static bool CheckSamples(GlContext gl, Framebuffer read, Framebuffer draw, bool sameBounds) =>
        (!draw.StoresSamples || gl.InvalidOperation($"the draw framebuffer, {draw.Name}, is multisampled")) &&
        (!read.StoresSamples || sameBounds
            || gl.InvalidOperation("a blit that resolves samples must have two equal rectangles"));

    private static bool CheckPair(GlContext gl, in ImageLevel source, in ImageLevel destination, GLenum filter)
    {
        (InternalFormat from, InternalFormat to) = (source.Format, destination.Format);
        if (source.IsAt(destination))
        {
            return gl.InvalidOperation("the source and the destination are the same image");
        }

        if (from.IsInteger && filter == GL_LINEAR)
        {
            return gl.InvalidOperation($"{from} cannot be blitted with GL_LINEAR");
        }

        // By pixel format, because an unsized depth format is a row apart from its sized twin.
        bool matches = !from.IsColor
            ? from.Native == to.Native
            : source.Samples > 0 ? from == to : from.Info.Kind == to.Info.Kind;
        return matches
            || gl.InvalidOperation($"{(source.Samples > 0 ? "multisampled " : "")}{from} cannot be blitted to {to}");
    }
}
