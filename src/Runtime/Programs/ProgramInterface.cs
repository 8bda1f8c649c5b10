using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>One of a program's lists of active resources, with their properties (ES 3.1 section 7.3.1).</summary>
internal abstract class ProgramInterface(string noun)
{
    /// <summary>What its resources are called in a sentence.</summary>
    public string Noun { get; } = noun;

    public bool HasNames => Has(GL_NAME_LENGTH);

    /// <summary>How to read each property of the resource at an index.</summary>
    protected Dictionary<GLenum, Func<Executable, int, int>> Properties { get; } = [];

    public bool Has(GLenum property) =>
        Properties.ContainsKey(property == GL_ACTIVE_VARIABLES ? GL_NUM_ACTIVE_VARIABLES : property);

    /// <summary>A property that is one number.</summary>
    public int Read(Executable executable, int index, GLenum property) => Properties[property](executable, index);

    /// <summary>The greatest value that a resource has for a property, or 0.</summary>
    public int Greatest(Executable? executable, GLenum property)
    {
        int greatest = 0;
        for (int i = Count(executable) - 1; i >= 0; i--)
        {
            greatest = Math.Max(greatest, Read(executable!, i, property));
        }

        return greatest;
    }

    /// <summary>The index of the resource with a name, in which a final <c>[0]</c> may be left out. Or -1.</summary>
    public int Find(Executable? executable, ReadOnlySpan<char> name)
    {
        int array = -1;
        for (int i = 0, count = Count(executable); i < count; i++)
        {
            ReadOnlySpan<char> candidate = NameOf(executable!, i);
            if (candidate.SequenceEqual(name))
            {
                return i;
            }

            array = array < 0 && candidate.StartsWith(name) && candidate[name.Length..] is "[0]" ? i : array;
        }

        return array;
    }

    /// <summary>A program that is not linked has no resources.</summary>
    public abstract int Count(Executable? executable);

    public abstract string NameOf(Executable executable, int index);

    /// <summary>The value of GL_ACTIVE_VARIABLES.</summary>
    public abstract IReadOnlyList<int> MembersOf(Executable executable, int index);
}

/// <summary>An interface over one list of a link's reflection. Each of its fluent methods adds properties.</summary>
internal sealed class ProgramInterface<T>(string noun, Func<LinkedProgram, IReadOnlyList<T>> list)
    : ProgramInterface(noun)
{
    private Func<T, string>? _name;
    private Func<T, IReadOnlyList<int>>? _members;

    public override int Count(Executable? executable) => executable is null ? 0 : list(executable.Linked).Count;

    public override string NameOf(Executable executable, int index) => _name!(list(executable.Linked)[index]);

    public override IReadOnlyList<int> MembersOf(Executable executable, int index) =>
        _members!(list(executable.Linked)[index]);

    public ProgramInterface<T> With(GLenum property, Func<T, int> read) =>
        WithState(property, (executable, index) => read(list(executable.Linked)[index]));

    /// <summary>Adds a property that can change after the link.</summary>
    public ProgramInterface<T> WithState(GLenum property, Func<Executable, int, int> read)
    {
        Properties.Add(property, read);
        return this;
    }

    public ProgramInterface<T> WithName(Func<T, string> name)
    {
        _name = name;
        return With(GL_NAME_LENGTH, resource => GlText.SizeOf(name(resource)));
    }

    public ProgramInterface<T> WithMembers(Func<T, IReadOnlyList<int>> members)
    {
        _members = members;
        return With(GL_NUM_ACTIVE_VARIABLES, resource => members(resource).Count);
    }

    public ProgramInterface<T> WithStages(Func<T, StageMask> stages)
    {
        foreach (StageRow row in StageTable.Rows)
        {
            With(row.ReferencesResource, resource => (stages(resource) & row.Stage.Mask()) != 0 ? 1 : 0);
        }

        return this;
    }
}
