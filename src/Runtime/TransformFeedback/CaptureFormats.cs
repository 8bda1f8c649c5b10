using System.Runtime.CompilerServices;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Capture;

namespace GlesOnVk.Runtime.TransformFeedback;

/// <summary>A program's capture layout in the back end's terms.</summary>
internal static class CaptureFormats
{
    private static readonly ConditionalWeakTable<CaptureLayout, CaptureFormat[]> Known = [];

    public static CaptureFormat[] Of(CaptureLayout layout) => Known.GetValue(layout, Convert);

    private static CaptureFormat[] Convert(CaptureLayout layout)
    {
        var formats = new CaptureFormat[layout.Strides.Count];
        for (int buffer = 0; buffer < formats.Length; buffer++)
        {
            List<(int Offset, int Size)> written = [];
            foreach (CapturedVarying varying in layout.Varyings)
            {
                if (varying.Buffer == buffer && varying.Kind == CapturedKind.Varying)
                {
                    written.Add((varying.Offset, varying.ArraySize * varying.Type.Components * sizeof(uint)));
                }
            }

            formats[buffer] = new(layout.Strides[buffer], layout.Streams.ElementAtOrDefault(buffer), [.. written]);
        }

        return formats;
    }
}
