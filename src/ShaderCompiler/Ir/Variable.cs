using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Ir;

internal enum Storage : byte
{
    Local,
    Global,

    /// <summary>Its uses are replaced by its value.</summary>
    Constant,
    Input,
    Output,
    Uniform,

    /// <summary>A uniform block or an array of them. Its struct type has the block's name.</summary>
    Block,

    /// <summary>A storage block or an array of them, likewise.</summary>
    Buffer,
    Shared,
    InParameter,
    ConstParameter,
    OutParameter,
    InOutParameter,
}

internal static class Storages
{
    public static string BlockKind(this Storage storage) =>
        storage switch
        {
            Storage.Buffer => "storage block",
            Storage.Block => "uniform block",
            _ => "block of varyings",
        };
}

/// <summary>Flat stands alone, since it makes the others meaningless.</summary>
[Flags]
internal enum Interpolation : byte
{
    Smooth = 0,
    Centroid = 1,
    Sample = 2,
    NoPerspective = 4,
    Flat = 8,
}

internal enum BlockPacking : byte
{
    Shared,
    Packed,
    Std140,
    Std430,
}

/// <summary>The memory qualifiers, in the order of their tokens.</summary>
[Flags]
internal enum MemoryTraits : byte
{
    None = 0,
    Coherent = 1,
    Volatile = 2,
    Restrict = 4,
    ReadOnly = 8,
    WriteOnly = 16,
}

internal enum BuiltInVariable : byte
{
    None,
    Position,
    PointSize,
    VertexId,
    InstanceId,
    FragCoord,
    FrontFacing,
    PointCoord,
    FragColor,
    FragData,
    FragDepth,
    DepthRange,
    HelperInvocation,
    NumWorkGroups,
    WorkGroupId,
    LocalInvocationId,
    GlobalInvocationId,
    LocalInvocationIndex,

    /// <summary><c>gl_in</c> or <c>gl_out</c>.</summary>
    PerVertex,
    PatchVertices,
    PrimitiveId,
    InvocationId,
    TessCoord,
    TessLevelOuter,
    TessLevelInner,
    BoundingBox,
    Layer,
    SampleId,
    SamplePosition,
    SampleMask,
    SampleCount,
    SecondFragColor,
    SecondFragData,
    ClipDistance,
    CullDistance,
    ViewId,
    LastFragData,
}

/// <summary>An output's vertex stream and capture buffer, and its bytes into a vertex there, or -1.</summary>
internal readonly record struct OutputPlacement(int Stream, int Buffer, int Offset);

/// <summary>A variable, parameter or block. It does not change once its shader is compiled.</summary>
internal sealed class Variable(string name, GlslType type, Storage storage, int position)
{
    /// <summary>Empty for a block without an instance name, and for an unnamed parameter.</summary>
    public string Name { get; } = name;

    /// <summary>An array of vertices that has no size gets one when the stage's layout is declared.</summary>
    public GlslType Type { get; set; } = type;

    public Storage Storage { get; } = storage;

    public int Position { get; } = position;

    public Precision Precision { get; init; }

    public Interpolation Interpolation { get; init; }

    public BuiltInVariable BuiltIn { get; init; }

    /// <summary>From a layout qualifier, or -1.</summary>
    public int Location { get; init; } = -1;

    /// <summary>From a layout qualifier, or -1.</summary>
    public int Binding { get; init; } = -1;

    /// <summary>Which input of blending a fragment output is, or -1.</summary>
    public int Index { get; init; } = -1;

    /// <summary>Whether a fragment output starts with what its pixel holds.</summary>
    public bool IsFetched { get; init; }

    /// <summary>The bytes before an atomic counter in its buffer.</summary>
    public int Offset { get; init; }

    public StorageImageFormat Format { get; init; }

    /// <summary>Those of an image. A storage block's are on its members.</summary>
    public MemoryTraits Memory { get; init; }

    public BlockPacking Packing { get; init; }

    /// <summary>Whether a block's own layout, which its members may override, is row-major.</summary>
    public bool IsRowMajor { get; init; }

    /// <summary>The value of a constant, or the initializer of a global.</summary>
    public Expression? Initializer { get; init; }

    /// <summary>Whether it is a block of inputs or outputs, or an array of them.</summary>
    public bool IsVaryingBlock { get; init; }

    /// <summary>Whether it is an array with an element for each vertex of a patch or primitive.</summary>
    public bool IsPerVertex { get; init; }

    public bool IsPerPatch { get; init; }

    /// <summary>What <c>stream</c> and the <c>xfb_</c> qualifiers say of an output.</summary>
    public OutputPlacement Placement { get; set; } = new(Stream: 0, Buffer: 0, Offset: -1);

    public bool IsInvariant { get; set; }

    /// <summary>Whether the text uses it anywhere: the specification's "static use".</summary>
    public bool IsReferenced { get; set; }

    /// <summary>Whether <c>main</c>, or anything that it calls, uses it.</summary>
    public bool IsActive { get; set; }

    /// <summary>
    /// False if it only ever has its initial value, and so needs no memory. For an image or counter, whether what it
    /// stands for may be written.
    /// </summary>
    public bool IsAssigned { get; set; }

    /// <summary>Whether an image's texels may be read.</summary>
    public bool IsLoaded { get; set; }

    /// <summary>Its place among the variables that the liveness trace has met, or -1.</summary>
    public int TraceIndex { get; set; } = -1;

    /// <summary>Which of its opaque values are active; or of its elements, for a block or a built-in output.</summary>
    public bool[] ActiveSlots { get; set; } = [];

    /// <summary>The name by which stages are matched, which for a block is not its instance name.</summary>
    public string InterfaceName => IsBlock || IsVaryingBlock ? Type.WithoutArray.Name : Name;

    public bool IsBlock => Storage is Storage.Block or Storage.Buffer;

    /// <summary>Whether other invocations see what is stored in it.</summary>
    public bool IsCommon => Storage is Storage.Buffer or Storage.Shared || (Storage == Storage.Output && IsDirect);

    /// <summary>Whether it is accessed where the device has it, because a copy would be large or not shared.</summary>
    public bool IsDirect => IsPerVertex || IsPerPatch;

    /// <summary>The type by which an input or output is matched and counted: that of one vertex.</summary>
    public GlslType VertexType => IsPerVertex && Type.IsArray ? Type.Element! : Type;

    public bool IsDistance => BuiltIn is BuiltInVariable.ClipDistance or BuiltInVariable.CullDistance;

    /// <summary>Whether it is a built-in array that ends with the last element that the shader uses.</summary>
    public bool IsSizedByUse { get; set; }

    public int UsedLength =>
        IsSizedByUse ? ActiveSlots.AsSpan().LastIndexOf(true) + 1 : Type.IsArray ? Type.Length : 1;

    /// <summary>Those of a block of varyings. Empty for anything else.</summary>
    public Field[] Members => IsVaryingBlock ? Type.WithoutArray.Fields : [];

    /// <summary>Whether it is built in, and GL counts it as a uniform.</summary>
    public bool IsBuiltInUniform => BuiltIn is BuiltInVariable.DepthRange or BuiltInVariable.SampleCount;

    public bool IsCopiedOut => Storage is Storage.OutParameter or Storage.InOutParameter;

    /// <summary>The member of a block of varyings that holds one of its scalars. Null if it is no such block.</summary>
    public Field? MemberAt(int component)
    {
        component %= Type.WithoutArray.Components;
        foreach (Field member in Members)
        {
            if ((component -= member.Type.Components) < 0)
            {
                return member;
            }
        }

        return null;
    }
}
