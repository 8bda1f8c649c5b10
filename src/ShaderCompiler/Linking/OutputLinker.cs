using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>Gives the fragment outputs their locations (ES 3.0 section 3.9.2.3).</summary>
internal static class OutputLinker
{
    public static List<FragmentOutput> Link(Linkage link)
    {
        if (link.Fragment is null)
        {
            return [];
        }

        List<Variable> variables = link.Fragment.Globals.FindAll(variable => variable
            is { Storage: Storage.Output, BuiltIn: BuiltInVariable.None }
            or { IsActive: true, BuiltIn: BuiltInVariable.FragColor or BuiltInVariable.FragData });
        var owners = new Variable?[link.Limits.MaxDrawBuffers];
        List<FragmentOutput> outputs = [];
        foreach (Variable variable in variables)
        {
            int location = Math.Max(variable.Location, 0);
            int count = CountLocations(variable);
            string? fault = variable.Location < 0
                && variables.Count > 1 ? "needs a layout(location), since there are several"
                : location + count > owners.Length ? $"goes past GL_MAX_DRAW_BUFFERS, which is {owners.Length}"
                : Array.Find(owners[location..(location + count)], owner => owner is not null) is { } other
                    ? $"shares a location with '{other.Name}'"
                : null;
            if (fault is not null)
            {
                link.Log.Error($"output '{variable.Name}', {Linkage.Describe(link.Fragment, variable)}, {fault}");
                continue;
            }

            Array.Fill(owners, variable, location, count);
            link.Layout.Locations[variable] = location;
            outputs.Add(new FragmentOutput(
                variable.Name, variable.Type.WithoutArray.Data, location, count, variable.Type.IsArray));
        }

        return outputs;
    }

    /// <summary><c>gl_FragData</c> ends with the last element that the shader uses.</summary>
    public static int CountLocations(Variable output) =>
        output.BuiltIn == BuiltInVariable.FragData ? output.ActiveSlots.AsSpan().LastIndexOf(true) + 1
        : output.Type.IsArray ? output.Type.Length
        : 1;
}
