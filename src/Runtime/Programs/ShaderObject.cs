using GlesOnVk.ShaderCompiler;

namespace GlesOnVk.Runtime;

/// <summary>A shader's source, and its latest compile.</summary>
internal sealed class ShaderObject(NameTable<GlObject> names, ShaderStage stage) : ShaderOrProgram(names)
{
    private bool _isLogReported;

    public ShaderStage Stage { get; } = stage;

    /// <summary>Null until the application gives one.</summary>
    public ShaderStrings? Source { get; set; }

    public CompilerJob<CompiledShader>? Compilation { get; private set; }

    public void Compile(GlContext gl)
    {
        ShaderStrings source = Source ?? new ShaderStrings([], []);
        CompilerLimits limits = gl.Limits.Compiler;
        Compilation = new CompilerJob<CompiledShader>(() =>
        {
            CompiledShader shader = source.Compile(Stage, limits);
            if (Dump.IsEnabled)
            {
                Dump.Source(shader);
            }

            return shader;
        });
        _isLogReported = false;
        gl.Programs.Threads.Start(Compilation);
        if (Compilation.IsComplete)
        {
            Result(gl);
        }
    }

    /// <summary>Waits for the latest compile. Null if there has been none.</summary>
    public CompiledShader? Result(GlContext gl)
    {
        CompiledShader? shader = Compilation?.Result;
        if (shader is { Log.Length: > 0 } && !_isLogReported)
        {
            _isLogReported = true;
            gl.Debug.ReportBuild($"{Stage.Name()} shader {Name}", shader.Succeeded, shader.Log);
        }

        return shader;
    }
}
