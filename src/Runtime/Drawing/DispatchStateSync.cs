using GlesOnVk.Runtime.Programs;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Drawing;
using GlesOnVk.VulkanBackend.Pipelines;

namespace GlesOnVk.Runtime.Drawing;

/// <summary>
/// Hands a dispatch its inputs. The dirty bits belong to draws, and a dispatch is work enough to afford looking at
/// each of its few bindings.
/// </summary>
internal sealed class DispatchStateSync(ResourceBinder resources, Recorder recorder, StorageEpoch epoch)
{
    private byte[] _streamed = [];

    public void Apply(Executable executable)
    {
        DispatchEncoder encoder = recorder.Dispatches;
        GpuProgram program = executable.Variants.ForDispatch();
        encoder.SetProgram(program);

        // One image uniform can move the texture that another has just found, and a view may last only until a flush.
        for ((long Epoch, ulong Batch) seen = (-1, 0); seen != (epoch.Value, recorder.BatchNumber);)
        {
            seen = (epoch.Value, recorder.BatchNumber);
            resources.SetImages(encoder, executable);
            resources.SetTextures(encoder, executable);
            resources.SetStorageBuffers(encoder, executable);
        }

        // So does streamed data, which therefore follows all that may flush.
        resources.SetUniformBuffers(encoder, executable);
        ReadOnlySpan<byte> uniforms = executable.UniformStorage(StageMask.Compute);
        if (!encoder.Continues(program) || !_streamed.AsSpan().StartsWith(uniforms))
        {
            resources.StreamUniforms(encoder, executable, StageMask.Compute);
            _streamed = _streamed.Length < uniforms.Length ? new byte[uniforms.Length] : _streamed;
            uniforms.CopyTo(_streamed);
        }
    }
}
