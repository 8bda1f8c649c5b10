using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>Building, using and storing programs (ES 3.0 sections 2.12.3 to 2.12.9).</summary>
internal static unsafe class ProgramCommands
{
    public static uint CreateProgram(GlContext gl)
    {
        NameTable<GlObject> names = gl.Shared.ShadersAndPrograms;
        return names.Add(new ProgramObject(names)).Name;
    }

    public static uint CreateShaderProgramv(GlContext gl, GLenum type, int count, byte** strings)
    {
        if (ShaderCommands.FindStage(gl, type) is not { } stage
            || ShaderCommands.ReadStrings(gl, count, strings, null) is not { } source)
        {
            return 0;
        }

        NameTable<GlObject> names = gl.Shared.ShadersAndPrograms;
        var program = new ProgramObject(names) { IsSeparable = true };
        names.Add(program);
        program.CompileAndLink(gl.Builder, stage, source);
        return program.Name;
    }

    public static void DeleteProgram(GlContext gl, uint program)
    {
        if (program != 0)
        {
            gl.Lookup.Program(program)?.Delete();
        }
    }

    public static bool IsProgram(GlContext gl, uint program) => gl.Shared.ShadersAndPrograms[program] is ProgramObject;

    public static void AttachShader(GlContext gl, uint program, uint shader)
    {
        if (gl.Lookup.Program(program) is not { } found || gl.Lookup.Shader(shader) is not { } added)
        {
            return;
        }

        if (found.Shaders.Find(attached => attached.Stage == added.Stage) is { } rival)
        {
            gl.InvalidOperation($"program {program} already has {rival.Stage.Name()} shader {rival.Name} attached");
            return;
        }

        found.Shaders.Add(added);
        added.AddUser();
    }

    public static void DetachShader(GlContext gl, uint program, uint shader)
    {
        if (gl.Lookup.Program(program) is { } found && gl.Lookup.Shader(shader) is { } removed
            && (found.Shaders.Remove(removed)
                || gl.InvalidOperation($"shader {shader} is not attached to program {program}")))
        {
            removed.RemoveUser();
        }
    }

    public static void BindAttribLocation(GlContext gl, uint program, uint index, byte* name)
    {
        if (gl.Lookup.Program(program) is not { } found)
        {
            return;
        }

        string text = GlText.Read(name);
        if (index >= gl.Limits.MaxVertexAttribs)
        {
            gl.InvalidValue($"index is {index}, and GL_MAX_VERTEX_ATTRIBS is {gl.Limits.MaxVertexAttribs}");
        }
        else if (text.StartsWith("gl_", StringComparison.Ordinal))
        {
            gl.InvalidOperation($"name is '{text}', and names that start with gl_ are reserved");
        }
        else
        {
            found.AttributeBindings[text] = (int)index;
        }
    }

    public static void TransformFeedbackVaryings(GlContext gl, uint program, int count, byte** varyings, GLenum mode)
    {
        if (gl.Lookup.Program(program) is not { } found || !CheckCaptureMode(gl, count, mode)
            || !ShaderCommands.CheckStrings(gl, count, varyings))
        {
            return;
        }

        string[] names = new string[count];
        for (int i = 0; i < count; i++)
        {
            names[i] = GlText.Read(varyings[i]);
        }

        if (!CheckCaptureMarkers(gl, names, mode))
        {
            return;
        }

        found.CapturedVaryings = names;
        found.CaptureMode = mode == GL_SEPARATE_ATTRIBS ? CaptureMode.Separate : CaptureMode.Interleaved;
    }

    public static void ProgramParameteri(GlContext gl, uint program, GLenum pname, int value)
    {
        bool isSeparable = pname == GL_PROGRAM_SEPARABLE && gl.Limits.HasEs31;
        if (gl.Lookup.Program(program) is { } found
            && (isSeparable || pname == GL_PROGRAM_BINARY_RETRIEVABLE_HINT
                || gl.InvalidEnum($"pname {pname.Name()} is not a parameter of a program"))
            && (value is 0 or 1 || gl.InvalidValue($"value is {value}, and must be GL_FALSE or GL_TRUE")))
        {
            found.IsSeparable = isSeparable ? value != 0 : found.IsSeparable;
            found.BinaryRetrievableHint = isSeparable ? found.BinaryRetrievableHint : value != 0;
        }
    }

    public static void LinkProgram(GlContext gl, uint program) => FindRelinkable(gl, program)?.Link(gl.Builder);

    public static void UseProgram(GlContext gl, uint program)
    {
        ProgramObject? found = null;
        Executable? executable = null;
        if (program != 0 && (executable = gl.Lookup.Linked(found = gl.Lookup.Program(program))) is null)
        {
            return;
        }

        if (gl.TransformFeedbacks.IsCapturing)
        {
            gl.InvalidOperation("the program cannot change while transform feedback is active and not paused");
        }
        else
        {
            gl.Programs.Use(found, executable);
        }
    }

    public static void ValidateProgram(GlContext gl, uint program)
    {
        if (gl.Lookup.Program(program) is not { } found)
        {
            return;
        }

        // The log of a failed link says more than that the program is not linked, so it stays.
        Executable? executable = found.Result(gl.Builder);
        string? problem = executable is null ? "the program has not been linked" : executable.FindSamplerConflict();
        found.ValidateStatus = problem is null;
        if (executable is not null || found.InfoLog.Length == 0)
        {
            found.InfoLog = problem is null ? "" : $"ERROR: {problem}\n";
        }
    }

    public static void GetProgramBinary(
        GlContext gl, uint program, int bufSize, int* length, GLenum* format, void* data)
    {
        if (gl.Lookup.Linked(program)?.Binary is not { } binary)
        {
            return;
        }

        if (bufSize < 0)
        {
            gl.InvalidValue($"bufSize is {bufSize}, and must not be negative");
        }
        else if (bufSize < binary.Length)
        {
            gl.InvalidOperation($"bufSize is {bufSize}, and the binary has {binary.Length} bytes");
        }
        else if (data is not null || gl.InvalidValue("binary is null"))
        {
            binary.CopyTo(new Span<byte>(data, binary.Length));
            GlText.Store(length, binary.Length);
            GlText.Store(format, GlLimits.ProgramBinaryFormat);
        }
    }

    public static void ProgramBinary(GlContext gl, uint program, GLenum format, void* binary, int length)
    {
        if (FindRelinkable(gl, program) is { } found
            && (format == GlLimits.ProgramBinaryFormat
                || gl.InvalidEnum($"binaryFormat {format.Name()} is not in GL_PROGRAM_BINARY_FORMATS"))
            && (length >= 0 || gl.InvalidValue($"length is {length}, and must not be negative")))
        {
            ReadOnlySpan<byte> bytes = GlText.Bytes((byte*)binary, length);
            found.Adopt(gl.Builder, ShaderCompiler.ProgramBinary.Read(bytes, gl.Limits.Compiler));
        }
    }

    private static ProgramObject? FindRelinkable(GlContext gl, uint program) =>
        gl.Lookup.Program(program) is { } found
        && (found.ActiveCaptures == 0
            || gl.InvalidOperation($"program {program} is used by a transform feedback object that has not ended"))
            ? found
            : null;

    // The errors are those of ARB_transform_feedback3.
    private static bool CheckCaptureMarkers(GlContext gl, string[] names, GLenum mode)
    {
        string? marker = Array.Find(names, name => name is "gl_NextBuffer"
            or "gl_SkipComponents1" or "gl_SkipComponents2" or "gl_SkipComponents3" or "gl_SkipComponents4");
        int buffers = 1 + names.Count(name => name == "gl_NextBuffer");
        int limit = gl.Limits.Compiler.MaxTransformFeedbackBuffers;
        return marker is not null && mode != GL_INTERLEAVED_ATTRIBS
            ? gl.InvalidOperation($"{marker} needs GL_INTERLEAVED_ATTRIBS")
            : buffers <= limit || gl.InvalidOperation(
                $"gl_NextBuffer asks for {buffers} buffers, and GL_MAX_TRANSFORM_FEEDBACK_BUFFERS is {limit}");
    }

    private static bool CheckCaptureMode(GlContext gl, int count, GLenum mode)
    {
        int limit = gl.Limits.MaxTransformFeedbackSeparateAttribs;
        return mode switch
        {
            GL_INTERLEAVED_ATTRIBS => true,
            GL_SEPARATE_ATTRIBS => count <= limit
                || gl.InvalidValue($"count is {count}, and GL_MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS is {limit}"),
            _ => gl.InvalidEnum(
                $"bufferMode is {mode.Name()}, and must be GL_INTERLEAVED_ATTRIBS or GL_SEPARATE_ATTRIBS"),
        };
    }
}
