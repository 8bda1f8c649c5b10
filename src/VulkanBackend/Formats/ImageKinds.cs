namespace GlesOnVk.VulkanBackend.Formats;

/// <summary>What the kinds of image have in common.</summary>
public static class ImageKinds
{
    public static bool HasSamples(this ImageKind kind) => kind is ImageKind.Multisample or ImageKind.MultisampleArray;

    /// <summary>The kind of the images that it shows.</summary>
    public static ImageKind Shape(this ImageKind kind) => kind == ImageKind.External ? ImageKind.Flat : kind;

    public static bool HasFaces(this ImageKind kind) => kind is ImageKind.Cube or ImageKind.CubeArray;

    /// <summary>Whether a level is a stack of flat images: layers, faces or slices.</summary>
    public static bool HasLayers(this ImageKind kind) =>
        kind is not (ImageKind.Flat or ImageKind.Multisample or ImageKind.Buffer or ImageKind.External);
}
