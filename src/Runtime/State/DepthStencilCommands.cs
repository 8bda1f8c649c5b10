using GlesOnVk.Runtime.Contexts;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.Runtime.State.StateArguments;

namespace GlesOnVk.Runtime.State;

/// <summary>
/// The stencil and depth tests, with their masks and clear values (ES 3.0 sections 4.1.4, 4.1.5 and 4.2).
/// </summary>
internal static class DepthStencilCommands
{
    public static void DepthFunc(GlContext gl, GLenum func)
    {
        if (CheckComparison(gl, func))
        {
            gl.Change(ref gl.State.DepthFunction, func, DirtyBits.DepthStencil);
        }
    }

    public static void DepthMask(GlContext gl, bool flag) =>
        gl.Change(ref gl.State.DepthMask, flag, DirtyBits.DepthStencil);

    public static void ClearDepthf(GlContext gl, float d) => gl.State.ClearDepth = Saturate(d);

    public static void ClearStencil(GlContext gl, int s) => gl.State.ClearStencil = s;

    public static void StencilFunc(GlContext gl, GLenum func, int reference, uint mask) =>
        StencilFuncSeparate(gl, GL_FRONT_AND_BACK, func, reference, mask);

    public static void StencilFuncSeparate(GlContext gl, GLenum face, GLenum func, int reference, uint mask)
    {
        if (CheckFace(gl.Errors, "face", face) && CheckComparison(gl, func))
        {
            SetFaces(
                gl,
                face,
                gl.State.StencilFront with { Function = func, Reference = reference, ValueMask = mask },
                gl.State.StencilBack with { Function = func, Reference = reference, ValueMask = mask });
        }
    }

    public static void StencilOp(GlContext gl, GLenum fail, GLenum zfail, GLenum zpass) =>
        StencilOpSeparate(gl, GL_FRONT_AND_BACK, fail, zfail, zpass);

    public static void StencilOpSeparate(GlContext gl, GLenum face, GLenum sfail, GLenum dpfail, GLenum dppass)
    {
        if (CheckFace(gl.Errors, "face", face) && CheckOperation(gl, "sfail", sfail)
            && CheckOperation(gl, "dpfail", dpfail) && CheckOperation(gl, "dppass", dppass))
        {
            SetFaces(
                gl,
                face,
                gl.State.StencilFront with { Fail = sfail, DepthFail = dpfail, DepthPass = dppass },
                gl.State.StencilBack with { Fail = sfail, DepthFail = dpfail, DepthPass = dppass });
        }
    }

    public static void StencilMask(GlContext gl, uint mask) => StencilMaskSeparate(gl, GL_FRONT_AND_BACK, mask);

    public static void StencilMaskSeparate(GlContext gl, GLenum face, uint mask)
    {
        if (CheckFace(gl.Errors, "face", face))
        {
            RenderState state = gl.State;
            SetFaces(
                gl, face, state.StencilFront with { WriteMask = mask }, state.StencilBack with { WriteMask = mask });
        }
    }

    private static void SetFaces(GlContext gl, GLenum face, in StencilFace front, in StencilFace back)
    {
        if (face != GL_BACK)
        {
            gl.Change(ref gl.State.StencilFront, front, DirtyBits.DepthStencil);
        }

        if (face != GL_FRONT)
        {
            gl.Change(ref gl.State.StencilBack, back, DirtyBits.DepthStencil);
        }
    }

    private static bool CheckComparison(GlContext gl, GLenum func) =>
        func is >= GL_NEVER and <= GL_ALWAYS || gl.InvalidEnum($"func {func.Name()} is not a comparison function");

    private static bool CheckOperation(GlContext gl, string parameter, GLenum operation) =>
        operation is GL_KEEP or GL_ZERO or GL_REPLACE or GL_INCR or GL_DECR or GL_INVERT or GL_INCR_WRAP or GL_DECR_WRAP
        || gl.InvalidEnum($"{parameter} {operation.Name()} is not a stencil operation");
}
