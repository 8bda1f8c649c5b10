using System.Runtime.CompilerServices;
using Silk.NET.Core.Contexts;

namespace GlesOnVk.VulkanBackend.Devices;

/// <summary>
/// The Vulkan commands that nearly every draw needs. Inlined into the replay loop, they share one transition frame,
/// where each of Silk.NET's methods would set up its own.
/// </summary>
internal sealed unsafe class DrawApi(INativeContext functions)
{
    private readonly nint _bindPipeline = functions.GetProcAddress("vkCmdBindPipeline");
    private readonly nint _bindVertexBuffers = functions.GetProcAddress("vkCmdBindVertexBuffers2");
    private readonly nint _bindIndexBuffer = functions.GetProcAddress("vkCmdBindIndexBuffer");
    private readonly nint _setScissor = functions.GetProcAddress("vkCmdSetScissor");
    private readonly nint _pushConstants = functions.GetProcAddress("vkCmdPushConstants");
    private readonly nint _draw = functions.GetProcAddress("vkCmdDraw");
    private readonly nint _drawIndexed = functions.GetProcAddress("vkCmdDrawIndexed");
    private readonly nint _pushDescriptors =
        functions.TryGetProcAddress("vkCmdPushDescriptorSetKHR", out nint found) ? found : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BindPipeline(CommandBuffer commands, Pipeline pipeline) =>
        ((delegate* unmanaged<nint, PipelineBindPoint, ulong, void>)
            _bindPipeline)(commands.Handle, PipelineBindPoint.Graphics, pipeline.Handle);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BindVertexBuffers(
        CommandBuffer commands, uint first, uint count, VkBuffer* buffers, ulong* offsets, ulong* strides) =>
        ((delegate* unmanaged<nint, uint, uint, VkBuffer*, ulong*, ulong*, ulong*, void>)
            _bindVertexBuffers)(commands.Handle, first, count, buffers, offsets, null, strides);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BindIndexBuffer(CommandBuffer commands, VkBuffer buffer, IndexType type) =>
        ((delegate* unmanaged<nint, ulong, ulong, IndexType, void>)
            _bindIndexBuffer)(commands.Handle, buffer.Handle, 0, type);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetScissor(CommandBuffer commands, Rect2D* box) =>
        ((delegate* unmanaged<nint, uint, uint, Rect2D*, void>)_setScissor)(commands.Handle, 0, 1, box);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PushDescriptors(
        CommandBuffer commands, PipelineBindPoint point, PipelineLayout layout, uint count,
        WriteDescriptorSet* writes) =>
        ((delegate* unmanaged<nint, PipelineBindPoint, ulong, uint, uint, WriteDescriptorSet*, void>)
            _pushDescriptors)(commands.Handle, point, layout.Handle, 0, count, writes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PushConstants(
        CommandBuffer commands, PipelineLayout layout, ShaderStageFlags stages, uint size, void* values) =>
        ((delegate* unmanaged<nint, ulong, ShaderStageFlags, uint, uint, void*, void>)
            _pushConstants)(commands.Handle, layout.Handle, stages, 0, size, values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Draw(CommandBuffer commands, uint count, uint instances, uint first, uint firstInstance) =>
        ((delegate* unmanaged<nint, uint, uint, uint, uint, void>)
            _draw)(commands.Handle, count, instances, first, firstInstance);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DrawIndexed(
        CommandBuffer commands, uint count, uint instances, uint first, int baseVertex, uint firstInstance) =>
        ((delegate* unmanaged<nint, uint, uint, uint, int, uint, void>)
            _drawIndexed)(commands.Handle, count, instances, first, baseVertex, firstInstance);
}
