using GlesOnVk.Runtime.State;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Images;

/// <summary>
/// Flat images that stand in for slices of volumes during one draw or dispatch, on a device that cannot view a slice.
/// </summary>
internal sealed class SliceCopies(Caller caller)
{
    // The first ones are in use, and the others keep their images for later commands.
    private readonly List<Copy> _copies = [];
    private int _used;

    /// <summary>Copies a slice out. All who ask for one slice get one image, so they see each other's stores.</summary>
    public GpuImage Lend(in ImageLevel slice, bool isWritten)
    {
        int index = 0;
        while (index < _used && !_copies[index].Slice.IsAt(slice))
        {
            index++;
        }

        Copy copy = index < _used ? _copies[index] : Next(slice);
        caller.Recorder.Images.Copy(slice.Image, slice.Whole, copy.Image!, copy.Image!.Description.Level(0));
        copy.IsWritten |= isWritten;
        return copy.Image;
    }

    public void WriteBack()
    {
        while (_used > 0)
        {
            Copy copy = _copies[_used - 1];
            if (copy.IsWritten)
            {
                caller.Recorder.Images.Copy(
                    copy.Image!, copy.Image!.Description.Level(0), copy.Slice.Image, copy.Slice.Whole);
            }

            ImageLevel.Assign(ref copy.Slice, default);
            _used--;
        }
    }

    public void Release()
    {
        foreach (Copy copy in _copies)
        {
            copy.Slice.Store?.Dispose();
            copy.Image?.Dispose();
        }
    }

    private Copy Next(in ImageLevel slice)
    {
        if (_used == _copies.Count)
        {
            _copies.Add(new Copy());
        }

        Copy copy = _copies[_used];
        var shape = new ImageDescription(
            ImageKind.Flat, slice.Image.Format, slice.Size.Width, slice.Size.Height,
            Access: ShaderAccess.Reinterpreted);
        if (copy.Image?.Description != shape)
        {
            GpuImage image = caller.Gpu.CreateImage(shape);
            copy.Image?.Dispose();
            copy.Image = image;
        }

        ImageLevel.Assign(ref copy.Slice, slice);
        copy.IsWritten = false;
        _used++;
        return copy;
    }

    private sealed class Copy
    {
        public ImageLevel Slice;
        public GpuImage? Image;
        public bool IsWritten;
    }
}
