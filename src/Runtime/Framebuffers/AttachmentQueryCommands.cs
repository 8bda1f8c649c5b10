using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Textures;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Framebuffers;

/// <summary>Asking what is attached to a framebuffer (ES 3.0 section 6.1.13).</summary>
internal static unsafe class AttachmentQueryCommands
{
    public static void GetFramebufferAttachmentParameteriv(
        GlContext gl, GLenum target, GLenum attachment, GLenum pname, int* value)
    {
        if (!gl.Framebuffers.TryGetBound(target, out Framebuffer? framebuffer) ||
            FindPoints(gl, framebuffer, attachment) is not (var points and not TargetMask.None))
        {
            return;
        }

        int point = int.TrailingZeroCount((int)points);
        Attachment attached = framebuffer[point];
        bool differs = attached.Owner != framebuffer[Framebuffer.StencilPoint].Owner;
        if (attachment == GL_DEPTH_STENCIL_ATTACHMENT && (differs || pname == GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE))
        {
            gl.InvalidOperation($"depth and stencil have no {pname.Name()} in common");
            return;
        }

        bool asksLayered =
            pname == GL_FRAMEBUFFER_ATTACHMENT_LAYERED && gl.Extensions.Has(ExtensionTable.GeometryShader);
        int? found = asksLayered && attached.Owner is Texture
            ? attached.IsLayered ? 1 : 0
            : OfObject(attached, framebuffer.IsDefault, pname) ?? OfImage(gl, attached.Image.Format, point, pname);
        bool namesObject = pname is GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE or GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME;
        if (attached.Owner is null && !namesObject && (found is not null || asksLayered || IsOfTexture(pname)))
        {
            gl.InvalidOperation($"nothing is attached to {attachment.Name()}");
        }
        else if (found is null)
        {
            gl.InvalidEnum(
                $"pname is {pname.Name()}, which is not a parameter of what is attached to {attachment.Name()}");
        }
        else
        {
            *value = found.Value;
        }
    }

    private static TargetMask FindPoints(GlContext gl, Framebuffer framebuffer, GLenum attachment)
    {
        TargetMask ofDefault = AttachmentPoints.OfDefault(attachment, GL_BACK);
        TargetMask points =
            ofDefault != TargetMask.None ? ofDefault : AttachmentPoints.Find(gl.Errors, gl.Limits, attachment);
        return points == TargetMask.None || framebuffer.IsDefault == (ofDefault != TargetMask.None) ||
            gl.InvalidOperation($"framebuffer {framebuffer.Name} has no {attachment.Name()}")
            ? points
            : TargetMask.None;
    }

    private static bool IsOfTexture(GLenum pname) => pname is GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL or
        GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE or GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER
            or GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_SAMPLES_EXT
        or GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_NUM_VIEWS_OVR or GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_BASE_VIEW_INDEX_OVR;

    private static int? OfObject(in Attachment attached, bool isDefault, GLenum pname) => (pname, attached.Owner) switch
    {
        (GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE or GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, null) => 0,
        (GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, Texture) => (int)GL_TEXTURE,
        (GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, _) => (int)(isDefault ? GL_FRAMEBUFFER_DEFAULT : GL_RENDERBUFFER),
        (GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, { } owner) when !isDefault => (int)owner.Name,
        (GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL, Texture) => attached.Level,
        (GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER, Texture) => attached.Layer,
        (GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_SAMPLES_EXT, Texture) => attached.Samples,
        (GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_NUM_VIEWS_OVR, Texture) => attached.Views,
        (GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_BASE_VIEW_INDEX_OVR, Texture) => attached.Views > 0 ? attached.Layer : 0,
        (GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE, Texture texture) =>
            texture.Kind == ImageKind.Cube && !attached.IsLayered
                ? (int)GL_TEXTURE_CUBE_MAP_POSITIVE_X + attached.Face
                : 0,
        _ => null,
    };

    private static int? OfImage(GlContext gl, InternalFormat? format, int point, GLenum pname)
    {
        ComponentBits bits = format?.BitsOn(gl.Gpu) ?? default;
        return pname switch
        {
            GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE => bits.Red,
            GL_FRAMEBUFFER_ATTACHMENT_GREEN_SIZE => bits.Green,
            GL_FRAMEBUFFER_ATTACHMENT_BLUE_SIZE => bits.Blue,
            GL_FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE => bits.Alpha,
            GL_FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE => bits.Depth,
            GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE => bits.Stencil,
            GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING => (int)(format is { Info.IsSrgb: true } ? GL_SRGB : GL_LINEAR),
            GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE =>
                (int)(format is null ? GL_NONE
                    : point == Framebuffer.StencilPoint ? GL_UNSIGNED_INT
                    : format.ComponentType),
            _ => null,
        };
    }
}
