using System.Runtime.CompilerServices;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.Runtime.State;

/// <summary>Says GL's fixed-function state in the back end's terms.</summary>
internal static class DrawStateMapping
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RenderArea? Scissor(RenderState state) => state.ScissorTest ? Area(state.Scissor) : null;

    public static ViewportState ViewportOf(RenderState state) =>
        new(Area(state.Viewport), state.DepthNear, state.DepthFar, IsFlipped(state));

    public static int ShadedSamples(RenderState state, int samples) =>
        state.SampleShading ? (int)MathF.Ceiling(state.MinSampleShading * samples) : 1;

    public static RasterState Raster(RenderState state, int samples)
    {
        CullFaces cull = !state.CullFace ? CullFaces.None : state.CullFaceMode switch
        {
            GL_FRONT => CullFaces.Front,
            GL_BACK => CullFaces.Back,
            _ => CullFaces.Both,
        };
        int covered = (1 << (int)MathF.Round(state.SampleCoverageValue * samples)) - 1;
        int excluded = !state.SampleCoverage ? 0 : state.SampleCoverageInvert ? covered : ~covered;
        excluded = (excluded | (state.SampleMask ? ~(int)state.SampleMaskValue : 0)) & ((1 << samples) - 1);
        return new RasterState(
            cull, state.FrontFace == GL_CW != IsFlipped(state), state.RasterizerDiscard, state.SampleAlphaToCoverage,
            (ushort)excluded,
            state.LineWidth, state.PolygonOffsetFill ? state.PolygonOffsetFactor : 0,
            state.PolygonOffsetFill ? state.PolygonOffsetUnits : 0,
            ShadedSamples: (byte)ShadedSamples(state, samples),
            (byte)state.PatchVertices,
            state.PolygonOffsetClamp);
    }

    public static DepthStencilState DepthStencil(RenderState state) => new(
        state.DepthTest, state.DepthMask, ComparisonOf(state.DepthFunction), state.StencilTest,
        Side(state.StencilFront), Side(state.StencilBack));

    /// <summary>An advanced equation is the fragment shader's to work out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BlendState Blend(RenderState state) =>
        new(state.ColorMasks, (byte)(state.Blend.Enabled & ~state.Blend.AdvancedBuffers), state.Blend.Function);

    /// <summary>GL and Vulkan list the comparisons in the same order.</summary>
    public static Comparison ComparisonOf(GLenum function) => (Comparison)(function - GL_NEVER);

    private static bool IsFlipped(RenderState state) => state.ClipOrigin == GL_UPPER_LEFT_EXT;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static RenderArea Area(Box box) => new(box.X, box.Y, box.Width, box.Height);

    private static StencilSide Side(in StencilFace face) => new(
        ComparisonOf(face.Function), Action(face.Fail), Action(face.DepthFail), Action(face.DepthPass),
        byte.CreateSaturating(face.Reference), (byte)face.ValueMask, (byte)face.WriteMask);

    private static StencilAction Action(GLenum action) => action switch
    {
        GL_KEEP => StencilAction.Keep,
        GL_ZERO => StencilAction.Zero,
        GL_REPLACE => StencilAction.Replace,
        GL_INCR => StencilAction.Increment,
        GL_DECR => StencilAction.Decrement,
        GL_INVERT => StencilAction.Invert,
        GL_INCR_WRAP => StencilAction.IncrementWrap,
        _ => StencilAction.DecrementWrap,
    };
}
