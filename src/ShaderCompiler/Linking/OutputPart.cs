using System.Globalization;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>
/// An output of the last vertex stage, or an element or member of one, under the name that GL gives it.
/// </summary>
internal sealed record OutputPart(string Name, Variable Source, GlslType Type, int FirstWord)
{
    /// <summary>Finds what a name given to <c>glTransformFeedbackVaryings</c> stands for, or logs why not.</summary>
    public static OutputPart? Find(Linkage link, string name)
    {
        if (link.LastVertexStage is not { } stage)
        {
            link.Log.Error($"captured varying '{name}' needs a vertex, tessellation evaluation or geometry shader");
            return null;
        }

        string stem = name[..EndOfName(name, 0)];
        OutputPart? whole = FindWhole(stage, stem);
        OutputPart? part = whole?.Select(name.AsSpan(stem.Length));
        string? fault = whole is null ? $"is not an output of the {stage.Stage.Name()} shader"
            : part is null ? $"is no element or member of '{stem}', which is {Linkage.Describe(stage, whole.Source)}"
            : part.Type.WithoutArray.IsStruct ? $"is a struct; name its members, as in '{part.Flatten().First().Name}'"
            : null;
        return link.Log.Require(fault is null ? null : $"captured varying '{name}' {fault}")
            ? part! with { Name = name }
            : null;
    }

    /// <summary>A block without an instance name has no name either, since its members stand alone.</summary>
    public static OutputPart Of(Variable output) =>
        new(output.Name is "" ? "" : output.InterfaceName, output, output.Type, 0);

    public OutputPart Part(int index) => new(
        Type.IsArray ? $"{Name}[{index}]" : $"{Name}.{Type.Fields[index].Name}".TrimStart('.'), Source,
        Type.Part(index), FirstWord + Type.ComponentsBefore(index));

    /// <summary>Its parts that have no struct in them.</summary>
    public IEnumerable<OutputPart> Flatten() =>
        Type.WithoutArray.IsStruct ? Enumerable.Range(0, Type.Length).SelectMany(i => Part(i).Flatten()) : [this];

    private static int EndOfName(ReadOnlySpan<char> text, int start) =>
        text[start..].IndexOfAny('[', '.') is int found and >= 0 ? start + found : text.Length;

    private static OutputPart? FindWhole(ShaderModule stage, string name)
    {
        foreach (Variable output in stage.Globals)
        {
            if (output.Storage == Storage.Output && output.InterfaceName == name)
            {
                return Of(output);
            }

            if (output is { Storage: Storage.Output, Name: "" } && output.Type.FindField(name) is int member and >= 0)
            {
                return Of(output).Part(member);
            }
        }

        return null;
    }

    private OutputPart? Select(ReadOnlySpan<char> path)
    {
        int end = path.IsEmpty ? 0 : EndOfName(path, 1);
        return path[..end] switch
        {
            [] => this,
            ['[', .. var digits, ']'] when Type.IsArray
                && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int index)
                && index < Type.Length => Part(index).Select(path[end..]),
            ['.', .. var name] when Type.FindField(name.ToString()) is int member and >= 0 =>
                Part(member).Select(path[end..]),
            _ => null,
        };
    }
}
