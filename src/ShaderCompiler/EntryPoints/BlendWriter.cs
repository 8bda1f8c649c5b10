using GlesOnVk.ShaderCompiler.Generation;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.EntryPoints;

/// <summary>
/// Blends a colour with a copy of the target, by calls into the shader that holds the advanced equations.
/// </summary>
internal sealed class BlendWriter(StageWriter writer, BuiltInInterface builtIns, ShaderModule equations)
{
    private readonly CodeBuilder _code = writer.Code;
    private readonly ShaderBlend _blend = writer.Options.Blend;

    public Value Blend(Value color)
    {
        if (color.Type.Scalar != ScalarKind.Float)
        {
            return color;
        }

        int rows = color.Type.Rows;
        Value source = rows == 4 ? color : _code.Compose(GlslType.Vec4, i =>
            i >= rows ? writer.Types.Float(i == 3 ? 1 : 0) : rows == 1 ? color : _code.Extract(color, i));
        source = _blend.ClampsSource ? Call("clamped", source) : source;
        Value target = FetchTarget();
        Value overlap = Call(_blend.Equation.ToString(), Call("straight", source), Call("straight", target));
        return Call("combined", source, target, overlap);
    }

    private Value Call(string name, params ReadOnlySpan<uint> values) =>
        writer.Functions.Apply(equations.Functions.Find(function => function.Name == name)!, values);

    private Value FetchTarget()
    {
        SamplerDimension dimension = _blend.IsMultisample ? SamplerDimension.Multisample2D : SamplerDimension.Texture2D;
        uint imageType = writer.Opaques.ImageType(new DataType(ScalarKind.Float, 1, 1, dimension));
        uint sampledType = writer.Module.Intern(Op.TypeSampledImage, 0, imageType);
        uint copy = writer.Module.DeclareResource(
            StorageClass.UniformConstant, sampledType, "blendTarget", writer.Layout.BlendTargetBinding);
        uint image = _code.Emit(Op.Image, imageType, _code.Emit(Op.Load, sampledType, copy));
        Value pixel = ConstructorWriter.Convert(writer, _code.Truncate(builtIns.FragCoord, 2), ScalarKind.Int);
        return _blend.IsMultisample
            ? _code.Emit(Op.ImageFetch, GlslType.Vec4, image, pixel, (uint)ImageOperands.Sample, builtIns.SampleId)
            : _code.Emit(Op.ImageFetch, GlslType.Vec4, image, pixel, (uint)ImageOperands.Lod, writer.Types.Int(0));
    }
}
