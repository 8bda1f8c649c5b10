using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Framebuffers;

/// <summary>How many samples a format can have, and where they lie (ES 3.1 sections 13.2.1 and 19.3).</summary>
internal static unsafe class MultisampleCommands
{
    // Vulkan's standard locations for 2, 4, 8 and 16 samples. The digits are x and y, in sixteenths of a pixel.
    private static ReadOnlySpan<byte> Positions =>
    [
        0xCC, 0x44,
        0x62, 0xE6, 0x2A, 0xAE,
        0x95, 0x7B, 0xD9, 0x53, 0x3D, 0x17, 0xBF, 0xF1,
        0x99, 0x75, 0x5A, 0xC7, 0x36, 0xAD, 0xDB, 0xB3, 0x6E, 0x81, 0x42, 0x2C, 0x08, 0xF4, 0xEF, 0x10,
    ];

    public static void GetMultisamplefv(GlContext gl, GLenum pname, uint index, float* val)
    {
        int samples = gl.Framebuffers.Draw.Samples();
        if (pname != GL_SAMPLE_POSITION)
        {
            gl.InvalidEnum($"pname is {pname.Name()}, and must be GL_SAMPLE_POSITION");
        }
        else if (index < samples || gl.InvalidValue($"index is {index}, and the framebuffer has {samples} samples"))
        {
            // The lists before that of n samples have n - 2 entries together.
            byte position = Positions[samples - 2 + (int)index];
            (val[0], val[1]) = ((position >> 4) / 16f, (position & 15) / 16f);
        }
    }

    public static void GetInternalformativ(
        GlContext gl, GLenum target, GLenum internalformat, GLenum pname, int count, int* values)
    {
        // The unsized formats that section 9.4 calls color-renderable are answered for too.
        internalformat = internalformat switch { GL_RGB => GL_RGB8, GL_RGBA => GL_RGBA8, _ => internalformat };
        if (pname is GL_NUM_TILING_TYPES_EXT or GL_TILING_TYPES_EXT && gl.Extensions.Has(ExtensionTable.MemoryObjects))
        {
            GetTilings(gl, internalformat, pname, count, values);
            return;
        }

        bool hasSamples = target == GL_RENDERBUFFER || gl.Textures.KindOf(target)?.HasSamples() == true
            || gl.InvalidEnum($"target is {target.Name()}, which is not a target of multisampled images");
        if (!hasSamples || FindRenderable(gl, internalformat) is not { } format)
        {
            return;
        }

        int counts = CountsOf(gl, format);
        if (pname is not (GL_SAMPLES or GL_NUM_SAMPLE_COUNTS))
        {
            gl.InvalidEnum($"pname is {pname.Name()}, which is not a property of formats");
        }
        else if (count < 0)
        {
            gl.InvalidValue($"bufSize is {count}, and must not be negative");
        }
        else if (pname == GL_NUM_SAMPLE_COUNTS && count > 0)
        {
            *values = int.PopCount(counts);
        }
        else
        {
            for (int i = 0; i < count && counts != 0; i++)
            {
                counts -= values[i] = SampleCounts.Largest(counts);
            }
        }
    }

    /// <summary>A sized format that can be drawn to, or null after an error.</summary>
    public static InternalFormat? FindRenderable(GlContext gl, GLenum name)
    {
        if (FormatTable.Find(gl.Gpu, name) is { IsRenderable: true } format)
        {
            return format;
        }

        gl.InvalidEnum($"internalformat is {name.Name()}, which is not a sized renderable format");
        return null;
    }

    /// <summary>The samples that an image gets when it asks for at least some, or null after an error.</summary>
    public static int? ChooseCount(GlContext gl, InternalFormat format, int samples)
    {
        int counts = samples > 0 ? CountsOf(gl, format) : 0;
        return samples <= SampleCounts.Largest(counts)
            || gl.InvalidOperation($"samples is {samples}, and {format} has at most {SampleCounts.Largest(counts)}")
            ? SampleCounts.AtLeast(counts, samples)
            : null;
    }

    public static bool CheckImplicitCount(GlContext gl, int samples) => (uint)samples <= gl.Limits.MaxSamples
        || gl.InvalidValue($"samples is {samples}, and must be from 0 to {gl.Limits.MaxSamples}");

    private static int CountsOf(GlContext gl, InternalFormat format) =>
        format.IsInteger && !gl.Limits.HasEs31 ? 0 : SampleCounts.Of(gl.Gpu, format);

    private static void GetTilings(GlContext gl, GLenum internalformat, GLenum pname, int count, int* values)
    {
        if ((FormatTable.Find(gl.Gpu, internalformat) is not null
                || gl.InvalidEnum($"internalformat is {internalformat.Name()}, which is not a sized format"))
            && (count >= 0 || gl.InvalidValue($"bufSize is {count}, and must not be negative")) && count > 0)
        {
            *values = pname == GL_NUM_TILING_TYPES_EXT ? 1 : (int)GL_OPTIMAL_TILING_EXT;
        }
    }
}
