namespace GlesOnVk.ShaderCompiler.Vocabulary;

/// <summary>A programmable stage, in pipeline order.</summary>
public enum ShaderStage
{
    Vertex,
    TessControl,
    TessEvaluation,
    Geometry,
    Fragment,
    Compute,
}

/// <summary>A set of stages.</summary>
[Flags]
public enum StageMask
{
    None = 0,
    Vertex = 1 << ShaderStage.Vertex,
    TessControl = 1 << ShaderStage.TessControl,
    TessEvaluation = 1 << ShaderStage.TessEvaluation,
    Geometry = 1 << ShaderStage.Geometry,
    Fragment = 1 << ShaderStage.Fragment,
    Compute = 1 << ShaderStage.Compute,

    /// <summary>Those that every draw has.</summary>
    Required = Vertex | Fragment,
    Tessellation = TessControl | TessEvaluation,
    Graphics = Required | Tessellation | Geometry,
    All = Graphics | Compute,
}

/// <summary>Conversions of <see cref="ShaderStage"/>.</summary>
public static class ShaderStages
{
    public static int Count => StageTraits.Rows.Length;

    /// <summary>The number of stages that a draw can have. They come first.</summary>
    public static int GraphicsCount => (int)ShaderStage.Compute;

    public static StageMask Mask(this ShaderStage stage) => (StageMask)(1 << (int)stage);

    public static StageTraits Traits(this ShaderStage stage) => StageTraits.Rows[(int)stage];

    /// <summary>The stage's name as it is written in a sentence.</summary>
    public static string Name(this ShaderStage stage) => stage.Traits().Name;
}
