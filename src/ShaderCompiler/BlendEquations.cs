using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler;

/// <summary>
/// The advanced blend equations (ES 3.2 section 15.1.5.2), as a shader whose functions the generated code calls. Each
/// is named as in <see cref="AdvancedBlend"/>, and gives the colour where source and target overlap.
/// </summary>
internal static class BlendEquations
{
    public static ShaderModule Module =>
        field ??= Compiler.Compile(ShaderStage.Fragment, Source, new CompilerLimits()).Module!;

    private static ReadOnlySpan<byte> Source => """
        #version 300 es
        precision highp float;

        vec4 clamped(vec4 color) { return clamp(color, 0.0, 1.0); }

        // A channel that equals alpha must give exactly 1, since some equations jump there.
        vec3 straight(vec4 color) {
            return color.a == 0.0 ? vec3(0) : mix(color.rgb / color.a, vec3(1), equal(color.rgb, color.aaa));
        }

        vec4 combined(vec4 s, vec4 d, vec3 overlap) {
            return vec4(overlap, 1) * (s.a * d.a) + vec4(straight(s), 1) * (s.a * (1.0 - d.a))
                + vec4(straight(d), 1) * (d.a * (1.0 - s.a));
        }

        vec3 Multiply(vec3 s, vec3 d) { return s * d; }
        vec3 Screen(vec3 s, vec3 d) { return s + d - s * d; }
        vec3 Darken(vec3 s, vec3 d) { return min(s, d); }
        vec3 Lighten(vec3 s, vec3 d) { return max(s, d); }
        vec3 Difference(vec3 s, vec3 d) { return abs(d - s); }
        vec3 Exclusion(vec3 s, vec3 d) { return s + d - 2.0 * s * d; }

        vec3 HardLight(vec3 s, vec3 d) {
            return mix(1.0 - 2.0 * (1.0 - s) * (1.0 - d), 2.0 * s * d, lessThanEqual(s, vec3(0.5)));
        }

        vec3 Overlay(vec3 s, vec3 d) { return HardLight(d, s); }

        vec3 ColorDodge(vec3 s, vec3 d) {
            vec3 lit = mix(vec3(1), min(d / (1.0 - s), 1.0), lessThan(s, vec3(1)));
            return mix(lit, vec3(0), lessThanEqual(d, vec3(0)));
        }

        vec3 ColorBurn(vec3 s, vec3 d) {
            vec3 burnt = mix(vec3(0), 1.0 - min((1.0 - d) / s, 1.0), greaterThan(s, vec3(0)));
            return mix(burnt, vec3(1), greaterThanEqual(d, vec3(1)));
        }

        vec3 SoftLight(vec3 s, vec3 d) {
            vec3 rise = mix(sqrt(d) - d, d * ((16.0 * d - 12.0) * d + 3.0), lessThanEqual(d, vec3(0.25)));
            return d + (2.0 * s - 1.0) * mix(rise, d * (1.0 - d), lessThanEqual(s, vec3(0.5)));
        }

        float least(vec3 c) { return min(min(c.r, c.g), c.b); }
        float most(vec3 c) { return max(max(c.r, c.g), c.b); }
        float luminance(vec3 c) { return dot(c, vec3(0.30, 0.59, 0.11)); }

        vec3 withLuminanceOf(vec3 base, vec3 model) {
            float level = luminance(model);
            vec3 c = base + (level - luminance(base));
            float low = least(c), high = most(c);
            if (low < 0.0 && low < level) c = level + (c - level) * level / (level - low);
            if (high > 1.0 && high > level) c = level + (c - level) * (1.0 - level) / (high - level);
            return c;
        }

        vec3 withSaturationOf(vec3 base, vec3 model) {
            float range = most(base) - least(base);
            return range > 0.0 ? (base - least(base)) * (most(model) - least(model)) / range : vec3(0);
        }

        vec3 HslHue(vec3 s, vec3 d) { return withLuminanceOf(withSaturationOf(s, d), d); }
        vec3 HslSaturation(vec3 s, vec3 d) { return withLuminanceOf(withSaturationOf(d, s), d); }
        vec3 HslColor(vec3 s, vec3 d) { return withLuminanceOf(s, d); }
        vec3 HslLuminosity(vec3 s, vec3 d) { return withLuminanceOf(d, s); }
        """u8;
}
