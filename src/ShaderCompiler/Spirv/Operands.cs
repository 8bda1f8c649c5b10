namespace GlesOnVk.ShaderCompiler.Spirv;

internal enum Capability : uint
{
    Shader = 1,
    ImageQuery = 50,
    TransformFeedback = 53,
}

internal enum ExecutionModel : uint
{
    Vertex = 0,
    Fragment = 4,
}

internal enum ExecutionMode : uint
{
    OriginUpperLeft = 7,
    Xfb = 11,
    DepthReplacing = 12,
}

internal enum StorageClass : uint
{
    UniformConstant = 0,
    Input = 1,
    Uniform = 2,
    Output = 3,
    Private = 6,
    Function = 7,
    PushConstant = 9,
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
    Flat = 14,
    Centroid = 16,
    Invariant = 18,
    NonWritable = 24,
    Location = 30,
    Component = 31,
    Binding = 33,
    DescriptorSet = 34,
    Offset = 35,
    XfbBuffer = 36,
    XfbStride = 37,
    NoContraction = 42,
}

internal enum SpirvBuiltIn
{
    Position = 0,
    PointSize = 1,
    FragCoord = 15,
    PointCoord = 16,
    FrontFacing = 17,
    FragDepth = 22,
    VertexIndex = 42,
    InstanceIndex = 43,
}

internal enum ImageDimension : uint
{
    Flat2D = 1,
    Volume = 2,
    Cube = 3,
}

[Flags]
internal enum ImageOperands : uint
{
    None = 0,
    Bias = 1,
    Lod = 2,
    Grad = 4,
    ConstOffset = 8,
}
