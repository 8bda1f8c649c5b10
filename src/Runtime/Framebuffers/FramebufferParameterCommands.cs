using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Framebuffers;

/// <summary>The shape of framebuffers without attachments (ES 3.1 sections 9.2.1 and 9.2.3).</summary>
internal static unsafe class FramebufferParameterCommands
{
    public static void FramebufferParameteri(GlContext gl, GLenum target, GLenum pname, int param)
    {
        if (Find(gl, target, pname) is not { } framebuffer)
        {
            return;
        }

        int max = pname switch
        {
            GL_FRAMEBUFFER_DEFAULT_SAMPLES => gl.Limits.MaxSamples,
            GL_FRAMEBUFFER_DEFAULT_LAYERS => gl.Limits.MaxFramebufferLayers,
            _ => gl.Limits.MaxRenderbufferSize,
        };
        if ((uint)param > max && pname != GL_FRAMEBUFFER_DEFAULT_FIXED_SAMPLE_LOCATIONS)
        {
            gl.InvalidValue($"{pname.Name()} is {param}, and must be from 0 to {max}");
            return;
        }

        FramebufferDefaults defaults = framebuffer.Defaults;
        framebuffer.Defaults = pname switch
        {
            GL_FRAMEBUFFER_DEFAULT_WIDTH => defaults with { Width = param },
            GL_FRAMEBUFFER_DEFAULT_HEIGHT => defaults with { Height = param },
            GL_FRAMEBUFFER_DEFAULT_LAYERS => defaults with { Layers = param },
            GL_FRAMEBUFFER_DEFAULT_SAMPLES => defaults with
            {
                Samples = param,
                DeviceSamples = SampleCounts.AtLeast(SampleCounts.WithoutImages(gl.Gpu), param),
            },
            _ => defaults with { HasFixedSampleLocations = param != 0 },
        };
        gl.Changes.FramebufferChanged();
    }

    public static void GetFramebufferParameteriv(GlContext gl, GLenum target, GLenum pname, int* value)
    {
        if (Find(gl, target, pname)?.Defaults is { } defaults)
        {
            *value = pname switch
            {
                GL_FRAMEBUFFER_DEFAULT_WIDTH => defaults.Width,
                GL_FRAMEBUFFER_DEFAULT_HEIGHT => defaults.Height,
                GL_FRAMEBUFFER_DEFAULT_LAYERS => defaults.Layers,
                GL_FRAMEBUFFER_DEFAULT_SAMPLES => defaults.Samples,
                _ => defaults.HasFixedSampleLocations ? 1 : 0,
            };
        }
    }

    private static Framebuffer? Find(GlContext gl, GLenum target, GLenum pname) =>
        gl.Framebuffers.TryGetBound(target, out Framebuffer? framebuffer)
        && (pname is GL_FRAMEBUFFER_DEFAULT_WIDTH or GL_FRAMEBUFFER_DEFAULT_HEIGHT or GL_FRAMEBUFFER_DEFAULT_SAMPLES
                or GL_FRAMEBUFFER_DEFAULT_FIXED_SAMPLE_LOCATIONS
            || (pname == GL_FRAMEBUFFER_DEFAULT_LAYERS && gl.Extensions.Has(ExtensionTable.GeometryShader))
            || gl.InvalidEnum($"pname is {pname.Name()}, which is not a framebuffer parameter"))
        && (!framebuffer.IsDefault || gl.InvalidOperation($"the default framebuffer is bound to {target.Name()}"))
            ? framebuffer
            : null;
}
