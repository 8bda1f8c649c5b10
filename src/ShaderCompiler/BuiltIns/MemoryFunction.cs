using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.ShaderCompiler.Ir.MemoryOperation;

namespace GlesOnVk.ShaderCompiler.BuiltIns;

/// <summary>A built-in function of GLSL ES 3.20 sections 8.10 to 8.13, 8.15 and 8.16.</summary>
internal sealed record MemoryFunction(
    MemoryOperation Operation, StageMask Stages = StageMask.All, Dialect Dialect = Dialect.None)
{
    public const int Version = 310;

    private static readonly Dictionary<string, MemoryFunction> Table = new()
    {
        ["imageSize"] = new(ImageSize),
        ["imageLoad"] = new(ImageLoad),
        ["imageStore"] = new(ImageStore),
        ["atomicCounter"] = new(CounterRead),
        ["atomicCounterIncrement"] = new(CounterIncrement),
        ["atomicCounterDecrement"] = new(CounterDecrement),
        ["atomicAdd"] = new(AtomicAdd),
        ["atomicMin"] = new(AtomicMin),
        ["atomicMax"] = new(AtomicMax),
        ["atomicAnd"] = new(AtomicAnd),
        ["atomicOr"] = new(AtomicOr),
        ["atomicXor"] = new(AtomicXor),
        ["atomicExchange"] = new(AtomicExchange),
        ["atomicCompSwap"] = new(AtomicCompareSwap),
        ["imageAtomicAdd"] = OnImage(AtomicAdd),
        ["imageAtomicMin"] = OnImage(AtomicMin),
        ["imageAtomicMax"] = OnImage(AtomicMax),
        ["imageAtomicAnd"] = OnImage(AtomicAnd),
        ["imageAtomicOr"] = OnImage(AtomicOr),
        ["imageAtomicXor"] = OnImage(AtomicXor),
        ["imageAtomicExchange"] = OnImage(AtomicExchange),
        ["imageAtomicCompSwap"] = OnImage(AtomicCompareSwap),
        ["barrier"] = new(MemoryOperation.Barrier, StageMask.Compute | StageMask.TessControl),
        ["memoryBarrier"] = new(MemoryBarrier),
        ["memoryBarrierAtomicCounter"] = new(CounterBarrier),
        ["memoryBarrierBuffer"] = new(BufferBarrier),
        ["memoryBarrierImage"] = new(ImageBarrier),
        ["memoryBarrierShared"] = new(SharedBarrier, StageMask.Compute),
        ["groupMemoryBarrier"] = new(GroupBarrier, StageMask.Compute),
        ["EmitVertex"] = new(EmitVertex, StageMask.Geometry, Dialect.Geometry),
        ["EndPrimitive"] = new(EndPrimitive, StageMask.Geometry, Dialect.Geometry),
        ["EmitStreamVertex"] = new(EmitVertex, StageMask.Geometry, Dialect.Streams),
        ["EndStreamPrimitive"] = new(EndPrimitive, StageMask.Geometry, Dialect.Streams),
    };

    /// <summary>Completes "only a ... shader can call".</summary>
    public string StageNames => Stages == StageMask.Geometry ? "geometry"
        : Stages == StageMask.Compute ? "compute"
        : "tessellation control or compute";

    public static MemoryFunction? Find(string name) => Table.GetValueOrDefault(name);

    /// <summary>The type of a call with these arguments, or null if they do not fit.</summary>
    public GlslType? Match(GlslType[] arguments) => (Operation, arguments) switch
    {
        (ImageSize, [{ IsImage: true } image]) => TextureFunction.SizeOf(image.Data),
        (ImageLoad, [{ IsImage: true } image, var position]) when position == PositionIn(image) => TexelOf(image),
        (ImageStore, [{ IsImage: true } image, var position, var texel])
            when position == PositionIn(image) && texel == TexelOf(image) => GlslType.Void,
        (CounterRead or CounterIncrement or CounterDecrement, [{ IsCounter: true }]) => GlslType.Uint,
        (_, [{ IsImage: true } image, var position, .. var values])
            when Dialect == Dialect.ImageAtomics && position == PositionIn(image)
                && (image.Scalar != ScalarKind.Float || Operation == AtomicExchange) =>
            MatchAtomic(GlslType.Vector(image.Scalar, 1), values),
        (_, [{ IsInteger: true, IsScalar: true } word, .. var values])
            when Operation.IsAtomic() && Dialect == Dialect.None => MatchAtomic(word, values),
        (_, [var stream]) when Dialect == Dialect.Streams && stream == GlslType.Int => GlslType.Void,
        (_, []) when Operation >= MemoryOperation.Barrier && Dialect != Dialect.Streams => GlslType.Void,
        _ => null,
    };

    private static MemoryFunction OnImage(MemoryOperation operation) => new(operation, Dialect: Dialect.ImageAtomics);

    private static GlslType PositionIn(GlslType image) =>
        GlslType.Vector(ScalarKind.Int, Math.Min(TextureFunction.Coordinates(image.Data), 3));

    private static GlslType TexelOf(GlslType image) => GlslType.Vector(image.Scalar, 4);

    private GlslType? MatchAtomic(GlslType word, GlslType[] values) =>
        values.Length == (Operation == AtomicCompareSwap ? 2 : 1) && Array.TrueForAll(values, value => value == word)
            ? word
            : null;
}
