using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>Gives the fragment outputs their places (ES 3.0 section 3.9.2.3, EXT_blend_func_extended).</summary>
internal static class OutputLinker
{
    public static List<FragmentOutput> Link(Linkage link, LinkOptions options)
    {
        if (link.Fragment is not { } shader)
        {
            return [];
        }

        List<Variable> variables = shader.Globals.FindAll(variable => variable
            is { Storage: Storage.Output, BuiltIn: BuiltInVariable.None }
            or { IsActive: true, BuiltIn: BuiltInVariable.FragColor or BuiltInVariable.FragData }
            or { IsActive: true, Index: 1 });

        // By index, then by location.
        Variable?[][] owners = [new Variable?[link.Limits.MaxDrawBuffers], new Variable?[1]];
        foreach (Variable variable in variables.OrderBy(variable => RequestedPlace(variable, options) is null))
        {
            OutputPlace? requested = RequestedPlace(variable, options);
            OutputPlace place = requested ?? new(AttributeLinker.FindGap(owners[0], variable.UsedLength), 0);
            string? fault = requested is null && variables.Count > 1 && !shader.LeavesOutputsUnplaced
                ? "needs a layout(location), since there are several"
                : Claim(owners[place.Index], variable, place);
            fault = fault is null ? null : $"output '{variable.Name}', {link.Describe(variable)}, {fault}";
            if (link.Log.Require(fault))
            {
                link.Layout.Colors[variable] = place;
            }
        }

        link.Log.Require(owners[1][0] is null || owners[0].Skip(1).All(owner => owner is null) ? null
            : "an output of index 1 allows no location but 0: GL_MAX_DUAL_SOURCE_DRAW_BUFFERS_EXT is 1");
        link.Layout.Fetched = FindFetched(shader, owners[0]);
        return link.Log.HasErrors
            ? []
            : variables.ConvertAll(variable => Describe(variable, link.Layout.Colors[variable]));
    }

    private static OutputPlace? RequestedPlace(Variable output, LinkOptions options) =>
        output.Location >= 0 || output.BuiltIn != BuiltInVariable.None
            ? new(Math.Max(output.Location, 0), Math.Max(output.Index, 0))
        : options.OutputBindings is { } bound && (bound.TryGetValue(output.Name, out OutputPlace place)
            || (output.Type.IsArray && bound.TryGetValue(output.Name + "[0]", out place))) ? place
        : null;

    private static ScalarKind?[] FindFetched(ShaderModule shader, Variable?[] owners) =>
        shader.Find(BuiltInVariable.LastFragData) is { IsActive: true } last
            ? [.. Enumerable.Repeat<ScalarKind?>(ScalarKind.Float, last.UsedLength)]
            : Array.ConvertAll(
                owners[..(Array.FindLastIndex(owners, owner => owner is { IsFetched: true }) + 1)],
                owner => owner is { IsFetched: true } ? owner.Type.WithoutArray.Scalar : (ScalarKind?)null);

    // Returns what is wrong, if anything.
    private static string? Claim(Variable?[] owners, Variable output, OutputPlace place)
    {
        (int first, int count) = (place.Location, output.UsedLength);
        if (first > owners.Length - count)
        {
            string limitName = place.Index == 0 ? "GL_MAX_DRAW_BUFFERS" : "GL_MAX_DUAL_SOURCE_DRAW_BUFFERS_EXT";
            return $"goes past {limitName}, which is {owners.Length}";
        }

        Variable? other = Array.Find(owners[first..(first + count)], owner => owner is not null);
        Array.Fill(owners, output, first, count);
        return other is null ? null : $"shares a location with '{other.Name}'";
    }

    private static FragmentOutput Describe(Variable output, OutputPlace place) =>
        new(output.Name, output.Type.WithoutArray.Data, place.Location, output.UsedLength, output.Type.IsArray)
        {
            Index = place.Index,
        };
}
