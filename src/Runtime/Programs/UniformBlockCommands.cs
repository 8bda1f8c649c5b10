using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.Runtime.Programs.InterfaceTable;

namespace GlesOnVk.Runtime.Programs;

/// <summary>A program's uniform blocks and their binding points (ES 3.0 section 2.12.6).</summary>
internal static unsafe class UniformBlockCommands
{
    public static uint GetUniformBlockIndex(GlContext gl, uint program, byte* name) =>
        (uint)UniformBlocks.Find(gl.Lookup.Program(program)?.Result(gl.Builder), GlText.Read(name));

    public static void GetActiveUniformBlockName(
        GlContext gl, uint program, uint index, int bufSize, int* length, byte* name) =>
        ProgramResourceCommands.GetProgramResourceName(gl, program, GL_UNIFORM_BLOCK, index, bufSize, length, name);

    public static void GetActiveUniformBlockiv(GlContext gl, uint program, uint index, GLenum pname, int* values)
    {
        GLenum property = Property(pname);
        if (gl.Lookup.Having(program, UniformBlocks, index) is not null
            && (property != GL_NONE || gl.InvalidEnum($"pname {pname.Name()} is not a property of a uniform block")))
        {
            ProgramResourceCommands.GetProgramResourceiv(
                gl, program, GL_UNIFORM_BLOCK, index, 1, &property, int.MaxValue, null, values);
        }
    }

    public static void UniformBlockBinding(GlContext gl, uint program, uint index, uint binding)
    {
        int limit = gl.Limits.MaxUniformBufferBindings;
        if (gl.Lookup.Having(program, UniformBlocks, index) is { } executable
            && (binding < limit
                || gl.InvalidValue($"the binding is {binding}, and GL_MAX_UNIFORM_BUFFER_BINDINGS is {limit}")))
        {
            gl.Change(
                ref executable.BlockBindings[index], (int)binding, DirtyBits.UniformBuffers | DirtyBits.Validation);
        }
    }

    // The name that a property has in program interface queries, or GL_NONE.
    private static GLenum Property(GLenum pname) => pname switch
    {
        GL_UNIFORM_BLOCK_BINDING => GL_BUFFER_BINDING,
        GL_UNIFORM_BLOCK_DATA_SIZE => GL_BUFFER_DATA_SIZE,
        GL_UNIFORM_BLOCK_NAME_LENGTH => GL_NAME_LENGTH,
        GL_UNIFORM_BLOCK_ACTIVE_UNIFORMS => GL_NUM_ACTIVE_VARIABLES,
        GL_UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES => GL_ACTIVE_VARIABLES,
        GL_UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER => GL_REFERENCED_BY_VERTEX_SHADER,
        GL_UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER => GL_REFERENCED_BY_FRAGMENT_SHADER,
        _ => GL_NONE,
    };
}
