namespace GlesOnVk.Runtime.Formats;

/// <summary>Converts rows of texels from one layout to another, in the quickest way that the pair allows.</summary>
internal readonly unsafe struct TexelConverter
{
    private readonly TexelLayout _from;
    private readonly TexelLayout _to;
    private readonly Method _method;
    private readonly ByteShuffle _shuffle;

    public TexelConverter(in TexelLayout from, in TexelLayout to)
    {
        (_from, _to) = (from, to);
        _method = Choose(from, to);
        _shuffle = _method == Method.Shuffle ? new ByteShuffle(from, to) : default;
    }

    private enum Method
    {
        Copy,
        Shuffle,
        Narrow,
        NarrowAddingAlpha,
        ByValue,
    }

    /// <summary>The pitches are the bytes from one row to the next.</summary>
    public void Convert(byte* source, long sourcePitch, byte* destination, long destinationPitch, int width, int rows)
    {
        if (sourcePitch == (long)width * _from.Bytes && destinationPitch == (long)width * _to.Bytes)
        {
            Convert(source, destination, (long)width * rows);
            return;
        }

        for (int row = 0; row < rows; row++)
        {
            Convert(source + (row * sourcePitch), destination + (row * destinationPitch), width);
        }
    }

    private static Method Choose(in TexelLayout from, in TexelLayout to)
    {
        if (from == to)
        {
            return Method.Copy;
        }

        if (ByteShuffle.Serves(from, to))
        {
            return Method.Shuffle;
        }

        bool narrows = from is { Kind: ComponentKind.Float, Red.Bits: 32 }
            && to is { Kind: ComponentKind.Float, Red.Bits: 16 };
        return narrows && from.Bytes == 2 * to.Bytes ? Method.Narrow
            : narrows && (from.Bytes, to.Bytes) == (3 * sizeof(float), 4 * sizeof(Half)) ? Method.NarrowAddingAlpha
            : Method.ByValue;
    }

    private void Convert(byte* source, byte* destination, long texels)
    {
        switch (_method)
        {
            case Method.Copy:
                Buffer.MemoryCopy(source, destination, texels * _to.Bytes, texels * _to.Bytes);
                break;
            case Method.Shuffle:
                _shuffle.Convert(source, destination, texels);
                break;
            case Method.Narrow:
                HalfFloats.Narrow((float*)source, (Half*)destination, texels * _to.Bytes / sizeof(Half));
                break;
            case Method.NarrowAddingAlpha:
                HalfFloats.NarrowAddingAlpha((float*)source, (Half*)destination, texels);
                break;
            default:
                for (long i = 0; i < texels; i++)
                {
                    TexelCodec.Convert(_from, source + (i * _from.Bytes), _to, destination + (i * _to.Bytes));
                }

                break;
        }
    }
}
