using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Capture;

namespace GlesOnVk.Runtime.TransformFeedback;

/// <summary>Transform feedback objects, and beginning, pausing and ending captures (ES 3.0 section 2.15).</summary>
internal static unsafe class TransformFeedbackCommands
{
    public static void GenTransformFeedbacks(GlContext gl, int n, uint* ids) =>
        Names.Generate(gl.Errors, gl.TransformFeedbacks.Names, n, ids);

    public static bool IsTransformFeedback(GlContext gl, uint id) => gl.TransformFeedbacks.Names[id] is not null;

    public static void DeleteTransformFeedbacks(GlContext gl, int n, uint* ids)
    {
        TransformFeedbackBindings objects = gl.TransformFeedbacks;
        ReadOnlySpan<uint> names = Names.ToDelete(gl.Errors, n, ids);
        foreach (uint name in names)
        {
            if (objects.Names[name] is { IsActive: true })
            {
                gl.InvalidOperation($"transform feedback object {name} is active");
                return;
            }
        }

        foreach (uint name in names)
        {
            if (objects.Bound.Name == name)
            {
                objects.Bound = objects.Default;
            }

            objects.Names.Delete(name);
        }
    }

    public static void BindTransformFeedback(GlContext gl, GLenum target, uint id)
    {
        TransformFeedbackBindings objects = gl.TransformFeedbacks;
        if (target != GL_TRANSFORM_FEEDBACK)
        {
            gl.InvalidEnum($"target is {target.Name()}, and must be GL_TRANSFORM_FEEDBACK");
        }
        else if (objects.IsCapturing)
        {
            gl.InvalidOperation("the bound transform feedback object is active and not paused");
        }
        else if (objects.Find(id) is { } found)
        {
            objects.Bound = found;
        }
        else if (objects.Names.IsReserved(id)
            || gl.InvalidOperation($"id {id} is not a name from glGenTransformFeedbacks"))
        {
            objects.Bound = objects.Names.Add(new TransformFeedbackObject(id));
        }
    }

    public static void BeginTransformFeedback(GlContext gl, GLenum primitiveMode)
    {
        TransformFeedbackObject bound = gl.TransformFeedbacks.Bound;
        LinkedProgram? linked = gl.Programs.CapturedExecutable?.Linked;
        CaptureFormat[] formats = linked is null ? [] : CaptureFormats.Of(linked.Capture);
        if (CheckBegin(gl, bound, primitiveMode, formats))
        {
            bound.Begin(gl.Programs, formats, RulesFor(gl, linked!, primitiveMode));
            SetCapturing(gl, bound);
        }
    }

    public static void PauseTransformFeedback(GlContext gl)
    {
        if (gl.TransformFeedbacks.Capturing is { } capturing)
        {
            capturing.Pause(gl.Caller);
            SetCapturing(gl, null);
        }
        else
        {
            string state = gl.TransformFeedbacks.Bound.IsActive ? "already paused" : "not active";
            gl.InvalidOperation($"transform feedback is {state}");
        }
    }

    public static void ResumeTransformFeedback(GlContext gl)
    {
        TransformFeedbackObject bound = gl.TransformFeedbacks.Bound;
        if (!bound.IsPaused)
        {
            gl.InvalidOperation("transform feedback is not paused");
        }
        else if (bound.FindChange(gl.Programs) is { } change)
        {
            gl.InvalidOperation(change);
        }
        else
        {
            bound.Resume();
            SetCapturing(gl, bound);
        }
    }

    public static void EndTransformFeedback(GlContext gl)
    {
        TransformFeedbackObject bound = gl.TransformFeedbacks.Bound;
        if (!bound.IsActive)
        {
            gl.InvalidOperation("transform feedback is not active");
            return;
        }

        bound.Gpu.End();
        try
        {
            if (Dump.IsEnabled)
            {
                CaptureDump.Save(gl.Recorder, bound.Program!.Installed!.Linked.Capture, bound.Targets, bound.Gpu.Ended);
            }
        }
        finally
        {
            bound.End(gl.Caller);
            SetCapturing(gl, null);
        }
    }

    private static CaptureRules RulesFor(GlContext gl, LinkedProgram linked, GLenum mode)
    {
        // ES 3.2 dropped the error, and programs that were written for ES 3.0 may count on it.
        GlVersion version = gl.Extensions.Has(ExtensionTable.GeometryShader) ? GlVersion.Es32 : gl.Limits.Version;
        bool refusesOverflow = version < GlVersion.Es32
            || (!gl.Device.Settings.IsStrict && gl.Options.Asked == GlVersion.Es30);
        return new CaptureRules(mode, linked.OutputPrimitive, version, refusesOverflow, gl.Gpu.Features);
    }

    private static bool CheckBegin(GlContext gl, TransformFeedbackObject bound, GLenum mode, CaptureFormat[] formats)
    {
        if (mode is not (GL_POINTS or GL_LINES or GL_TRIANGLES))
        {
            return gl.InvalidEnum(
                $"primitiveMode is {Primitives.Name(mode)}, and must be GL_POINTS, GL_LINES or GL_TRIANGLES");
        }

        if (bound.IsActive)
        {
            return gl.InvalidOperation("transform feedback is already active");
        }

        if (formats.Length == 0)
        {
            return gl.InvalidOperation(gl.Programs.CapturedProgram is null
                ? "no program is in use for the vertex stage"
                : "the program in use captures nothing: call glTransformFeedbackVaryings before linking it");
        }

        for (int i = 0; i < formats.Length; i++)
        {
            if (formats[i].Stride > 0 && bound.Bindings[i].Buffer is null)
            {
                return gl.InvalidOperation($"the program captures to binding {i}, which has no buffer");
            }
        }

        return true;
    }

    private static void SetCapturing(GlContext gl, TransformFeedbackObject? capturing)
    {
        gl.TransformFeedbacks.Capturing = capturing;
        // Nothing can be captured from a draw to several views.
        gl.Dirty |= DirtyBits.Capture | (gl.Framebuffers.Draw.ViewCount > 1 ? DirtyBits.Validation : 0);
    }
}
