using System.Runtime.CompilerServices;

namespace GlesOnVk.Runtime;

/// <summary>The errors of draw calls. Those of state are looked for only after state has changed.</summary>
internal static class DrawValidation
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool CheckArguments(GlContext gl, GLenum mode, int first, int count, int instances) =>
        (Primitives.IsMode(mode) && (first | count | instances) >= 0)
        || ExplainArguments(gl, mode, first, count, instances);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool CheckIndices(GlContext gl, GLenum type, BufferObject? buffer) =>
        (type is GL_UNSIGNED_BYTE or GL_UNSIGNED_SHORT or GL_UNSIGNED_INT
            && !gl.TransformFeedbacks.IsCapturing && buffer is not { IsMapped: true })
        || ExplainIndices(gl, type, buffer);

    /// <summary>False after an error, and also with no program in use, when a draw does nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool CheckState(GlContext gl) =>
        ((gl.Dirty & DirtyBits.Validation) == 0 || Revalidate(gl))
        && (gl.Shared.MappedBuffers == 0 || CheckUnmapped(gl));

    private static bool Revalidate(GlContext gl)
    {
        GLenum status = gl.Framebuffers.Draw.Status(gl);
        if (status != GL_FRAMEBUFFER_COMPLETE)
        {
            return ExplainFramebuffer(gl, status);
        }

        if (gl.Programs.Executable is not { } executable)
        {
            return false;
        }

        if (executable.FindSamplerConflict() is { } conflict)
        {
            return gl.InvalidOperation(conflict);
        }

        gl.Dirty &= ~DirtyBits.Validation;
        return true;
    }

    private static bool CheckUnmapped(GlContext gl)
    {
        bool unmapped = true;
        VertexArray array = gl.VertexArrays.Bound;
        Executable executable = gl.Programs.Executable!;
        foreach (int location in new SetBits(array.EnabledMask & executable.Variants.AttributeMask))
        {
            unmapped = unmapped && BufferCommands.CheckUnmapped(gl, array.Attributes[location].Buffer);
        }

        foreach (UsedBlock block in executable.Variants.Blocks)
        {
            BufferObject? buffer = gl.Buffers.UniformBlocks[executable.BlockBindings[block.Index]].Buffer;
            unmapped = unmapped && BufferCommands.CheckUnmapped(gl, buffer);
        }

        foreach (IndexedBuffer target in gl.TransformFeedbacks.Capturing is { } capture ? capture.Targets : default)
        {
            unmapped = unmapped && BufferCommands.CheckUnmapped(gl, target.Buffer);
        }

        return unmapped;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool ExplainFramebuffer(GlContext gl, GLenum status) =>
        gl.Error(GL_INVALID_FRAMEBUFFER_OPERATION, $"the draw framebuffer is {status.Name()}");

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool ExplainArguments(GlContext gl, GLenum mode, int first, int count, int instances)
    {
        (string name, int value) = first < 0
            ? ("first", first)
            : count < 0 ? ("count", count) : ("instancecount", instances);
        return Primitives.IsMode(mode)
            ? gl.InvalidValue($"{name} is {value}, and must not be negative")
            : gl.InvalidEnum($"mode is {mode.Name()}, which is not a primitive mode");
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool ExplainIndices(GlContext gl, GLenum type, BufferObject? buffer) =>
        type is not (GL_UNSIGNED_BYTE or GL_UNSIGNED_SHORT or GL_UNSIGNED_INT)
            ? gl.InvalidEnum($"type is {type.Name()}, which is not an index type")
            : gl.TransformFeedbacks.IsCapturing
                ? gl.InvalidOperation(
                    "indexed draws cannot be captured, and transform feedback is active and not paused")
                : BufferCommands.CheckUnmapped(gl, buffer);
}
