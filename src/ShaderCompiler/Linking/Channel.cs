using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>One of the parts without structs that a varying falls into, numbered in the order of declaration.</summary>
internal readonly record struct Leaf(Variable Variable, int Index)
{
    /// <summary>
    /// The types of the leaves of a type. A member of an array of structs is an array of that member.
    /// </summary>
    public static IEnumerable<GlslType> TypesIn(GlslType type) =>
        !type.WithoutArray.IsStruct ? [type]
        : type.IsArray ? TypesIn(type.Element!).Select(inner => new GlslType(inner, type.Length))
        : type.Fields.SelectMany(member => TypesIn(member.Type));

    /// <summary>The leaves in the members of a struct that come before one.</summary>
    public static int CountBefore(GlslType type, int member) =>
        type.Fields.Take(member).Sum(earlier => TypesIn(earlier.Type).Count());
}

/// <summary>
/// A leaf on its way to a tessellation or geometry stage, as one SPIR-V variable in each of the two stages. It keeps
/// its type, since those stages index their inputs where the device has them.
/// </summary>
/// <param name="Type">Its type in one vertex or patch.</param>
/// <param name="Output">What is written to it.</param>
/// <param name="Input">What reads it. Null if only the invocations of a control shader share it.</param>
/// <param name="From">The stage that writes it.</param>
/// <param name="To">The stage after that, if any.</param>
internal sealed record Channel(GlslType Type, Leaf Output, Leaf? Input, ShaderStage From, ShaderStage? To)
{
    public bool IsPerPatch => Output.Variable.IsPerPatch;

    public int Location { get; set; }

    public int Component { get; set; }
}
