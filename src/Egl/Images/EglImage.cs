using GlesOnVk.Egl.Lifetimes;
using GlesOnVk.Runtime.Sharing;

namespace GlesOnVk.Egl.Images;

/// <summary>An EGLImage. While its handle is valid, GL finds it in the device's table.</summary>
internal sealed class EglImage(DisplayDevice display, SharedImages images) : EglObject(display)
{
    protected override void Destroy() => images.Remove(Handle);
}
