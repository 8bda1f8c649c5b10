using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Images;

/// <summary>
/// Numbers the custom borders of a batch, so that a sampler stays one word. A device has room for only so many.
/// </summary>
public sealed class BorderSamplers
{
    private readonly BatchRecorder _recorder;
    private readonly Dictionary<BorderedSampler, GpuSampler> _numbered = [];

    internal BorderSamplers(BatchRecorder recorder)
    {
        _recorder = recorder;
        recorder.BatchEnded += _numbered.Clear;
    }

    /// <summary>Completes a sampler of <see cref="BorderKind.Custom"/> until the batch ends. It may flush.</summary>
    public GpuSampler Get(GpuSampler sampler, in CustomBorder border)
    {
        var wanted = new BorderedSampler(sampler, border);
        if (!_numbered.TryGetValue(wanted, out GpuSampler numbered))
        {
            if (_numbered.Count == DefineSamplerCommand.MostInBatch)
            {
                _recorder.Flush();
            }

            numbered = sampler.WithBorderNumber(_numbered.Count);
            _recorder.MainStream.Append(new DefineSamplerCommand(numbered, wanted));
            _numbered.Add(wanted, numbered);
        }

        return numbered;
    }
}
