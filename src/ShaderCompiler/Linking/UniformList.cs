using GlesOnVk.ShaderCompiler.Guards;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>
/// Flattens uniforms into the entries that GL lists (ES 3.0 section 2.12.6), and binds their samplers.
/// </summary>
internal sealed class UniformList(Linkage link)
{
    private long _nameCharacters;

    public List<ActiveUniform> Items { get; } = [];

    public List<SamplerBinding> Samplers { get; } = [];

    /// <summary>Adds a uniform of the default block, whose samplers get the next numbers.</summary>
    public void AddDefault(SharedVariable uniform, int offset)
    {
        var owner = new Owner(uniform, uniform.ActiveStages, BlockIndex: -1, link.Layout.Samplers.Count);
        Add(owner, uniform.First.Name, uniform.First.Type, offset, isRowMajor: false);
    }

    public void AddMembers(SharedVariable block, int blockIndex)
    {
        GlslType members = block.First.Type.WithoutArray;
        string prefix = block.First.Name.Length > 0 ? members.Name + "." : "";
        AddFields(new Owner(block, block.ActiveStages, blockIndex, 0), prefix, members, 0, isRowMajor: false);
    }

    /// <summary>Counts a name against the bound on all of them. Returns false once that is passed.</summary>
    public bool Admit(string name)
    {
        bool wasWithin = _nameCharacters <= Bounds.UniformNameCharacters;
        _nameCharacters += name.Length;
        return wasWithin && link.Log.Require(_nameCharacters <= Bounds.UniformNameCharacters ? null
            : $"the limit of {Bounds.UniformNameCharacters} characters in the names of uniforms is exceeded");
    }

    private void AddFields(Owner owner, string prefix, GlslType type, int offset, bool isRowMajor)
    {
        int[] offsets = Std140.OffsetsOf(type, isRowMajor);
        for (int i = 0; i < type.Length && !link.Log.HasErrors; i++)
        {
            Field field = type.Fields[i];
            Add(owner, prefix + field.Name, field.Type, offset + offsets[i], isRowMajor || field.IsRowMajor);
        }
    }

    private void Add(Owner owner, string name, GlslType type, int offset, bool isRowMajor)
    {
        GlslType element = type.WithoutArray;
        int stride = type.IsArray ? Std140.StrideOf(type, isRowMajor) : 0;
        int length = type.IsArray ? type.Length : 1;
        if (element.IsStruct)
        {
            for (int i = 0; i < length && !link.Log.HasErrors; i++)
            {
                AddFields(
                    owner, type.IsArray ? $"{name}[{i}]." : name + ".", element, offset + (i * stride), isRowMajor);
            }

            return;
        }

        int firstSampler = element.IsSampler ? Samplers.Count : -1;
        StageMask stages = element.IsSampler ? AddSamplers(owner, name, type, length) : owner.Stages;
        if (Admit(name) && (stages != StageMask.None || !element.IsSampler))
        {
            Items.Add(new ActiveUniform
            {
                Name = type.IsArray ? name + "[0]" : name,
                Type = element.Data,
                IsArray = type.IsArray,
                ArraySize = length,
                BlockIndex = owner.BlockIndex,
                Offset = element.IsSampler ? -1 : offset,
                ArrayStride = stride,
                MatrixStride = element.IsMatrix ? Std140.VectorSize : 0,
                IsRowMajor = isRowMajor && element.IsMatrix,
                Stages = stages,
                FirstSampler = firstSampler,
            });
        }
    }

    // An array of samplers is active as a whole, in each stage that uses any of it.
    private StageMask AddSamplers(Owner owner, string name, GlslType type, int length)
    {
        List<NumberedSampler> numbered = link.Layout.Samplers;
        StageMask stages = owner.Variable.StagesUsingSlots(numbered.Count - owner.FirstSampler, length);
        DataType data = type.WithoutArray.Data;
        for (int i = 0; i < length; i++)
        {
            bool isLive = link.Layout.Live.HasSlot(owner.Variable, numbered.Count - owner.FirstSampler);
            int binding = stages != StageMask.None && isLive ? link.TakeBinding() : -1;
            numbered.Add(new NumberedSampler(type.IsArray ? $"{name}[{i}]" : name, type.WithoutArray, stages, binding));
            if (stages != StageMask.None)
            {
                Samplers.Add(new SamplerBinding(data.Dimension, data.IsShadow, data.Scalar, stages, binding));
            }
        }

        return stages;
    }

    private sealed record Owner(SharedVariable Variable, StageMask Stages, int BlockIndex, int FirstSampler);
}
