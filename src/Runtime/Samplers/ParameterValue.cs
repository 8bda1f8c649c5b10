using System.Runtime.Intrinsics;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Samplers;

/// <summary>The argument of a texture or sampler parameter, in both types (ES 3.2 section 2.2.1).</summary>
/// <param name="Integer">As an integer.</param>
/// <param name="Real">As a float.</param>
/// <param name="Color">The bits of a border colour, which only the calls that take a pointer can give.</param>
internal readonly unsafe record struct ParameterValue(int Integer, float Real, Vector128<uint>? Color = null)
{
    public GLenum Enum => (GLenum)Integer;

    public static implicit operator ParameterValue(int value) => new(value, value);

    public static implicit operator ParameterValue(float value) =>
        new(int.CreateSaturating(MathF.Round(value, MidpointRounding.AwayFromZero)), value);

    public static ParameterValue Of(GLenum pname, float* values) =>
        pname == GL_TEXTURE_BORDER_COLOR ? OfColor(Vector128.Load(values)) : *values;

    public static ParameterValue Of(GLenum pname, int* values) => pname == GL_TEXTURE_BORDER_COLOR
        ? OfColor(Vector128.ConvertToSingle(Vector128.Load(values)) / int.MaxValue)
        : *values;

    /// <summary>For the calls that leave a colour's integers as they are.</summary>
    public static ParameterValue OfPure(GLenum pname, int* values) =>
        pname == GL_TEXTURE_BORDER_COLOR ? OfColor(Vector128.Load(values)) : *values;

    /// <inheritdoc cref="OfPure(GLenum, int*)"/>
    public static ParameterValue OfPure(GLenum pname, uint* values) =>
        pname == GL_TEXTURE_BORDER_COLOR ? OfColor(Vector128.Load(values)) : new((int)*values, *values);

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

    private static ParameterValue OfColor<T>(Vector128<T> color) => new(0, 0, color.AsUInt32());
}
