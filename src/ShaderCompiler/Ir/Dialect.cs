namespace GlesOnVk.ShaderCompiler.Ir;

/// <summary>The parts of the language that an extension adds. GLSL ES 3.20 has many of them without one.</summary>
[Flags]
internal enum Dialect
{
    None = 0,
    StandardDerivatives = 1 << 0,
    ShaderTextureLod = 1 << 1,
    FragDepth = 1 << 2,
    DrawBuffers = 1 << 3,
    IoBlocks = 1 << 4,
    GpuShader5 = 1 << 5,
    ImageAtomics = 1 << 6,
    SampleVariables = 1 << 7,
    SampleInterpolation = 1 << 8,
    Geometry = 1 << 9,
    Tessellation = 1 << 10,
    BoundingBox = 1 << 11,
    TextureBuffer = 1 << 12,
    CubeArray = 1 << 13,
    MultisampleArray = 1 << 14,
    AdvancedBlend = 1 << 15,
    GeometryPointSize = 1 << 16,
    TessellationPointSize = 1 << 17,
    Streams = 1 << 18,
    Volumes = 1 << 19,
    ShadowSamplers = 1 << 20,
    ExternalImages = 1 << 21,
    SeparateShaders = 1 << 22,
    SecondColor = 1 << 23,
    ConservativeDepth = 1 << 24,
    NoPerspective = 1 << 25,
    ClipDistances = 1 << 26,
    Multiview = 1 << 27,
    FramebufferFetch = 1 << 28,

    Es32 = IoBlocks | GpuShader5 | ImageAtomics | SampleVariables | SampleInterpolation | Geometry | Tessellation
        | BoundingBox | TextureBuffer | CubeArray | MultisampleArray | AdvancedBlend,
}
