using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.ShaderCompiler.Ir.MemoryOperation;

namespace GlesOnVk.ShaderCompiler.BuiltIns;

/// <summary>A built-in function of GLSL ES 3.10 sections 8.10 to 8.12, 8.14 and 8.15.</summary>
internal sealed record MemoryFunction(MemoryOperation Operation, bool NeedsWorkGroups = false)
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
        ["barrier"] = new(MemoryOperation.Barrier, NeedsWorkGroups: true),
        ["memoryBarrier"] = new(MemoryBarrier),
        ["memoryBarrierAtomicCounter"] = new(CounterBarrier),
        ["memoryBarrierBuffer"] = new(BufferBarrier),
        ["memoryBarrierImage"] = new(ImageBarrier),
        ["memoryBarrierShared"] = new(SharedBarrier, NeedsWorkGroups: true),
        ["groupMemoryBarrier"] = new(GroupBarrier, NeedsWorkGroups: true),
    };

    public static MemoryFunction? Find(string name) => Table.GetValueOrDefault(name);

    /// <summary>The type of a call with these arguments, or null if they do not fit.</summary>
    public GlslType? Match(GlslType[] arguments) => (Operation, arguments) switch
    {
        (ImageSize, [{ IsImage: true } image]) => TextureFunction.SizeOf(image.Data),
        (ImageLoad, [{ IsImage: true } image, var position]) when position == PositionIn(image) => TexelOf(image),
        (ImageStore, [{ IsImage: true } image, var position, var texel])
            when position == PositionIn(image) && texel == TexelOf(image) => GlslType.Void,
        (CounterRead or CounterIncrement or CounterDecrement, [{ IsCounter: true }]) => GlslType.Uint,
        (_, [{ IsInteger: true, IsScalar: true } word, ..]) when Operation.IsAtomic()
            && arguments.Length == (Operation == AtomicCompareSwap ? 3 : 2)
            && Array.TrueForAll(arguments, argument => argument == word) => word,
        (_, []) when Operation >= MemoryOperation.Barrier => GlslType.Void,
        _ => null,
    };

    private static GlslType PositionIn(GlslType image) =>
        GlslType.Vector(ScalarKind.Int, TextureFunction.Coordinates(image.Data));

    private static GlslType TexelOf(GlslType image) => GlslType.Vector(image.Scalar, 4);
}
