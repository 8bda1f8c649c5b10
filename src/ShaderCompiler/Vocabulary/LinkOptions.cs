namespace GlesOnVk.ShaderCompiler.Vocabulary;

/// <summary>How captured varyings are spread over buffers.</summary>
public enum CaptureMode
{
    Interleaved,
    Separate,
}

/// <summary>A fragment output's draw buffer, and which input of blending it is.</summary>
public readonly record struct OutputPlace(int Location, int Index);

/// <summary>What the application set on a program before it was linked. The linker copies what it keeps.</summary>
public sealed class LinkOptions
{
    /// <summary>Locations from <c>glBindAttribLocation</c>, by attribute name.</summary>
    public IReadOnlyDictionary<string, int>? AttributeBindings { get; init; }

    /// <summary>Places from <c>glBindFragDataLocationIndexedEXT</c>, by output name.</summary>
    public IReadOnlyDictionary<string, OutputPlace>? OutputBindings { get; init; }

    /// <summary>Names from <c>glTransformFeedbackVaryings</c>.</summary>
    public IReadOnlyList<string> CapturedVaryings { get; init; } = [];

    public CaptureMode CaptureMode { get; init; }

    /// <summary>Whether it is for program pipelines, and so may have any of the graphics stages.</summary>
    public bool IsSeparable { get; init; }

    /// <summary>Whether they come from a program binary.</summary>
    internal bool AreStored { get; init; }
}
