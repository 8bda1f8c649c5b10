using GlesOnVk.ShaderCompiler.Ir;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>A layout qualifier that only stands before a bare <c>in;</c> or <c>out;</c> (section 4.4).</summary>
internal sealed record StageSetting(Dialect Dialect, bool HasValue = false)
{
    private const string BlendPrefix = "blend_support_";

    // In the order of AdvancedBlend.
    private static readonly string[] Equations =
    [
        "all_equations", "multiply", "screen", "overlay", "darken", "lighten", "colordodge", "colorburn", "hardlight",
        "softlight", "difference", "exclusion", "hsl_hue", "hsl_saturation", "hsl_color", "hsl_luminosity",
    ];

    public static StageSetting? Find(string name) => name switch
    {
        "points" or "lines" or "lines_adjacency" or "triangles_adjacency" or "line_strip" or "triangle_strip" =>
            new(Dialect.Geometry),
        "max_vertices" or "invocations" => new(Dialect.Geometry, HasValue: true),
        "triangles" => new(Dialect.Geometry | Dialect.Tessellation),
        "quads" or "isolines" or "equal_spacing" or "fractional_even_spacing" or "fractional_odd_spacing" or "cw"
            or "ccw" or "point_mode" => new(Dialect.Tessellation),
        "num_views" => new(Dialect.Multiview, HasValue: true),
        "vertices" => new(Dialect.Tessellation, HasValue: true),
        _ => BlendSupportOf(name) == 0 ? null : new(Dialect.AdvancedBlend),
    };

    /// <summary>The bits of the equations that a qualifier names, if any.</summary>
    public static int BlendSupportOf(string name)
    {
        int index = name.StartsWith(BlendPrefix, StringComparison.Ordinal)
            ? Array.IndexOf(Equations, name[BlendPrefix.Length..])
            : -1;
        return index < 0 ? 0 : index == 0 ? (1 << Equations.Length) - 2 : 1 << index;
    }
}
