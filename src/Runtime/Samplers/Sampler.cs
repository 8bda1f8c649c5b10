using GlesOnVk.Runtime.Objects;

namespace GlesOnVk.Runtime.Samplers;

/// <summary>A sampler object (ES 3.0 section 3.8.2).</summary>
internal sealed class Sampler(uint name) : GlObject(name)
{
    public SamplerState State = new();
}
