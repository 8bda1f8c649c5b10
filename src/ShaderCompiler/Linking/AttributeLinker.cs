using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>Gives the active vertex inputs their locations (ES 3.0 section 2.12.5).</summary>
internal static class AttributeLinker
{
    public static List<ActiveAttribute> Link(Linkage link, LinkOptions options)
    {
        if (link.Vertex is null || (link.Vertex.Version >= 300 && !link.IsStored && !CheckDeclared(link, options)))
        {
            return [];
        }

        List<Variable> inputs = link.Vertex.Globals.FindAll(
            variable => variable is { Storage: Storage.Input, IsActive: true, IsBuiltInUniform: false });
        var owners = new Variable?[link.Limits.MaxVertexAttribs];
        List<Variable> unplaced = [];
        foreach (Variable input in inputs.FindAll(variable => variable.BuiltIn == BuiltInVariable.None))
        {
            if (RequestedLocation(input, options) is int location)
            {
                Place(link, owners, input, location);
            }
            else
            {
                unplaced.Add(input);
            }
        }

        // Wide matrices go first, while long gaps remain.
        for (int columns = 4; columns > 0; columns--)
        {
            foreach (Variable input in unplaced)
            {
                if (input.Type.Columns == columns)
                {
                    Place(link, owners, input, FindGap(owners, columns));
                }
            }
        }

        return inputs.ConvertAll(input => link.Layout.Locations.TryGetValue(input, out int location)
            ? new ActiveAttribute(input.Name, input.Type.Data, location, link.Layout.Live.Has(input))
            : new ActiveAttribute(input.Name, input.Type.Data, Location: -1, IsLive: false));
    }

    private static int? RequestedLocation(Variable input, LinkOptions options) =>
        input.Location >= 0 ? input.Location
        : options.AttributeBindings?.TryGetValue(input.Name, out int location) == true ? location
        : null;

    // Declarations decide what aliases, used or not (GLSL ES 3.00 section 12.46). An unused one still reserves nothing.
    private static bool CheckDeclared(Linkage link, LinkOptions options)
    {
        var owners = new Variable?[link.Limits.MaxVertexAttribs];
        foreach (Variable input in link.Vertex!.Declared(Storage.Input))
        {
            if (RequestedLocation(input, options) is int location
                && (link.Limits.IsStrict || location <= owners.Length - input.Type.Columns))
            {
                Claim(link, owners, input, location);
            }
        }

        return !link.Log.HasErrors;
    }

    /// <summary>The first run of free locations. It goes past the end if there is none.</summary>
    public static int FindGap(Variable?[] owners, int length)
    {
        int start = 0;
        for (int end = 0; end < owners.Length && end - start < length; end++)
        {
            start = owners[end] is null ? start : end + 1;
        }

        return start;
    }

    private static void Place(Linkage link, Variable?[] owners, Variable input, int location)
    {
        link.Layout.Locations[input] = location;
        Claim(link, owners, input, location);
    }

    private static void Claim(Linkage link, Variable?[] owners, Variable input, int location)
    {
        if (location < 0 || location > owners.Length - input.Type.Columns)
        {
            link.Log.Error($"attribute '{input.Name}', {Linkage.Describe(link.Vertex!, input)}, does not fit at "
                + $"location {location}: GL_MAX_VERTEX_ATTRIBS is {owners.Length}");
            return;
        }

        for (int taken = location; taken < location + input.Type.Columns; taken++)
        {
            // Only GLSL ES 1.00 lets attributes alias.
            if (owners[taken] is { } other && link.Vertex!.Version >= 300)
            {
                link.Log.Error($"attributes '{other.Name}' and '{input.Name}' both use location {taken}");
            }

            owners[taken] = input;
        }
    }
}
