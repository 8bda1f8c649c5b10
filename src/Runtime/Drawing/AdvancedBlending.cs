using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Framebuffers;
using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.Programs;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.Runtime.Drawing;

/// <summary>
/// The equations of ES 3.2 section 15.1.5.2, which few devices have. The fragment shader works them out from the colour
/// target, or from a copy where it cannot read that. One copy serves a run of such draws, since GL promises nothing
/// where they overlap.
/// </summary>
internal sealed class AdvancedBlending(Caller caller)
{
    private static readonly GpuSampler Unfiltered = new(default(SamplerDescription) with { Anisotropy = 1 });

    private ImageLevel _copy;

    // The part of the copy that is up to date.
    private RenderArea _copied;

    /// <summary>Why the blend state makes a draw an invalid operation, or null.</summary>
    public static string? FindFault(RenderState state, Executable executable, Framebuffer framebuffer, bool copies)
    {
        BlendSettings blend = state.Blend;
        if (blend.AdvancedBuffers == 0)
        {
            return null;
        }

        if (framebuffer.ViewCount > 1 && copies)
        {
            return "an advanced blend equation is in use, and the framebuffer has several views";
        }

        int drawn = (int)framebuffer.DrawBuffers;
        if ((blend.AdvancedBuffers & drawn) != 0 && drawn != 1)
        {
            return "an advanced blend equation is in use, and a draw buffer other than the first is not GL_NONE";
        }

        return (blend.AdvancedBuffers & 1) == 0 || (executable.Linked.BlendSupport >> blend.Advanced[0] & 1) != 0
            ? null
            : $"the blend equation is {BlendSettings.AdvancedEquations[blend.Advanced[0]].Name()}, and the fragment "
                + "shader has no blend_support qualifier for it";
    }

    /// <summary>What the fragment shader of a valid draw has to do. Integers are never blended.</summary>
    public static ShaderBlend BlendOf(RenderState state, Framebuffer framebuffer, RenderTargets targets)
    {
        if ((state.Blend.AdvancedBuffers & 1) == 0 || targets.Colors is not [not null]
            || framebuffer[0].Image.Format is not { Info.Kind: NumberKind.Float } format)
        {
            return default;
        }

        return new ShaderBlend(
            (AdvancedBlend)state.Blend.Advanced[0],
            ClampsSource: format.Layout.Kind == ComponentKind.Unorm);
    }

    /// <summary>Called when the target may differ from its copy in a way that the next draw has to see.</summary>
    public void Outdate() => _copied = default;

    /// <summary>The copy, which is up to date in an area. May flush.</summary>
    public SampledImage Destination(in ImageLevel target, RenderArea area)
    {
        if (_copy.Format != target.Format || _copy.Size != target.Size || _copy.Samples != target.Samples)
        {
            ImageKind kind = target.Samples > 0 ? ImageKind.Multisample : ImageKind.Flat;
            using var store =
                new ImageStore(caller.Gpu, target.Format, kind, target.Size, 1, Math.Max(1, target.Samples));
            ImageLevel.Assign(ref _copy, new ImageLevel(target.Format, target.Size, store));
            Outdate();
        }

        if (area.Intersect(_copied) != area)
        {
            caller.Recorder.Images.Copy(target.Image, target.Region(area), _copy.Image, _copy.Region(area));
            _copied = area;
        }

        return new SampledImage(_copy.Image.GetView(new ViewDescription(0, 1)), Unfiltered);
    }

    public void Release() => ImageLevel.Assign(ref _copy, default);
}
