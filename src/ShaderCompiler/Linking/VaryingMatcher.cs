using GlesOnVk.ShaderCompiler.Ir;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>
/// Matches fragment inputs with vertex outputs (GLSL ES 3.00 section 4.3.10, and 1.00 section 4.6.4).
/// </summary>
internal static class VaryingMatcher
{
    public static void Match(Linkage link)
    {
        Dictionary<string, Variable> outputs = [];
        link.Vertex.Declared(Storage.Output).ForEach(output => outputs[output.Name] = output);
        long components = 0;
        foreach (Variable input in link.Fragment.Declared(Storage.Input))
        {
            if (!outputs.TryGetValue(input.Name, out Variable? output))
            {
                link.Log.Require(!input.IsReferenced ? null
                    : $"varying '{input.Name}', {Linkage.Describe(link.Fragment, input)}, "
                        + "is not an output of the vertex shader");
            }
            else if (FindDifference(link, output, input) is { } difference)
            {
                link.ReportMismatch("varying", output, input, difference);
            }
            else if (input.IsActive)
            {
                link.Layout.Readers[output] = input;
                components += input.Type.Components;
            }
        }

        link.Log.RequireAtMost(
            components, link.Limits.MaxVaryingVectors * 4, "components of varyings", "GL_MAX_VARYING_COMPONENTS");
        CheckInvariance(link, BuiltInVariable.Position, BuiltInVariable.FragCoord);
        CheckInvariance(link, BuiltInVariable.PointSize, BuiltInVariable.PointCoord);
    }

    private static string? FindDifference(Linkage link, Variable output, Variable input)
    {
        bool sameFlatness = (output.Interpolation == Interpolation.Flat) == (input.Interpolation == Interpolation.Flat);
        bool invarianceMatters = link.Vertex is { Version: 100, IsAllInvariant: false }
            && !link.Fragment.IsAllInvariant;
        return link.Types.FindDifference(output.Type, input.Type, withPrecision: false)
            ?? (sameFlatness ? null : "only one is flat")
            ?? (invarianceMatters && output.IsInvariant != input.IsInvariant ? "only one is invariant" : null);
    }

    private static void CheckInvariance(Linkage link, BuiltInVariable source, BuiltInVariable derived)
    {
        if (link.Fragment.Find(derived) is { IsInvariant: true } input && !link.Vertex.IsAllInvariant
            && link.Vertex.Find(source) is { IsInvariant: false } output)
        {
            link.Log.Error($"{input.Name} can be invariant only if {output.Name} is");
        }
    }
}
