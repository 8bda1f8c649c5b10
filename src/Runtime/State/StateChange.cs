using System.Runtime.CompilerServices;

namespace GlesOnVk.Runtime;

/// <summary>What the fixed-function commands have in common.</summary>
internal static class StateChange
{
    /// <summary>
    /// Stores a value. Applications repeat themselves, so only a new value costs the next draw anything.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Change<T>(this GlContext gl, ref T field, T value, DirtyBits dirty)
        where T : struct
    {
        if (!EqualityComparer<T>.Default.Equals(field, value))
        {
            field = value;
            gl.Dirty |= dirty;
        }
    }

    /// <summary>Clamps to [0, 1]. NaN, which Vulkan would not take, becomes 0.</summary>
    public static float Saturate(float value) => value > 0 ? Math.Min(value, 1) : 0;

    public static bool CheckFace(GlContext gl, string parameter, GLenum face) =>
        face is GL_FRONT or GL_BACK or GL_FRONT_AND_BACK
        || gl.InvalidEnum($"{parameter} is {face.Name()}, and must be GL_FRONT, GL_BACK or GL_FRONT_AND_BACK");
}
