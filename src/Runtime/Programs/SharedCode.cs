using System.IO.Hashing;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.VulkanBackend;

namespace GlesOnVk.Runtime.Programs;

/// <summary>
/// The device code of all of a share group's programs that link to the same thing. Engines often link one pair of
/// shaders for each material; those compile once, and a change from one to another keeps the pipeline.
/// </summary>
internal sealed class SharedCode : GlObject
{
    private readonly Table _table;

    private SharedCode(Table table, byte[] binary, ProgramVariants variants)
        : base(0)
    {
        _table = table;
        Binary = binary;
        Variants = variants;
    }

    /// <summary>The program binary, which holds all that a link depends on.</summary>
    public byte[] Binary { get; }

    public ProgramVariants Variants { get; }

    /// <summary>Finds or makes the code of a link. The caller owns one reference.</summary>
    public static SharedCode Acquire(Table table, GpuDevice device, LinkedProgram linked, byte[] binary)
    {
        if (table.TryGetValue(binary, out SharedCode? code))
        {
            code.Retain();
            return code;
        }

        return table[binary] = new SharedCode(table, binary, new ProgramVariants(device, linked));
    }

    protected override void Destroy()
    {
        _table.Remove(Binary);
        Variants.Dispose();
    }

    internal sealed class Table() : Dictionary<byte[], SharedCode>(new SameBytes());

    private sealed class SameBytes : IEqualityComparer<byte[]>
    {
        public bool Equals(byte[]? x, byte[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(byte[] bytes) => (int)XxHash32.HashToUInt32(bytes);
    }
}
