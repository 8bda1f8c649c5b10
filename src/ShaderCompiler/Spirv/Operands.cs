namespace GlesOnVk.ShaderCompiler.Spirv;

internal enum Capability : uint
{
    Shader = 1,
    Geometry = 2,
    Tessellation = 3,
    TessellationPointSize = 23,
    GeometryPointSize = 24,
    ClipDistance = 32,
    CullDistance = 33,
    ImageCubeArray = 34,
    SampleRateShading = 35,
    InputAttachment = 40,
    SampledCubeArray = 45,
    SampledBuffer = 46,
    ImageBuffer = 47,
    ImageQuery = 50,
    InterpolationFunction = 52,
    TransformFeedback = 53,
    GeometryStreams = 54,
    DrawParameters = 4427,
    MultiView = 4439,
}

internal enum ExecutionModel : uint
{
    Vertex = 0,
    TessellationControl = 1,
    TessellationEvaluation = 2,
    Geometry = 3,
    Fragment = 4,
    GLCompute = 5,
}

internal enum ExecutionMode : uint
{
    Invocations = 0,
    SpacingEqual = 1,
    SpacingFractionalEven = 2,
    SpacingFractionalOdd = 3,
    VertexOrderCw = 4,
    VertexOrderCcw = 5,
    OriginUpperLeft = 7,
    EarlyFragmentTests = 9,
    PointMode = 10,
    Xfb = 11,
    DepthReplacing = 12,
    DepthGreater = 14,
    DepthLess = 15,
    DepthUnchanged = 16,
    LocalSize = 17,
    InputPoints = 19,
    InputLines = 20,
    InputLinesAdjacency = 21,
    Triangles = 22,
    InputTrianglesAdjacency = 23,
    Quads = 24,
    Isolines = 25,
    OutputVertices = 26,
    OutputPoints = 27,
    OutputLineStrip = 28,
    OutputTriangleStrip = 29,
}

internal enum StorageClass : uint
{
    UniformConstant = 0,
    Input = 1,
    Uniform = 2,
    Output = 3,
    Workgroup = 4,
    Private = 6,
    Function = 7,
    PushConstant = 9,
    Image = 11,
    StorageBuffer = 12,
}

internal enum Decoration : uint
{
    RelaxedPrecision = 0,
    Block = 2,
    RowMajor = 4,
    ColMajor = 5,
    ArrayStride = 6,
    MatrixStride = 7,
    BuiltIn = 11,
    NoPerspective = 13,
    Flat = 14,
    Patch = 15,
    Centroid = 16,
    Sample = 17,
    Invariant = 18,
    Restrict = 19,
    Aliased = 20,
    Volatile = 21,
    Coherent = 23,
    NonWritable = 24,
    NonReadable = 25,
    Stream = 29,
    Location = 30,
    Component = 31,
    Index = 32,
    Binding = 33,
    DescriptorSet = 34,
    Offset = 35,
    XfbBuffer = 36,
    XfbStride = 37,
    NoContraction = 42,
    InputAttachmentIndex = 43,
}

internal enum SpirvBuiltIn
{
    Position = 0,
    PointSize = 1,
    ClipDistance = 3,
    CullDistance = 4,
    PrimitiveId = 7,
    InvocationId = 8,
    Layer = 9,
    TessLevelOuter = 11,
    TessLevelInner = 12,
    TessCoord = 13,
    PatchVertices = 14,
    FragCoord = 15,
    PointCoord = 16,
    FrontFacing = 17,
    SampleId = 18,
    SamplePosition = 19,
    SampleMask = 20,
    FragDepth = 22,
    HelperInvocation = 23,
    NumWorkgroups = 24,
    WorkgroupId = 26,
    LocalInvocationId = 27,
    GlobalInvocationId = 28,
    LocalInvocationIndex = 29,
    VertexIndex = 42,
    InstanceIndex = 43,
    BaseInstance = 4425,
    ViewIndex = 4440,
}

internal enum ImageDimension : uint
{
    Flat2D = 1,
    Volume = 2,
    Cube = 3,
    Buffer = 5,
    SubpassData = 6,
}

[Flags]
internal enum ImageOperands : uint
{
    None = 0,
    Bias = 1,
    Lod = 2,
    Grad = 4,
    ConstOffset = 8,
    Sample = 64,
}

internal enum Scope
{
    Device = 1,
    Workgroup = 2,
    Invocation = 4,
}

[Flags]
internal enum MemorySemantics
{
    Relaxed = 0,
    AcquireRelease = 0x8,
    UniformMemory = 0x40,
    WorkgroupMemory = 0x100,
    ImageMemory = 0x800,
}
