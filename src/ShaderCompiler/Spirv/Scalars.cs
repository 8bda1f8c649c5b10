using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Spirv;

/// <summary>
/// Takes values apart into their scalars, in the order of their layout, and puts them together again.
/// </summary>
internal static class Scalars
{
    public static void Split(CodeBuilder code, Value value, List<Value> scalars)
    {
        if (value.Type.IsScalar)
        {
            scalars.Add(value);
            return;
        }

        for (int i = 0; i < value.Type.Length; i++)
        {
            Split(code, code.Extract(value, i), scalars);
        }
    }

    /// <summary>Calls <paramref name="next"/> for each scalar in turn, with the kind that it must have.</summary>
    public static Value Join(CodeBuilder code, GlslType type, Func<ScalarKind, Value> next) =>
        type.IsScalar ? next(type.Scalar) : code.Compose(type, i => Join(code, type.Part(i), next));
}
