using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.State;

/// <summary>The switches of glEnable, and hints.</summary>
internal static class CapabilityCommands
{
    public static void Enable(GlContext gl, GLenum cap) => Set(gl, cap, true);

    public static void Disable(GlContext gl, GLenum cap) => Set(gl, cap, false);

    public static bool IsEnabled(GlContext gl, GLenum cap) => Read(gl, cap) ?? Unknown(gl, cap);

    public static void Enablei(GlContext gl, GLenum target, uint index) => Set(gl, target, index, true);

    public static void Disablei(GlContext gl, GLenum target, uint index) => Set(gl, target, index, false);

    public static bool IsEnabledi(GlContext gl, GLenum target, uint index) =>
        CheckIndexed(gl, target, index) && gl.State.Blend.IsEnabled((int)index);

    public static void Hint(GlContext gl, GLenum target, GLenum mode)
    {
        if (mode is not (GL_FASTEST or GL_NICEST or GL_DONT_CARE))
        {
            gl.InvalidEnum($"mode is {mode.Name()}, and must be GL_FASTEST, GL_NICEST or GL_DONT_CARE");
        }
        else if (target == GL_GENERATE_MIPMAP_HINT)
        {
            gl.State.GenerateMipmapHint = mode;
        }
        else if (target == GL_FRAGMENT_SHADER_DERIVATIVE_HINT)
        {
            gl.State.DerivativeHint = mode;
        }
        else
        {
            gl.InvalidEnum($"target {target.Name()} is not a hint");
        }
    }

    /// <summary>A capability's value, or null if there is none of that name.</summary>
    internal static bool? Read(GlContext gl, GLenum cap)
    {
        ref bool flag = ref Find(gl, cap, out _);
        return !Unsafe.IsNullRef(ref flag) ? flag : cap == GL_BLEND ? gl.State.Blend.IsEnabled(0)
            : DistanceBit(gl, cap) is int bit and not 0 ? (gl.State.ClipDistances & bit) != 0
            : null;
    }

    private static void Set(GlContext gl, GLenum cap, bool value)
    {
        if (cap == GL_BLEND)
        {
            BlendCommands.Switch(gl, byte.MaxValue, value);
            return;
        }

        ref bool flag = ref Find(gl, cap, out DirtyBits dirty);
        if (Unsafe.IsNullRef(ref flag))
        {
            SetDistance(gl, cap, value);
        }
        else if (flag != value)
        {
            flag = value;
            gl.Dirty |= dirty;
        }
    }

    private static void Set(GlContext gl, GLenum target, uint index, bool value)
    {
        if (CheckIndexed(gl, target, index))
        {
            BlendCommands.Switch(gl, 1 << (int)index, value);
        }
    }

    private static void SetDistance(GlContext gl, GLenum cap, bool value)
    {
        (int bit, byte old) = (DistanceBit(gl, cap), gl.State.ClipDistances);
        if (bit != 0 || Unknown(gl, cap))
        {
            gl.Change(ref gl.State.ClipDistances, (byte)(value ? old | bit : old & ~bit), DirtyBits.ShaderCode);
        }
    }

    private static int DistanceBit(GlContext gl, GLenum cap) =>
        cap is >= GL_CLIP_DISTANCE0_EXT and <= GL_CLIP_DISTANCE7_EXT && gl.Extensions.Has(ExtensionTable.ClipDistances)
            ? 1 << (int)(cap - GL_CLIP_DISTANCE0_EXT)
            : 0;

    private static bool CheckIndexed(GlContext gl, GLenum target, uint index) => target == GL_BLEND
        ? BlendCommands.CheckBuffer(gl, index)
        : gl.InvalidEnum($"target is {target.Name()}, and only GL_BLEND has an index");

    private static bool Unknown(GlContext gl, GLenum cap) =>
        gl.InvalidEnum($"cap {cap.Name()} is not a capability of OpenGL ES 3.{(int)gl.Limits.Version}");

    private static ref bool Find(GlContext gl, GLenum cap, out DirtyBits dirty)
    {
        RenderState state = gl.State;
        switch (cap)
        {
            case GL_CULL_FACE:
                dirty = DirtyBits.Rasterizer;
                return ref state.CullFace;
            case GL_DEPTH_TEST:
                dirty = DirtyBits.DepthStencil;
                return ref state.DepthTest;
            case GL_STENCIL_TEST:
                dirty = DirtyBits.DepthStencil;
                return ref state.StencilTest;
            case GL_SCISSOR_TEST:
                dirty = DirtyBits.Scissor;
                return ref state.ScissorTest;
            case GL_POLYGON_OFFSET_FILL:
                dirty = DirtyBits.Rasterizer;
                return ref state.PolygonOffsetFill;
            case GL_RASTERIZER_DISCARD:
                dirty = DirtyBits.Rasterizer | DirtyBits.Capture;
                return ref state.RasterizerDiscard;
            case GL_SAMPLE_ALPHA_TO_COVERAGE:
                dirty = DirtyBits.Rasterizer;
                return ref state.SampleAlphaToCoverage;
            case GL_SAMPLE_COVERAGE:
                dirty = DirtyBits.Rasterizer;
                return ref state.SampleCoverage;
            case GL_SAMPLE_MASK when gl.Limits.HasEs31:
                dirty = DirtyBits.Rasterizer;
                return ref state.SampleMask;
            case GL_SAMPLE_SHADING when gl.Extensions.Has(ExtensionTable.SampleShading):
                dirty = DirtyBits.Rasterizer | DirtyBits.ShaderCode;
                return ref state.SampleShading;
            case GL_DEPTH_CLAMP_EXT when gl.Extensions.Has(ExtensionTable.DepthClamp):
                dirty = DirtyBits.ShaderCode;
                return ref state.DepthClamp;
            case GL_PRIMITIVE_RESTART_FIXED_INDEX:
                dirty = DirtyBits.VertexInput;
                return ref state.PrimitiveRestart;
            case GL_BLEND_ADVANCED_COHERENT_KHR when gl.Extensions.Has(ExtensionTable.CoherentBlend):
                dirty = DirtyBits.None;
                return ref state.CoherentBlend;
            case GL_DITHER:
                dirty = DirtyBits.None;
                return ref state.Dither;
            case GL_DEBUG_OUTPUT_KHR:
                dirty = DirtyBits.None;
                return ref gl.Debug.IsEnabled;
            case GL_DEBUG_OUTPUT_SYNCHRONOUS_KHR:
                dirty = DirtyBits.None;
                return ref gl.Debug.IsSynchronous;
            default:
                dirty = DirtyBits.None;
                return ref Unsafe.NullRef<bool>();
        }
    }
}
