using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler;

/// <summary>The result of compiling one shader. Immutable and thread-safe.</summary>
public sealed class CompiledShader
{
    private readonly byte[] _source;

    internal CompiledShader(ShaderStage stage, byte[] source, string log, ShaderModule? module)
    {
        Stage = stage;
        _source = source;
        Log = log;
        Module = module;
    }

    public ShaderStage Stage { get; }

    /// <summary>The text that was compiled.</summary>
    public ReadOnlySpan<byte> Source => _source;

    public bool Succeeded => Module is not null;

    /// <summary>Errors and warnings, in ASCII; empty when there are none.</summary>
    public string Log { get; }

    internal ShaderModule? Module { get; }
}
