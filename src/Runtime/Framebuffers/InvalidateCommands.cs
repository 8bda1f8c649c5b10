using GlesOnVk.Runtime.Contexts;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Framebuffers;

/// <summary>Giving up a framebuffer's contents, which spares a tiling GPU their store (ES 3.0 section 4.5).</summary>
internal static unsafe class InvalidateCommands
{
    public static void InvalidateFramebuffer(GlContext gl, GLenum target, int count, GLenum* attachments) =>
        InvalidateSubFramebuffer(gl, target, count, attachments, 0, 0, int.MaxValue, int.MaxValue);

    public static void DiscardFramebuffer(GlContext gl, GLenum target, int count, GLenum* attachments) =>
        InvalidateFramebuffer(gl, target, count, attachments);

    public static void InvalidateSubFramebuffer(
        GlContext gl, GLenum target, int count, GLenum* attachments, int x, int y, int width, int height)
    {
        if (!gl.Framebuffers.TryGetBound(target, out Framebuffer? framebuffer))
        {
            return;
        }

        if ((count | width | height) < 0)
        {
            gl.InvalidValue($"the count {count} and the size {width} x {height} must not be negative");
            return;
        }

        TargetMask points = TargetMask.None;
        foreach (GLenum attachment in new ReadOnlySpan<GLenum>(attachments, count))
        {
            TargetMask found = Find(gl, framebuffer, attachment);
            if (found == TargetMask.None)
            {
                return;
            }

            points |= found;
        }

        // Vulkan can skip only the store of a whole target.
        RenderArea area = framebuffer.Area();
        if (!area.IsEmpty && area.Intersect(new RenderArea(x, y, width, height)) == area)
        {
            gl.Recorder.Draws.Discard(framebuffer.Targets(), points);
        }
    }

    private static TargetMask Find(GlContext gl, Framebuffer framebuffer, GLenum attachment)
    {
        if (!framebuffer.IsDefault)
        {
            return AttachmentPoints.Find(gl.Errors, gl.Limits, attachment);
        }

        TargetMask point = AttachmentPoints.OfDefault(attachment, GL_COLOR);
        if (point == TargetMask.None)
        {
            gl.InvalidEnum($"{attachment.Name()} is not a buffer of the default framebuffer");
        }

        return point;
    }
}
