using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>
/// Matches fragment inputs with vertex outputs (ES 3.1 section 7.4.1, and GLSL ES 1.00 section 4.6.4). Between the
/// programs of a pipeline the match must be exact.
/// </summary>
internal static class VaryingMatcher
{
    public static void Match(Linkage link)
    {
        if (!link.IsPipeline && (link.Version >= 310 || link.Stages.Length == 1))
        {
            CheckOneSide(link, link.Vertex, Storage.Output, link.Limits[ShaderStage.Vertex].OutputVectors);
            CheckOneSide(link, link.Fragment, Storage.Input, link.Limits[ShaderStage.Fragment].InputVectors);
        }

        if (link is { Vertex: { } vertex, Fragment: { } fragment })
        {
            Match(link, vertex, fragment);
            CheckInvariance(link, vertex.Find(BuiltInVariable.Position), fragment.Find(BuiltInVariable.FragCoord));
            CheckInvariance(link, vertex.Find(BuiltInVariable.PointSize), fragment.Find(BuiltInVariable.PointCoord));
        }
    }

    /// <summary>The locations that a varying takes.</summary>
    public static int CountLocations(GlslType type) =>
        type.IsArray ? type.Length * CountLocations(type.Element!)
        : type.IsStruct ? type.Fields.Sum(field => CountLocations(field.Type))
        : type.Columns;

    private static void Match(Linkage link, ShaderModule vertex, ShaderModule fragment)
    {
        List<Variable> outputs = vertex.Declared(Storage.Output);
        Dictionary<string, Variable> byName = [];
        outputs.ForEach(output => byName[output.Name] = output);
        List<Variable> located = outputs.FindAll(output => output.Location >= 0);
        HashSet<Variable>? unmatched = link.IsPipeline ? [.. outputs] : null;
        long components = 0;
        foreach (Variable input in fragment.Declared(Storage.Input))
        {
            Variable? output = input.Location < 0 || link.Log.HasErrors
                ? null
                : located.Find(candidate => candidate.Location == input.Location);
            if (output is null && !byName.TryGetValue(input.Name, out output))
            {
                link.Log.Require(!input.IsReferenced && !link.IsPipeline ? null
                    : $"varying '{input.Name}', {Linkage.Describe(fragment, input)}, "
                        + "is not an output of the vertex shader");
                continue;
            }

            unmatched?.Remove(output);
            if (FindDifference(link, output, input) is { } difference)
            {
                link.ReportMismatch("varying", output, input, difference);
            }
            else if (input.IsActive)
            {
                link.Layout.Readers[output] = input;
                components += input.Type.Components;
            }
        }

        foreach (Variable output in unmatched ?? [])
        {
            link.Log.Error($"varying '{output.Name}', {Linkage.Describe(vertex, output)}, "
                + "is not an input of the fragment shader, as it must be between two programs");
        }

        link.Log.RequireAtMost(
            components, link.Limits.MaxVaryingVectors * 4, "components of varyings", "GL_MAX_VARYING_COMPONENTS");
    }

    private static string? FindDifference(Linkage link, Variable output, Variable input)
    {
        bool sameFlatness = (output.Interpolation == Interpolation.Flat) == (input.Interpolation == Interpolation.Flat);
        bool invarianceMatters = !link.IsPipeline && link.Version == 100
            && !link.Vertex!.IsAllInvariant && !link.Fragment!.IsAllInvariant;
        return link.Types.FindDifference(output.Type, input.Type, withPrecision: link.IsPipeline)
            ?? (output.Location == input.Location ? null : "the locations differ")
            ?? (sameFlatness ? null : "only one is flat")
            ?? (link.IsPipeline && output.Precision != input.Precision ? "the precisions differ" : null)
            ?? (invarianceMatters && output.IsInvariant != input.IsInvariant ? "only one is invariant" : null);
    }

    // Checks explicit locations, and the size of an interface whose other side is in another program.
    private static void CheckOneSide(Linkage link, ShaderModule? stage, Storage storage, int vectors)
    {
        if (stage is null)
        {
            return;
        }

        string limitName = stage.Stage.Traits().LimitPrefix + (storage == Storage.Input ? "INPUT" : "OUTPUT");
        var owners = new Variable?[vectors];
        long components = 0;
        foreach (Variable varying in stage.Declared(storage))
        {
            components += varying.IsActive && link.Stages.Length == 1 ? varying.Type.Components : 0;
            (int first, int count) = (varying.Location, CountLocations(varying.Type));
            string? fault = first < 0 ? null
                : first > vectors - count ? $"goes past the {vectors} locations that {limitName}_COMPONENTS allows"
                : Array.Find(owners[first..(first + count)], owner => owner is not null) is { } other
                    ? $"shares a location with '{other.Name}'"
                : null;
            if (fault is not null)
            {
                link.Log.Error($"varying '{varying.Name}', {Linkage.Describe(stage, varying)}, {fault}");
            }
            else if (first >= 0)
            {
                Array.Fill(owners, varying, first, count);
            }
        }

        link.Log.RequireAtMost(components, vectors * 4, "components of varyings", limitName + "_COMPONENTS");
    }

    private static void CheckInvariance(Linkage link, Variable? output, Variable? derived)
    {
        if (derived is { IsInvariant: true } && output is { IsInvariant: false } && !link.Vertex!.IsAllInvariant)
        {
            link.Log.Error($"{derived.Name} can be invariant only if {output.Name} is");
        }
    }
}
