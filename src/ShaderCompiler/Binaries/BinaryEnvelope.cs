using System.Buffers.Binary;
using System.IO.Hashing;

namespace GlesOnVk.ShaderCompiler.Binaries;

/// <summary>The header that every program binary has: a mark, the format version, and a checksum of the rest.</summary>
internal static class BinaryEnvelope
{
    private const uint Version = 2;
    private const int VersionOffset = 8;
    private const int ChecksumOffset = 12;
    private const int HeaderSize = 20;

    private static ReadOnlySpan<byte> Mark => "GlesOnVk"u8;

    public static byte[] Seal(ReadOnlySpan<byte> payload)
    {
        byte[] binary = new byte[HeaderSize + payload.Length];
        Mark.CopyTo(binary);
        BinaryPrimitives.WriteUInt32LittleEndian(binary.AsSpan(VersionOffset), Version);
        BinaryPrimitives.WriteUInt64LittleEndian(binary.AsSpan(ChecksumOffset), XxHash64.HashToUInt64(payload));
        payload.CopyTo(binary.AsSpan(HeaderSize));
        return binary;
    }

    /// <exception cref="InvalidDataException">Its message completes "the program binary".</exception>
    public static ReadOnlySpan<byte> Open(ReadOnlySpan<byte> binary, out uint version)
    {
        if (binary.Length < HeaderSize || !binary.StartsWith(Mark))
        {
            throw new InvalidDataException("is damaged, or was not made by GlesOnVk");
        }

        version = BinaryPrimitives.ReadUInt32LittleEndian(binary[VersionOffset..]);
        if (version is 0 or > Version)
        {
            throw new InvalidDataException(
                $"is damaged or from a later release: its format is {version}, and the last is {Version}");
        }

        ReadOnlySpan<byte> payload = binary[HeaderSize..];
        return BinaryPrimitives.ReadUInt64LittleEndian(binary[ChecksumOffset..]) == XxHash64.HashToUInt64(payload)
            ? payload
            : throw new InvalidDataException("is damaged: its checksum is wrong");
    }
}
