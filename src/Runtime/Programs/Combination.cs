using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>
/// The executables of a pipeline's graphics stages, joined into one that draws like any other. Its members remember
/// it until one of them ends, so each set is joined once, whichever pipelines it is put into.
/// </summary>
internal sealed class Combination
{
    private readonly Executable?[] _members;
    private readonly Executable? _whole;
    private readonly bool _isJoined;

    private Combination(Executable?[] members, CodeCache code)
    {
        _members = members;
        LinkResult result = Linker.Combine(Array.ConvertAll(members, member => member?.Linked));
        if (result.Program is null)
        {
            Fault = "the programs of the pipeline do not fit together: "
                + result.Log.Replace("ERROR: ", "", StringComparison.Ordinal).TrimEnd().ReplaceLineEndings("; ");
            return;
        }

        _whole = Array.Find(members, member => member?.Linked == result.Program);
        if (_whole is null)
        {
            _whole = new Executable(result.Program, code.Acquire(result.Program, members), members);
            _isJoined = true;
        }
    }

    /// <summary>Why the members cannot draw together, or null.</summary>
    public string? Fault { get; }

    /// <summary>Finds or makes that of the executables of each stage. Null if there is none in any.</summary>
    public static Combination? Of(ReadOnlySpan<Executable?> members, CodeCache code)
    {
        List<Combination>? shortest = null;
        foreach (Executable? member in members)
        {
            if (member is not null && member.Combinations.Count < (shortest?.Count ?? int.MaxValue))
            {
                shortest = member.Combinations;
            }
        }

        if (shortest is null)
        {
            return null;
        }

        foreach (Combination known in shortest)
        {
            if (known.IsOf(members))
            {
                return known;
            }
        }

        var made = new Combination([.. members], code);
        foreach (Executable? member in members)
        {
            member?.Combinations.Add(made);
        }

        return made;
    }

    public bool IsOf(ReadOnlySpan<Executable?> members)
    {
        for (int i = 0; i < _members.Length; i++)
        {
            if (members[i] != _members[i])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The whole, with the members' present texture units and block bindings. Null after a fault.</summary>
    public Executable? Gather()
    {
        if (_whole is null || !_isJoined)
        {
            return _whole;
        }

        for (int i = 0; i < _whole.SamplerUnits.Length; i++)
        {
            ResourceSource source = _whole.Linked.Samplers[i].Source;
            int unit = _members[(int)source.Stage]!.SamplerUnits[source.Index];
            if (unit != _whole.SamplerUnits[i])
            {
                _whole.SetSamplerUnits(i, [unit]);
            }
        }

        for (int i = 0; i < _whole.BlockBindings.Length; i++)
        {
            ResourceSource source = _whole.Linked.Blocks[i].Source;
            _whole.BlockBindings[i] = _members[(int)source.Stage]!.BlockBindings[source.Index];
        }

        return _whole;
    }

    /// <summary>Called when a member ends.</summary>
    public void Dissolve()
    {
        foreach (Executable? member in _members)
        {
            member?.Combinations.Remove(this);
        }

        if (_isJoined)
        {
            _whole!.Release();
        }
    }
}
