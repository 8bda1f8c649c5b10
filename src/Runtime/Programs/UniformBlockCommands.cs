using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Generated;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>A program's uniform blocks and their binding points (ES 3.0 section 2.12.6).</summary>
internal static unsafe class UniformBlockCommands
{
    public static uint GetUniformBlockIndex(GlContext gl, uint program, byte* name)
    {
        IReadOnlyList<ActiveBlock> blocks = gl.Lookup.Program(program)?.Result(gl.Builder)?.Linked.Blocks ?? [];
        string wanted = GlText.Read(name);
        string firstElement = wanted + "[0]";
        for (int i = 0; i < blocks.Count; i++)
        {
            if (blocks[i].Name == wanted || blocks[i].Name == firstElement)
            {
                return (uint)i;
            }
        }

        return (uint)GL_INVALID_INDEX;
    }

    public static void GetActiveUniformBlockName(
        GlContext gl, uint program, uint index, int bufSize, int* length, byte* name)
    {
        if (FindBlock(gl, program, index) is { } block)
        {
            GlText.Write(gl.Errors, block.Name, bufSize, length, name);
        }
    }

    public static void GetActiveUniformBlockiv(GlContext gl, uint program, uint index, GLenum pname, int* values)
    {
        if (FindBlock(gl, program, index) is not { } block)
        {
            return;
        }

        if (pname == GL_UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES)
        {
            for (int i = 0; values is not null && i < block.Members.Count; i++)
            {
                values[i] = block.Members[i];
            }

            return;
        }

        StateValue value = pname switch
        {
            GL_UNIFORM_BLOCK_BINDING => gl.Lookup.Linked(program)!.BlockBindings[index],
            GL_UNIFORM_BLOCK_DATA_SIZE => block.Size,
            GL_UNIFORM_BLOCK_NAME_LENGTH => GlText.SizeOf(block.Name),
            GL_UNIFORM_BLOCK_ACTIVE_UNIFORMS => block.Members.Count,
            _ when Array.Find(StageTable.Rows, row => row.ReferencesBlock == pname) is { } row =>
                block.Stages.HasFlag(row.Stage.Mask()),
            _ => default(StateValue),
        };
        if (value.Exists || gl.InvalidEnum($"pname {pname.Name()} is not a property of a uniform block"))
        {
            GlText.Store(values, value.AsInteger(0));
        }
    }

    public static void UniformBlockBinding(GlContext gl, uint program, uint index, uint binding)
    {
        int limit = gl.Limits.MaxUniformBufferBindings;
        if (FindBlock(gl, program, index) is not null
            && (binding < limit
                || gl.InvalidValue($"the binding is {binding}, and GL_MAX_UNIFORM_BUFFER_BINDINGS is {limit}")))
        {
            Executable executable = gl.Lookup.Linked(program)!;
            gl.Change(
                ref executable.BlockBindings[index], (int)binding, DirtyBits.UniformBuffers | DirtyBits.Validation);
        }
    }

    private static ActiveBlock? FindBlock(GlContext gl, uint program, uint index) =>
        ProgramQueryCommands.FindActive(gl, program, index, "active uniform blocks", linked => linked.Blocks);
}
