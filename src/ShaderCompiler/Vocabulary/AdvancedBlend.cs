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

/// <summary>How a fragment shader blends colour 0 with what its pixel holds.</summary>
/// <param name="Equation">The equation. The device's own blending must be off.</param>
/// <param name="ClampsSource">Whether the target is fixed-point, so that the colour is first clamped to [0, 1].</param>
public readonly record struct ShaderBlend(AdvancedBlend Equation, bool ClampsSource = true);

/// <summary>How a fragment shader reads its targets, whose bindings start at <c>FirstTargetBinding</c>.</summary>
/// <param name="Attachments">A bit for each that is an input attachment. With none, blending samples a copy.</param>
/// <param name="IsMultisample">Whether they have samples. The shader then runs for each.</param>
public readonly record struct TargetReads(byte Attachments, bool IsMultisample);
