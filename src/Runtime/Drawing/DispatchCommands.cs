using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Programs;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Drawing;

/// <summary>Dispatches and memory barriers (ES 3.1 chapter 17 and section 7.11.2).</summary>
internal static class DispatchCommands
{
    private const GLenum StorageBarriers =
        GL_SHADER_STORAGE_BARRIER_BIT | GL_ATOMIC_COUNTER_BARRIER_BIT | GL_SHADER_IMAGE_ACCESS_BARRIER_BIT;

    private const GLenum RegionBarriers =
        StorageBarriers | GL_FRAMEBUFFER_BARRIER_BIT | GL_TEXTURE_FETCH_BARRIER_BIT | GL_UNIFORM_BARRIER_BIT;

    private const GLenum Barriers =
        RegionBarriers | GL_VERTEX_ATTRIB_ARRAY_BARRIER_BIT | GL_ELEMENT_ARRAY_BARRIER_BIT | GL_COMMAND_BARRIER_BIT
        | GL_PIXEL_BUFFER_BARRIER_BIT | GL_TEXTURE_UPDATE_BARRIER_BIT | GL_BUFFER_UPDATE_BARRIER_BIT
        | GL_TRANSFORM_FEEDBACK_BARRIER_BIT
        | GL_CLIENT_MAPPED_BUFFER_BARRIER_BIT_EXT;

    public static void DispatchCompute(GlContext gl, uint x, uint y, uint z)
    {
        GridSize most = gl.Limits.Compiler.MaxComputeWorkGroupCount;
        if (FindProgram(gl) is not { } executable)
        {
            return;
        }

        if (x > most.X || y > most.Y || z > most.Z)
        {
            gl.InvalidValue($"there are {x} x {y} x {z} work groups, and the most is {most.X} x {most.Y} x {most.Z}");
        }
        else if (x > 0 && y > 0 && z > 0)
        {
            gl.Dispatching.Apply(executable);
            gl.Recorder.Dispatches.Dispatch(x, y, z);
            gl.Resources.AfterCommand(executable);
        }
    }

    public static void DispatchComputeIndirect(GlContext gl, nint indirect)
    {
        const int CommandBytes = 3 * sizeof(uint);
        BufferObject? buffer = gl.Buffers.DispatchIndirect;
        if ((indirect >= 0 || gl.InvalidValue($"indirect is {indirect}, and must not be negative"))
            && IndirectDrawCommands.CheckCommand(gl, GL_DISPATCH_INDIRECT_BUFFER, indirect, CommandBytes)
            && FindProgram(gl) is { } executable)
        {
            gl.Dispatching.Apply(executable);
            gl.Recorder.Dispatches.DispatchIndirect(new BufferSlice(buffer!.Gpu!.Storage, indirect, CommandBytes));
            gl.Resources.AfterCommand(executable);
        }
    }

    public static void MemoryBarrier(GlContext gl, GLenum barriers) => Barrier(gl, barriers, Barriers);

    public static void MemoryBarrierByRegion(GlContext gl, GLenum barriers) => Barrier(gl, barriers, RegionBarriers);

    // The back end orders everything by itself, but for the storage accesses of draws in one pass.
    private static void Barrier(GlContext gl, GLenum barriers, GLenum known)
    {
        if (barriers != GL_ALL_BARRIER_BITS && (barriers & ~known) != 0)
        {
            gl.InvalidValue($"barriers has the bits 0x{(uint)(barriers & ~known):X}, which this call does not take");
        }
        else if ((barriers & StorageBarriers) != 0)
        {
            gl.Recorder.Draws.OrderStorage();
        }
    }

    private static Executable? FindProgram(GlContext gl)
    {
        gl.Programs.Resolve();
        Executable? executable = gl.Programs.ComputeExecutable;
        string? fault = gl.Programs.DispatchError
            ?? (executable is null ? "no program with a compute shader is in use" : executable.FindSamplerConflict());
        bool isValid = (fault is null || gl.InvalidOperation(fault))
            && (gl.Shared.MappedBuffers.Count == 0 || gl.Resources.CheckUnmapped(gl.Errors, executable!));
        return isValid ? executable : null;
    }
}
