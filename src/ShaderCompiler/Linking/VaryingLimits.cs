using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>Checks the explicit locations of varyings, and counts those of each stage against GL's limits.</summary>
internal static class VaryingLimits
{
    public static void Check(Linkage link)
    {
        foreach (ShaderModule shader in link.Stages)
        {
            StageTraits traits = shader.Stage.Traits();
            if (traits is { ReadsAttributes: false, HasWorkGroups: false })
            {
                CheckSide(link, shader, Storage.Input, isOpen: shader == link.Stages[0]);
            }

            if (traits is { ShadesFragments: false, HasWorkGroups: false })
            {
                CheckSide(link, shader, Storage.Output, isOpen: shader == link.Stages[^1] || !traits.ReadsAttributes);
                link.Log.RequireAtMost(
                    shader.Globals.Sum(variable => variable.IsDistance ? variable.UsedLength : 0),
                    link.Limits.MaxDistances,
                    "clip and cull distances", "GL_MAX_COMBINED_CLIP_AND_CULL_DISTANCES_EXT");
            }
        }
    }

    // On an open side all that is active counts. Elsewhere, only what reaches the other stage does.
    private static void CheckSide(Linkage link, ShaderModule shader, Storage storage, bool isOpen)
    {
        (CompilerLimits limits, StageTraits traits) = (link.Limits, shader.Stage.Traits());
        int vectors = storage == Storage.Input ? limits[shader.Stage].InputVectors : limits[shader.Stage].OutputVectors;
        string limitName = traits.LimitPrefix + (storage == Storage.Input ? "INPUT_COMPONENTS" : "OUTPUT_COMPONENTS");
        List<Variable> varyings = shader.Declared(storage);
        if (varyings.Exists(varying => varying.Location >= 0 || varying.IsVaryingBlock))
        {
            int most = traits.ReadsPatches ? Math.Max(vectors, limits.MaxTessPatchComponents / 4) : vectors;
            CheckLocations(link, varyings, new Variable?[most], limitName);
        }

        (long ofVertex, long ofPatch) = (0, 0);
        foreach (Variable varying in varyings)
        {
            bool counts = isOpen || storage == Storage.Input
                ? varying.IsActive
                : link.Layout.Readers.ContainsKey(varying);
            (varying.IsPerPatch ? ref ofPatch : ref ofVertex) += counts ? varying.VertexType.Components : 0;
        }

        if (traits.ShadesFragments && !isOpen)
        {
            (vectors, limitName) = (limits.MaxVaryingVectors, "GL_MAX_VARYING_COMPONENTS");
        }

        // The fragment shader's side has the lower limit.
        if (!traits.ReadsAttributes || link.Stages is not [_, { Stage: ShaderStage.Fragment }])
        {
            link.Log.RequireAtMost(ofVertex, vectors * 4, "components of varyings", limitName);
        }

        link.Log.RequireAtMost(
            ofPatch, limits.MaxTessPatchComponents, "components of patch varyings", "GL_MAX_TESS_PATCH_COMPONENTS");
        if (storage == Storage.Output && shader.Primitives.OutputVertices is int vertices)
        {
            int most = traits.EmitsVertices
                ? limits.MaxGeometryTotalOutputComponents
                : limits.MaxTessControlTotalOutputComponents;
            link.Log.RequireAtMost(
                ofPatch + (vertices * (ofVertex + CountBuiltIns(shader))), most,
                "output components in all vertices together", "TOTAL_OUTPUT_COMPONENTS", traits.LimitPrefix);
        }
    }

    private static int CountBuiltIns(ShaderModule shader) => shader.Globals.Sum(variable =>
        variable is { IsActive: true, BuiltIn: BuiltInVariable.Position or BuiltInVariable.PointSize }
            ? variable.Type.Components
            : 0);

    private static void CheckLocations(Linkage link, List<Variable> varyings, Variable?[] owners, string limitName)
    {
        void Claim(Variable varying, int first, int count)
        {
            string? fault = first < 0 ? null
                : first > owners.Length - count ? $"goes past the {owners.Length} locations that {limitName} allows"
                : Array.Find(owners[first..(first + count)], owner => owner is not null) is { } other
                    ? $"shares a location with '{other.InterfaceName}'"
                : null;
            if (fault is not null)
            {
                link.Log.Error($"varying '{varying.InterfaceName}', {link.Describe(varying)}, {fault}");
            }
            else if (first >= 0)
            {
                Array.Fill(owners, varying, first, count);
            }
        }

        foreach (Variable varying in varyings)
        {
            if (varying is { IsVaryingBlock: true, VertexType.IsArray: false })
            {
                Array.ForEach(varying.Members, member => Claim(varying, member.Location, member.Type.CountLocations()));
            }
            else
            {
                Claim(varying, varying.Location, varying.VertexType.CountLocations());
            }
        }
    }
}
