using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Framebuffers;

/// <summary>Renderbuffer objects (ES 3.0 sections 4.4.2 and 6.1.14).</summary>
internal static unsafe class RenderbufferCommands
{
    public static void GenRenderbuffers(GlContext gl, int n, uint* renderbuffers) =>
        Names.Generate(gl.Errors, gl.Shared.Renderbuffers, n, renderbuffers);

    public static bool IsRenderbuffer(GlContext gl, uint renderbuffer) =>
        gl.Shared.Renderbuffers[renderbuffer] is not null;

    public static void DeleteRenderbuffers(GlContext gl, int n, uint* renderbuffers)
    {
        foreach (uint name in Names.ToDelete(gl.Errors, n, renderbuffers))
        {
            if (gl.Shared.Renderbuffers[name] is { } renderbuffer)
            {
                gl.Framebuffers.Detach(renderbuffer);
            }

            gl.Shared.Renderbuffers.Delete(name);
        }
    }

    public static void BindRenderbuffer(GlContext gl, GLenum target, uint renderbuffer)
    {
        if (CheckTarget(gl, target))
        {
            NameTable<Renderbuffer> names = gl.Shared.Renderbuffers;
            GlObject.Assign(
                ref gl.Framebuffers.Renderbuffer,
                renderbuffer == 0 ? null : names[renderbuffer] ?? names.Add(new Renderbuffer(renderbuffer)));
        }
    }

    public static void RenderbufferStorage(GlContext gl, GLenum target, GLenum internalformat, int width, int height) =>
        RenderbufferStorageMultisample(gl, target, 0, internalformat, width, height);

    public static void RenderbufferStorageMultisample(
        GlContext gl, GLenum target, int samples, GLenum internalformat, int width, int height) =>
        Allocate(gl, target, samples, internalformat, width, height, areImplicit: false);

    public static void RenderbufferStorageMultisampleEXT(
        GlContext gl, GLenum target, int samples, GLenum internalformat, int width, int height)
    {
        if (MultisampleCommands.CheckImplicitCount(gl, samples))
        {
            Allocate(gl, target, samples, internalformat, width, height, areImplicit: true);
        }
    }

    public static void GetRenderbufferParameteriv(GlContext gl, GLenum target, GLenum pname, int* value)
    {
        if (Bound(gl, target) is not { } renderbuffer)
        {
            return;
        }

        ref readonly ImageLevel image = ref renderbuffer.Image;
        ComponentBits bits = image.IsSpecified ? image.Format.BitsOn(gl.Gpu) : default;
        int? found = pname switch
        {
            GL_RENDERBUFFER_WIDTH => image.Size.Width,
            GL_RENDERBUFFER_HEIGHT => image.Size.Height,
            GL_RENDERBUFFER_INTERNAL_FORMAT => (int)renderbuffer.FormatName,
            GL_RENDERBUFFER_SAMPLES => image.Samples + renderbuffer.ImplicitSamples,
            GL_RENDERBUFFER_RED_SIZE => bits.Red,
            GL_RENDERBUFFER_GREEN_SIZE => bits.Green,
            GL_RENDERBUFFER_BLUE_SIZE => bits.Blue,
            GL_RENDERBUFFER_ALPHA_SIZE => bits.Alpha,
            GL_RENDERBUFFER_DEPTH_SIZE => bits.Depth,
            GL_RENDERBUFFER_STENCIL_SIZE => bits.Stencil,
            _ => null,
        };
        if (found is null)
        {
            gl.InvalidEnum($"pname is {pname.Name()}, which is not a renderbuffer parameter");
            return;
        }

        *value = found.Value;
    }

    /// <summary>The bound renderbuffer, or null after an error.</summary>
    public static Renderbuffer? Bound(GlContext gl, GLenum target) =>
        CheckTarget(gl, target)
        && (gl.Framebuffers.Renderbuffer is not null || gl.InvalidOperation("no renderbuffer is bound"))
            ? gl.Framebuffers.Renderbuffer
            : null;

    public static bool CheckTarget(GlContext gl, GLenum target) =>
        target == GL_RENDERBUFFER
        || gl.InvalidEnum($"the renderbuffer target is {target.Name()}, and must be GL_RENDERBUFFER");

    private static void Allocate(
        GlContext gl, GLenum target, int samples, GLenum internalformat, int width, int height, bool areImplicit)
    {
        if (!CheckTarget(gl, target) || MultisampleCommands.FindRenderable(gl, internalformat) is not { } format)
        {
            return;
        }

        int max = gl.Limits.MaxRenderbufferSize;
        if ((uint)width > max || (uint)height > max)
        {
            gl.InvalidValue($"the size is {width} x {height}, and each side must be from 0 to {max}");
        }
        else if (samples < 0)
        {
            gl.InvalidValue($"samples is {samples}, and must not be negative");
        }
        else if (MultisampleCommands.ChooseCount(gl, format, samples) is { } count
            && Bound(gl, target) is { } renderbuffer)
        {
            renderbuffer.Allocate(gl.Gpu, internalformat, width, height, areImplicit ? 0 : count);
            renderbuffer.ImplicitSamples = areImplicit ? count : 0;
            gl.Changes.StorageChanged();
        }
    }
}
