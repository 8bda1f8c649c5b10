using GlesOnVk.Runtime.Contexts;
using static GlesOnVk.ShaderCompiler.Vocabulary.ScalarKind;

namespace GlesOnVk.Runtime.Programs;

/// <summary>The glUniform family. Each member tells <see cref="UniformWriter"/> the type that it sets.</summary>
internal static unsafe class UniformCommands
{
    public static void Uniform1f(GlContext gl, int location, float x) =>
        gl.Uniforms.SetOne(location, Float, 1, Bits(x), 0, 0, 0);

    public static void Uniform2f(GlContext gl, int location, float x, float y) =>
        gl.Uniforms.SetOne(location, Float, 2, Bits(x), Bits(y), 0, 0);

    public static void Uniform3f(GlContext gl, int location, float x, float y, float z) =>
        gl.Uniforms.SetOne(location, Float, 3, Bits(x), Bits(y), Bits(z), 0);

    public static void Uniform4f(GlContext gl, int location, float x, float y, float z, float w) =>
        gl.Uniforms.SetOne(location, Float, 4, Bits(x), Bits(y), Bits(z), Bits(w));

    public static void Uniform1fv(GlContext gl, int location, int count, float* value) =>
        gl.Uniforms.SetMany(location, count, Float, 1, 1, transpose: false, value);

    public static void Uniform2fv(GlContext gl, int location, int count, float* value) =>
        gl.Uniforms.SetMany(location, count, Float, 1, 2, transpose: false, value);

    public static void Uniform3fv(GlContext gl, int location, int count, float* value) =>
        gl.Uniforms.SetMany(location, count, Float, 1, 3, transpose: false, value);

    public static void Uniform4fv(GlContext gl, int location, int count, float* value) =>
        gl.Uniforms.SetMany(location, count, Float, 1, 4, transpose: false, value);

    public static void Uniform1i(GlContext gl, int location, int x) =>
        gl.Uniforms.SetOne(location, Int, 1, (uint)x, 0, 0, 0);

    public static void Uniform2i(GlContext gl, int location, int x, int y) =>
        gl.Uniforms.SetOne(location, Int, 2, (uint)x, (uint)y, 0, 0);

    public static void Uniform3i(GlContext gl, int location, int x, int y, int z) =>
        gl.Uniforms.SetOne(location, Int, 3, (uint)x, (uint)y, (uint)z, 0);

    public static void Uniform4i(GlContext gl, int location, int x, int y, int z, int w) =>
        gl.Uniforms.SetOne(location, Int, 4, (uint)x, (uint)y, (uint)z, (uint)w);

    public static void Uniform1iv(GlContext gl, int location, int count, int* value) =>
        gl.Uniforms.SetMany(location, count, Int, 1, 1, transpose: false, value);

    public static void Uniform2iv(GlContext gl, int location, int count, int* value) =>
        gl.Uniforms.SetMany(location, count, Int, 1, 2, transpose: false, value);

    public static void Uniform3iv(GlContext gl, int location, int count, int* value) =>
        gl.Uniforms.SetMany(location, count, Int, 1, 3, transpose: false, value);

    public static void Uniform4iv(GlContext gl, int location, int count, int* value) =>
        gl.Uniforms.SetMany(location, count, Int, 1, 4, transpose: false, value);

    public static void Uniform1ui(GlContext gl, int location, uint x) =>
        gl.Uniforms.SetOne(location, Uint, 1, x, 0, 0, 0);

    public static void Uniform2ui(GlContext gl, int location, uint x, uint y) =>
        gl.Uniforms.SetOne(location, Uint, 2, x, y, 0, 0);

    public static void Uniform3ui(GlContext gl, int location, uint x, uint y, uint z) =>
        gl.Uniforms.SetOne(location, Uint, 3, x, y, z, 0);

    public static void Uniform4ui(GlContext gl, int location, uint x, uint y, uint z, uint w) =>
        gl.Uniforms.SetOne(location, Uint, 4, x, y, z, w);

    public static void Uniform1uiv(GlContext gl, int location, int count, uint* value) =>
        gl.Uniforms.SetMany(location, count, Uint, 1, 1, transpose: false, value);

    public static void Uniform2uiv(GlContext gl, int location, int count, uint* value) =>
        gl.Uniforms.SetMany(location, count, Uint, 1, 2, transpose: false, value);

    public static void Uniform3uiv(GlContext gl, int location, int count, uint* value) =>
        gl.Uniforms.SetMany(location, count, Uint, 1, 3, transpose: false, value);

    public static void Uniform4uiv(GlContext gl, int location, int count, uint* value) =>
        gl.Uniforms.SetMany(location, count, Uint, 1, 4, transpose: false, value);

    public static void UniformMatrix2fv(GlContext gl, int location, int count, bool transpose, float* value) =>
        gl.Uniforms.SetMany(location, count, Float, 2, 2, transpose, value);

    public static void UniformMatrix2x3fv(GlContext gl, int location, int count, bool transpose, float* value) =>
        gl.Uniforms.SetMany(location, count, Float, 2, 3, transpose, value);

    public static void UniformMatrix2x4fv(GlContext gl, int location, int count, bool transpose, float* value) =>
        gl.Uniforms.SetMany(location, count, Float, 2, 4, transpose, value);

    public static void UniformMatrix3x2fv(GlContext gl, int location, int count, bool transpose, float* value) =>
        gl.Uniforms.SetMany(location, count, Float, 3, 2, transpose, value);

    public static void UniformMatrix3fv(GlContext gl, int location, int count, bool transpose, float* value) =>
        gl.Uniforms.SetMany(location, count, Float, 3, 3, transpose, value);

    public static void UniformMatrix3x4fv(GlContext gl, int location, int count, bool transpose, float* value) =>
        gl.Uniforms.SetMany(location, count, Float, 3, 4, transpose, value);

    public static void UniformMatrix4x2fv(GlContext gl, int location, int count, bool transpose, float* value) =>
        gl.Uniforms.SetMany(location, count, Float, 4, 2, transpose, value);

    public static void UniformMatrix4x3fv(GlContext gl, int location, int count, bool transpose, float* value) =>
        gl.Uniforms.SetMany(location, count, Float, 4, 3, transpose, value);

    public static void UniformMatrix4fv(GlContext gl, int location, int count, bool transpose, float* value) =>
        gl.Uniforms.SetMany(location, count, Float, 4, 4, transpose, value);

    private static uint Bits(float value) => BitConverter.SingleToUInt32Bits(value);
}
