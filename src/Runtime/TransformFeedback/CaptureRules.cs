using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.Runtime.TransformFeedback;

/// <summary>How a draw goes on.</summary>
internal enum Admission
{
    /// <summary>It does not: it is an error, or has no effect.</summary>
    Refused,
    AsItIs,

    /// <summary>The device can capture it only as indices of separate primitives.</summary>
    AsList,
}

/// <summary>Where a draw's vertices come from, as far as a capture cares.</summary>
internal enum DrawKind
{
    Arrays,
    Indexed,
    Restarting,

    /// <summary>Its count is on the device.</summary>
    Uncounted,
}

/// <summary>Which draws an active capture takes (ES 3.2 table 12.1), and how.</summary>
/// <param name="Mode">That of glBeginTransformFeedback.</param>
/// <param name="StageOutput">What a geometry or tessellation shader makes, if the program has one.</param>
/// <param name="Version">That of the context, but 3.2 wherever geometry shaders are offered.</param>
/// <param name="RefusesOverflow">Whether a draw that ES 3.0 could capture is an error if it does not fit.</param>
/// <param name="Features">Those of the device.</param>
internal readonly record struct CaptureRules(
    GLenum Mode, PrimitiveKind? StageOutput, GlVersion Version, bool RefusesOverflow, Feature Features)
{
    public bool HasLaterStages => StageOutput is not null;

    /// <summary>Whether the device drops what does not fit, and takes indices. Vertex stores do neither.</summary>
    public bool UsesExtension => Features.HasFlag(Feature.TransformFeedback);

    /// <summary>For any draw but the ranges of separate primitives that ES 3.0 can capture.</summary>
    public Admission Admit(CallErrors errors, GLenum mode, DrawKind kind)
    {
        GLenum made = StageOutput is { } output ? Primitives.ListOf(output)
            : Primitives.IsIn(Primitives.BasicModes, mode) ? Primitives.ListOf(mode)
            : mode;
        if (made != Mode || (Version < GlVersion.Es32 && !AdmitEarly(errors, mode, kind)))
        {
            return made != Mode ? ExplainMode(errors, mode, made) : Admission.Refused;
        }

        bool needsList = !UsesExtension
            || (kind >= DrawKind.Restarting && !Features.HasFlag(Feature.DeviceCounts))
            || (mode is GL_TRIANGLE_STRIP or GL_TRIANGLE_FAN && !Features.HasFlag(Feature.OrderedCapture));
        return needsList && !HasLaterStages ? Admission.AsList : Admission.AsItIs;
    }

    // A device that stays at ES 3.1 for want of a geometry stage captures them all the same.
    private bool AdmitEarly(CallErrors errors, GLenum mode, DrawKind kind)
    {
        string why = kind is DrawKind.Indexed or DrawKind.Restarting ? "capturing an indexed draw needs ES 3.2"
            : kind == DrawKind.Uncounted ? "capturing an indirect draw needs ES 3.2"
            : mode == GL_LINE_LOOP ? "capturing a loop needs ES 3.2"
            : "capturing a strip or fan needs ES 3.2";
        return Version == GlVersion.Es31 ? errors.Tolerates(GL_INVALID_OPERATION, why) : errors.InvalidOperation(why);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Admission ExplainMode(CallErrors errors, GLenum mode, GLenum made)
    {
        errors.InvalidOperation(
            (HasLaterStages ? $"the program makes {Primitives.Name(made)}" : $"mode is {Primitives.Name(mode)}")
            + $", and the active capture takes {Primitives.Name(Mode)}");
        return Admission.Refused;
    }
}
