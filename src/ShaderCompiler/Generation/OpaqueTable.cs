using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Linking;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Generation;

/// <summary>
/// Each sampler and image of the program has a number and a descriptor of its own. In structs, arrays and parameters
/// it is just its number. That is nearly always known at compile time; a loop over a sampler array is the exception.
/// </summary>
internal sealed class OpaqueTable
{
    public const int Unknown = -1;

    private const uint UsedWithSampler = 1;
    private const uint UsedWithoutSampler = 2;

    // SPIR-V's numbers, in the order of StorageImageFormat.
    private static readonly uint[] Formats = [0, 1, 2, 3, 4, 5, 21, 22, 23, 24, 30, 31, 32, 33];

    private readonly StageWriter _writer;
    private readonly Dictionary<Variable, int> _firstNumbers = [];
    private readonly uint[] _descriptors;

    public OpaqueTable(StageWriter writer)
    {
        _writer = writer;
        _descriptors = new uint[writer.Resources.Opaques.Count];
        writer.Resources.Placements[(int)writer.Shader.Stage].ForEach(
            uniform => Bind(uniform.Variable, uniform.FirstOpaque));
    }

    /// <summary>Notes the number of the first opaque value in a uniform or parameter, or that it is unknown.</summary>
    public void Bind(Variable variable, int firstNumber)
    {
        if (variable.Type.OpaqueCount > 0)
        {
            _firstNumbers[variable] = firstNumber;
        }
    }

    public int FirstNumber(Variable? variable) =>
        variable is not null && _firstNumbers.TryGetValue(variable, out int number) ? number : Unknown;

    /// <summary>The number of the first opaque value in another, if there is one and it is known.</summary>
    public int KnownNumber(Expression expression) =>
        expression.Type.OpaqueCount > 0 && FirstNumber(expression.Root) is int first and not Unknown
            && OpaqueRange.Of(expression) is { IsExact: true } range
            ? first + range.First
            : Unknown;

    /// <summary>
    /// Evaluates a sampler or image and the arguments after it, and writes an operation on whichever it stands for.
    /// Indexing an array of descriptors is an optional feature of Vulkan, so each that it may be gets a case.
    /// </summary>
    public Value Apply(Expression call, Func<int, Value[], Value> operation, Predicate<Variable>? allows = null)
    {
        Expression opaque = call.Operands[0];
        List<int> candidates = Candidates(opaque, allows);
        Value number = KnownNumber(opaque) == Unknown ? _writer.Expressions.Evaluate(opaque) : default;
        Value[] arguments = _writer.Expressions.EvaluateAll(call.Operands.AsSpan(1));
        return candidates is [int only]
            ? operation(only, arguments)
            : _writer.Code.Choose(number, candidates, call.Type, candidate => operation(candidate, arguments));
    }

    public int BindingOf(int number) => _writer.Layout.BindingOf(_writer.Resources.Opaques[number].Resource);

    public uint ImageType(DataType type, StorageImageFormat format = StorageImageFormat.None)
    {
        (ImageDimension dimension, bool isArrayed, Capability needed) = type.Dimension switch
        {
            SamplerDimension.Texture3D => (ImageDimension.Volume, false, Capability.Shader),
            SamplerDimension.Cube => (ImageDimension.Cube, false, Capability.Shader),
            SamplerDimension.CubeArray =>
                (ImageDimension.Cube, true, type.IsImage ? Capability.ImageCubeArray : Capability.SampledCubeArray),
            SamplerDimension.Buffer =>
                (ImageDimension.Buffer, false, type.IsImage ? Capability.ImageBuffer : Capability.SampledBuffer),
            SamplerDimension.Array2D or SamplerDimension.MultisampleArray2D =>
                (ImageDimension.Flat2D, true, Capability.Shader),
            _ => (ImageDimension.Flat2D, false, Capability.Shader),
        };
        _writer.Module.Require(needed);
        bool isUint = _writer.Layout.IsViewedAsUint(format);
        uint texel = _writer.Types.Of(isUint ? GlslType.Uint : GlslType.Vector(type.Scalar, 1));
        return _writer.Module.Intern(
            Op.TypeImage, 0, texel, (uint)dimension, type.IsShadow ? 1u : 0, isArrayed ? 1u : 0,
            type.IsMultisample ? 1u : 0, type.IsImage ? UsedWithoutSampler : UsedWithSampler,
            Formats[(int)(isUint ? StorageImageFormat.R32UI : format)]);
    }

    /// <summary>Loads the sampled image, the texel buffer or the storage image of a number.</summary>
    public uint Load(int number) => _writer.Code.Emit(Op.Load, TypeOf(number), Descriptor(number));

    public uint Descriptor(int number)
    {
        NumberedOpaque opaque = _writer.Resources.Opaques[number];
        if (_descriptors[number] == 0)
        {
            _descriptors[number] = _writer.Module.DeclareResource(
                StorageClass.UniformConstant, TypeOf(number), opaque.Name, BindingOf(number));
            if (opaque.Type.IsImage)
            {
                Decorate(_descriptors[number], DeclarationOf(opaque));
            }
        }

        return _descriptors[number];
    }

    public StorageImageFormat FormatOf(int number) => DeclarationOf(_writer.Resources.Opaques[number]).Format;

    private uint TypeOf(int number)
    {
        DataType type = _writer.Resources.Opaques[number].Type.Data;
        uint image = ImageType(type, FormatOf(number));
        return type.IsImage || type.Dimension == SamplerDimension.Buffer
            ? image
            : _writer.Module.Intern(Op.TypeSampledImage, 0, image);
    }

    private Variable DeclarationOf(NumberedOpaque active) =>
        active.Resource!.Variables[0].ByStage[(int)_writer.Shader.Stage]!;

    private void Decorate(uint descriptor, Variable image)
    {
        _writer.Module.Decorate(descriptor, MemoryDecorations.OfAliasing(image.Memory.HasFlag(MemoryTraits.Restrict)));
        foreach (Decoration decoration in MemoryDecorations.OfAccess(image.Memory, image.IsAssigned))
        {
            _writer.Module.Decorate(descriptor, decoration);
        }
    }

    // The numbers of the live samplers or images that an expression may stand for.
    private List<int> Candidates(Expression opaque, Predicate<Variable>? allows)
    {
        List<NumberedOpaque> all = _writer.Resources.Opaques;
        int first = FirstNumber(opaque.Root);
        OpaqueRange range = first == Unknown ? new OpaqueRange(0, all.Count, IsExact: false) : OpaqueRange.Of(opaque);
        List<int> numbers = [];
        for (int i = 0, number = Math.Max(first, 0) + range.First; i < range.Count; i++, number++)
        {
            if (all[number].Type == opaque.Type && BindingOf(number) >= 0
                && all[number].Resource!.Stages.HasFlag(_writer.Shader.Stage.Mask())
                && allows?.Invoke(DeclarationOf(all[number])) != false)
            {
                numbers.Add(number);
            }
        }

        return numbers;
    }
}
