using System.Globalization;
using GlesOnVk.ShaderCompiler.Guards;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>
/// Flattens uniforms and buffer variables into the entries that GL lists (ES 3.1 section 7.3.1.1), and numbers their
/// samplers and images.
/// </summary>
internal sealed class UniformList(Linkage link)
{
    private long _nameCharacters;

    public ProgramResources Resources { get; } = new();

    /// <summary>Adds a uniform of the default block, whose samplers and images get the next numbers.</summary>
    public void AddDefault(SharedVariable uniform, int offset, int counterBuffer = -1)
    {
        var owner = new Owner(uniform, Resources.Uniforms)
        {
            FirstOpaque = Resources.Opaques.Count,
            CounterBuffer = counterBuffer,
            NextLocation = uniform.Location,
        };
        Add(owner, uniform.First.Name, uniform.First.Type, offset, BufferLayout.Std140);
    }

    public void AddMembers(SharedVariable block, int blockIndex)
    {
        (GlslType members, bool isBuffer) = (block.First.Type.WithoutArray, block.First.Storage == Storage.Buffer);
        string prefix = block.First.Name.Length > 0 ? members.Name + "." : "";
        List<ActiveUniform> list = isBuffer ? Resources.BufferVariables : Resources.Uniforms;
        var owner = new Owner(block, list) { BlockIndex = blockIndex };
        BufferLayout layout = BufferLayout.Of(block.First);
        int[] offsets = layout.OffsetsOf(members);
        for (int i = 0; i < members.Length && !link.Log.HasErrors; i++)
        {
            // Of an array of aggregates in a storage block, only the first element is listed.
            (Field field, BufferLayout inner) = (members.Fields[i], layout.In(members.Fields[i]));
            bool isTop = isBuffer && field.Type is { IsArray: true, Element.IsAggregate: true };
            owner.TopLevel = isTop ? (field.Type.Length, inner.StrideOf(field.Type)) : (1, 0);
            string name = string.Concat(prefix, field.Name, isTop ? "[0]" : "");
            Add(owner, name, isTop ? field.Type.Element! : field.Type, offsets[i], inner);
        }
    }

    /// <summary>Counts a name against the bound on all of them. Returns false once that is passed.</summary>
    public bool Admit(string name)
    {
        bool wasWithin = _nameCharacters <= Bounds.UniformNameCharacters;
        _nameCharacters += name.Length;
        return wasWithin && link.Log.Require(_nameCharacters <= Bounds.UniformNameCharacters ? null
            : $"the limit of {Bounds.UniformNameCharacters} characters in the names of uniforms is exceeded");
    }

    private static int StrideOf(GlslType array, BufferLayout layout) =>
        array.WithoutArray.IsCounter ? array.Element!.OpaqueCount * sizeof(uint) : layout.StrideOf(array);

    private void Add(Owner owner, string name, GlslType type, int offset, BufferLayout layout)
    {
        if (type.IsStruct)
        {
            int[] offsets = layout.OffsetsOf(type);
            for (int i = 0; i < type.Length && !link.Log.HasErrors; i++)
            {
                Add(owner, string.Concat(name, ".", type.Fields[i].Name), type.Part(i), offset + offsets[i], layout);
            }
        }
        else if (type is { IsArray: true, Element.IsAggregate: true })
        {
            int stride = StrideOf(type, layout);
            for (int i = 0; i < type.Length && !link.Log.HasErrors; i++)
            {
                string element = string.Concat(name, "[", i.ToString(CultureInfo.InvariantCulture), "]");
                Add(owner, element, type.Element, offset + (i * stride), layout);
            }
        }
        else
        {
            AddBasic(owner, name, type, offset, layout);
        }
    }

    private void AddBasic(Owner owner, string name, GlslType type, int offset, BufferLayout layout)
    {
        (GlslType element, int length) = (type.WithoutArray, type.IsArray ? type.Length : 1);
        (int firstSampler, int firstImage) = (Resources.Samplers.Count, Resources.Images.Count);
        bool isNumbered = element.IsSampler || element.IsImage;
        StageMask stages = isNumbered ? AddOpaques(owner, name, type, length) : owner.Variable.ActiveStages;
        int location = owner.NextLocation;
        owner.NextLocation += location < 0 ? 0 : length;
        if (Admit(name) && (stages != StageMask.None || !isNumbered))
        {
            owner.List.Add(new ActiveUniform
            {
                Name = type.IsArray ? name + "[0]" : name,
                Type = element.Data,
                IsArray = type.IsArray,
                ArraySize = length,
                BlockIndex = owner.BlockIndex,
                Offset = isNumbered ? -1 : offset,
                ArrayStride = type.IsArray ? StrideOf(type, layout) : 0,
                MatrixStride = element.IsMatrix ? layout.MatrixStride(element) : 0,
                IsRowMajor = layout.IsRowMajor && element.IsMatrix,
                Stages = stages,
                FirstSampler = element.IsSampler ? firstSampler : -1,
                FirstImage = element.IsImage ? firstImage : -1,
                CounterBuffer = owner.CounterBuffer,
                Location = location,
                TopLevelArraySize = owner.TopLevel.Size,
                TopLevelArrayStride = owner.TopLevel.Stride,
            });
        }
    }

    // An array of samplers or images is active as a whole, in each stage that uses any of it.
    private StageMask AddOpaques(Owner owner, string name, GlslType type, int length)
    {
        int first = Resources.Opaques.Count - owner.FirstOpaque;
        StageMask stages = owner.Variable.StagesUsingSlots(first, length);
        for (int i = 0; i < length; i++)
        {
            Resource? resource = stages == StageMask.None
                ? null
                : AddResource(owner.Variable, type.WithoutArray.Data, stages, first + i);
            Resources.Opaques.Add(
                new NumberedOpaque(type.IsArray ? $"{name}[{i}]" : name, type.WithoutArray, resource));
        }

        return stages;
    }

    private Resource AddResource(SharedVariable uniform, DataType type, StageMask stages, int slot)
    {
        int unit = uniform.BindingOf(slot);
        if (type.IsImage)
        {
            var image = new ImageBinding(type.Dimension, uniform.First.Format, type.Scalar, stages, -1) { Unit = unit };
            Resources.Images.Add(new Resource<ImageBinding>(image, stages, slot, uniform));
            return Resources.Images[^1];
        }

        var sampler = new SamplerBinding(type.Dimension, type.IsShadow, type.Scalar, stages, -1)
        {
            Unit = unit,
            IsFetched = Array.Exists(link.Stages, stage => stage.Fetched?.Any(fetched =>
                fetched == uniform.ByStage[(int)stage.Stage] || fetched.Storage != Storage.Uniform) == true),
        };
        Resources.Samplers.Add(new Resource<SamplerBinding>(sampler, stages, slot, uniform));
        return Resources.Samplers[^1];
    }

    // The uniform or block that is being flattened.
    private sealed record Owner(SharedVariable Variable, List<ActiveUniform> List)
    {
        public int BlockIndex { get; init; } = -1;

        public int CounterBuffer { get; init; } = -1;

        public int FirstOpaque { get; init; }

        public int NextLocation { get; set; } = -1;

        public (int Size, int Stride) TopLevel { get; set; } = (1, 0);
    }
}
