using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.ShaderCompiler.Ir.TextureForm;
using static GlesOnVk.ShaderCompiler.Vocabulary.SamplerDimension;

namespace GlesOnVk.ShaderCompiler.BuiltIns;

/// <summary>
/// A texture function (GLSL ES 3.20 section 8.9, and 1.00 section 8.7), whose overloads follow from rules.
/// </summary>
/// <param name="Form">What it does.</param>
/// <param name="OnlyFor">The sampler that a function of GLSL ES 1.00 is named for. None for later ones.</param>
/// <param name="Dialect">What an extension must add for it.</param>
internal sealed record TextureFunction(
    TextureForm Form, SamplerDimension OnlyFor = None, Dialect Dialect = Dialect.None)
{
    private static readonly Dictionary<string, TextureFunction> Table = new()
    {
        ["textureSize"] = new(Size),
        ["texture"] = new(Plain),
        ["textureProj"] = new(Projective),
        ["textureLod"] = new(Lod),
        ["textureOffset"] = new(Offset),
        ["texelFetch"] = new(Fetch | Lod),
        ["texelFetchOffset"] = new(Fetch | Lod | Offset),
        ["textureProjOffset"] = new(Projective | Offset),
        ["textureLodOffset"] = new(Lod | Offset),
        ["textureProjLod"] = new(Projective | Lod),
        ["textureProjLodOffset"] = new(Projective | Lod | Offset),
        ["textureGrad"] = new(Gradients),
        ["textureGradOffset"] = new(Gradients | Offset),
        ["textureProjGrad"] = new(Projective | Gradients),
        ["textureProjGradOffset"] = new(Projective | Gradients | Offset),
        ["textureGather"] = new(Gather),
        ["textureGatherOffset"] = new(Gather | Offset),
        ["textureGatherOffsets"] = new(Gather | Offset | FourOffsets, Dialect: Dialect.GpuShader5),
        ["texture2D"] = new(Plain, Texture2D),
        ["texture2DProj"] = new(Projective, Texture2D),
        ["texture2DLod"] = new(Lod, Texture2D),
        ["texture2DProjLod"] = new(Projective | Lod, Texture2D),
        ["textureCube"] = new(Plain, Cube),
        ["textureCubeLod"] = new(Lod, Cube),
        ["texture3D"] = new(Plain, Texture3D, Dialect.Volumes),
        ["texture3DProj"] = new(Projective, Texture3D, Dialect.Volumes),
        ["texture3DLod"] = new(Lod, Texture3D, Dialect.Volumes),
        ["texture3DProjLod"] = new(Projective | Lod, Texture3D, Dialect.Volumes),
        ["shadow2DEXT"] = new(Plain, Texture2D, Dialect.ShadowSamplers),
        ["shadow2DProjEXT"] = new(Projective, Texture2D, Dialect.ShadowSamplers),
        ["texture2DLodEXT"] = new(Lod, Texture2D, Dialect.ShaderTextureLod),
        ["texture2DProjLodEXT"] = new(Projective | Lod, Texture2D, Dialect.ShaderTextureLod),
        ["textureCubeLodEXT"] = new(Lod, Cube, Dialect.ShaderTextureLod),
        ["texture2DGradEXT"] = new(Gradients, Texture2D, Dialect.ShaderTextureLod),
        ["texture2DProjGradEXT"] = new(Projective | Gradients, Texture2D, Dialect.ShaderTextureLod),
        ["textureCubeGradEXT"] = new(Gradients, Cube, Dialect.ShaderTextureLod),
    };

    /// <summary>The first that has it.</summary>
    public int Version => OnlyFor != None ? 100 : Form.HasFlag(Gather) ? 310 : 300;

    public bool IsIn(int version) => OnlyFor == None ? version >= Version : version == Version;

    /// <summary>GLSL ES 1.00 lets only vertex shaders choose a level.</summary>
    public bool IsVertexOnly => OnlyFor != None && Form.HasFlag(Lod) && Dialect != Dialect.ShaderTextureLod;

    public static TextureFunction? Find(string name) =>
        Table.TryGetValue(name, out TextureFunction? found) ? found : null;

    /// <summary>The coordinates that pick a texel, with the layer of an array.</summary>
    public static int Coordinates(DataType sampler) => sampler.Dimension switch
    {
        SamplerDimension.Buffer => 1,
        Texture2D or Multisample2D or External => 2,
        CubeArray => 4,
        _ => 3,
    };

    public static GlslType SizeOf(DataType sampler) =>
        GlslType.Vector(ScalarKind.Int, Coordinates(sampler) - (sampler.Dimension is Cube or CubeArray ? 1 : 0));

    /// <summary>The type of a call with these arguments, or null. The form gains a bias if one is given.</summary>
    public GlslType? Match(GlslType[] arguments, out TextureForm form)
    {
        form = Form;
        if (arguments is [{ IsSampler: true, Data: var only }] && Form == Size && !HasLevels(only))
        {
            return SizeOf(only);
        }

        if (arguments is not [{ IsSampler: true, Data: var sampler }, var position, ..] || !Takes(sampler))
        {
            return null;
        }

        if (Form == Size)
        {
            return arguments.Length == 2 && position == GlslType.Int ? SizeOf(sampler) : null;
        }

        List<GlslType> expected = ArgumentsAfterPosition(sampler);
        if (Form.HasFlag(Gather))
        {
            return MatchGather(sampler, arguments, expected);
        }

        bool takesBias = (Form & (Lod | Gradients)) == 0
            && sampler is not { IsShadow: true, Dimension: Array2D or CubeArray };
        if (takesBias && arguments.Length == expected.Count + 3)
        {
            form |= Bias;
            expected.Add(GlslType.Float);
        }

        return FitsPosition(sampler, position) && arguments.AsSpan(2).SequenceEqual([.. expected])
            ? GlslType.Vector(sampler.Scalar, sampler.IsShadow ? 1 : 4)
            : null;
    }

    private static bool HasLevels(DataType sampler) =>
        !sampler.IsMultisample && sampler.Dimension != SamplerDimension.Buffer;

    // A depth reference comes before the offset, and a component after it.
    private GlslType? MatchGather(DataType sampler, GlslType[] arguments, List<GlslType> offset)
    {
        int offsetAt = sampler.IsShadow ? 3 : 2;
        if (Form.HasFlag(FourOffsets))
        {
            if (arguments.ElementAtOrDefault(offsetAt) is not { IsArray: true, Length: 4 } four
                || four.Element != offset[0])
            {
                return null;
            }

            offset[0] = four;
        }

        GlslType position = GlslType.Vector(ScalarKind.Float, Coordinates(sampler));
        GlslType[] expected = sampler.IsShadow ? [position, GlslType.Float, .. offset]
            : arguments.Length == offset.Count + 3 ? [position, .. offset, GlslType.Int]
            : [position, .. offset];
        return arguments.AsSpan(1).SequenceEqual(expected) ? GlslType.Vector(sampler.Scalar, 4) : null;
    }

    private bool IsNamedFor(DataType sampler) => sampler.IsShadow == (Dialect == Dialect.ShadowSamplers)
        && OnlyFor == (sampler.Dimension == External ? Texture2D : sampler.Dimension);

    private bool Takes(DataType sampler) => (OnlyFor == None || IsNamedFor(sampler)) && sampler switch
    {
        { Dimension: External } => Form is Plain or Projective or Size or (Fetch | Lod),
        _ when !HasLevels(sampler) => Form == (Fetch | Lod),
        _ when Form == Size => true,
        _ when Form.HasFlag(Gather) =>

            sampler.Dimension is Texture2D or Array2D || (sampler.Dimension != Texture3D && Form == Gather),
        { IsShadow: true } when Form.HasFlag(Fetch) => false,
        { IsShadow: true, Dimension: Cube } => Form is Plain or Gradients,
        { IsShadow: true, Dimension: Array2D } => Form is Plain or Gradients or (Gradients | Offset),
        { IsShadow: true, Dimension: CubeArray } => Form == Plain,
        { Dimension: Cube or CubeArray } => (Form & (Fetch | Projective | Offset)) == 0,
        { Dimension: Array2D } => !Form.HasFlag(Projective),
        _ => true,
    };

    private bool FitsPosition(DataType sampler, GlslType position)
    {
        int rows = Math.Min(Coordinates(sampler) + (sampler.IsShadow ? 1 : 0) + (Form.HasFlag(Projective) ? 1 : 0), 4);
        return position == GlslType.Vector(Form.HasFlag(Fetch) ? ScalarKind.Int : ScalarKind.Float, rows)
            || (Form.HasFlag(Projective) && position == GlslType.Vec4);
    }

    private List<GlslType> ArgumentsAfterPosition(DataType sampler)
    {
        int axes = sampler.Dimension is Texture2D or Array2D ? 2 : 3;
        GlslType gradient = GlslType.Vector(ScalarKind.Float, axes);
        List<GlslType> types = sampler.Dimension == SamplerDimension.Buffer ? []
            : sampler is { IsShadow: true, Dimension: CubeArray } && Form == Plain ? [GlslType.Float]
            : Form.HasFlag(Gradients) ? [gradient, gradient]
            : Form.HasFlag(Lod) ? [Form.HasFlag(Fetch) ? GlslType.Int : GlslType.Float]
            : [];
        if (Form.HasFlag(Offset))
        {
            types.Add(GlslType.Vector(ScalarKind.Int, axes));
        }

        return types;
    }
}
