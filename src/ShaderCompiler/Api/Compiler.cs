namespace GlesOnVk.ShaderCompiler;

/// <summary>Compiles GLSL ES 1.00 and 3.00.</summary>
public static class Compiler
{
    /// <summary>Compiles the concatenation of a shader's strings. Invalid text gives a log, never an exception.</summary>
    public static CompiledShader Compile(ShaderStage stage, ReadOnlySpan<byte> source, CompilerLimits limits) =>
        throw new NotSupportedException();
}

/// <summary>Links shaders into a program.</summary>
public static class Linker
{
    /// <summary>Links. A missing, repeated or failed stage is reported in the log like any other error.</summary>
    public static LinkResult Link(IReadOnlyList<CompiledShader> shaders, LinkOptions options, CompilerLimits limits) =>
        throw new NotSupportedException();
}

/// <summary>Stores linked programs.</summary>
public static class ProgramBinary
{
    public static byte[] Write(LinkedProgram program) => throw new NotSupportedException();

    public static LinkResult Read(ReadOnlySpan<byte> binary, CompilerLimits limits) =>
        throw new NotSupportedException();
}
