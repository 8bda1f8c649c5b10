namespace GlesOnVk.Runtime;

/// <summary>What is accepted beyond the specifications, unless GLESONVK_STRICT is set.</summary>
internal static class Leniency
{
    /// <summary>Whether a call may go on with something that the specifications forbid. If not, sets the error.</summary>
    public static bool Tolerates(this GlContext gl, GLenum error, string why) =>
        !gl.Limits.IsStrict || gl.Error(error, $"{why} (refused because of GLESONVK_STRICT)");

    /// <summary>ES 2.0's extensions, and so the unsized formats, have another name for halves than ES 3.0.</summary>
    public static bool CheckNameOfHalves(this GlContext gl, GLenum type, bool isUnsized) => isUnsized
        ? type != GL_HALF_FLOAT || gl.Tolerates(GL_INVALID_OPERATION, "an unsized format takes GL_HALF_FLOAT_OES")
        : type != GL_HALF_FLOAT_OES || gl.Tolerates(GL_INVALID_OPERATION, "a sized format takes GL_HALF_FLOAT");
}
