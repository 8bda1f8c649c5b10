using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.Runtime.State;

/// <summary>The blend state of each draw buffer, in the back end's form, and GL's names for its values.</summary>
internal sealed class BlendSettings
{
    /// <summary>A bit for each draw buffer.</summary>
    public byte Enabled;

    public BlendFunction Function = new(
        PerTarget.All((int)BlendWeight.One), default, default, PerTarget.All((int)BlendWeight.One), default, default);

    /// <summary>Values of <see cref="AdvancedBlend"/>. One that is not zero overrides the function.</summary>
    public PerTarget Advanced;

    /// <summary>In the order of <see cref="BlendWeight"/>.</summary>
    public static ReadOnlySpan<GLenum> Factors =>
    [
        GL_ZERO, GL_ONE, GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_DST_COLOR, GL_ONE_MINUS_DST_COLOR, GL_SRC_ALPHA,
        GL_ONE_MINUS_SRC_ALPHA, GL_DST_ALPHA, GL_ONE_MINUS_DST_ALPHA, GL_CONSTANT_COLOR, GL_ONE_MINUS_CONSTANT_COLOR,
        GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA, GL_SRC_ALPHA_SATURATE,
    ];

    /// <summary>The factors of the second colour, each where its twin is in <see cref="Factors"/>.</summary>
    public static ReadOnlySpan<GLenum> SecondFactors =>
    [
        GL_ZERO, GL_ONE, GL_SRC1_COLOR_EXT, GL_ONE_MINUS_SRC1_COLOR_EXT, GL_DST_COLOR, GL_ONE_MINUS_DST_COLOR,
        GL_SRC1_ALPHA_EXT, GL_ONE_MINUS_SRC1_ALPHA_EXT,
    ];

    /// <summary>In the order of <see cref="BlendEquation"/>.</summary>
    public static ReadOnlySpan<GLenum> Equations =>
        [GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX];

    /// <summary>In the order of <see cref="AdvancedBlend"/>.</summary>
    public static ReadOnlySpan<GLenum> AdvancedEquations =>
    [
        GL_NONE, GL_MULTIPLY, GL_SCREEN, GL_OVERLAY, GL_DARKEN, GL_LIGHTEN, GL_COLORDODGE, GL_COLORBURN, GL_HARDLIGHT,
        GL_SOFTLIGHT, GL_DIFFERENCE, GL_EXCLUSION, GL_HSL_HUE, GL_HSL_SATURATION, GL_HSL_COLOR, GL_HSL_LUMINOSITY,
    ];

    /// <summary>The draw buffers that blend with an advanced equation.</summary>
    public byte AdvancedBuffers => (byte)(Advanced == default ? 0 : Enabled & Advanced.NonZero);

    /// <summary>Whether some draw buffer blends with the second colour.</summary>
    public bool UsesSecondColor =>
        Function.Second != default && (Enabled & ~Advanced.NonZero & Function.Second.NonZero) != 0;

    /// <summary>The place of a name in one of the lists above, or -1.</summary>
    public static int Find(ReadOnlySpan<GLenum> names, GLenum name) =>
        MemoryMarshal.Cast<GLenum, uint>(names).IndexOf((uint)name);

    /// <summary>The same for <see cref="Factors"/>, with no search for those that most programs use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int WeightOf(GLenum factor) => factor switch
    {
        GL_ZERO => (int)BlendWeight.Zero,
        GL_ONE => (int)BlendWeight.One,
        GL_SRC_ALPHA => (int)BlendWeight.SourceAlpha,
        GL_ONE_MINUS_SRC_ALPHA => (int)BlendWeight.OneMinusSourceAlpha,
        _ => Find(Factors, factor),
    };

    public bool IsEnabled(int buffer) => (Enabled >> buffer & 1) != 0;

    /// <summary>What glGet says of a draw buffer; null for a name of other state.</summary>
    public GLenum? Read(GLenum name, int buffer) => name switch
    {
        GL_BLEND_SRC_RGB => Factor(Function.SourceColor, buffer, 0),
        GL_BLEND_DST_RGB => Factor(Function.DestinationColor, buffer, 1),
        GL_BLEND_SRC_ALPHA => Factor(Function.SourceAlpha, buffer, 2),
        GL_BLEND_DST_ALPHA => Factor(Function.DestinationAlpha, buffer, 3),
        GL_BLEND_EQUATION_RGB or GL_BLEND_EQUATION_ALPHA when Advanced[buffer] != 0 =>
            AdvancedEquations[Advanced[buffer]],
        GL_BLEND_EQUATION_RGB => Equations[Function.Color[buffer]],
        GL_BLEND_EQUATION_ALPHA => Equations[Function.Alpha[buffer]],
        _ => null,
    };

    private GLenum Factor(PerTarget weights, int buffer, int place) =>
        ((Function.Second[buffer] >> place & 1) != 0 ? SecondFactors : Factors)[weights[buffer]];
}
