using System.Numerics;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.State;

/// <summary>Blending, the colour mask and the clear colour (ES 3.0 sections 4.1.7 and 4.2).</summary>
internal static class BlendCommands
{
    public static void BlendColor(GlContext gl, float red, float green, float blue, float alpha) =>
        gl.Change(ref gl.State.BlendColor, new Vector4(red, green, blue, alpha), DirtyBits.Blend);

    public static void BlendEquation(GlContext gl, GLenum mode) => BlendEquationSeparate(gl, mode, mode);

    public static void BlendEquationSeparate(GlContext gl, GLenum modeRgb, GLenum modeAlpha)
    {
        if (CheckEquation(gl, modeRgb) && CheckEquation(gl, modeAlpha))
        {
            gl.Change(ref gl.State.BlendEquationRgb, modeRgb, DirtyBits.Blend);
            gl.Change(ref gl.State.BlendEquationAlpha, modeAlpha, DirtyBits.Blend);
        }
    }

    public static void BlendFunc(GlContext gl, GLenum sfactor, GLenum dfactor) =>
        BlendFuncSeparate(gl, sfactor, dfactor, sfactor, dfactor);

    public static void BlendFuncSeparate(GlContext gl, GLenum srcRgb, GLenum dstRgb, GLenum srcAlpha, GLenum dstAlpha)
    {
        if (CheckFactor(gl, "source", srcRgb) && CheckFactor(gl, "destination", dstRgb)
            && CheckFactor(gl, "source alpha", srcAlpha) && CheckFactor(gl, "destination alpha", dstAlpha))
        {
            RenderState state = gl.State;
            gl.Change(ref state.BlendSourceRgb, srcRgb, DirtyBits.Blend);
            gl.Change(ref state.BlendDestinationRgb, dstRgb, DirtyBits.Blend);
            gl.Change(ref state.BlendSourceAlpha, srcAlpha, DirtyBits.Blend);
            gl.Change(ref state.BlendDestinationAlpha, dstAlpha, DirtyBits.Blend);
        }
    }

    public static void ColorMask(GlContext gl, bool red, bool green, bool blue, bool alpha)
    {
        int mask = (red ? 1 : 0) | (green ? 2 : 0) | (blue ? 4 : 0) | (alpha ? 8 : 0);
        gl.Change(ref gl.State.ColorMask, mask, DirtyBits.Blend);
    }

    public static void ClearColor(GlContext gl, float red, float green, float blue, float alpha) =>
        gl.State.ClearColor = new Vector4(red, green, blue, alpha);

    private static bool CheckEquation(GlContext gl, GLenum mode) =>
        mode is GL_FUNC_ADD or GL_FUNC_SUBTRACT or GL_FUNC_REVERSE_SUBTRACT or GL_MIN or GL_MAX
        || gl.InvalidEnum($"mode {mode.Name()} is not a blend equation");

    private static bool CheckFactor(GlContext gl, string role, GLenum factor) =>
        factor is GL_ZERO or GL_ONE or (>= GL_SRC_COLOR and <= GL_SRC_ALPHA_SATURATE)
            or (>= GL_CONSTANT_COLOR and <= GL_ONE_MINUS_CONSTANT_ALPHA)
        || gl.InvalidEnum($"the {role} factor {factor.Name()} is not a blend factor");
}
