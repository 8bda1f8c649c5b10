using GlesOnVk.Runtime.Contexts;

namespace GlesOnVk.Runtime.Diagnostics;

/// <summary>EXT_debug_marker: labels for Vulkan debuggers. None of its calls can be an error.</summary>
internal static unsafe class MarkerCommands
{
    public static void InsertEventMarker(GlContext gl, int length, byte* marker)
    {
        Open(gl, length, marker);
        gl.Recorder.PopLabel();
    }

    public static void PushGroupMarker(GlContext gl, int length, byte* marker)
    {
        // Groups that are never closed are only counted past this depth, so that they take no memory.
        if (gl.Debug.MarkerDepth < DebugOutput.MaxGroupDepth)
        {
            Open(gl, length, marker);
        }

        gl.Debug.MarkerDepth++;
    }

    public static void PopGroupMarker(GlContext gl)
    {
        if (gl.Debug.MarkerDepth > 0 && --gl.Debug.MarkerDepth < DebugOutput.MaxGroupDepth)
        {
            gl.Recorder.PopLabel();
        }
    }

    private static void Open(GlContext gl, int length, byte* marker)
    {
        ReadOnlySpan<byte> text = GlText.Bytes(marker, length == 0 ? -1 : length);
        text = text[..Math.Min(text.Length, DebugOutput.MaxMessageLength)];
        gl.Recorder.PushLabel(System.Text.Encoding.UTF8.GetString(text));
    }
}
