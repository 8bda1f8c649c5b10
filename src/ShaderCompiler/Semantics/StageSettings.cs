using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>Takes each <see cref="StageSetting"/> into the module. One may be repeated, and never changed.</summary>
internal readonly struct StageSettings(Compilation compilation, Token name, int value)
{
    private PrimitiveLayout Layout => compilation.Module.Primitives;

    public void Apply(bool isInput)
    {
        bool belongs = (compilation.Stage, isInput) switch
        {
            (ShaderStage.Vertex, true) => ApplyToViews(),
            (ShaderStage.TessControl, false) => ApplyToPatch(),
            (ShaderStage.TessEvaluation, true) => ApplyToTessellation(),
            (ShaderStage.Geometry, true) => ApplyToGeometryInput(),
            (ShaderStage.Geometry, false) => ApplyToGeometryOutput(),
            (ShaderStage.Fragment, false) => ApplyToColors(),
            _ => false,
        };
        if (!belongs)
        {
            string side = isInput ? "inputs" : "outputs";
            compilation.Error(name.Position, $"{name} is no layout of a {compilation.Stage.Name()} shader's {side}");
        }
    }

    private bool ApplyToViews()
    {
        if (name.Is("num_views") && IsInRange(1, compilation.Limits.MaxViews, "GL_MAX_VIEWS_OVR"))
        {
            Layout.Views = Agree(Layout.Views, value);
        }

        return name.Is("num_views");
    }

    private bool ApplyToPatch()
    {
        if (name.Is("vertices") && IsInRange(1, compilation.Limits.MaxPatchVertices, "GL_MAX_PATCH_VERTICES"))
        {
            Layout.OutputVertices = Agree(Layout.OutputVertices, value);
            VertexArrays.SizeAll(compilation, name.Position, Storage.Output);
        }

        return name.Is("vertices");
    }

    private bool ApplyToTessellation()
    {
        if (IndexIn("triangles", "quads", "isolines") is int domain)
        {
            Layout.Domain = Agree(Layout.Domain, (TessellationDomain)domain);
        }
        else if (IndexIn("equal_spacing", "fractional_even_spacing", "fractional_odd_spacing") is int spacing)
        {
            Layout.Spacing = Agree(Layout.Spacing, (TessellationSpacing)spacing);
        }
        else if (IndexIn("cw", "ccw") is int order)
        {
            Layout.IsClockwise = Agree(Layout.IsClockwise, order == 0);
        }
        else
        {
            Layout.IsPointMode |= name.Is("point_mode");
            return name.Is("point_mode");
        }

        return true;
    }

    private bool ApplyToGeometryInput()
    {
        if (IndexIn("points", "lines", "triangles", "lines_adjacency", "triangles_adjacency") is int kind)
        {
            Layout.Input = Agree(Layout.Input, (PrimitiveKind)kind);
            Layout.InputVertices ??= ((ReadOnlySpan<int>)[1, 2, 3, 4, 6])[kind];
            VertexArrays.SizeAll(compilation, name.Position, Storage.Input);
            return true;
        }

        int most = compilation.Limits.MaxGeometryShaderInvocations;
        if (name.Is("invocations") && IsInRange(1, most, "GL_MAX_GEOMETRY_SHADER_INVOCATIONS"))
        {
            Layout.Invocations = Agree(Layout.Invocations, value);
        }

        return name.Is("invocations");
    }

    private bool ApplyToGeometryOutput()
    {
        if (IndexIn("points", "line_strip", "triangle_strip") is int kind)
        {
            Layout.Output = Agree(Layout.Output, (PrimitiveKind)kind);
            return true;
        }

        int most = compilation.Limits.MaxGeometryOutputVertices;
        if (name.Is("max_vertices") && IsInRange(0, most, "GL_MAX_GEOMETRY_OUTPUT_VERTICES"))
        {
            Layout.OutputVertices = Agree(Layout.OutputVertices, value);
        }

        return name.Is("max_vertices");
    }

    private bool ApplyToColors()
    {
        int equations = StageSetting.BlendSupportOf(name.Text);
        compilation.Module.BlendSupport |= equations;
        return equations != 0;
    }

    private int? IndexIn(params ReadOnlySpan<string> names) => names.IndexOf(name.Text) is int at and >= 0 ? at : null;

    private bool IsInRange(int least, int most, string limitName)
    {
        if (value < least || value > most)
        {
            compilation.Error(name.Position, $"{name} is {value}, and must be from {least} to {limitName}, {most}");
        }

        return value >= least && value <= most;
    }

    private T Agree<T>(T? earlier, T later)
        where T : struct
    {
        if (earlier?.Equals(later) == false)
        {
            compilation.Error(name.Position, $"{name} contradicts an earlier layout of this shader");
        }

        return earlier ?? later;
    }
}
