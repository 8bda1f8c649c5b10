using GlesOnVk.ShaderCompiler.Generation;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.EntryPoints;

/// <summary>
/// Blends a colour with the target, by calls into the shader that holds the advanced equations.
/// </summary>
internal sealed class BlendWriter(StageWriter writer, TargetReader targets, ShaderModule equations)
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
        Value target = targets.ReadForBlending();
        Value overlap = Call(_blend.Equation.ToString(), Call("straight", source), Call("straight", target));
        return Call("combined", source, target, overlap);
    }

    private Value Call(string name, params ReadOnlySpan<uint> values) =>
        writer.Functions.Apply(equations.Functions.Find(function => function.Name == name)!, values);
}
