using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Linking;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Generation;

/// <summary>
/// Each sampler of the program has a number and a descriptor of its own. In structs, arrays and parameters a sampler
/// is just its number. That is nearly always known at compile time; a loop over a sampler array is the exception.
/// </summary>
internal sealed class SamplerTable
{
    public const int Unknown = -1;

    private const uint UsedWithSampler = 1;
    private const uint AnyFormat = 0;

    private readonly StageWriter _writer;
    private readonly Dictionary<Variable, int> _firstNumbers = [];
    private readonly uint[] _descriptors;

    public SamplerTable(StageWriter writer)
    {
        _writer = writer;
        _descriptors = new uint[writer.Layout.Samplers.Count];
        writer.Layout.Uniforms[(int)writer.Shader.Stage].ForEach(
            uniform => Bind(uniform.Variable, uniform.FirstSampler));
    }

    /// <summary>Notes the number of the first sampler in a uniform or parameter, or that it is unknown.</summary>
    public void Bind(Variable variable, int firstNumber)
    {
        if (variable.Type.SamplerCount > 0)
        {
            _firstNumbers[variable] = firstNumber;
        }
    }

    public int FirstNumber(Variable? variable) =>
        variable is not null && _firstNumbers.TryGetValue(variable, out int number) ? number : Unknown;

    /// <summary>The number of the first sampler in a value, if there is one and it is known.</summary>
    public int KnownNumber(Expression expression) =>
        expression.Type.SamplerCount > 0 && FirstNumber(expression.Root) is int first and not Unknown
            && SamplerRange.Of(expression) is { IsExact: true } range
            ? first + range.First
            : Unknown;

    /// <summary>The numbers of the live samplers that an expression may stand for.</summary>
    public List<int> Candidates(Expression sampler)
    {
        List<NumberedSampler> all = _writer.Layout.Samplers;
        int first = FirstNumber(sampler.Root);
        SamplerRange range = first == Unknown
            ? new SamplerRange(0, all.Count, IsExact: false)
            : SamplerRange.Of(sampler);
        List<int> numbers = [];
        for (int i = 0, number = Math.Max(first, 0) + range.First; i < range.Count; i++, number++)
        {
            if (all[number].Type == sampler.Type && all[number].Binding >= 0
                && all[number].Stages.HasFlag(_writer.Shader.Stage.Mask()))
            {
                numbers.Add(number);
            }
        }

        return numbers;
    }

    public uint ImageType(DataType sampler)
    {
        ImageDimension dimension = sampler.Dimension switch
        {
            SamplerDimension.Texture3D => ImageDimension.Volume,
            SamplerDimension.Cube => ImageDimension.Cube,
            _ => ImageDimension.Flat2D,
        };
        uint texel = _writer.Types.Of(GlslType.Vector(sampler.Scalar, 1));
        (uint isDepth, uint isArrayed, uint isMultisampled) =
            (sampler.IsShadow ? 1u : 0, sampler.Dimension == SamplerDimension.Array2D ? 1u : 0, 0);
        return _writer.Module.Intern(
            Op.TypeImage, 0, texel, (uint)dimension, isDepth, isArrayed, isMultisampled, UsedWithSampler, AnyFormat);
    }

    /// <summary>Loads the sampled image of a number.</summary>
    public uint Load(int number)
    {
        NumberedSampler sampler = _writer.Layout.Samplers[number];
        uint type = _writer.Module.Intern(Op.TypeSampledImage, 0, ImageType(sampler.Type.Data));
        if (_descriptors[number] == 0)
        {
            _descriptors[number] = _writer.Module.DeclareResource(
                StorageClass.UniformConstant, type, sampler.Name, sampler.Binding);
        }

        return _writer.Code.Emit(Op.Load, type, _descriptors[number]);
    }
}
