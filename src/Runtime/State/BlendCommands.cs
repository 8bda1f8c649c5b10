using System.Numerics;
using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.State;
using static GlesOnVk.Runtime.State.BlendSettings;

namespace GlesOnVk.Runtime.State;

/// <summary>
/// Blending, colour masks and the clear colour, for all draw buffers or for one (ES 3.2 sections 15.1.5 and 15.2).
/// </summary>
internal static class BlendCommands
{
    private const DirtyBits Advanced = DirtyBits.Blend | DirtyBits.ShaderCode | DirtyBits.Validation;

    private static PerTarget EveryBuffer => PerTarget.All(0xF);

    public static void BlendColor(GlContext gl, float red, float green, float blue, float alpha) =>
        gl.Change(ref gl.State.BlendColor, new Vector4(red, green, blue, alpha), DirtyBits.Blend);

    public static void BlendEquation(GlContext gl, GLenum mode) => SetEquation(gl, EveryBuffer, mode);

    public static void BlendEquationi(GlContext gl, uint buf, GLenum mode)
    {
        if (CheckBuffer(gl, buf))
        {
            SetEquation(gl, Only(buf), mode);
        }
    }

    public static void BlendEquationSeparate(GlContext gl, GLenum modeRgb, GLenum modeAlpha) =>
        SetEquations(gl, EveryBuffer, modeRgb, modeAlpha);

    public static void BlendEquationSeparatei(GlContext gl, uint buf, GLenum modeRgb, GLenum modeAlpha)
    {
        if (CheckBuffer(gl, buf))
        {
            SetEquations(gl, Only(buf), modeRgb, modeAlpha);
        }
    }

    public static void BlendFunc(GlContext gl, GLenum sfactor, GLenum dfactor) =>
        SetFactors(gl, EveryBuffer, sfactor, dfactor, sfactor, dfactor);

    public static void BlendFunci(GlContext gl, uint buf, GLenum src, GLenum dst) =>
        BlendFuncSeparatei(gl, buf, src, dst, src, dst);

    public static void BlendFuncSeparate(
        GlContext gl, GLenum srcRgb, GLenum dstRgb, GLenum srcAlpha, GLenum dstAlpha) =>
        SetFactors(gl, EveryBuffer, srcRgb, dstRgb, srcAlpha, dstAlpha);

    public static void BlendFuncSeparatei(
        GlContext gl, uint buf, GLenum srcRgb, GLenum dstRgb, GLenum srcAlpha, GLenum dstAlpha)
    {
        if (CheckBuffer(gl, buf))
        {
            SetFactors(gl, Only(buf), srcRgb, dstRgb, srcAlpha, dstAlpha);
        }
    }

    public static void BlendBarrier(GlContext gl) => gl.Drawing.BlendBarrier();

    public static void ColorMask(GlContext gl, bool red, bool green, bool blue, bool alpha) =>
        SetMasks(gl, EveryBuffer, red, green, blue, alpha);

    public static void ColorMaski(GlContext gl, uint index, bool red, bool green, bool blue, bool alpha)
    {
        if (CheckBuffer(gl, index))
        {
            SetMasks(gl, Only(index), red, green, blue, alpha);
        }
    }

    public static void ClearColor(GlContext gl, float red, float green, float blue, float alpha) =>
        gl.State.ClearColor = new Vector4(red, green, blue, alpha);

    /// <summary>Switches blending for the draw buffers whose bits are set.</summary>
    internal static void Switch(GlContext gl, int buffers, bool on)
    {
        BlendSettings blend = gl.State.Blend;
        gl.Change(
            ref blend.Enabled, (byte)(on ? blend.Enabled | buffers : blend.Enabled & ~buffers),
            blend.Advanced == default && blend.Function.Second == default ? DirtyBits.Blend : Advanced);
    }

    /// <summary>The state of a draw buffer; null for any other name.</summary>
    internal static StateValue? Read(RenderState state, GLenum name, int buffer) => name switch
    {
        GL_BLEND => state.Blend.IsEnabled(buffer),
        GL_COLOR_WRITEMASK when state.ColorMasks[buffer] is int mask =>
            StateValue.Integers(mask & 1, (mask >> 1) & 1, (mask >> 2) & 1, mask >> 3),
        _ => state.Blend.Read(name, buffer) is { } value ? (StateValue?)value : null,
    };

    internal static bool CheckBuffer(GlContext gl, uint index) => index < gl.Limits.MaxDrawBuffers
        || gl.InvalidValue($"the draw buffer is {index}, and GL_MAX_DRAW_BUFFERS is {gl.Limits.MaxDrawBuffers}");

    private static PerTarget Only(uint buffer) => PerTarget.MaskOf((byte)(1 << (int)buffer));

    private static void SetEquation(GlContext gl, PerTarget buffers, GLenum mode)
    {
        if (Find(AdvancedEquations, mode) is int advanced and > 0 && gl.Extensions.Has(ExtensionTable.AdvancedBlend))
        {
            gl.Change(ref gl.State.Blend.Advanced, gl.State.Blend.Advanced.With(buffers, advanced), Advanced);
        }
        else
        {
            SetEquations(gl, buffers, mode, mode);
        }
    }

    private static void SetEquations(GlContext gl, PerTarget buffers, GLenum modeRgb, GLenum modeAlpha)
    {
        (int color, int alpha) = (Find(Equations, modeRgb), Find(Equations, modeAlpha));
        if ((color | alpha) < 0)
        {
            GLenum mode = color < 0 ? modeRgb : modeAlpha;
            gl.InvalidEnum($"mode {mode.Name()} is not a blend equation that this call takes");
            return;
        }

        BlendSettings blend = gl.State.Blend;
        BlendFunction old = blend.Function;
        gl.Change(ref blend.Advanced, blend.Advanced.With(buffers, 0), Advanced);
        gl.Change(
            ref blend.Function,
            old with { Color = old.Color.With(buffers, color), Alpha = old.Alpha.With(buffers, alpha) },
            DirtyBits.Blend);
    }

    private static void SetFactors(
        GlContext gl, PerTarget buffers, GLenum srcRgb, GLenum dstRgb, GLenum srcAlpha, GLenum dstAlpha)
    {
        int second = 0;
        if (TryGetWeight(gl, 0, srcRgb, ref second, out int source)
            && TryGetWeight(gl, 1, dstRgb, ref second, out int destination)
            && TryGetWeight(gl, 2, srcAlpha, ref second, out int sourceAlpha)
            && TryGetWeight(gl, 3, dstAlpha, ref second, out int destinationAlpha))
        {
            BlendFunction old = gl.State.Blend.Function;
            var function = new BlendFunction(
                old.SourceColor.With(buffers, source), old.DestinationColor.With(buffers, destination), old.Color,
                old.SourceAlpha.With(buffers, sourceAlpha), old.DestinationAlpha.With(buffers, destinationAlpha),
                old.Alpha,
                old.Second.With(buffers, second));
            gl.Change(ref gl.State.Blend.Function, function, second == 0 ? DirtyBits.Blend : Advanced);
        }
    }

    private static void SetMasks(GlContext gl, PerTarget buffers, bool red, bool green, bool blue, bool alpha)
    {
        int mask = (red ? 1 : 0) | (green ? 2 : 0) | (blue ? 4 : 0) | (alpha ? 8 : 0);
        gl.Change(ref gl.State.ColorMasks, gl.State.ColorMasks.With(buffers, mask), DirtyBits.Blend);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryGetWeight(GlContext gl, int place, GLenum factor, ref int second, out int weight) =>
        (weight = WeightOf(factor)) >= 0 || TryGetSecondWeight(gl, place, factor, ref second, out weight);

    private static bool TryGetSecondWeight(GlContext gl, int place, GLenum factor, ref int second, out int weight)
    {
        second |= 1 << place;
        return ((weight = Find(SecondFactors, factor)) >= 0 && gl.Extensions.Has(ExtensionTable.SecondColor))
            || gl.InvalidEnum($"the {(place % 2 == 0 ? "source" : "destination")}{(place < 2 ? "" : " alpha")} factor "
                + $"{factor.Name()} is not a blend factor");
    }
}
