using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Generated;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>
/// Queries of a program and of its inputs and outputs (ES 3.0 sections 2.12.5, 2.12.8, 3.9.2 and 6.1.12).
/// </summary>
internal static unsafe class ProgramQueryCommands
{
    public static void GetProgramiv(GlContext gl, uint program, GLenum pname, int* values)
    {
        if (gl.Lookup.Program(program) is not { } found)
        {
            return;
        }

        StateValue value = pname switch
        {
            GL_DELETE_STATUS => found.IsDeleted,
            GL_ATTACHED_SHADERS => found.Shaders.Count,
            GL_PROGRAM_BINARY_RETRIEVABLE_HINT => found.BinaryRetrievableHint,
            GL_COMPLETION_STATUS_KHR => found.IsLinkComplete,
            _ => LinkProperty(found, found.Result(gl.Builder), pname),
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
        GlContext gl, uint program, uint index, int bufSize, int* length, int* size, GLenum* type, byte* name)
    {
        if (FindActive(gl, program, index, "active attributes", linked => linked.Attributes) is { } attribute
            && GlText.Write(gl.Errors, attribute.Name, bufSize, length, name))
        {
            GlText.Store(size, 1);
            GlText.Store(type, attribute.Type.ToGl());
        }
    }

    public static void GetTransformFeedbackVarying(
        GlContext gl, uint program, uint index, int bufSize, int* length, int* size, GLenum* type, byte* name)
    {
        if (FindActive(gl, program, index, "captured varyings", linked => linked.Capture.Varyings) is { } varying
            && GlText.Write(gl.Errors, varying.Name, bufSize, length, name))
        {
            GlText.Store(size, varying.ArraySize);
            GlText.Store(type, varying.Type.ToGl());
        }
    }

    public static int GetAttribLocation(GlContext gl, uint program, byte* name)
    {
        string wanted = GlText.Read(name);
        foreach (ActiveAttribute attribute in gl.Lookup.Linked(program)?.Linked.Attributes ?? [])
        {
            if (attribute.Name == wanted)
            {
                return attribute.Location;
            }
        }

        return -1;
    }

    public static int GetFragDataLocation(GlContext gl, uint program, byte* name)
    {
        ReadOnlySpan<char> stem = UniformNames.SplitSubscript(GlText.Read(name), out int element);
        foreach (FragmentOutput output in gl.Lookup.Linked(program)?.Linked.Outputs ?? [])
        {
            if (stem.SequenceEqual(output.Name) && !stem.StartsWith("gl_")
                && (element < 0 || (output.IsArray && element < output.ArraySize)))
            {
                return output.Location + Math.Max(element, 0);
            }
        }

        return -1;
    }

    /// <summary>
    /// An entry of one of a program's lists, which are empty while it is not linked. Or sets the error.
    /// </summary>
    internal static T? FindActive<T>(
        GlContext gl, uint program, uint index, string what, Func<LinkedProgram, IReadOnlyList<T>> select)
        where T : class
    {
        if (gl.Lookup.Program(program) is not { } found)
        {
            return null;
        }

        IReadOnlyList<T> list = found.Result(gl.Builder) is { } executable ? select(executable.Linked) : [];
        return index < list.Count
            || gl.InvalidValue($"the index is {index}, and program {program} has {list.Count} {what}")
            ? list[(int)index]
            : null;
    }

    private static StateValue LinkProperty(ProgramObject program, Executable? executable, GLenum pname)
    {
        LinkedProgram? linked = executable?.Linked;
        return pname switch
        {
            GL_LINK_STATUS => linked is not null,
            GL_VALIDATE_STATUS => program.ValidateStatus,
            GL_INFO_LOG_LENGTH => GlText.SizeOf(program.InfoLog),
            GL_PROGRAM_BINARY_LENGTH => executable?.Binary.Length ?? 0,
            GL_ACTIVE_ATTRIBUTES => linked?.Attributes.Count ?? 0,
            GL_ACTIVE_ATTRIBUTE_MAX_LENGTH => LongestName(linked?.Attributes, attribute => attribute.Name),
            GL_ACTIVE_UNIFORMS => linked?.Uniforms.Count ?? 0,
            GL_ACTIVE_UNIFORM_MAX_LENGTH => LongestName(linked?.Uniforms, uniform => uniform.Name),
            GL_ACTIVE_UNIFORM_BLOCKS => linked?.Blocks.Count ?? 0,
            GL_ACTIVE_UNIFORM_BLOCK_MAX_NAME_LENGTH => LongestName(linked?.Blocks, block => block.Name),
            GL_TRANSFORM_FEEDBACK_VARYINGS => linked?.Capture.Varyings.Count ?? 0,
            GL_TRANSFORM_FEEDBACK_VARYING_MAX_LENGTH => LongestName(linked?.Capture.Varyings, varying => varying.Name),
            GL_TRANSFORM_FEEDBACK_BUFFER_MODE => (linked?.Capture.Mode ?? program.CaptureMode) == CaptureMode.Separate
                ? GL_SEPARATE_ATTRIBS
                : GL_INTERLEAVED_ATTRIBS,
            _ => default(StateValue),
        };
    }

    private static int LongestName<T>(IReadOnlyList<T>? items, Func<T, string> name)
    {
        int longest = 0;
        foreach (T item in items ?? [])
        {
            longest = Math.Max(longest, GlText.SizeOf(name(item)));
        }

        return longest;
    }
}
