using System.Runtime.Intrinsics;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.State;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Textures;

/// <summary>Filling a texture with one texel (EXT_clear_texture).</summary>
internal static unsafe class TextureClearCommands
{
    public static void ClearTexImage(GlContext gl, uint texture, int level, GLenum format, GLenum type, void* data)
    {
        if (Find(gl, texture, level) is { } found)
        {
            Clear(gl, found, level, 0, 0, 0, SizeOf(found, level), new(format, type), (byte*)data);
        }
    }

    public static void ClearTexSubImage(
        GlContext gl, uint texture, int level, int x, int y, int z, int width, int height, int depth, GLenum format,
        GLenum type, void* data)
    {
        if (Find(gl, texture, level) is { } found)
        {
            Clear(gl, found, level, x, y, z, new(width, height, depth), new(format, type), (byte*)data);
        }
    }

    private static Texture? Find(GlContext gl, uint name, int level) =>
        gl.Shared.Textures[name] is var texture
        && (texture is { Kind: not (ImageKind.Buffer or ImageKind.External) }
            || gl.InvalidOperation($"{name} is not the name of a texture that can be cleared"))
        && TextureTargets.CheckLevel(gl.Errors, gl.Limits, texture!.Kind, level)
            ? texture
            : null;

    private static ImageSize SizeOf(Texture texture, int level) => texture.Kind == ImageKind.Cube
        ? texture.Levels[level].Size with { Depth = ImageSize.CubeFaces }
        : texture.Levels[level].Size;

    private static void Clear(
        GlContext gl, Texture texture, int level, int x, int y, int z, ImageSize size, ClientFormat client, byte* data)
    {
        bool isValid = client.CheckEnums(gl.Errors, takesStencil: true)
            && (((x | y | z | size.Width | size.Height | size.Depth) >= 0
                    && SizeOf(texture, level).Holds(x, y, z, size))
                || gl.InvalidOperation($"{size} texels at ({x}, {y}, {z}) are not inside level {level}"));
        for (int face = 0; isValid && face < texture.Levels.Faces; face++)
        {
            isValid = CheckImage(gl, texture.Levels[level, face], texture.Levels[level].Size, client);
        }

        byte* zeros = stackalloc byte[Vector128<byte>.Count];
        new Span<byte>(zeros, Vector128<byte>.Count).Clear();
        for (int layer = z; isValid && !size.IsEmpty && layer < z + size.Depth; layer++)
        {
            ImageLevel image =
                texture.Kind == ImageKind.Cube ? texture.Levels[level, layer] : texture.Levels[level].Slice(layer);
            var area = new RenderArea(x, y, size.Width, size.Height);
            if (image.Format.IsRenderable)
            {
                ClearAsTarget(gl, image, area, client, data is null ? zeros : data);
            }
            else
            {
                Upload(gl, image, area, client, data is null ? zeros : data);
            }
        }
    }

    private static bool CheckImage(GlContext gl, in ImageLevel image, ImageSize size, ClientFormat client) =>
        ((image.IsSpecified && image.Size == size) || gl.InvalidOperation("the level has not been specified whole"))
        && (Takes(image.Format, client) || gl.InvalidOperation($"{image.Format} cannot be cleared with {client}"));

    // As on desktop GL, the texel is converted if it holds the same kind of thing.
    private static bool Takes(InternalFormat format, ClientFormat client)
    {
        static bool IsPlain(InternalFormat of) =>
            of is { IsColor: true, Native.Format: not (GL_ALPHA or GL_LUMINANCE or GL_LUMINANCE_ALPHA) };
        foreach (InternalFormat row in format.Info.IsCompressed ? [] : FormatTable.All)
        {
            if (!row.Info.IsCompressed && row.Accepts(client) && row.Info.Kind == format.Info.Kind
                && (row.Native.Format == format.Native.Format || (IsPlain(row) && IsPlain(format))))
            {
                return true;
            }
        }

        return false;
    }

    private static void ClearAsTarget(
        GlContext gl, in ImageLevel image, RenderArea area, ClientFormat client, byte* texel)
    {
        InternalFormat format = image.Format;
        ComponentKind kind = format.IsInteger ? format.Layout.Kind : ComponentKind.Float;
        Vector128<uint> words = default;
        byte stencil = 0;
        TexelCodec.Convert(client.Layout, texel, TexelLayout.Array(kind, 32, 4), (byte*)&words);
        if (format.Info.HasStencil)
        {
            TexelCodec.Convert(client.StencilLayout, texel, TexelLayout.Array(ComponentKind.Uint, 8, 1), &stencil);
        }

        words = format.IsColor ? ColorRanges.Clamp(words, format.Layout) : words;
        if (format.Info.IsSrgb)
        {
            words = Vector128.Create(Decode(words[0]), Decode(words[1]), Decode(words[2]), words[3]);
        }

        ImageView view = image.Target();
        ImageView? If(Aspect aspect) => format.Aspects.HasFlag(aspect) ? view : null;
        var targets = new RenderTargets(
            [If(Aspect.Color)], If(Aspect.Depth), If(Aspect.Stencil), image.Size.Width, image.Size.Height);
        var values = new ClearValues(
            words[0], words[1], words[2], words[3], StateArguments.Saturate(words.AsSingle()[0]), stencil);
        gl.Recorder.Draws.Clear(targets, targets.Present, values, area);
        image.Written(gl.Changes);
    }

    // The texel is given as it is stored, and a clear would encode it again.
    private static uint Decode(uint word)
    {
        float value = BitConverter.UInt32BitsToSingle(word);
        return BitConverter.SingleToUInt32Bits(
            value <= 0.04045f ? value / 12.92f : MathF.Pow((value + 0.055f) / 1.055f, 2.4f));
    }

    private static void Upload(GlContext gl, in ImageLevel image, RenderArea area, ClientFormat client, byte* texel)
    {
        int bytes = client.Layout.Bytes;
        byte[] row = new byte[area.Width * bytes];
        for (int x = 0; x < area.Width; x++)
        {
            new ReadOnlySpan<byte>(texel, bytes).CopyTo(row.AsSpan(x * bytes));
        }

        fixed (byte* start = row)
        {
            gl.Uploads.Upload(new(null, (long)start, row.Length, RowPitch: 0), client, image, image.Region(area));
        }
    }
}
