using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>Shader objects (ES 3.0 sections 2.12.1, 2.12.2 and 6.1.12).</summary>
internal static unsafe class ShaderCommands
{
    public static uint CreateShader(GlContext gl, GLenum type)
    {
        if (FindStage(gl, type) is not { } stage)
        {
            return 0;
        }

        NameTable<GlObject> names = gl.Shared.ShadersAndPrograms;
        return names.Add(new ShaderObject(names, stage)).Name;
    }

    public static void DeleteShader(GlContext gl, uint shader)
    {
        if (shader != 0)
        {
            gl.Lookup.Shader(shader)?.Delete();
        }
    }

    public static bool IsShader(GlContext gl, uint shader) => gl.Shared.ShadersAndPrograms[shader] is ShaderObject;

    public static void ShaderSource(GlContext gl, uint shader, int count, byte** strings, int* lengths)
    {
        if (gl.Lookup.Shader(shader) is { } found && ReadStrings(gl, count, strings, lengths) is { } source)
        {
            found.Source = source;
        }
    }

    public static void CompileShader(GlContext gl, uint shader) => gl.Lookup.Shader(shader)?.Compile(gl.Builder);

    public static void MaxShaderCompilerThreads(GlContext gl, uint count) => gl.Builder.Threads.Request(count);

    /// <summary>The specification makes this a hint, and the compiler keeps nothing worth giving back.</summary>
    public static void ReleaseShaderCompiler(GlContext gl) => _ = gl;

    public static void ShaderBinary(GlContext gl, int count, uint* shaders, GLenum format, void* binary, int length) =>
        _ = (count | length) < 0
            ? gl.InvalidValue($"count is {count} and length is {length}, and neither may be negative")
            : gl.InvalidEnum($"binaryFormat is {format.Name()}, and there is no shader binary format");

    public static void GetShaderiv(GlContext gl, uint shader, GLenum pname, int* values)
    {
        if (gl.Lookup.Shader(shader) is not { } found)
        {
            return;
        }

        StateValue value = pname switch
        {
            GL_SHADER_TYPE => StageTable.Of(found.Stage).Type,
            GL_DELETE_STATUS => found.IsDeleted,
            GL_COMPILE_STATUS => found.Result(gl.Builder)?.Succeeded ?? false,
            GL_COMPLETION_STATUS_KHR => found.Compilation?.IsComplete ?? true,
            GL_INFO_LOG_LENGTH => GlText.SizeOf(found.Result(gl.Builder)?.Log ?? ""),
            GL_SHADER_SOURCE_LENGTH => found.Source?.Text.Length + 1 ?? 0,
            _ => default(StateValue),
        };
        if (value.Exists || gl.InvalidEnum($"pname {pname.Name()} is not a property of a shader"))
        {
            GlText.Store(values, value.AsInteger(0));
        }
    }

    public static void GetShaderInfoLog(GlContext gl, uint shader, int bufSize, int* length, byte* infoLog)
    {
        if (gl.Lookup.Shader(shader) is { } found)
        {
            GlText.Write(gl.Errors, found.Result(gl.Builder)?.Log ?? "", bufSize, length, infoLog);
        }
    }

    public static void GetShaderSource(GlContext gl, uint shader, int bufSize, int* length, byte* source)
    {
        if (gl.Lookup.Shader(shader) is { } found)
        {
            GlText.Write(gl.Errors, found.Source?.Text, bufSize, length, source);
        }
    }

    /// <summary>Either 32 bits, or the least that SPIR-V promises for relaxed precision.</summary>
    public static void GetShaderPrecisionFormat(GlContext gl, GLenum type, GLenum format, int* range, int* precision)
    {
        if (type is not (GL_VERTEX_SHADER or GL_FRAGMENT_SHADER))
        {
            gl.InvalidEnum($"shadertype is {type.Name()}, and must be GL_VERTEX_SHADER or GL_FRAGMENT_SHADER");
            return;
        }

        if (format is < GL_LOW_FLOAT or > GL_HIGH_INT)
        {
            gl.InvalidEnum($"precisiontype is {format.Name()}, and must be one of GL_LOW_FLOAT to GL_HIGH_INT");
            return;
        }

        bool isFloat = format <= GL_HIGH_FLOAT;
        bool isRelaxed = gl.Limits.Compiler.RelaxesPrecision && format is not (GL_HIGH_FLOAT or GL_HIGH_INT);
        (int least, int most, int bits) = (isFloat, isRelaxed) switch
        {
            (true, true) => (14, 14, 10),
            (true, false) => (127, 127, 23),
            (false, true) => (15, 14, 0),
            (false, false) => (31, 30, 0),
        };
        if (range is not null)
        {
            (range[0], range[1]) = (least, most);
        }

        GlText.Store(precision, bits);
    }

    /// <summary>Checks an array of strings from the application.</summary>
    internal static bool CheckStrings(GlContext gl, int count, byte** strings)
    {
        if (count < 0)
        {
            return gl.InvalidValue($"count is {count}, and must not be negative");
        }

        for (int i = 0; i < count; i++)
        {
            if (strings is null || strings[i] is null)
            {
                return gl.InvalidValue($"string {i} of {count} is null");
            }
        }

        return true;
    }

    /// <summary>Copies a shader's source from the application, or sets the error.</summary>
    internal static ShaderStrings? ReadStrings(GlContext gl, int count, byte** strings, int* lengths)
    {
        if (!CheckStrings(gl, count, strings))
        {
            return null;
        }

        ReadOnlySpan<byte> Piece(int index) => GlText.Bytes(strings[index], lengths is null ? -1 : lengths[index]);
        long total = 0;
        for (int i = 0; i < count; i++)
        {
            total += Piece(i).Length;
        }

        if (total > Array.MaxLength)
        {
            gl.Error(GL_OUT_OF_MEMORY, $"the strings have {total} bytes in all");
            return null;
        }

        (byte[] source, int[] sizes) = (new byte[total], new int[count]);
        for (int i = 0, offset = 0; i < count; i++)
        {
            ReadOnlySpan<byte> piece = Piece(i);
            piece.CopyTo(source.AsSpan(offset));
            offset += sizes[i] = piece.Length;
        }

        return new ShaderStrings(source, sizes);
    }

    internal static ShaderStage? FindStage(GlContext gl, GLenum type)
    {
        StageRow? row = StageTable.OfType(type, gl.Limits.Stages);
        return row is not null || gl.InvalidEnum($"{type.Name()} is not a type of shader") ? row?.Stage : null;
    }
}
