using System.Diagnostics.CodeAnalysis;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.VulkanBackend.Capture;

namespace GlesOnVk.Runtime.TransformFeedback;

/// <summary>A context's transform feedback objects, which are never shared.</summary>
internal sealed class TransformFeedbackBindings
{
    public TransformFeedbackBindings() => Bound = Default;

    public NameTable<TransformFeedbackObject> Names { get; } = new();

    public TransformFeedbackObject Default { get; } = new(0);

    /// <summary>It holds no reference, since deleting the bound object unbinds it.</summary>
    public TransformFeedbackObject Bound { get; set; }

    /// <summary>The bound object, while it is active and not paused.</summary>
    public TransformFeedbackObject? Capturing { get; set; }

    public bool IsCapturing => Capturing is not null;

    public TransformFeedbackObject? Find(uint name) => name == 0 ? Default : Names[name];

    /// <summary>Finds an object's finished capture, to draw from it, or sets the error.</summary>
    public bool TryGetEnded(CallErrors errors, uint name, [NotNullWhen(true)] out GpuCapture? capture)
    {
        TransformFeedbackObject? found = Find(name);
        capture = found is { HasEnded: true } ? found.Gpu : null;
        if (found is null)
        {
            errors.InvalidValue($"id is {name}, which is not a transform feedback object");
        }
        else if (capture is null)
        {
            errors.InvalidOperation($"no capture has ended yet in transform feedback object {name}");
        }

        return capture is not null;
    }

    public void Release()
    {
        Names.DeleteAll();
        Default.Release();
    }
}
