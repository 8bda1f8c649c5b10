using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Devices;
using Silk.NET.Core.Contexts;
using Silk.NET.Vulkan;
using Silk.NET.Vulkan.Extensions.EXT;

namespace GlesOnVk.Tests.Diagnostics;

/// <summary>What Vulkan's own tools see. These reach under the GL API, so their programs run in-process.</summary>
public sealed unsafe class VulkanDebuggingTests : GlTest
{
    private const string InProcess = "GLES_TEST_MODE=in-process";

    /// <summary>
    /// Every other test relies on this: it is how a missing barrier fails on a device that needs none.
    /// </summary>
    [Fact]
    public void A_missing_barrier_ends_a_test_run()
    {
        Outcome outcome = ChildProcess.Run(WriteTwiceWithNoBarrier, InProcess);

        Assert.NotEqual(0, outcome.ExitCode);
        Assert.Matches("Vulkan validation: .*SYNC-HAZARD-WRITE.AFTER.WRITE.*particles", outcome.Errors);
    }

    [Fact]
    public void A_group_can_stay_open_across_a_flush()
    {
        glPushDebugGroupKHR(GL_DEBUG_SOURCE_APPLICATION_KHR, 0, "frame");
        glClearBufferfv(GL_COLOR, 0, 0, 1, 0, 1);
        glFinish();
        glPopDebugGroupKHR();

        AssertPixel(Rgba.Green);
    }

    [Fact]
    public void Validation_can_report_without_ending_the_program() => Assert.Contains(
        "SYNC-HAZARD", ChildProcess.Run(WriteTwiceWithNoBarrier, InProcess, "GLESONVK_VALIDATE=1").Succeeded().Errors);

    [Fact]
    public void Labels_groups_and_markers_reach_debug_utils()
    {
        string[] lines = ChildProcess.Run(LabelEverything, InProcess).Succeeded().Output.Split('\n');

        Assert.Superset(new HashSet<string>(["Buffer points", "Image sky", "Pipeline paint"]), lines.ToHashSet());
        Assert.Equal(
            ["begin frame", "begin pass", "begin event", "end", "end", "end"],
            lines.Where(line => line.Split(' ')[0] is "begin" or "end"));
    }

    private static void WriteTwiceWithNoBarrier()
    {
        using var context = new HeadlessContext();
        glObjectLabelKHR(GL_BUFFER_KHR, MakeBuffer<byte>(GL_ARRAY_BUFFER, new byte[16]), "particles");
        GpuDevice device = GlContext.Current!.Gpu;
        Silk.NET.Vulkan.Buffer buffer = GlContext.Current.Buffers.Array!.Gpu!.Storage.Handle;

        var poolInfo = new CommandPoolCreateInfo(queueFamilyIndex: device.Vulkan.Facts.QueueFamily);
        device.Vulkan.Api.CreateCommandPool(device.Vulkan.Handle, &poolInfo, null, out CommandPool pool);
        var allocation = new CommandBufferAllocateInfo(commandPool: pool, commandBufferCount: 1);
        device.Vulkan.Api.AllocateCommandBuffers(device.Vulkan.Handle, &allocation, out CommandBuffer commands);
        var begin = new CommandBufferBeginInfo(flags: CommandBufferUsageFlags.OneTimeSubmitBit);
        device.Vulkan.Api.BeginCommandBuffer(commands, &begin);
        device.Vulkan.Api.CmdFillBuffer(commands, buffer, 0, 16, 1);
        device.Vulkan.Api.CmdFillBuffer(commands, buffer, 0, 16, 2);
        device.Vulkan.Api.DestroyCommandPool(device.Vulkan.Handle, pool, null);
    }

    private static void LabelEverything()
    {
        using var context = new HeadlessContext();
        var spy = new ExtDebugUtils(new LamdaNativeContext(name => name switch
        {
            "vkSetDebugUtilsObjectNameEXT" =>
                (nint)(delegate* unmanaged[Cdecl]<nint, DebugUtilsObjectNameInfoEXT*, int>)&Name,
            "vkCmdBeginDebugUtilsLabelEXT" => (nint)(delegate* unmanaged[Cdecl]<nint, DebugUtilsLabelEXT*, void>)&Begin,
            _ => (nint)(delegate* unmanaged[Cdecl]<nint, void>)&End,
        }));
        typeof(VulkanInstance).GetFields(BindingFlags.Instance | BindingFlags.NonPublic)
            .Single(field => field.FieldType == typeof(ExtDebugUtils))
            .SetValue(GlContext.Current!.Gpu.Vulkan.Instance, spy);

        glObjectLabelKHR(GL_BUFFER_KHR, MakeBuffer<byte>(GL_ARRAY_BUFFER, [1]), "points");
        uint texture = glGenTexture();
        glBindTexture(GL_TEXTURE_2D, texture);
        glObjectLabelKHR(GL_TEXTURE, texture, "sky");
        glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 1, 1);
        glObjectLabelKHR(GL_PROGRAM_KHR, Use(QuadVertexShader, ColorFragmentShader), "paint");
        glPushDebugGroupKHR(GL_DEBUG_SOURCE_APPLICATION_KHR, 0, "frame");
        glPushGroupMarkerEXT("pass");
        DrawQuad();
        glInsertEventMarkerEXT("event");
        glPopGroupMarkerEXT();
        glPopGroupMarkerEXT();
        glPopDebugGroupKHR();
        glFinish();
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static int Name(nint device, DebugUtilsObjectNameInfoEXT* info)
    {
        Console.WriteLine($"{info->ObjectType} {Marshal.PtrToStringUTF8((nint)info->PObjectName)}");
        return 0;
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void Begin(nint commands, DebugUtilsLabelEXT* label) =>
        Console.WriteLine($"begin {Marshal.PtrToStringUTF8((nint)label->PLabelName)}");

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void End(nint commands) => Console.WriteLine("end");
}
