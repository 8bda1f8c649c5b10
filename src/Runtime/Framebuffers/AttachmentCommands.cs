using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Textures;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Framebuffers;

/// <summary>Attaching images to framebuffer objects (ES 3.0 sections 4.4.2.3 and 4.4.2.4).</summary>
internal static class AttachmentCommands
{
    public static void FramebufferRenderbuffer(
        GlContext gl, GLenum target, GLenum attachment, GLenum renderbuffertarget, uint renderbuffer)
    {
        Renderbuffer? found = gl.Shared.Renderbuffers[renderbuffer];
        if (FindPoints(gl, target, attachment) is var (framebuffer, points) &&
            RenderbufferCommands.CheckTarget(gl, renderbuffertarget) &&
            (renderbuffer == 0 || found is not null
                || gl.InvalidOperation($"renderbuffer {renderbuffer} does not exist")))
        {
            Attach(gl, framebuffer, points, new Attachment(found));
        }
    }

    public static void FramebufferTexture2D(
        GlContext gl, GLenum target, GLenum attachment, GLenum textarget, uint texture, int level)
    {
        if (FindPoints(gl, target, attachment) is not var (framebuffer, points))
        {
            return;
        }

        if (texture == 0)
        {
            Attach(gl, framebuffer, points, default);
        }
        else if (TextureTargets.ImageOf(gl.Limits, textarget) is not var (kind, face) || kind.Dimensions() != 2)
        {
            TextureTargets.Refuse(gl.Errors, textarget);
        }
        else if (gl.Shared.Textures[texture] is not { } found || found.Kind != kind)
        {
            gl.InvalidOperation($"{texture} is not a texture that has a {textarget.Name()}");
        }
        else if (TextureTargets.CheckLevel(gl.Errors, gl.Limits, kind, level))
        {
            Attach(gl, framebuffer, points, new Attachment(found, level, face));
        }
    }

    public static void FramebufferTextureLayer(
        GlContext gl, GLenum target, GLenum attachment, uint texture, int level, int layer)
    {
        if (FindPoints(gl, target, attachment) is not var (framebuffer, points))
        {
            return;
        }

        if (texture == 0)
        {
            Attach(gl, framebuffer, points, default);
        }
        else if (gl.Shared.Textures[texture] is not { } found || found.Kind.Dimensions() != 3)
        {
            gl.InvalidOperation($"{texture} is not a 3D or array texture");
        }
        else if (TextureTargets.MaxSize(gl.Limits, found.Kind).Depth is int layers && (uint)layer >= layers)
        {
            gl.InvalidValue($"layer is {layer}, and must be from 0 to {layers - 1}");
        }
        else if (TextureTargets.CheckLevel(gl.Errors, gl.Limits, found.Kind, level))
        {
            Attach(gl, framebuffer, points, new Attachment(found, level, Layer: layer));
        }
    }

    private static (Framebuffer Framebuffer, TargetMask Points)? FindPoints(
        GlContext gl, GLenum target, GLenum attachment) =>
        gl.Framebuffers.TryGetBound(target, out Framebuffer? framebuffer) &&
        AttachmentPoints.Find(gl.Errors, gl.Limits, attachment) is var points and not TargetMask.None &&
        (!framebuffer.IsDefault || gl.InvalidOperation($"the default framebuffer is bound to {target.Name()}"))
            ? (framebuffer, points)
            : null;

    private static void Attach(GlContext gl, Framebuffer framebuffer, TargetMask points, in Attachment attachment)
    {
        (attachment.Owner as Texture)?.WasAttached = true;
        foreach (int point in new SetBits((ulong)points))
        {
            framebuffer.Attach(point, attachment);
        }

        gl.Changes.FramebufferChanged();
    }
}
