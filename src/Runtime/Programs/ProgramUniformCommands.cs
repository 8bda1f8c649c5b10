using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.ShaderCompiler.Vocabulary.ScalarKind;

namespace GlesOnVk.Runtime.Programs;

/// <summary>The glProgramUniform family, which is <see cref="UniformCommands"/> for a program given by name.</summary>
internal static unsafe class ProgramUniformCommands
{
    public static void ProgramUniform1f(GlContext gl, uint program, int location, float x) =>
        SetOne(gl, program, location, Float, 1, Bits(x), 0, 0, 0);

    public static void ProgramUniform2f(GlContext gl, uint program, int location, float x, float y) =>
        SetOne(gl, program, location, Float, 2, Bits(x), Bits(y), 0, 0);

    public static void ProgramUniform3f(GlContext gl, uint program, int location, float x, float y, float z) =>
        SetOne(gl, program, location, Float, 3, Bits(x), Bits(y), Bits(z), 0);

    public static void ProgramUniform4f(GlContext gl, uint program, int location, float x, float y, float z, float w) =>
        SetOne(gl, program, location, Float, 4, Bits(x), Bits(y), Bits(z), Bits(w));

    public static void ProgramUniform1fv(GlContext gl, uint program, int location, int count, float* value) =>
        SetMany(gl, program, location, count, Float, 1, 1, transpose: false, value);

    public static void ProgramUniform2fv(GlContext gl, uint program, int location, int count, float* value) =>
        SetMany(gl, program, location, count, Float, 1, 2, transpose: false, value);

    public static void ProgramUniform3fv(GlContext gl, uint program, int location, int count, float* value) =>
        SetMany(gl, program, location, count, Float, 1, 3, transpose: false, value);

    public static void ProgramUniform4fv(GlContext gl, uint program, int location, int count, float* value) =>
        SetMany(gl, program, location, count, Float, 1, 4, transpose: false, value);

    public static void ProgramUniform1i(GlContext gl, uint program, int location, int x) =>
        SetOne(gl, program, location, Int, 1, (uint)x, 0, 0, 0);

    public static void ProgramUniform2i(GlContext gl, uint program, int location, int x, int y) =>
        SetOne(gl, program, location, Int, 2, (uint)x, (uint)y, 0, 0);

    public static void ProgramUniform3i(GlContext gl, uint program, int location, int x, int y, int z) =>
        SetOne(gl, program, location, Int, 3, (uint)x, (uint)y, (uint)z, 0);

    public static void ProgramUniform4i(GlContext gl, uint program, int location, int x, int y, int z, int w) =>
        SetOne(gl, program, location, Int, 4, (uint)x, (uint)y, (uint)z, (uint)w);

    public static void ProgramUniform1iv(GlContext gl, uint program, int location, int count, int* value) =>
        SetMany(gl, program, location, count, Int, 1, 1, transpose: false, value);

    public static void ProgramUniform2iv(GlContext gl, uint program, int location, int count, int* value) =>
        SetMany(gl, program, location, count, Int, 1, 2, transpose: false, value);

    public static void ProgramUniform3iv(GlContext gl, uint program, int location, int count, int* value) =>
        SetMany(gl, program, location, count, Int, 1, 3, transpose: false, value);

    public static void ProgramUniform4iv(GlContext gl, uint program, int location, int count, int* value) =>
        SetMany(gl, program, location, count, Int, 1, 4, transpose: false, value);

    public static void ProgramUniform1ui(GlContext gl, uint program, int location, uint x) =>
        SetOne(gl, program, location, Uint, 1, x, 0, 0, 0);

    public static void ProgramUniform2ui(GlContext gl, uint program, int location, uint x, uint y) =>
        SetOne(gl, program, location, Uint, 2, x, y, 0, 0);

    public static void ProgramUniform3ui(GlContext gl, uint program, int location, uint x, uint y, uint z) =>
        SetOne(gl, program, location, Uint, 3, x, y, z, 0);

    public static void ProgramUniform4ui(GlContext gl, uint program, int location, uint x, uint y, uint z, uint w) =>
        SetOne(gl, program, location, Uint, 4, x, y, z, w);

    public static void ProgramUniform1uiv(GlContext gl, uint program, int location, int count, uint* value) =>
        SetMany(gl, program, location, count, Uint, 1, 1, transpose: false, value);

    public static void ProgramUniform2uiv(GlContext gl, uint program, int location, int count, uint* value) =>
        SetMany(gl, program, location, count, Uint, 1, 2, transpose: false, value);

    public static void ProgramUniform3uiv(GlContext gl, uint program, int location, int count, uint* value) =>
        SetMany(gl, program, location, count, Uint, 1, 3, transpose: false, value);

    public static void ProgramUniform4uiv(GlContext gl, uint program, int location, int count, uint* value) =>
        SetMany(gl, program, location, count, Uint, 1, 4, transpose: false, value);

    public static void ProgramUniformMatrix2fv(
        GlContext gl, uint program, int location, int count, bool transpose, float* value) =>
        SetMany(gl, program, location, count, Float, 2, 2, transpose, value);

    public static void ProgramUniformMatrix2x3fv(
        GlContext gl, uint program, int location, int count, bool transpose, float* value) =>
        SetMany(gl, program, location, count, Float, 2, 3, transpose, value);

    public static void ProgramUniformMatrix2x4fv(
        GlContext gl, uint program, int location, int count, bool transpose, float* value) =>
        SetMany(gl, program, location, count, Float, 2, 4, transpose, value);

    public static void ProgramUniformMatrix3x2fv(
        GlContext gl, uint program, int location, int count, bool transpose, float* value) =>
        SetMany(gl, program, location, count, Float, 3, 2, transpose, value);

    public static void ProgramUniformMatrix3fv(
        GlContext gl, uint program, int location, int count, bool transpose, float* value) =>
        SetMany(gl, program, location, count, Float, 3, 3, transpose, value);

    public static void ProgramUniformMatrix3x4fv(
        GlContext gl, uint program, int location, int count, bool transpose, float* value) =>
        SetMany(gl, program, location, count, Float, 3, 4, transpose, value);

    public static void ProgramUniformMatrix4x2fv(
        GlContext gl, uint program, int location, int count, bool transpose, float* value) =>
        SetMany(gl, program, location, count, Float, 4, 2, transpose, value);

    public static void ProgramUniformMatrix4x3fv(
        GlContext gl, uint program, int location, int count, bool transpose, float* value) =>
        SetMany(gl, program, location, count, Float, 4, 3, transpose, value);

    public static void ProgramUniformMatrix4fv(
        GlContext gl, uint program, int location, int count, bool transpose, float* value) =>
        SetMany(gl, program, location, count, Float, 4, 4, transpose, value);

    private static uint Bits(float value) => BitConverter.SingleToUInt32Bits(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SetOne(
        GlContext gl, uint program, int location, ScalarKind kind, int rows, uint x, uint y, uint z, uint w)
    {
        if (gl.Lookup.Linked(program) is { } executable)
        {
            gl.Uniforms.SetOne(executable, location, kind, rows, x, y, z, w);
        }
    }

    private static void SetMany(
        GlContext gl, uint program, int location, int count, ScalarKind kind, int columns, int rows, bool transpose,
        void* values)
    {
        if (gl.Lookup.Linked(program) is { } executable)
        {
            gl.Uniforms.SetMany(executable, location, count, kind, columns, rows, transpose, values);
        }
    }
}
