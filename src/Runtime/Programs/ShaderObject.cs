using GlesOnVk.Runtime.Objects;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>A shader's source, and its latest compile.</summary>
internal sealed class ShaderObject(NameTable<GlObject> names, ShaderStage stage) : ShaderOrProgram(names)
{
    private bool _isLogReported;

    public ShaderStage Stage { get; } = stage;

    /// <summary>Null until the application gives one.</summary>
    public ShaderStrings? Source { get; set; }

    public CompilerJob<CompiledShader>? Compilation { get; private set; }

    public void Compile(ProgramBuilder builder)
    {
        ShaderStrings source = Source ?? new ShaderStrings([], []);
        CompilerLimits limits = builder.Limits;
        Compilation = new CompilerJob<CompiledShader>(() => source.Compile(Stage, limits));
        _isLogReported = false;
        builder.Threads.Start(Compilation);
        if (Compilation.IsComplete)
        {
            Result(builder);
        }
    }

    /// <summary>Waits for the latest compile. Null if there has been none.</summary>
    public CompiledShader? Result(ProgramBuilder builder)
    {
        CompiledShader? shader = Compilation?.Result;
        if (shader is { Log.Length: > 0 } && !_isLogReported)
        {
            _isLogReported = true;
            builder.Report($"{Stage.Name()} shader {Name}", shader.Succeeded, shader.Log);
        }

        return shader;
    }
}
