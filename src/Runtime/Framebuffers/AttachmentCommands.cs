using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.Textures;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Framebuffers;

/// <summary>Attaching images to framebuffer objects (ES 3.2 sections 9.2.7 and 9.2.8).</summary>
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

    public static void FramebufferTexture(GlContext gl, GLenum target, GLenum attachment, uint texture, int level)
    {
        if (FindPoints(gl, target, attachment) is not var (framebuffer, points))
        {
            return;
        }

        if (texture == 0)
        {
            Attach(gl, framebuffer, points, default);
        }
        else if (gl.Shared.Textures[texture] is not { } found)
        {
            gl.InvalidValue($"{texture} is not the name of a texture");
        }
        else if (found.Kind is ImageKind.Buffer or ImageKind.External)
        {
            gl.InvalidOperation($"texture {texture} is a buffer texture or an external one");
        }
        else if (CheckLevel(gl, found, level))
        {
            Attach(gl, framebuffer, points, new Attachment(found, level, IsLayered: found.Kind.HasLayers()));
        }
    }

    public static void FramebufferTexture2D(
        GlContext gl, GLenum target, GLenum attachment, GLenum textarget, uint texture, int level) =>
        FramebufferTexture2DMultisample(gl, target, attachment, textarget, texture, level, 0);

    public static void FramebufferTexture2DMultisample(
        GlContext gl, GLenum target, GLenum attachment, GLenum textarget, uint texture, int level, int samples)
    {
        if (FindPoints(gl, target, attachment) is not var (framebuffer, points)
            || !MultisampleCommands.CheckImplicitCount(gl, samples))
        {
            return;
        }

        if (texture == 0)
        {
            Attach(gl, framebuffer, points, default);
        }
        else if (gl.Textures.ImageOf(textarget) is not var (kind, face) || kind.Dimensions() != 2
            || (samples > 0 && kind.HasSamples()))
        {
            TextureTargets.Refuse(gl.Errors, textarget);
        }
        else if (gl.Shared.Textures[texture] is not { } found || found.Kind != kind)
        {
            gl.InvalidOperation($"{texture} is not a texture that has a {textarget.Name()}");
        }
        else if (CheckLevel(gl, found, level))
        {
            int count = samples > 0 ? SampleCounts.AtLeast(SampleCounts.Common(gl.Gpu), samples) : 0;
            Attach(gl, framebuffer, points, new Attachment(found, level, face, Samples: count));
        }
    }

    public static void FramebufferTexture3D(
        GlContext gl, GLenum target, GLenum attachment, GLenum textarget, uint texture, int level, int zoffset)
    {
        if (texture == 0 || (textarget == GL_TEXTURE_3D && gl.Shared.Textures[texture]?.Kind == ImageKind.Volume)
            || gl.InvalidOperation($"textarget is {textarget.Name()}, and it and texture {texture} must be 3D"))
        {
            FramebufferTextureLayer(gl, target, attachment, texture, level, zoffset);
        }
    }

    public static void FramebufferTextureMultiview(
        GlContext gl, GLenum target, GLenum attachment, uint texture, int level, int first, int views)
    {
        if (FindPoints(gl, target, attachment) is not var (framebuffer, points))
        {
            return;
        }

        if (texture == 0)
        {
            Attach(gl, framebuffer, points, default);
        }
        else if (gl.Shared.Textures[texture] is not { Kind: ImageKind.Array or ImageKind.MultisampleArray } found)
        {
            gl.InvalidOperation($"{texture} is not a 2D array texture");
        }
        else if (views is < 1 or > DeviceLimits.MaxViews)
        {
            gl.InvalidValue($"numViews is {views}, and must be from 1 to {DeviceLimits.MaxViews}");
        }
        else if (first < 0 || first > gl.Limits.MaxArrayTextureLayers - views)
        {
            gl.InvalidValue($"{views} views from layer {first} on are not inside the largest array");
        }
        else if (CheckLevel(gl, found, level))
        {
            Attach(gl, framebuffer, points, new Attachment(found, level, Layer: first, Views: views));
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
        else if (gl.Shared.Textures[texture] is not { } found || !found.Kind.HasLayers()
            || (found.Kind == ImageKind.Cube && gl.Limits.Version < GlVersion.Es32))
        {
            gl.InvalidOperation($"{texture} is not a texture that has layers");
        }
        else if (MostLayers(gl, found.Kind) is int layers && (uint)layer >= layers)
        {
            gl.InvalidValue($"layer is {layer}, and must be from 0 to {layers - 1}");
        }
        else if (CheckLevel(gl, found, level))
        {
            Attach(
                gl, framebuffer, points,
                found.Kind == ImageKind.Cube ? new(found, level, Face: layer) : new(found, level, Layer: layer));
        }
    }

    private static int MostLayers(GlContext gl, ImageKind kind) =>
        kind == ImageKind.Cube ? ImageSize.CubeFaces : TextureTargets.MaxSize(gl.Limits, kind).Depth;

    // ES 3.0 has a level that an immutable texture lacks make the framebuffer incomplete, and later versions refuse it.
    private static bool CheckLevel(GlContext gl, Texture texture, int level) =>
        TextureTargets.CheckLevel(gl.Errors, gl.Limits, texture.Kind, level)
        && (texture.ImmutableLevels == 0 || level < texture.ImmutableLevels || !gl.Limits.HasEs31
            || gl.Errors.Tolerates(
                GL_INVALID_VALUE, $"level is {level}, and texture {texture.Name} has {texture.ImmutableLevels}"));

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
