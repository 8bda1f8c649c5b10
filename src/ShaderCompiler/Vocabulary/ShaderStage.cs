namespace GlesOnVk.ShaderCompiler.Vocabulary;

/// <summary>A programmable stage, in pipeline order.</summary>
public enum ShaderStage
{
    Vertex,
    Fragment,
}

/// <summary>A set of stages.</summary>
[Flags]
public enum StageMask
{
    None = 0,
    Vertex = 1 << ShaderStage.Vertex,
    Fragment = 1 << ShaderStage.Fragment,
    All = Vertex | Fragment,
}

/// <summary>Conversions of <see cref="ShaderStage"/>.</summary>
public static class ShaderStages
{
    public static int Count => StageTraits.All.Count;

    public static StageMask Mask(this ShaderStage stage) => (StageMask)(1 << (int)stage);

    public static StageTraits Traits(this ShaderStage stage) => StageTraits.All[(int)stage];

    /// <summary>The stage's name as it is written in a sentence.</summary>
    public static string Name(this ShaderStage stage) => stage.Traits().Name;
}
