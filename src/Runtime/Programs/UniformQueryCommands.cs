using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>Queries of uniforms: their locations, layout and values (ES 3.0 sections 2.12.6 and 6.1.12).</summary>
internal static unsafe class UniformQueryCommands
{
    public static int GetUniformLocation(GlContext gl, uint program, byte* name)
    {
        // Many applications look their uniforms up in every frame, so a usual name makes no garbage.
        ReadOnlySpan<byte> bytes = GlText.Bytes(name);
        Span<char> text = bytes.Length <= 256 ? stackalloc char[256] : new char[bytes.Length];
        text = text[..System.Text.Encoding.Latin1.GetChars(bytes, text)];
        return gl.Lookup.Linked(program)?.FindLocation(text) ?? -1;
    }

    public static void GetUniformIndices(GlContext gl, uint program, int count, byte** names, uint* indices)
    {
        if (gl.Lookup.Program(program) is { } found && ShaderCommands.CheckStrings(gl, count, names))
        {
            for (int i = 0; indices is not null && i < count; i++)
            {
                indices[i] = (uint)(found.Result(gl.Builder)?.FindUniformIndex(GlText.Read(names[i])) ?? -1);
            }
        }
    }

    public static void GetActiveUniformsiv(
        GlContext gl, uint program, int count, uint* indices, GLenum pname, int* values)
    {
        bool valid = gl.Lookup.Program(program) is not null
            && (count >= 0 || gl.InvalidValue($"uniformCount is {count}, and must not be negative"))
            && (Property(pname) is not null
                || gl.InvalidEnum($"pname {pname.Name()} is not a property of a uniform"))
            && (count == 0 || indices is not null || gl.InvalidValue("uniformIndices is null"));

        // Nothing is written unless every index is good.
        for (int i = 0; valid && i < count; i++)
        {
            valid = gl.Lookup.Having(program, InterfaceTable.Uniforms, indices[i]) is not null;
        }

        for (int i = 0; valid && values is not null && i < count; i++)
        {
            Executable executable = gl.Lookup.Linked(program)!;
            values[i] = InterfaceTable.Uniforms.Read(executable, (int)indices[i], Property(pname)!.Value);
        }
    }

    public static void GetUniformfv(GlContext gl, uint program, int location, float* values) =>
        Read(gl, program, location, int.MaxValue, ScalarKind.Float, (uint*)values);

    public static void GetUniformiv(GlContext gl, uint program, int location, int* values) =>
        Read(gl, program, location, int.MaxValue, ScalarKind.Int, (uint*)values);

    public static void GetUniformuiv(GlContext gl, uint program, int location, uint* values) =>
        Read(gl, program, location, int.MaxValue, ScalarKind.Uint, values);

    public static void GetnUniformfv(GlContext gl, uint program, int location, int bufSize, float* values) =>
        Read(gl, program, location, bufSize, ScalarKind.Float, (uint*)values);

    public static void GetnUniformiv(GlContext gl, uint program, int location, int bufSize, int* values) =>
        Read(gl, program, location, bufSize, ScalarKind.Int, (uint*)values);

    public static void GetnUniformuiv(GlContext gl, uint program, int location, int bufSize, uint* values) =>
        Read(gl, program, location, bufSize, ScalarKind.Uint, values);

    // The name that a property has in program interface queries.
    private static GLenum? Property(GLenum pname) => pname switch
    {
        GL_UNIFORM_TYPE => GL_TYPE,
        GL_UNIFORM_SIZE => GL_ARRAY_SIZE,
        GL_UNIFORM_NAME_LENGTH => GL_NAME_LENGTH,
        GL_UNIFORM_BLOCK_INDEX => GL_BLOCK_INDEX,
        GL_UNIFORM_OFFSET => GL_OFFSET,
        GL_UNIFORM_ARRAY_STRIDE => GL_ARRAY_STRIDE,
        GL_UNIFORM_MATRIX_STRIDE => GL_MATRIX_STRIDE,
        GL_UNIFORM_IS_ROW_MAJOR => GL_IS_ROW_MAJOR,
        _ => null,
    };

    private static void Read(GlContext gl, uint program, int location, int bufSize, ScalarKind wanted, uint* values)
    {
        if (gl.Lookup.Linked(program) is not { } executable)
        {
            return;
        }

        if ((uint)location >= executable.Slots.Length || executable.Slots[location].Uniform is null)
        {
            gl.InvalidOperation($"location {location} is not a uniform location of program {program}");
            return;
        }

        UniformSlot slot = executable.Slots[location];
        DataType type = slot.Uniform!.Type;
        if (bufSize < type.Components * sizeof(uint))
        {
            gl.InvalidOperation($"bufSize is {bufSize}, and a {type} takes {type.Components * sizeof(uint)} bytes");
            return;
        }

        for (int i = 0; values is not null && i < type.Components; i++)
        {
            (int column, int row) = Math.DivRem(i, type.Rows);
            values[i] = slot.Shape switch
            {
                UniformSlot.SamplerShape => Convert((uint)executable.SamplerUnits[slot.Start], ScalarKind.Int, wanted),
                UniformSlot.ImageShape =>
                    Convert((uint)executable.Linked.Images[slot.Start].Unit, ScalarKind.Int, wanted),
                _ => Convert(
                    executable.UniformWords[slot.Start + (column * UniformSlot.VectorWords) + row], type.Scalar,
                    wanted),
            };
        }
    }

    private static uint Convert(uint word, ScalarKind from, ScalarKind to)
    {
        double value = from switch
        {
            ScalarKind.Float => BitConverter.UInt32BitsToSingle(word),
            ScalarKind.Int => (double)(int)word,
            _ => word,
        };
        double whole = Math.Round(value, MidpointRounding.AwayFromZero);
        return from == to ? word : to switch
        {
            ScalarKind.Float => BitConverter.SingleToUInt32Bits((float)value),
            ScalarKind.Int => (uint)int.CreateSaturating(whole),
            _ => uint.CreateSaturating(whole),
        };
    }
}
