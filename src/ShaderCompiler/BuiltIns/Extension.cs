namespace GlesOnVk.ShaderCompiler.BuiltIns;

/// <summary>
/// An extension of the language, and the versions that offer it. A row here gives it its macro and its directive, and
/// the rows of the functions and variables that it adds name it.
/// </summary>
internal sealed record Extension(string Name, int FirstVersion, int LastVersion)
{
    public static readonly Extension StandardDerivatives = new("GL_OES_standard_derivatives", 100, 100);
    public static readonly Extension ShaderTextureLod = new("GL_EXT_shader_texture_lod", 100, 100);
    public static readonly Extension FragDepth = new("GL_EXT_frag_depth", 100, 100);
    public static readonly Extension DrawBuffers = new("GL_EXT_draw_buffers", 100, 100);

    private static readonly Extension[] All = [StandardDerivatives, ShaderTextureLod, FragDepth, DrawBuffers];

    public static Extension[] OfferedIn(int version) =>
        Array.FindAll(All, extension => version >= extension.FirstVersion && version <= extension.LastVersion);
}
