using GlesOnVk.Egl.Arguments;
using GlesOnVk.Egl.Contexts;
using GlesOnVk.Egl.Displays;
using GlesOnVk.Egl.Lifetimes;
using GlesOnVk.Egl.Threads;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Sharing;

namespace GlesOnVk.Egl.Images;

/// <summary>Images made from GL textures and renderbuffers (EGL 1.5 section 3.9).</summary>
internal static class EglImageCommands
{
    public static nint CreateImage(
        EglThread thread, nint display, nint context, EGLenum target, nint buffer, AttributeList attributes)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        EglSession session = EglDisplay.Initialized(display);
        EglContext? given = context == 0 ? null : session.Context(context);
        GLenum glTarget = GlTargetOf(target);
        EglContext owner = given ?? throw new EglException(EGL_BAD_CONTEXT, "a GL object needs its context");
        (int level, int zOffset) = ReadPlace(attributes);
        if ((nuint)buffer > uint.MaxValue)
        {
            throw new EglException(EGL_BAD_PARAMETER, $"0x{buffer:X} is not a GL name");
        }

        // From now on other contexts may reach this one's work through the image.
        GlContext gl = owner.Gl;
        gl.StartSharing();
        SharedImages images = owner.Device.Images;
        var image = new EglImage(session.Display, images);
        SharedImageError error;
        using (gl.Use())
        {
            error = glTarget == GL_RENDERBUFFER
                ? images.AddRenderbuffer(image.Handle, gl.Caller, gl.Shared.Renderbuffers[(uint)buffer])
                : images.AddTexture(
                    image.Handle, gl.Caller, glTarget, gl.Shared.Textures[(uint)buffer], level, zOffset);
        }

        return error switch
        {
            SharedImageError.None => session.Add(image),
            SharedImageError.BadAccess => throw new EglException(EGL_BAD_ACCESS, $"object {buffer} is already shared"),
            SharedImageError.BadMatch => throw new EglException(EGL_BAD_MATCH, $"object {buffer} has no level {level}"),
            _ => throw new EglException(
                EGL_BAD_PARAMETER, $"{buffer} is not a complete, single-sampled object of {target.Name()}"),
        };
    }

    public static bool DestroyImage(EglThread thread, nint display, nint image)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        EglSession session = EglDisplay.Initialized(display);
        session.Remove(session.Image(image));
        return true;
    }

    private static GLenum GlTargetOf(EGLenum target) => target switch
    {
        EGL_GL_RENDERBUFFER => GL_RENDERBUFFER,
        EGL_GL_TEXTURE_2D => GL_TEXTURE_2D,
        EGL_GL_TEXTURE_3D => GL_TEXTURE_3D,
        >= EGL_GL_TEXTURE_CUBE_MAP_POSITIVE_X and <= EGL_GL_TEXTURE_CUBE_MAP_NEGATIVE_Z =>
            GL_TEXTURE_CUBE_MAP_POSITIVE_X + (uint)(target - EGL_GL_TEXTURE_CUBE_MAP_POSITIVE_X),
        _ => throw new EglException(EGL_BAD_PARAMETER, $"{target.Name()} is not a source of images"),
    };

    private static (int Level, int ZOffset) ReadPlace(AttributeList attributes)
    {
        (int Level, int ZOffset) place = default;
        foreach (EglAttribute attribute in attributes)
        {
            place = attribute.Name switch
            {
                EGL_GL_TEXTURE_LEVEL => place with { Level = attribute.Number },
                EGL_GL_TEXTURE_ZOFFSET => place with { ZOffset = attribute.Number },

                // The contents are always preserved.
                EGL_IMAGE_PRESERVED => place,
                _ => throw new EglException(EGL_BAD_PARAMETER, $"{attribute.Name.Name()} is not an image attribute"),
            };
        }

        return place;
    }
}
