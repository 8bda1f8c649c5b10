using GlesOnVk.ShaderCompiler.Generation;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.EntryPoints;

/// <summary>Reads what a fragment's pixel holds: from input attachments, or from a copy of the first target.</summary>
internal sealed class TargetReader(StageWriter writer, BuiltInInterface builtIns)
{
    private readonly CodeBuilder _code = writer.Code;
    private readonly TargetReads _reads = writer.Options.Reads;
    private readonly Dictionary<int, Value> _attachments = [];

    /// <summary>Gives <c>inout</c> outputs and <c>gl_LastFragData</c> their first values.</summary>
    public void ReadInputs()
    {
        foreach (Variable variable in writer.Shader.Globals)
        {
            if (variable is { IsFetched: true } or { BuiltIn: BuiltInVariable.LastFragData, IsActive: true })
            {
                (int first, GlslType type) = (writer.Layout.Colors.GetValueOrDefault(variable).Location, variable.Type);
                _code.Store(
                    writer.Variables.PlaceOf(variable),
                    type.IsArray ? _code.Compose(type, i => Read(first + i, type.Element!)) : Read(first, type));
            }
        }
    }

    public Value ReadForBlending() => _reads.Attachments != 0 ? Read(0, GlslType.Vec4) : SampleCopy();

    private Value Read(int target, GlslType type) => (_reads.Attachments >> target & 1) == 0
        ? writer.Types.Zero(type)
        : _code.Truncate(
            _attachments.TryGetValue(target, out Value known)
                ? known
                : _attachments[target] = Load(target, type.Scalar),
            type.Rows);

    private Value Load(int target, ScalarKind kind)
    {
        const uint WithoutSampler = 2;
        writer.Module.Require(Capability.InputAttachment);
        uint imageType = writer.Module.Intern(
            Op.TypeImage, 0, writer.Types.Of(GlslType.Vector(kind, 1)), (uint)ImageDimension.SubpassData, 0, 0,
            _reads.IsMultisample ? 1u : 0, WithoutSampler, 0);
        uint attachment = writer.Module.DeclareResource(
            StorageClass.UniformConstant, imageType, $"target{target}", writer.Layout.FirstTargetBinding + target);
        writer.Module.Decorate(attachment, Decoration.InputAttachmentIndex, target);
        uint image = _code.Emit(Op.Load, imageType, attachment);
        Value here = writer.Types.Numeric(GlslType.Vector(ScalarKind.Int, 2), [0, 0]);
        GlslType texel = GlslType.Vector(kind, 4);
        return _reads.IsMultisample
            ? _code.Emit(Op.ImageRead, texel, image, here, (uint)ImageOperands.Sample, builtIns.SampleId)
            : _code.Emit(Op.ImageRead, texel, image, here);
    }

    private Value SampleCopy()
    {
        SamplerDimension dimension = _reads.IsMultisample ? SamplerDimension.Multisample2D : SamplerDimension.Texture2D;
        uint imageType = writer.Opaques.ImageType(new DataType(ScalarKind.Float, 1, 1, dimension));
        uint sampledType = writer.Module.Intern(Op.TypeSampledImage, 0, imageType);
        uint copy = writer.Module.DeclareResource(
            StorageClass.UniformConstant, sampledType, "blendTarget", writer.Layout.FirstTargetBinding);
        uint image = _code.Emit(Op.Image, imageType, _code.Emit(Op.Load, sampledType, copy));
        Value pixel = ConstructorWriter.Convert(writer, _code.Truncate(builtIns.FragCoord, 2), ScalarKind.Int);
        return _reads.IsMultisample
            ? _code.Emit(Op.ImageFetch, GlslType.Vec4, image, pixel, (uint)ImageOperands.Sample, builtIns.SampleId)
            : _code.Emit(Op.ImageFetch, GlslType.Vec4, image, pixel, (uint)ImageOperands.Lod, writer.Types.Int(0));
    }
}
