using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler;

namespace GlesOnVk.Runtime.Drawing;

/// <summary>The primitive modes that a program's stages take (ES 3.2 sections 11.2 and 11.3.1).</summary>
internal static class StageModes
{
    public static uint Of(LinkedProgram linked) => (linked.Tessellation, linked.Geometry) switch
    {
        (null, null) => Primitives.BasicModes | Primitives.AdjacencyModes,
        (null, { } geometry) => Primitives.ModesOf(geometry.Input),
        ({ } tessellation, { } geometry) when tessellation.Output != geometry.Input => 0,
        _ => Primitives.PatchModes,
    };

    /// <summary>Why a mode is not among them.</summary>
    public static string Explain(LinkedProgram linked, GLenum mode) => (linked.Tessellation, linked.Geometry) switch
    {
        (null, _) when mode == GL_PATCHES => "mode is GL_PATCHES, and no tessellation shader is in use",
        (null, { } geometry) => $"mode is {Primitives.Name(mode)}, and the geometry shader takes "
            + Primitives.Name(Primitives.ListOf(geometry.Input)),
        ({ } tessellation, { } geometry) when mode == GL_PATCHES =>
            $"tessellation makes {Primitives.Name(Primitives.ListOf(tessellation.Output))}, and the geometry shader "
            + $"takes {Primitives.Name(Primitives.ListOf(geometry.Input))}",
        _ => $"mode is {Primitives.Name(mode)}, and tessellation takes GL_PATCHES",
    };
}
