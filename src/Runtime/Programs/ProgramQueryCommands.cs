using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.Runtime.Programs.InterfaceTable;

namespace GlesOnVk.Runtime.Programs;

/// <summary>Queries of a program and of its variables (ES 3.1 sections 7.6, 7.12, 11.1 and 14.2.3).</summary>
internal static unsafe class ProgramQueryCommands
{
    public static void GetProgramiv(GlContext gl, uint program, GLenum pname, int* values)
    {
        if (gl.Lookup.Program(program) is not { } found)
        {
            return;
        }

        if (StageProperty.Find(pname, gl.Limits.Stages) is { } property)
        {
            GetStageProperty(gl, found, property, values);
            return;
        }

        StateValue value = pname switch
        {
            GL_DELETE_STATUS => found.IsDeleted,
            GL_ATTACHED_SHADERS => found.Shaders.Count,
            GL_PROGRAM_BINARY_RETRIEVABLE_HINT => found.BinaryRetrievableHint,
            GL_COMPLETION_STATUS_KHR => found.IsLinkComplete,
            _ => LinkProperty(found, found.Result(gl.Builder), pname, gl.Limits.HasEs31),
        };
        if (value.Exists || gl.InvalidEnum($"pname {pname.Name()} is not a property of a program"))
        {
            GlText.Store(values, value.AsInteger(0));
        }
    }

    public static void GetProgramInfoLog(GlContext gl, uint program, int bufSize, int* length, byte* infoLog)
    {
        if (gl.Lookup.Program(program) is { } found)
        {
            found.Result(gl.Builder);
            GlText.Write(gl.Errors, found.InfoLog, bufSize, length, infoLog);
        }
    }

    public static void GetAttachedShaders(GlContext gl, uint program, int maxCount, int* count, uint* shaders)
    {
        if (gl.Lookup.Program(program) is { } found
            && (maxCount >= 0 || gl.InvalidValue($"maxCount is {maxCount}, and must not be negative")))
        {
            int written = shaders is null ? 0 : Math.Min(maxCount, found.Shaders.Count);
            for (int i = 0; i < written; i++)
            {
                shaders[i] = found.Shaders[i].Name;
            }

            GlText.Store(count, written);
        }
    }

    public static void GetActiveAttrib(
        GlContext gl, uint program, uint index, int bufSize, int* length, int* size, GLenum* type, byte* name) =>
        GetVariable(gl, Attributes, program, index, bufSize, length, size, type, name);

    public static void GetActiveUniform(
        GlContext gl, uint program, uint index, int bufSize, int* length, int* size, GLenum* type, byte* name) =>
        GetVariable(gl, Uniforms, program, index, bufSize, length, size, type, name);

    public static void GetTransformFeedbackVarying(
        GlContext gl, uint program, uint index, int bufSize, int* length, int* size, GLenum* type, byte* name) =>
        GetVariable(gl, CapturedVaryings, program, index, bufSize, length, size, type, name);

    public static int GetAttribLocation(GlContext gl, uint program, byte* name) =>
        gl.Lookup.Linked(program) is { } found && Attributes.Find(found, GlText.Read(name)) is int index and >= 0
            ? Attributes.Read(found, index, GL_LOCATION)
            : -1;

    private static void GetVariable(
        GlContext gl, ProgramInterface variables, uint program, uint index, int bufSize, int* length, int* size,
        GLenum* type, byte* name)
    {
        if (gl.Lookup.Having(program, variables, index) is { } found
            && GlText.Write(gl.Errors, variables.NameOf(found, (int)index), bufSize, length, name))
        {
            GlText.Store(size, variables.Read(found, (int)index, GL_ARRAY_SIZE));
            GlText.Store(type, (GLenum)variables.Read(found, (int)index, GL_TYPE));
        }
    }

    private static void GetStageProperty(GlContext gl, ProgramObject program, StageProperty property, int* values)
    {
        if (gl.Lookup.Linked(program) is { } found && (found.Stages.HasFlag(property.Stage.Mask())
            || gl.InvalidOperation($"program {program.Name} has no {property.Stage.Name()} shader")))
        {
            StateValue value = property.Read(found.Linked);
            for (int i = 0; values is not null && i < value.Count; i++)
            {
                values[i] = value.AsInteger(i);
            }
        }
    }

    private static StateValue LinkProperty(ProgramObject program, Executable? linked, GLenum pname, bool hasEs31) =>
        pname switch
        {
            GL_LINK_STATUS => linked is not null,
            GL_VALIDATE_STATUS => program.ValidateStatus,
            GL_INFO_LOG_LENGTH => GlText.SizeOf(program.InfoLog),
            GL_PROGRAM_BINARY_LENGTH => linked?.Binary.Length ?? 0,
            GL_ACTIVE_ATTRIBUTES => Attributes.Count(linked),
            GL_ACTIVE_ATTRIBUTE_MAX_LENGTH => Attributes.Greatest(linked, GL_NAME_LENGTH),
            GL_ACTIVE_UNIFORMS => Uniforms.Count(linked),
            GL_ACTIVE_UNIFORM_MAX_LENGTH => Uniforms.Greatest(linked, GL_NAME_LENGTH),
            GL_ACTIVE_UNIFORM_BLOCKS => UniformBlocks.Count(linked),
            GL_ACTIVE_UNIFORM_BLOCK_MAX_NAME_LENGTH => UniformBlocks.Greatest(linked, GL_NAME_LENGTH),
            GL_TRANSFORM_FEEDBACK_VARYINGS => CapturedVaryings.Count(linked),
            GL_TRANSFORM_FEEDBACK_VARYING_MAX_LENGTH => CapturedVaryings.Greatest(linked, GL_NAME_LENGTH),
            GL_TRANSFORM_FEEDBACK_BUFFER_MODE =>
                (linked?.Linked.Capture.Mode ?? program.CaptureMode) == CaptureMode.Separate
                    ? GL_SEPARATE_ATTRIBS
                    : GL_INTERLEAVED_ATTRIBS,
            GL_PROGRAM_SEPARABLE when hasEs31 => linked?.Linked.IsSeparable ?? false,
            GL_ACTIVE_ATOMIC_COUNTER_BUFFERS when hasEs31 => CounterBuffers.Count(linked),
            _ => default(StateValue),
        };
}
