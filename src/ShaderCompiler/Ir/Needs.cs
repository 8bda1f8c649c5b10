using System.Runtime.CompilerServices;

namespace GlesOnVk.ShaderCompiler.Ir;

/// <summary>Something that a result can depend on, and that is left out if none does.</summary>
/// <param name="Subject">A <see cref="Loop"/>, or the <see cref="Variable"/> of an input, uniform or block.</param>
/// <param name="Slot">Which of the uniform's samplers or images, or of the block's elements.</param>
internal sealed record Need(object Subject, int Slot = 0)
{
    // Subjects are known by identity, and the default comparers are slow to find that out.
    public bool Equals(Need? other) =>
        other is not null && ReferenceEquals(Subject, other.Subject) && Slot == other.Slot;

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(Subject) + Slot;
}

/// <summary>What the results of a shader depend on.</summary>
/// <param name="Always">What its built-in outputs, colours, discards and side effects do.</param>
/// <param name="OfVaryings">What each varying does besides, which counts only if that is read or captured.</param>
internal sealed record Needs(List<Need> Always, Dictionary<Variable, List<Need>> OfVaryings);
