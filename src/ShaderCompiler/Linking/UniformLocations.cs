using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>
/// Checks the explicit locations of uniforms, which are taken whether or not they are active, and gives the other
/// uniforms the first that are free (GLSL ES 3.10 section 4.4.3).
/// </summary>
internal static class UniformLocations
{
    /// <summary>The uniforms that have been listed must be those of the default block.</summary>
    public static void Assign(Linkage link, ProgramResources resources, List<SharedVariable> declared)
    {
        Dictionary<int, string>? reserved = Reserve(link, declared);
        int next = 0;
        foreach (ActiveUniform uniform in resources.Uniforms)
        {
            if (uniform.Location < 0 && !uniform.Type.IsCounter)
            {
                uniform.Location = reserved is null ? next : TakeGap(reserved, ref next, uniform);
                next += reserved is null ? uniform.ArraySize : 0;
            }

            int end = uniform.Location < 0 ? 0 : uniform.Location + uniform.ArraySize;
            resources.Locations = Math.Max(resources.Locations, end);
        }

        if (link.Version >= 310 && !link.Log.HasErrors)
        {
            link.Log.RequireAtMost(
                resources.Locations, link.Limits.MaxUniformLocations, "uniform locations", "GL_MAX_UNIFORM_LOCATIONS");
        }

        if (reserved is not null && !link.Log.HasErrors)
        {
            IEnumerable<int> active = resources.Uniforms.Where(uniform => uniform.Location >= 0)
                .SelectMany(uniform => Enumerable.Range(uniform.Location, uniform.ArraySize));
            resources.InactiveLocations.AddRange(reserved.Keys.Except(active).Order());
        }
    }

    private static int CountLocations(GlslType type) =>
        type.IsArray ? type.Length * CountLocations(type.Element!)
        : type.IsStruct ? type.Fields.Sum(field => CountLocations(field.Type))
        : 1;

    // The name at each explicit location, or null if there is none.
    private static Dictionary<int, string>? Reserve(Linkage link, List<SharedVariable> declared)
    {
        Dictionary<int, string>? reserved = null;
        foreach (SharedVariable uniform in declared)
        {
            if (uniform.Location >= 0 && !link.Log.HasErrors)
            {
                link.Log.Require(Reserve(reserved ??= [], uniform, link.Limits.MaxUniformLocations));
            }
        }

        return reserved;
    }

    private static string? Reserve(Dictionary<int, string> reserved, SharedVariable uniform, int limit)
    {
        (string name, int first) = (uniform.First.Name, uniform.Location);
        int count = CountLocations(uniform.First.Type);
        if (first > limit - count)
        {
            return $"uniform '{name}' does not fit at location {first}: GL_MAX_UNIFORM_LOCATIONS is {limit}";
        }

        for (int location = first; location < first + count; location++)
        {
            if (!reserved.TryAdd(location, name))
            {
                return $"uniforms '{reserved[location]}' and '{name}' both use location {location}";
            }
        }

        return null;
    }

    private static int TakeGap(Dictionary<int, string> reserved, ref int firstFree, ActiveUniform uniform)
    {
        while (reserved.ContainsKey(firstFree))
        {
            firstFree++;
        }

        int start = firstFree;
        for (int end = start; end - start < uniform.ArraySize; end++)
        {
            start = reserved.ContainsKey(end) ? end + 1 : start;
        }

        for (int i = 0; i < uniform.ArraySize; i++)
        {
            reserved[start + i] = uniform.Name;
        }

        return start;
    }
}
