using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.State;

/// <summary>Arguments that several fixed-function commands take.</summary>
internal static class StateArguments
{
    /// <summary>Clamps to [0, 1]. NaN, which Vulkan would not take, becomes 0.</summary>
    public static float Saturate(float value) => value > 0 ? Math.Min(value, 1) : 0;

    public static bool CheckFace(CallErrors errors, string parameter, GLenum face) =>
        face is GL_FRONT or GL_BACK or GL_FRONT_AND_BACK
        || errors.InvalidEnum($"{parameter} is {face.Name()}, and must be GL_FRONT, GL_BACK or GL_FRONT_AND_BACK");
}
