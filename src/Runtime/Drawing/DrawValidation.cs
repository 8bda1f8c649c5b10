using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Framebuffers;
using GlesOnVk.Runtime.Programs;
using GlesOnVk.Runtime.State;
using GlesOnVk.Runtime.VertexArrays;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Basics;

namespace GlesOnVk.Runtime.Drawing;

/// <summary>The errors of draw calls. Those of state are looked for only after state has changed.</summary>
internal sealed class DrawValidation(
    DrawBindings bound, ResourceBinder resources, MappedBuffers mapped, ChangeTracker changes, CallErrors errors,
    GlExtensions extensions)
{
    private readonly uint _offeredModes = Primitives.BasicModes
        | (extensions.Has(ExtensionTable.GeometryShader) ? Primitives.AdjacencyModes : 0)
        | (extensions.Has(ExtensionTable.TessellationShader) ? Primitives.PatchModes : 0);

    private uint _programModes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CheckArguments(GLenum mode, int first, int count, int instances) =>
        (Primitives.IsIn(_offeredModes, mode) && (first | count | instances) >= 0)
        || ExplainArguments(mode, first, count, instances);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CheckIndices(GLenum type, BufferObject? buffer) =>
        (type is GL_UNSIGNED_BYTE or GL_UNSIGNED_SHORT or GL_UNSIGNED_INT && buffer is not { IsLocked: true })
        || ExplainIndices(type, buffer);

    /// <summary>False after an error, and also with no program in use, when a draw does nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CheckState(GLenum mode) =>
        ((changes.Dirty & DirtyBits.Validation) == 0 || Revalidate())
        && ((_programModes >> (int)mode & 1) != 0 || ExplainMode(mode))
        && (mapped.Count == 0 || CheckUnmapped());

    private bool Revalidate()
    {
        GLenum status = bound.Framebuffers.UseDraw().Status();
        if (status != GL_FRAMEBUFFER_COMPLETE)
        {
            return ExplainFramebuffer(status);
        }

        bound.Programs.Resolve();
        if (bound.Programs.DrawError is { } fault)
        {
            return errors.InvalidOperation(fault);
        }

        if (bound.Programs.Executable is not { } executable)
        {
            return false;
        }

        if ((executable.FindSamplerConflict()
            ?? FindTargetFault(executable, bound.Framebuffers.Draw)) is { } conflict)
        {
            return errors.InvalidOperation(conflict);
        }

        _programModes = StageModes.Of(executable.Linked);
        changes.Dirty &= ~DirtyBits.Validation;
        return true;
    }

    private string? FindTargetFault(Executable executable, Framebuffer framebuffer) =>
        executable.Linked.Views != framebuffer.ViewCount
            ? $"the program has {executable.Linked.Views} views, and the framebuffer {framebuffer.ViewCount}"
        : framebuffer.ViewCount > 1 && bound.TransformFeedbacks.IsCapturing
            ? "transform feedback is active, and the framebuffer has several views"
        : bound.State.Blend.UsesSecondColor && (int)framebuffer.DrawBuffers > 1
            ? "blending uses the second colour, and a draw buffer other than the first is not GL_NONE"
        : AdvancedBlending.FindFault(
            bound.State, executable, framebuffer, !extensions.Has(ExtensionTable.CoherentBlend));

    private bool CheckUnmapped()
    {
        VertexArray array = bound.VertexArrays.Bound;
        Executable executable = bound.Programs.Executable!;
        bool unmapped = resources.CheckUnmapped(errors, executable);
        foreach (int location in new SetBits(array.EnabledMask & executable.Variants.AttributeMask))
        {
            unmapped = unmapped && BufferObject.CheckUnmapped(errors, array.Attributes[location].Buffer);
        }

        foreach (IndexedBuffer target in bound.TransformFeedbacks.Capturing is { } capture ? capture.Targets : default)
        {
            unmapped = unmapped && BufferObject.CheckUnmapped(errors, target.Buffer);
        }

        return unmapped;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool ExplainMode(GLenum mode) =>
        errors.InvalidOperation(StageModes.Explain(bound.Programs.Executable!.Linked, mode));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool ExplainFramebuffer(GLenum status) =>
        errors.Error(GL_INVALID_FRAMEBUFFER_OPERATION, $"the draw framebuffer is {status.Name()}");

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool ExplainArguments(GLenum mode, int first, int count, int instances)
    {
        (string name, int value) = first < 0
            ? ("first", first)
            : count < 0 ? ("count", count) : ("instancecount", instances);
        return Primitives.IsIn(_offeredModes, mode)
            ? errors.InvalidValue($"{name} is {value}, and must not be negative")
            : errors.InvalidEnum($"mode is {mode.Name()}, which is not a primitive mode");
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool ExplainIndices(GLenum type, BufferObject? buffer) =>
        type is not (GL_UNSIGNED_BYTE or GL_UNSIGNED_SHORT or GL_UNSIGNED_INT)
            ? errors.InvalidEnum($"type is {type.Name()}, which is not an index type")
            : BufferObject.CheckUnmapped(errors, buffer);
}
