using GlesOnVk.ShaderCompiler.BuiltIns;
using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>The qualifiers of uniforms outside blocks (GLSL ES 3.10 sections 4.4.3 and 4.4.5 to 4.4.7).</summary>
internal static class UniformLayouts
{
    /// <summary>Checks a declaration, and returns the offset of an atomic counter.</summary>
    public static int Check(Compilation compilation, in Qualifiers qualifiers, GlslType type, bool hasName = true)
    {
        GlslType element = type.WithoutArray;
        (QualifierKinds allowed, string what) = element switch
        {
            _ when !compilation.IsEs31 => (QualifierKinds.None, "a uniform outside a block"),
            { IsInvalid: true } => (qualifiers.Present, ""),
            { IsCounter: true } => (QualifierKinds.Binding | QualifierKinds.Offset, "an atomic counter"),
            { IsSampler: true } => (QualifierKinds.Location | QualifierKinds.Binding, "a sampler"),
            { IsImage: true } => (
                QualifierKinds.Location | QualifierKinds.Binding | QualifierKinds.Format | QualifierKinds.Memory,
                "an image"),
            _ => (QualifierKinds.Location, $"a uniform of type {type}"),
        };
        qualifiers.AllowOnly(compilation, QualifierKinds.Storage | allowed, what);
        CompilerLimits limits = compilation.Limits;
        if (element.IsSampler)
        {
            CheckBinding(
                compilation, qualifiers, type.OpaqueCount, limits.MaxCombinedTextureImageUnits,
                "GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS");
        }
        else if (element.IsImage)
        {
            CheckBinding(compilation, qualifiers, type.OpaqueCount, limits.MaxImageUnits, "GL_MAX_IMAGE_UNITS");
            CheckFormat(compilation, qualifiers, element);
        }

        return element.IsCounter ? PlaceCounters(compilation, qualifiers, hasName ? type.OpaqueCount : 0) : 0;
    }

    /// <summary>Checks that a run of units or binding points, if the qualifiers give one, exists.</summary>
    public static void CheckBinding(
        Compilation compilation, in Qualifiers qualifiers, int count, int limit, string limitName)
    {
        if (qualifiers.Has(QualifierKinds.Binding) && (long)qualifiers.Binding + count > limit)
        {
            compilation.Error(
                qualifiers.Position,
                $"binding {(long)qualifiers.Binding + count - 1} is not below {limitName}, which is {limit}");
        }
    }

    private static void CheckFormat(Compilation compilation, in Qualifiers qualifiers, GlslType image)
    {
        StorageImageFormat format = qualifiers.Format;
        string? fault = format == StorageImageFormat.None ? "an image needs a format, as in 'layout(rgba8)'"
            : format.Kind() != image.Scalar ? $"the format {format.Name()} does not fit type {image}"
            : !format.IsOneWord() && (qualifiers.Memory & (MemoryTraits.ReadOnly | MemoryTraits.WriteOnly)) == 0
                ? $"an image of format {format.Name()} must be 'readonly' or 'writeonly'"
            : null;
        if (fault is not null)
        {
            compilation.Error(qualifiers.Position, fault);
        }
    }

    // With no counters, the declaration only sets the offset of the next.
    private static int PlaceCounters(Compilation compilation, in Qualifiers qualifiers, int count)
    {
        CompilerLimits limits = compilation.Limits;
        int bindings = Math.Min(limits.MaxAtomicCounterBufferBindings, PushConstantLayout.CounterBindings);
        CheckBinding(compilation, qualifiers, 1, bindings, "GL_MAX_ATOMIC_COUNTER_BUFFER_BINDINGS");
        int offset = qualifiers.Has(QualifierKinds.Offset)
            ? qualifiers.Offset
            : compilation.CounterOffsets[qualifiers.Binding];
        int most = Math.Min(limits.MaxAtomicCounterBufferSize, CounterHandle.MostWords * sizeof(uint));
        string? fault = !qualifiers.Has(QualifierKinds.Binding) ? "an atomic counter needs a 'layout(binding)'"
            : offset % sizeof(uint) != 0 ? $"the offset of an atomic counter must be a multiple of 4, and is {offset}"
            : (long)offset + (count * sizeof(uint)) > most
                ? $"counters from offset {offset} go past GL_MAX_ATOMIC_COUNTER_BUFFER_SIZE, which is {most}"
            : !compilation.CounterOffsets.Claim(qualifiers.Binding, offset, count)
                ? $"counters from offset {offset} overlap an earlier one of binding {qualifiers.Binding}"
            : null;
        if (fault is not null)
        {
            compilation.Error(qualifiers.Position, fault);
        }

        return offset;
    }
}
