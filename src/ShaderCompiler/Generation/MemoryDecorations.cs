using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Spirv;

namespace GlesOnVk.ShaderCompiler.Generation;

/// <summary>Memory qualifiers as SPIR-V has them.</summary>
internal static class MemoryDecorations
{
    /// <summary>Those of an image, or of a member of a storage block.</summary>
    public static IEnumerable<Decoration> OfAccess(MemoryTraits traits, bool isWritten)
    {
        if ((traits & (MemoryTraits.Coherent | MemoryTraits.Volatile)) != 0)
        {
            yield return Decoration.Coherent;
        }

        if (traits.HasFlag(MemoryTraits.Volatile))
        {
            yield return Decoration.Volatile;
        }

        if (!isWritten || traits.HasFlag(MemoryTraits.ReadOnly))
        {
            yield return Decoration.NonWritable;
        }

        if (traits.HasFlag(MemoryTraits.WriteOnly))
        {
            yield return Decoration.NonReadable;
        }
    }

    /// <summary>In GL two variables may be one object unless they say otherwise. In SPIR-V it is the reverse.</summary>
    public static Decoration OfAliasing(bool isRestrict) => isRestrict ? Decoration.Restrict : Decoration.Aliased;
}
