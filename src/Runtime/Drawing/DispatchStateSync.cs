using GlesOnVk.Runtime.Programs;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Drawing;
using GlesOnVk.VulkanBackend.Pipelines;

namespace GlesOnVk.Runtime.Drawing;

/// <summary>
/// Hands a dispatch its inputs. The dirty bits belong to draws, and a dispatch is work enough to afford looking at
/// each of its few bindings.
/// </summary>
internal sealed class DispatchStateSync(ResourceBinder resources, DispatchEncoder encoder, StorageEpoch epoch)
{
    private byte[] _streamed = [];

    public void Apply(Executable executable)
    {
        GpuProgram program = executable.Variants.ForDispatch();
        encoder.SetProgram(program);

        // One image uniform can move the texture that another has just found.
        for (long seen = -1; seen != epoch.Value;)
        {
            seen = epoch.Value;
            resources.SetImages(encoder, executable);
        }

        // Streamed data lasts only until a flush, so it follows all that may flush.
        resources.SetTextures(encoder, executable);
        resources.SetStorageBuffers(encoder, executable);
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
