using GlesOnVk.ShaderCompiler;
using GlesOnVk.VulkanBackend;

namespace GlesOnVk.Runtime.Programs;

/// <summary>Finds or makes <see cref="SharedCode"/> for a context. The caller owns one reference.</summary>
internal sealed class CodeCache(GpuDevice device, SharedCode.Table table)
{
    public SharedCode Acquire(LinkedProgram linked) =>
        SharedCode.Acquire(table, device, linked, ProgramBinary.Write(linked));

    /// <summary>That of a combined program, which depends on nothing but its members.</summary>
    public SharedCode Acquire(LinkedProgram combined, Executable?[] members) =>
        SharedCode.Acquire(table, device, combined, [.. members.SelectMany(member => member?.Binary ?? [])]);
}
