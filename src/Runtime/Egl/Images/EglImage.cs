namespace GlesOnVk.Runtime;

/// <summary>An EGLImage. While its handle is valid, GL finds it in the device's table.</summary>
internal sealed class EglImage : EglObject
{
    private readonly GlDevice _device;
    private readonly SharedImage _image;

    public EglImage(EglSession session, GlDevice device, SharedImage image)
        : base(session)
    {
        _device = device;
        _image = image;
        lock (device.Images)
        {
            device.Images.Add(Handle, image);
        }
    }

    protected override void Destroy()
    {
        lock (_device.Images)
        {
            _device.Images.Remove(Handle);
        }

        _image.Dispose();
    }
}
