using GlesOnVk.ShaderCompiler.BuiltIns;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Generation;

/// <summary>Writes texture functions.</summary>
internal static class TextureWriter
{
    public static Value Call(StageWriter writer, TextureCall call) =>
        writer.Opaques.Apply(call, (number, arguments) => Access(writer, call, number, arguments));

    private static Value Access(StageWriter writer, TextureCall call, int number, Value[] arguments)
    {
        (CodeBuilder code, DataType sampler) = (writer.Code, call.Sampler.Type.Data);
        uint sampled = writer.Opaques.Load(number);
        if (call.Form.HasFlag(TextureForm.Gather))
        {
            return Gather(writer, call, number, sampled, arguments);
        }

        if ((call.Form & (TextureForm.Size | TextureForm.Fetch)) == 0)
        {
            return Sample(writer, call, number, sampled, arguments);
        }

        bool isBuffer = sampler.Dimension == SamplerDimension.Buffer;
        uint image = isBuffer ? sampled : code.Emit(Op.Image, writer.Opaques.ImageType(sampler), sampled);
        if (call.Form == TextureForm.Size)
        {
            writer.Module.Require(Capability.ImageQuery);
            return arguments is [var level]
                ? code.Emit(Op.ImageQuerySizeLod, call.Type, image, level)
                : code.Emit(Op.ImageQuerySize, call.Type, image);
        }

        uint[] options = isBuffer ? []
            : sampler.IsMultisample ? [(uint)ImageOperands.Sample, arguments[1]]
            : Options(call.Form, arguments.AsSpan(1));
        return Texel(code, Op.ImageFetch, call, [image, arguments[0], .. options]);
    }

    private static Value Gather(StageWriter writer, TextureCall call, int number, uint sampled, Value[] arguments)
    {
        bool isShadow = call.Sampler.Type.Data.IsShadow;
        Value chosen = !isShadow ? (arguments[^1].Type == GlslType.Int ? arguments[^1] : writer.Types.Int(0))
            : writer.Options.ClampsShadowReferences ? ClampIfAsked(writer, number, arguments[1])
            : arguments[1];
        Op op = isShadow ? Op.ImageDrefGather : Op.ImageGather;
        Value At(Value position, params ReadOnlySpan<uint> options) =>
            Texel(writer.Code, op, call, [sampled, position, chosen, .. options]);
        Value Beside(Constant offset) => At(arguments[0], (uint)ImageOperands.ConstOffset, writer.Types.Of(offset));

        // Vulkan has the last two forms only as an optional feature.
        int at = isShadow ? 2 : 1;
        return !call.Form.HasFlag(TextureForm.Offset) ? At(arguments[0]) : call.Operands[1 + at] switch
        {
            Constant { Type.IsArray: false } offset => Beside(offset),
            Constant four => writer.Code.Compose(call.Type, i => writer.Code.Extract(Beside(four.Part(i)), 3)),
            _ => At(Shift(writer, call.Sampler.Type.Data, sampled, arguments[0], arguments[at])),
        };
    }

    // Moves coordinates by whole texels of the base level.
    private static Value Shift(StageWriter writer, DataType sampler, uint sampled, Value position, Value texels)
    {
        CodeBuilder code = writer.Code;
        writer.Module.Require(Capability.ImageQuery);
        uint image = code.Emit(Op.Image, writer.Opaques.ImageType(sampler), sampled);
        Value size = code.Emit(Op.ImageQuerySizeLod, TextureFunction.SizeOf(sampler), image, writer.Types.Int(0));
        Value extent = ConstructorWriter.Convert(writer, code.Truncate(size, 2), ScalarKind.Float);
        Value step =
            code.Emit(Op.FDiv, extent.Type, ConstructorWriter.Convert(writer, texels, ScalarKind.Float), extent);
        Value moved = code.Emit(Op.FAdd, step.Type, code.Truncate(position, 2), step);
        return position.Type == moved.Type
            ? moved
            : code.Emit(Op.CompositeConstruct, position.Type, moved, code.Extract(position, 2));
    }

    private static Value Texel(CodeBuilder code, Op op, TextureCall call, ReadOnlySpan<uint> operands)
    {
        Value texel = code.Emit(op, call.Type, operands);
        code.Relax(texel, call.Precision);
        return texel;
    }

    private static Value Sample(StageWriter writer, TextureCall call, int number, uint sampled, Value[] arguments)
    {
        (CodeBuilder code, DataType sampler, TextureForm form) = (writer.Code, call.Sampler.Type.Data, call.Form);
        (Value position, Value[] rest) = (arguments[0], arguments[1..]);
        Value? separateReference = null;
        if (sampler is { IsShadow: true, Dimension: SamplerDimension.CubeArray })
        {
            (separateReference, rest) = (rest[0], []);
        }

        bool isExplicit = (form & (TextureForm.Lod | TextureForm.Gradients)) != 0;
        if (!isExplicit && !writer.Shader.Stage.Traits().HasDerivatives)
        {
            // Without derivatives, GL samples the base level.
            (form, rest, isExplicit) = (form | TextureForm.Lod, [writer.Types.Float(0), .. rest], true);
        }

        // GLSL puts the depth reference and the divisor in the coordinates. SPIR-V wants only the divisor there.
        int rows = TextureFunction.Coordinates(sampler);
        bool isProjective = form.HasFlag(TextureForm.Projective);
        bool clampsReference = sampler.IsShadow && writer.Options.ClampsShadowReferences;
        if (clampsReference && isProjective)
        {
            // The clamp comes after the division, so that cannot be left to the lookup.
            Value divisor = code.Splat(code.Extract(position, 3), 3);
            (position, isProjective) = (code.Emit(Op.FDiv, divisor.Type, code.Truncate(position, 3), divisor), false);
        }

        Value coordinates = !isProjective ? code.Truncate(position, rows)
            : position.Type.Rows > rows + 1 ? code.Shuffle(position, 0, 1, 3)
            : position;
        Value depth = !sampler.IsShadow ? default : separateReference ?? code.Extract(position, rows);
        uint[] reference = !sampler.IsShadow ? [] : [clampsReference ? ClampIfAsked(writer, number, depth) : depth];
        int variant = (isExplicit ? 1 : 0) + (sampler.IsShadow ? 2 : 0) + (isProjective ? 4 : 0);
        Op op = Op.ImageSampleImplicitLod + (ushort)variant;
        return Texel(code, op, call, [sampled, coordinates, .. reference, .. Options(form, rest)]);
    }

    private static Value ClampIfAsked(StageWriter writer, int number, Value reference)
    {
        (CodeBuilder code, TypeTable types) = (writer.Code, writer.Types);
        (int word, int bit) = Math.DivRem(writer.Opaques.BindingOf(number), 32);
        PushConstant pair = word < 2 ? PushConstant.ClampedShadows : PushConstant.MoreClampedShadows;
        Value bits = code.Extract(writer.PushConstants.Read(pair), word % 2);
        Value own = code.Emit(Op.BitwiseAnd, GlslType.Uint, bits, types.Uint(1 << bit));
        Value isAsked = code.Emit(Op.INotEqual, GlslType.Bool, own, types.Uint(0));
        Value clamped = code.Emit(GlslOp.FClamp, GlslType.Float, reference, types.Float(0), types.Float(1));
        return code.Emit(Op.Select, GlslType.Float, isAsked, clamped, reference);
    }

    // The image operands. Their order is GLSL's, except that a bias comes first.
    private static uint[] Options(TextureForm form, ReadOnlySpan<Value> values)
    {
        ImageOperands mask = (form.HasFlag(TextureForm.Bias) ? ImageOperands.Bias : 0)
            | (form.HasFlag(TextureForm.Lod) ? ImageOperands.Lod : 0)
            | (form.HasFlag(TextureForm.Gradients) ? ImageOperands.Grad : 0)
            | (form.HasFlag(TextureForm.Offset) ? ImageOperands.ConstOffset : 0);
        return mask == ImageOperands.None ? []
            : form.HasFlag(TextureForm.Bias) ? [(uint)mask, values[^1], .. Value.Ids(values[..^1])]
            : [(uint)mask, .. Value.Ids(values)];
    }
}
