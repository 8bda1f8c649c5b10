using System.Runtime.CompilerServices;
using Silk.NET.Core.Contexts;

namespace GlesOnVk.VulkanBackend.Devices;

/// <summary>
/// The Vulkan commands that nearly every draw needs. They only append to a command buffer, so they are called
/// without telling the collector, which costs as much as some of them do.
/// </summary>
/// <param name="functions">The device's functions.</param>
/// <param name="mayCallBack">Whether a layer may report to us from inside them, which needs the usual way.</param>
internal sealed unsafe class DrawApi(INativeContext functions, bool mayCallBack)
{
    private readonly nint _bindPipeline = functions.GetProcAddress("vkCmdBindPipeline");
    private readonly nint _bindVertexBuffers = functions.GetProcAddress("vkCmdBindVertexBuffers2");
    private readonly nint _bindIndexBuffer = functions.GetProcAddress("vkCmdBindIndexBuffer");
    private readonly nint _setScissor = functions.GetProcAddress("vkCmdSetScissor");
    private readonly nint _draw = functions.GetProcAddress("vkCmdDraw");
    private readonly nint _drawIndexed = functions.GetProcAddress("vkCmdDrawIndexed");
    private readonly nint _pushDescriptors =
        functions.TryGetProcAddress("vkCmdPushDescriptorSetKHR", out nint found) ? found : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BindPipeline(CommandBuffer commands, Pipeline pipeline) =>
        Call(_bindPipeline, commands, (uint)PipelineBindPoint.Graphics, pipeline.Handle);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BindVertexBuffers(
        CommandBuffer commands, uint first, uint count, VkBuffer* buffers, ulong* offsets, ulong* strides) =>
        Call(_bindVertexBuffers, commands, first, count, (ulong)buffers, (ulong)offsets, 0, (ulong)strides);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BindIndexBuffer(CommandBuffer commands, VkBuffer buffer, IndexType type) =>
        Call(_bindIndexBuffer, commands, buffer.Handle, 0, (uint)type);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetScissor(CommandBuffer commands, Rect2D* box) => Call(_setScissor, commands, 0, 1, (ulong)box);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PushDescriptors(
        CommandBuffer commands, PipelineBindPoint point, PipelineLayout layout, uint count,
        WriteDescriptorSet* writes) =>
        Call(_pushDescriptors, commands, (uint)point, layout.Handle, 0, count, (ulong)writes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Draw(CommandBuffer commands, uint count, uint instances, uint first, uint firstInstance) =>
        Call(_draw, commands, count, instances, first, firstInstance);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DrawIndexed(
        CommandBuffer commands, uint count, uint instances, uint first, int baseVertex, uint firstInstance) =>
        Call(_drawIndexed, commands, count, instances, first, (ulong)baseVertex, firstInstance);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void CallUsually(
        nint function, nint commands, ulong a, ulong b, ulong c, ulong d, ulong e, ulong f) =>
        ((delegate* unmanaged<nint, ulong, ulong, ulong, ulong, ulong, ulong, void>)function)(
            commands, a, b, c, d, e, f);

    // Every C ABI that we run on gives each integer or pointer a word, and lets a function ignore further ones.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Call(
        nint function, CommandBuffer commands, ulong a, ulong b, ulong c = 0, ulong d = 0, ulong e = 0, ulong f = 0)
    {
        if (mayCallBack)
        {
            CallUsually(function, commands.Handle, a, b, c, d, e, f);
            return;
        }

        ((delegate* unmanaged[SuppressGCTransition]<nint, ulong, ulong, ulong, ulong, ulong, ulong, void>)function)(
            commands.Handle, a, b, c, d, e, f);
    }
}
