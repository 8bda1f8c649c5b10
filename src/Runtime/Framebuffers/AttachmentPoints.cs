using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Framebuffers;

/// <summary>The names that calls give to a framebuffer's attachment points.</summary>
internal static class AttachmentPoints
{
    public static bool IsColor(GLenum attachment) => attachment is >= GL_COLOR_ATTACHMENT0 and <= GL_COLOR_ATTACHMENT31;

    /// <summary>The one or two points of a framebuffer object that a name stands for; none after an error.</summary>
    public static TargetMask Find(CallErrors errors, GlLimits limits, GLenum attachment)
    {
        switch (attachment)
        {
            case GL_DEPTH_ATTACHMENT:
                return TargetMask.Depth;
            case GL_STENCIL_ATTACHMENT:
                return TargetMask.Stencil;
            case GL_DEPTH_STENCIL_ATTACHMENT:
                return TargetMask.Depth | TargetMask.Stencil;
            case var _ when !IsColor(attachment):
                errors.InvalidEnum($"{attachment.Name()} is not an attachment point of a framebuffer object");
                return TargetMask.None;
            case var _ when attachment - GL_COLOR_ATTACHMENT0 >= limits.MaxColorAttachments:
                errors.InvalidOperation(
                    $"{attachment.Name()} is beyond the {limits.MaxColorAttachments} color attachments");
                return TargetMask.None;
            default:
                return (TargetMask)(1 << (int)(attachment - GL_COLOR_ATTACHMENT0));
        }
    }

    /// <summary>
    /// A point of the default framebuffer, or none. Calls differ in what they name its colour buffer.
    /// </summary>
    public static TargetMask OfDefault(GLenum attachment, GLenum colorName) =>
        attachment == colorName ? (TargetMask)1
        : attachment == GL_DEPTH ? TargetMask.Depth
        : attachment == GL_STENCIL ? TargetMask.Stencil
        : TargetMask.None;

    /// <summary>The points of a mask of glClear or glBlitFramebuffer; null after an error.</summary>
    public static TargetMask? OfBits(CallErrors errors, GLenum mask)
    {
        if ((mask & ~(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT)) != 0)
        {
            errors.InvalidValue($"mask is 0x{(uint)mask:X}, which has bits of no buffer");
            return null;
        }

        return ((mask & GL_COLOR_BUFFER_BIT) != 0 ? TargetMask.Colors : 0) |
            ((mask & GL_DEPTH_BUFFER_BIT) != 0 ? TargetMask.Depth : 0) |
            ((mask & GL_STENCIL_BUFFER_BIT) != 0 ? TargetMask.Stencil : 0);
    }
}
