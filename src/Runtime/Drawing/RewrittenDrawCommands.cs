using System.Buffers;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.State;
using GlesOnVk.Runtime.TransformFeedback;
using GlesOnVk.VulkanBackend.Basics;

namespace GlesOnVk.Runtime.Drawing;

/// <summary>The route of valid draws whose indices the CPU has to read or make.</summary>
internal static class RewrittenDrawCommands
{
    internal static void DrawRange(GlContext gl, GLenum mode, int first, int count, int instances) =>
        Draw(gl, mode, IndexList.Consecutive(first, count), instances);

    /// <summary>Draws indices. They are copied at <paramref name="keptSize"/>, or rewritten if that is 0.</summary>
    internal static void Draw(GlContext gl, GLenum mode, IndexList indices, int instances, int keptSize = 0)
    {
        // Reading the indices may have flushed.
        gl.Drawing.Apply();
        bool lastFirst = gl.Drawing.NeedsLastVertexFirst && mode != GL_POINTS;
        TransformFeedbackObject? capture = gl.TransformFeedbacks.Capturing;
        if (lastFirst && capture is not null)
        {
            CaptureThenRasterize(gl, capture, mode, indices, instances);
            return;
        }

        if (gl.Drawing.StreamsVertices)
        {
            if (indices.Range(instances) is not { } range)
            {
                return;
            }

            gl.Drawing.Apply(range);
        }

        if (keptSize > 0)
        {
            gl.Recorder.Draws.DrawIndexed(
                Primitives.TopologyOf(mode), indices.Copy(gl.Recorder), keptSize, indices.Restarts, instances,
                indices.BaseVertex);
        }
        else if (lastFirst || capture is { Rules.HasLaterStages: false })
        {
            DrawAsList(gl, mode, indices, instances, lastFirst);
        }
        else if (indices.Rewrite(gl.Recorder, mode) is { Size: > 0 } slice)
        {
            bool restart = indices.Restarts && !Primitives.IsList(mode);
            gl.Recorder.Draws.DrawIndexed(Primitives.TopologyOf(mode), slice, sizeof(uint), restart, instances);
        }

        gl.Drawing.Drawn();
    }

    // Every device can capture separate primitives, and the CPU can count them.
    private static void DrawAsList(GlContext gl, GLenum mode, IndexList indices, int instances, bool lastFirst)
    {
        long most = indices.MostSeparate(mode);
        uint[] list = most <= int.MaxValue / sizeof(uint)
            ? ArrayPool<uint>.Shared.Rent((int)most)
            : throw new GpuOutOfMemoryException($"{most} indices are more than can be rewritten");
        int count = indices.Separate(mode, lastFirst, list);
        if (count > 0)
        {
            gl.Recorder.Draws.DrawListed(
                Primitives.TopologyOf(Primitives.ListOf(mode)), list.AsSpan(0, count), instances);
        }

        ArrayPool<uint>.Shared.Return(list);
    }

    // A capture keeps the application's order of vertices, so it is a draw of its own.
    private static void CaptureThenRasterize(
        GlContext gl, TransformFeedbackObject capture, GLenum mode, IndexList indices, int instances)
    {
        try
        {
            Route(capture, discards: true);
            Draw(gl, mode, indices, instances);
            Route(null, discards: false);
            Draw(gl, mode, indices, instances);
        }
        finally
        {
            Route(capture, discards: false);
        }

        void Route(TransformFeedbackObject? capturing, bool discards)
        {
            (gl.TransformFeedbacks.Capturing, gl.State.RasterizerDiscard) = (capturing, discards);
            gl.Dirty |= DirtyBits.Capture | DirtyBits.Rasterizer;
        }
    }
}
