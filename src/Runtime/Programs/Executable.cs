using System.Runtime.InteropServices;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>One successful link, with the state that a link resets: uniform values and block bindings.</summary>
internal sealed class Executable : GlObject
{
    /// <summary>The stages whose uniforms have changed since a draw uploaded them.</summary>
    public StageMask DirtyStages = StageMask.All;

    private readonly int[] _firstLocations;
    private readonly SharedCode _code;
    private UniformNames? _names;
    private bool _areSamplersChecked;
    private string? _samplerConflict;

    /// <summary>Takes over a reference to the code.</summary>
    public Executable(LinkedProgram linked, SharedCode code)
        : base(0)
    {
        Linked = linked;
        UniformWords = new uint[linked.UniformStorageSize / sizeof(uint)];
        SamplerUnits = new int[linked.Samplers.Count];
        BlockBindings = new int[linked.Blocks.Count];
        _firstLocations = new int[linked.Uniforms.Count];
        List<UniformSlot> slots = [];
        for (int i = 0; i < _firstLocations.Length; i++)
        {
            ActiveUniform uniform = linked.Uniforms[i];
            bool hasLocation = uniform.BlockIndex < 0 && !uniform.Name.StartsWith("gl_", StringComparison.Ordinal);
            _firstLocations[i] = hasLocation ? slots.Count : -1;
            for (int element = 0; hasLocation && element < uniform.ArraySize; element++)
            {
                slots.Add(new UniformSlot(uniform, element));
            }
        }

        Slots = [.. slots];
        _code = code;
        Variants = _code.Variants;
    }

    public LinkedProgram Linked { get; }

    public ProgramVariants Variants { get; }

    /// <summary>Indexed by uniform location.</summary>
    public UniformSlot[] Slots { get; }

    /// <summary>The default uniform block, laid out as std140.</summary>
    public uint[] UniformWords { get; }

    public Span<byte> UniformStorage => MemoryMarshal.AsBytes(UniformWords.AsSpan());

    /// <summary>The texture unit of each of the program's samplers.</summary>
    public int[] SamplerUnits { get; }

    /// <summary>The uniform buffer binding point of each of the program's blocks.</summary>
    public int[] BlockBindings { get; }

    public byte[] Binary => _code.Binary;

    private UniformNames Names => _names ??= new UniformNames(Linked.Uniforms);

    public int FindLocation(ReadOnlySpan<char> name)
    {
        int index = Names.Find(name, out int element);
        return index >= 0 && _firstLocations[index] >= 0 ? _firstLocations[index] + element : -1;
    }

    /// <summary>The index of a uniform, or -1. Only the first element of an array stands for the array.</summary>
    public int FindUniformIndex(ReadOnlySpan<char> name) =>
        Names.Find(name, out int element) is int index && element == 0 ? index : -1;

    public void SetSamplerUnits(int first, ReadOnlySpan<int> units)
    {
        units.CopyTo(SamplerUnits.AsSpan(first));
        _areSamplersChecked = false;
    }

    /// <summary>
    /// Says why the program cannot draw, if live samplers of different types share a unit. Otherwise null.
    /// </summary>
    public string? FindSamplerConflict()
    {
        if (!_areSamplersChecked)
        {
            _samplerConflict = CheckSamplers();
            _areSamplersChecked = true;
        }

        return _samplerConflict;
    }

    protected override void Destroy() => _code.Release();

    private string? CheckSamplers()
    {
        IReadOnlyList<SamplerBinding> samplers = Linked.Samplers;
        for (int second = 1; second < SamplerUnits.Length; second++)
        {
            // Earlier live samplers on a unit agree with its first, or the search would have ended.
            int first = Array.IndexOf(SamplerUnits, SamplerUnits[second]);
            while (first < second && samplers[first].Binding < 0)
            {
                first = Array.IndexOf(SamplerUnits, SamplerUnits[second], first + 1);
            }

            if (samplers[second].Binding >= 0 && TypeOf(samplers[first]) != TypeOf(samplers[second]))
            {
                return $"{DescribeSampler(first)} and {DescribeSampler(second)} both use texture unit "
                    + $"{SamplerUnits[first]}, and samplers of different types must use different units";
            }
        }

        return null;
    }

    private static DataType TypeOf(SamplerBinding sampler) =>
        new(sampler.ResultKind, 1, 1, sampler.Dimension, sampler.IsShadow);

    private string DescribeSampler(int index)
    {
        ActiveUniform uniform =
            Array.Find(Slots, slot => slot.Shape == UniformSlot.SamplerShape && slot.Start == index).Uniform;
        return $"{uniform.Type} {uniform.Name.Replace("[0]", "[]", StringComparison.Ordinal)}";
    }
}
