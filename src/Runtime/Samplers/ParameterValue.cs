using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Samplers;

/// <summary>The argument of a texture or sampler parameter, in both types (ES 3.0 section 2.3.1).</summary>
internal readonly record struct ParameterValue(int Integer, float Real)
{
    public GLenum Enum => (GLenum)Integer;

    public static implicit operator ParameterValue(int value) => new(value, value);

    public static implicit operator ParameterValue(float value) =>
        new(int.CreateSaturating(MathF.Round(value, MidpointRounding.AwayFromZero)), value);

    /// <summary>Stores it, if it is one of the parameter's choices.</summary>
    public bool Choose(CallErrors errors, GLenum pname, ref GLenum parameter, params ReadOnlySpan<GLenum> choices)
    {
        if (!choices.Contains(Enum))
        {
            return errors.InvalidEnum($"{Enum.Name()} is not a value of {pname.Name()}");
        }

        parameter = Enum;
        return true;
    }
}
