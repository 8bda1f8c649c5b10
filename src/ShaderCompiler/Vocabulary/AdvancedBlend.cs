namespace GlesOnVk.ShaderCompiler.Vocabulary;

/// <summary>The blend equations that a fragment shader computes itself (ES 3.2 section 15.1.5.2).</summary>
public enum AdvancedBlend : byte
{
    None,
    Multiply,
    Screen,
    Overlay,
    Darken,
    Lighten,
    ColorDodge,
    ColorBurn,
    HardLight,
    SoftLight,
    Difference,
    Exclusion,
    HslHue,
    HslSaturation,
    HslColor,
    HslLuminosity,
}

/// <summary>How a fragment shader blends colour 0 with the texels at <c>LinkedProgram.BlendTargetBinding</c>.</summary>
/// <param name="Equation">The equation. The device's own blending must be off.</param>
/// <param name="IsMultisample">Whether the copy of the target is multisample. The shader then runs per sample.</param>
/// <param name="ClampsSource">Whether the target is fixed-point, so that the colour is first clamped to [0, 1].</param>
public readonly record struct ShaderBlend(AdvancedBlend Equation, bool IsMultisample, bool ClampsSource = true);
