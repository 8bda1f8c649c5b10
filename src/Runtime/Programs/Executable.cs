using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>One successful link, with the state that a link resets: uniform values and block bindings.</summary>
internal sealed class Executable : GlObject
{
    private readonly SharedCode _code;
    private readonly uint[][] _stageWords = new uint[ShaderStages.Count][];
    private readonly Executable?[]? _members;
    private StageMask _dirtyStages = StageMask.All;
    private UniformNames? _names;
    private bool _areSamplersChecked;
    private string? _samplerConflict;

    /// <summary>Makes that of the program with a name. It takes over a reference to the code.</summary>
    public Executable(uint name, LinkedProgram linked, SharedCode code)
        : base(name)
    {
        Linked = linked;
        Stages = linked.Stages;
        UniformWords = new uint[linked.UniformStorageSize / sizeof(uint)];
        Array.Fill(_stageWords, UniformWords);
        SamplerUnits = [.. linked.Samplers.Select(sampler => sampler.Unit)];
        BlockBindings = [.. linked.Blocks.Select(block => block.BindingPoint)];
        Slots = UniformSlot.Of(linked);
        _code = code;
        Variants = _code.Variants;
    }

    /// <summary>Makes that of a <see cref="Combination"/>, whose stages read their own programs' uniforms.</summary>
    public Executable(LinkedProgram combined, SharedCode code, Executable?[] members)
        : this(0, combined, code)
    {
        _members = members;
        for (int i = 0; i < members.Length; i++)
        {
            _stageWords[i] = members[i]?.UniformWords ?? [];
        }
    }

    public LinkedProgram Linked { get; }

    public StageMask Stages { get; }

    /// <summary>The stages whose uniforms have changed since a draw uploaded them.</summary>
    public StageMask DirtyStages
    {
        get => _members is null ? _dirtyStages : DirtyStagesOf(_members);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            _dirtyStages = value;
            if (_members is not null)
            {
                SetDirtyStages(_members, value);
            }
        }
    }

    /// <summary>Those that it is a member of.</summary>
    public List<Combination> Combinations { get; } = [];

    public ProgramVariants Variants { get; }

    /// <summary>Indexed by uniform location.</summary>
    public UniformSlot[] Slots { get; }

    /// <summary>The default uniform block, laid out as std140.</summary>
    public uint[] UniformWords { get; }

    /// <summary>The texture unit of each of the program's samplers.</summary>
    public int[] SamplerUnits { get; }

    /// <summary>The uniform buffer binding point of each of the program's blocks.</summary>
    public int[] BlockBindings { get; }

    public byte[] Binary => _code.Binary;

    private UniformNames Names => _names ??= new UniformNames(Linked.Uniforms);

    /// <summary>The storage that one stage's window is on.</summary>
    public ReadOnlySpan<byte> UniformStorage(StageMask stage) =>
        MemoryMarshal.AsBytes(_stageWords[BitOperations.TrailingZeroCount((int)stage)].AsSpan());

    public int FindLocation(ReadOnlySpan<char> name)
    {
        int index = Names.Find(name, out int element);
        return index >= 0 && Linked.Uniforms[index].Location is int first and >= 0 ? first + element : -1;
    }

    /// <summary>The index of a uniform, or -1. Only the first element of an array stands for the array.</summary>
    public int FindUniformIndex(ReadOnlySpan<char> name) =>
        Names.Find(name, out int element) is int index && element == 0 ? index : -1;

    public void UniformsChanged(StageMask stages) => _dirtyStages |= stages;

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

    protected override void Destroy()
    {
        while (Combinations.Count > 0)
        {
            Combinations[^1].Dissolve();
        }

        _code.Release();
    }

    private static void SetDirtyStages(Executable?[] members, StageMask stages)
    {
        foreach (Executable? member in members)
        {
            member?._dirtyStages = stages;
        }
    }

    private static StageMask DirtyStagesOf(Executable?[] members)
    {
        StageMask stages = StageMask.None;
        foreach (Executable? member in members)
        {
            stages |= member?._dirtyStages ?? StageMask.None;
        }

        return stages;
    }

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
        if (_members is not null)
        {
            ResourceSource source = Linked.Samplers[index].Source;
            return _members[(int)source.Stage]!.DescribeSampler(source.Index);
        }

        ActiveUniform uniform = Linked.Uniforms.First(
            found => found.Type.IsSampler && (uint)(index - found.FirstSampler) < found.ArraySize);
        return $"{uniform.Type} {uniform.Name.Replace("[0]", "[]", StringComparison.Ordinal)}";
    }
}
