using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.Runtime.State.StateArguments;

namespace GlesOnVk.Runtime.State;

/// <summary>The state that shapes primitives and turns them into fragments (ES 3.2 chapters 10, 12 and 13).</summary>
internal static class RasterizerCommands
{
    public static void Viewport(GlContext gl, int x, int y, int width, int height)
    {
        if (CheckSize(gl, width, height))
        {
            int limit = gl.Limits.MaxViewportSize;
            var box = new Box(x, y, Math.Min(width, limit), Math.Min(height, limit));
            gl.Change(ref gl.State.Viewport, box, DirtyBits.Viewport);
        }
    }

    public static void Scissor(GlContext gl, int x, int y, int width, int height)
    {
        if (CheckSize(gl, width, height))
        {
            gl.Change(ref gl.State.Scissor, new Box(x, y, width, height), DirtyBits.Scissor);
        }
    }

    public static void DepthRangef(GlContext gl, float n, float f)
    {
        gl.Change(ref gl.State.DepthNear, Saturate(n), DirtyBits.Viewport);
        gl.Change(ref gl.State.DepthFar, Saturate(f), DirtyBits.Viewport);
    }

    public static void ClipControl(GlContext gl, GLenum origin, GLenum depth)
    {
        if ((origin is GL_LOWER_LEFT_EXT or GL_UPPER_LEFT_EXT
                || gl.InvalidEnum($"origin is {origin.Name()}, and must be GL_LOWER_LEFT_EXT or GL_UPPER_LEFT_EXT"))
            && (depth is GL_NEGATIVE_ONE_TO_ONE_EXT or GL_ZERO_TO_ONE_EXT
                || gl.InvalidEnum($"depth is {depth.Name()}, which is not a range of clip depth")))
        {
            gl.Change(ref gl.State.ClipOrigin, origin, DirtyBits.Viewport | DirtyBits.Rasterizer);
            gl.Change(ref gl.State.ClipDepthMode, depth, DirtyBits.ShaderCode);
        }
    }

    public static void CullFace(GlContext gl, GLenum mode)
    {
        if (CheckFace(gl.Errors, "mode", mode))
        {
            gl.Change(ref gl.State.CullFaceMode, mode, DirtyBits.Rasterizer);
        }
    }

    public static void FrontFace(GlContext gl, GLenum mode)
    {
        if (mode is GL_CW or GL_CCW || gl.InvalidEnum($"mode is {mode.Name()}, and must be GL_CW or GL_CCW"))
        {
            gl.Change(ref gl.State.FrontFace, mode, DirtyBits.Rasterizer);
        }
    }

    public static void LineWidth(GlContext gl, float width)
    {
        if (width > 0 || gl.InvalidValue($"width is {width}, and must be positive"))
        {
            gl.Change(ref gl.State.LineWidth, width, DirtyBits.Rasterizer);
        }
    }

    public static void PolygonOffset(GlContext gl, float factor, float units) =>
        PolygonOffsetClamp(gl, factor, units, 0);

    public static void PolygonOffsetClamp(GlContext gl, float factor, float units, float clamp)
    {
        gl.Change(ref gl.State.PolygonOffsetClamp, clamp, DirtyBits.Rasterizer);
        gl.Change(ref gl.State.PolygonOffsetFactor, factor, DirtyBits.Rasterizer);
        gl.Change(ref gl.State.PolygonOffsetUnits, units, DirtyBits.Rasterizer);
    }

    public static void SampleCoverage(GlContext gl, float value, bool invert)
    {
        gl.Change(ref gl.State.SampleCoverageValue, Saturate(value), DirtyBits.Rasterizer);
        gl.Change(ref gl.State.SampleCoverageInvert, invert, DirtyBits.Rasterizer);
    }

    public static void SampleMaski(GlContext gl, uint maskNumber, GLenum mask)
    {
        if (CheckMaskWord(gl, maskNumber))
        {
            gl.Change(ref gl.State.SampleMaskValue, (uint)mask, DirtyBits.Rasterizer);
        }
    }

    public static void MinSampleShading(GlContext gl, float value) =>
        gl.Change(ref gl.State.MinSampleShading, Saturate(value), DirtyBits.Rasterizer | DirtyBits.ShaderCode);

    public static void PatchParameteri(GlContext gl, GLenum pname, int value)
    {
        int limit = gl.Limits.Compiler.MaxPatchVertices;
        if ((pname == GL_PATCH_VERTICES || gl.InvalidEnum($"pname is {pname.Name()}, and must be GL_PATCH_VERTICES"))
            && ((value > 0 && value <= limit) || gl.InvalidValue($"value is {value}, and must be from 1 to {limit}")))
        {
            gl.Change(ref gl.State.PatchVertices, value, DirtyBits.Rasterizer);
        }
    }

    public static void PrimitiveBoundingBox(
        GlContext gl, float minX, float minY, float minZ, float minW, float maxX, float maxY, float maxZ, float maxW)
    {
        ReadOnlySpan<float> box = [minX, minY, minZ, minW, maxX, maxY, maxZ, maxW];
        box.CopyTo(gl.State.BoundingBox);
    }

    /// <summary>The sample mask as indexed state; null for any other name.</summary>
    public static StateValue? Read(GlContext gl, GLenum name, uint index) =>
        name != GL_SAMPLE_MASK_VALUE ? (StateValue?)null
        : CheckMaskWord(gl, index) ? (int)gl.State.SampleMaskValue
        : default(StateValue);

    private static bool CheckMaskWord(GlContext gl, uint index) =>
        index == 0 || gl.InvalidValue($"the word is {index}, and the sample mask has only word 0");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool CheckSize(GlContext gl, int width, int height) =>
        (width | height) >= 0 || RefuseSize(gl, width, height);

    private static bool RefuseSize(GlContext gl, int width, int height) =>
        gl.InvalidValue($"the size is {width} x {height}, and must not be negative");
}
