using System.Runtime.Intrinsics;

namespace GlesOnVk.Runtime.Formats;

/// <summary>
/// A conversion that only moves whole bytes, a vector at a time: adding or dropping channels, swapping red and blue,
/// and parting depth from stencil.
/// </summary>
internal readonly unsafe struct ByteShuffle
{
    private const int VectorBytes = 16;

    // An index that is out of range makes the shuffle write zero.
    private const byte FromNowhere = 0xFF;

    private readonly Vector128<byte> _indices;
    private readonly Vector128<byte> _constants;
    private readonly int _fromBytes;
    private readonly int _toBytes;
    private readonly int _texelsPerVector;

    public ByteShuffle(in TexelLayout from, in TexelLayout to)
    {
        (_fromBytes, _toBytes) = (from.Bytes, to.Bytes);
        _texelsPerVector = VectorBytes / Math.Max(from.Bytes, to.Bytes);
        Span<byte> indices = stackalloc byte[VectorBytes];
        byte* constants = stackalloc byte[VectorBytes];
        indices.Fill(FromNowhere);
        for (int texel = 0; texel < _texelsPerVector; texel++)
        {
            TexelCodec.Write(to, [0, 0, 0, from.Alpha.Exists ? 0 : 1], constants + (texel * to.Bytes));
            for (int channel = 0; channel < 4; channel++)
            {
                int source = (texel * from.Bytes) + (from[channel].Shift / 8);
                int destination = (texel * to.Bytes) + (to[channel].Shift / 8);
                for (int i = 0; i < Math.Min(from[channel].Bits, to[channel].Bits) / 8; i++)
                {
                    indices[destination + i] = (byte)(source + i);
                }
            }
        }

        _indices = Vector128.Create<byte>(indices);
        _constants = Vector128.Load(constants);
    }

    public static bool Serves(in TexelLayout from, in TexelLayout to)
    {
        bool serves = from.Kind == to.Kind;
        for (int channel = 0; serves && channel < 4; channel++)
        {
            (Field source, Field destination) = (from[channel], to[channel]);
            serves = (source.Shift | source.Bits | destination.Shift | destination.Bits) % 8 == 0 &&
                (source.Bits == destination.Bits || !source.Exists || !destination.Exists);
        }

        return serves;
    }

    public void Convert(byte* source, byte* destination, long texels)
    {
        (Vector128<byte> indices, Vector128<byte> constants) = (_indices, _constants);
        int step = _texelsPerVector;
        (int fromStep, int toStep) = (step * _fromBytes, step * _toBytes);

        // A whole vector is read and written, so the last texels go through one on the stack.
        for (int narrower = Math.Min(_fromBytes, _toBytes); texels * narrower >= VectorBytes; texels -= step)
        {
            (Vector128.Shuffle(Vector128.Load(source), indices) | constants).Store(destination);
            source += fromStep;
            destination += toStep;
        }

        for (; texels > 0; texels -= step, source += fromStep, destination += toStep)
        {
            Vector128<byte> vector = default;
            long count = Math.Min(texels, step);
            Buffer.MemoryCopy(source, &vector, VectorBytes, count * _fromBytes);
            vector = Vector128.Shuffle(vector, indices) | constants;
            Buffer.MemoryCopy(&vector, destination, VectorBytes, count * _toBytes);
        }
    }
}
