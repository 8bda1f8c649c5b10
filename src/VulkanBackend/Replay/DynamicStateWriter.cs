using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;
using Silk.NET.Core;

namespace GlesOnVk.VulkanBackend.Replay;

/// <summary>Sets dynamic state, leaving out what the command buffer already has.</summary>
internal sealed unsafe class DynamicStateWriter(VulkanDevice device)
{
    private readonly Vk _vk = device.Api;
    private CommandBuffer _commands;
    private SetAssemblyCommand? _assembly;
    private RasterState? _raster;
    private DepthStencilState? _depthStencil;
    private TargetBlend? _blend;
    private bool? _biasesDepth;

    public Topology Topology => _assembly.GetValueOrDefault().Topology;

    public void Begin(CommandBuffer commands)
    {
        _commands = commands;
        _assembly = null;
        _raster = null;
        _depthStencil = null;
        _blend = null;
        _biasesDepth = null;
    }

    public void Set(SetAssemblyCommand next)
    {
        if (_assembly?.Topology != next.Topology)
        {
            _vk.CmdSetPrimitiveTopology(_commands, (PrimitiveTopology)next.Topology);
        }

        if (_assembly?.Restart != next.Restart)
        {
            _vk.CmdSetPrimitiveRestartEnable(_commands, next.Restart);
        }

        _assembly = next;
        SwitchDepthBias();
    }

    public void Set(RasterState next)
    {
        if (_raster?.Cull != next.Cull)
        {
            _vk.CmdSetCullMode(_commands, (CullModeFlags)next.Cull);
        }

        // Rows are not flipped, and Vulkan's y axis points the other way, so the winding is reversed.
        if (_raster?.FrontIsClockwise != next.FrontIsClockwise)
        {
            _vk.CmdSetFrontFace(_commands, next.FrontIsClockwise ? FrontFace.CounterClockwise : FrontFace.Clockwise);
        }

        if (_raster?.Discard != next.Discard)
        {
            _vk.CmdSetRasterizerDiscardEnable(_commands, next.Discard);
        }

        if (_raster?.LineWidth != next.LineWidth)
        {
            _vk.CmdSetLineWidth(_commands, next.LineWidth);
        }

        if (_raster?.OffsetUnits != next.OffsetUnits || _raster?.OffsetFactor != next.OffsetFactor
            || _raster?.OffsetClamp != next.OffsetClamp)
        {
            _vk.CmdSetDepthBias(_commands, next.OffsetUnits, next.OffsetClamp, next.OffsetFactor);
        }

        _raster = next;
        SwitchDepthBias();
    }

    public void Set(DepthStencilState next)
    {
        if (_depthStencil?.DepthTest != next.DepthTest)
        {
            _vk.CmdSetDepthTestEnable(_commands, next.DepthTest);
        }

        if (_depthStencil?.DepthWrite != next.DepthWrite)
        {
            _vk.CmdSetDepthWriteEnable(_commands, next.DepthWrite);
        }

        if (_depthStencil?.DepthCompare != next.DepthCompare)
        {
            _vk.CmdSetDepthCompareOp(_commands, (CompareOp)next.DepthCompare);
        }

        if (_depthStencil?.StencilTest != next.StencilTest)
        {
            _vk.CmdSetStencilTestEnable(_commands, next.StencilTest);
        }

        SetStencil(StencilFaceFlags.FaceFrontBit, _depthStencil?.Front, next.Front);
        SetStencil(StencilFaceFlags.FaceBackBit, _depthStencil?.Back, next.Back);
        _depthStencil = next;
    }

    public void Set(in TargetBlend next)
    {
        // The state has to be set even when there is no target.
        int count = Math.Max(1, (int)next.Count);
        ref readonly TargetBlend last = ref Nullable.GetValueRefOrDefaultRef(in _blend);
        bool isNew = _blend is null || last.Count != next.Count;
        uint* words = stackalloc uint[RenderTargets.MaxColors];
        if (isNew || last.Enabled != next.Enabled)
        {
            for (int i = 0; i < count; i++)
            {
                words[i] = (uint)next.Enabled >> i & 1;
            }

            device.BlendApi.CmdSetColorBlendEnable(_commands, 0, (uint)count, (Bool32*)words);
        }

        if (isNew || !Bits.Equal(last.Function, next.Function))
        {
            ColorBlendEquationEXT* equations = stackalloc ColorBlendEquationEXT[RenderTargets.MaxColors];
            for (int i = 0; i < count; i++)
            {
                next.GetEquation(i, out equations[i]);
            }

            device.BlendApi.CmdSetColorBlendEquation(_commands, 0, (uint)count, equations);
        }

        if (isNew || last.WriteMasks != next.WriteMasks)
        {
            for (int i = 0; i < count; i++)
            {
                words[i] = (uint)next.WriteMasks[i];
            }

            device.BlendApi.CmdSetColorWriteMask(_commands, 0, (uint)count, (ColorComponentFlags*)words);
        }

        _blend = next;
    }

    // GL offsets only polygons. Vulkan lets a device offset points and lines too.
    private void SwitchDepthBias()
    {
        bool biases = _raster is not { OffsetUnits: 0, OffsetFactor: 0 }
            && (_raster?.Primitives ?? _assembly?.Topology)
                is Topology.Triangles or Topology.TriangleStrip or Topology.TriangleFan
                or Topology.TrianglesAdjacency or Topology.TriangleStripAdjacency;
        if (biases != _biasesDepth)
        {
            _vk.CmdSetDepthBiasEnable(_commands, biases);
            _biasesDepth = biases;
        }
    }

    private void SetStencil(StencilFaceFlags face, StencilSide? last, StencilSide next)
    {
        if (last?.Compare != next.Compare || last?.Fail != next.Fail || last?.DepthFail != next.DepthFail
            || last?.Pass != next.Pass)
        {
            _vk.CmdSetStencilOp(
                _commands, face, (StencilOp)next.Fail, (StencilOp)next.Pass, (StencilOp)next.DepthFail,
                (CompareOp)next.Compare);
        }

        if (last?.Reference != next.Reference)
        {
            _vk.CmdSetStencilReference(_commands, face, next.Reference);
        }

        if (last?.CompareMask != next.CompareMask)
        {
            _vk.CmdSetStencilCompareMask(_commands, face, next.CompareMask);
        }

        if (last?.WriteMask != next.WriteMask)
        {
            _vk.CmdSetStencilWriteMask(_commands, face, next.WriteMask);
        }
    }
}
