using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;
using GlesOnVk.Runtime.Programs;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Drawing;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.Runtime.Images;

/// <summary>The clears and blits that Vulkan has no command for. No capture or query sees these draws.</summary>
internal sealed class InternalDraws(Caller caller, CompilerLimits limits)
{
    private const byte AllChannels = 0b1111;

    private readonly List<(InternalShader Shader, ProgramVariants Program)> _programs = [];

    public void ClearColor(
        RenderTargets targets, RenderArea area, int location, NumberKind numbers, Vector128<uint> color, int channels)
    {
        ProgramVariants program = Program(new(InternalJob.ClearColor, numbers, location));
        Draw(program, targets, area, MemoryMarshal.AsBytes([color]), default, (byte)channels, default);
    }

    public void ClearStencil(RenderTargets targets, RenderArea area, byte value, byte writeMask) =>
        Draw(Program(new(InternalJob.ClearStencil)), targets, area, [], default, 0, WriteStencil(value, writeMask));

    public void BlitColor(ImageView source, RenderTargets targets, in BlitMapping mapping, bool linear)
    {
        InternalJob job = linear ? InternalJob.BlitLinear : InternalJob.BlitNearest;
        Blit(new(job, source.Image.Format.Info().Kind), source, targets, mapping, default);
    }

    public void BlitDepth(ImageView source, RenderTargets targets, in BlitMapping mapping)
    {
        DepthStencilState tests = new() { DepthTest = true, DepthWrite = true, DepthCompare = Comparison.Always };
        Blit(new(InternalJob.BlitDepth), source, targets, mapping, tests);
    }

    /// <summary>
    /// A shader cannot write stencil, so each bit is set by a draw that discards where the source lacks it.
    /// </summary>
    public void BlitStencil(ImageView source, RenderTargets targets, in BlitMapping mapping)
    {
        caller.Recorder.Draws.Clear(targets, TargetMask.Stencil, default, mapping.Destination);
        for (int bit = 1; bit <= byte.MaxValue; bit <<= 1)
        {
            DepthStencilState tests = WriteStencil(byte.MaxValue, (byte)bit);
            Blit(new(InternalJob.BlitStencilBit, NumberKind.Uint), source, targets, mapping, tests);
        }
    }

    public void Release() => _programs.ForEach(entry => entry.Program.Dispose());

    private static DepthStencilState WriteStencil(byte value, byte writeMask)
    {
        var side = new StencilSide(
            Comparison.Always, StencilAction.Keep, StencilAction.Keep, StencilAction.Replace, value, 0, writeMask);
        return new DepthStencilState(false, false, Comparison.Always, StencilTest: true, side, side);
    }

    private void Blit(
        InternalShader shader, ImageView source, RenderTargets targets, in BlitMapping mapping, DepthStencilState tests)
    {
        const WrapMode Clamp = WrapMode.ClampToEdge;
        bool linear = shader.Job == InternalJob.BlitLinear;
        var sampler = new GpuSampler(new SamplerDescription(linear, linear, MipmapMode.None, Clamp, Clamp, Clamp));
        (BlitAxis x, BlitAxis y) = mapping;
        float stencilBit = tests.Front.WriteMask;
        ReadOnlySpan<byte> uniforms = MemoryMarshal.AsBytes(
            [(float)x.Source, (float)y.Source, (float)x.Step, (float)y.Step, x.Start, y.Start, stencilBit, 0]);
        Draw(Program(shader), targets, mapping.Destination, uniforms, new(source, sampler), AllChannels, tests);
    }

    private void Draw(
        ProgramVariants program, RenderTargets targets, RenderArea area, ReadOnlySpan<byte> uniforms,
        in SampledImage source, byte channels, in DepthStencilState tests)
    {
        DrawEncoder draws = caller.Recorder.Draws;
        caller.Changes.DeviceStateChanged();
        draws.BeginInternalDraws();
        draws.SetTargets(targets);
        GpuProgram variant = program.Get(capturing: false, targets.Colors.Length);
        draws.SetProgram(variant);
        draws.SetViewport(new ViewportState(area));
        draws.SetScissor(area);
        draws.SetRaster(new RasterState(CullFaces.None));
        draws.SetDepthStencil(tests);
        draws.SetBlend(new BlendState(channels));
        if (variant.PushedUniformSize > 0)
        {
            uniforms.CopyTo(draws.SetPushedUniforms());
        }
        else if (program.Resources.Windows is [var window])
        {
            BufferSlice slice = caller.Recorder.Stream(window.Size, caller.Gpu.Limits.DefaultUniformAlignment);
            uniforms.CopyTo(slice.Span);
            draws.SetBuffer(window.Slot, slice);
        }

        foreach (SamplerBinding sampler in program.Resources.Samplers)
        {
            draws.SetImage(sampler.Binding, source);
        }

        draws.Draw(Topology.Triangles, 0, 3);
        draws.EndInternalDraws();
    }

    private ProgramVariants Program(InternalShader shader)
    {
        foreach ((InternalShader known, ProgramVariants program) in _programs)
        {
            if (known == shader)
            {
                return program;
            }
        }

        CompiledShader Compile(ShaderStage stage, string source) =>
            Compiler.Compile(stage, Encoding.ASCII.GetBytes(source), limits);

        CompiledShader vertex = Compile(ShaderStage.Vertex, InternalShader.VertexSource);
        CompiledShader fragment = Compile(ShaderStage.Fragment, shader.FragmentSource);
        LinkResult result = Linker.Link([vertex, fragment], new LinkOptions(), limits);
        LinkedProgram linked = result.Program ?? throw new InvalidOperationException(fragment.Log + result.Log);
        _programs.Add((shader, new ProgramVariants(caller.Gpu, linked)));
        return _programs[^1].Program;
    }
}
