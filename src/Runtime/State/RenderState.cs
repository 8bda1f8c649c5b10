using System.Numerics;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.Runtime.State;

/// <summary>A viewport or scissor box, in window coordinates.</summary>
internal record struct Box(int X, int Y, int Width, int Height);

/// <summary>The stencil state of front or back faces.</summary>
internal record struct StencilFace()
{
    public GLenum Function = GL_ALWAYS;

    /// <summary>As the application gave it; it is clamped to the stencil buffer's range where it is used.</summary>
    public int Reference;

    public uint ValueMask = uint.MaxValue;
    public uint WriteMask = uint.MaxValue;
    public GLenum Fail = GL_KEEP;
    public GLenum DepthFail = GL_KEEP;
    public GLenum DepthPass = GL_KEEP;
}

/// <summary>A context's fixed-function state, as GL values, starting from those of ES 3.2 chapter 21.</summary>
internal sealed class RenderState
{
    public Box Viewport;
    public float DepthNear;
    public float DepthFar = 1;
    public GLenum ClipOrigin = GL_LOWER_LEFT_EXT;
    public GLenum ClipDepthMode = GL_NEGATIVE_ONE_TO_ONE_EXT;
    public bool DepthClamp;

    /// <summary>A bit for each that is enabled.</summary>
    public byte ClipDistances;

    public bool ScissorTest;
    public Box Scissor;

    /// <summary>Only a hint, which Vulkan has no use for.</summary>
    public readonly float[] BoundingBox = [-1, -1, -1, 1, 1, 1, 1, 1];

    public int PatchVertices = 3;
    public bool PrimitiveRestart;
    public bool RasterizerDiscard;
    public bool CullFace;
    public GLenum CullFaceMode = GL_BACK;
    public GLenum FrontFace = GL_CCW;

    /// <summary>As the application gave it; it is clamped to the device's range where it is used.</summary>
    public float LineWidth = 1;

    public bool PolygonOffsetFill;
    public float PolygonOffsetFactor;
    public float PolygonOffsetUnits;
    public float PolygonOffsetClamp;
    public bool SampleAlphaToCoverage;
    public bool SampleCoverage;
    public float SampleCoverageValue = 1;
    public bool SampleCoverageInvert;
    public bool SampleMask;
    public uint SampleMaskValue = uint.MaxValue;
    public bool SampleShading;
    public float MinSampleShading;

    public bool DepthTest;
    public GLenum DepthFunction = GL_LESS;
    public bool DepthMask = true;
    public bool StencilTest;
    public StencilFace StencilFront = new();
    public StencilFace StencilBack = new();

    public readonly BlendSettings Blend = new();

    /// <summary>Not clamped, because float targets use it as it is (EXT_color_buffer_float).</summary>
    public Vector4 BlendColor;

    /// <summary>Bits 0 to 3 allow writes to red, green, blue and alpha.</summary>
    public PerTarget ColorMasks = PerTarget.All(0b1111);

    /// <summary>Only reported back: where it can be on, blending always is coherent.</summary>
    public bool CoherentBlend = true;

    public bool Dither = true;

    /// <summary>Not clamped, because float targets use it as it is (EXT_color_buffer_float).</summary>
    public Vector4 ClearColor;

    public float ClearDepth = 1;
    public int ClearStencil;

    public GLenum GenerateMipmapHint = GL_DONT_CARE;
    public GLenum DerivativeHint = GL_DONT_CARE;
}
