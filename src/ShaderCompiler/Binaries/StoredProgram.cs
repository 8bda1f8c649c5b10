using System.Buffers.Binary;
using System.Text;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Binaries;

internal sealed record StoredShader(ShaderStage Stage, byte[] Source);

/// <summary>The payload of formats 1 and 2, as in docs/shaders.md. Every later release must read them.</summary>
internal sealed record StoredProgram(List<StoredShader> Shaders, LinkOptions Options)
{
    // By their stored numbers, which must stay as they are when stages are added.
    private static readonly ShaderStage[] Stages =
    [
        ShaderStage.Vertex, ShaderStage.Fragment, ShaderStage.Compute, ShaderStage.TessControl,
        ShaderStage.TessEvaluation, ShaderStage.Geometry,
    ];

    /// <exception cref="InvalidDataException">Its message completes "the program binary".</exception>
    public static StoredProgram FromBytes(ReadOnlySpan<byte> payload, uint format)
    {
        int stages = format == 1 ? 2 : Stages.Length;
        List<StoredShader> shaders = [];
        for (int left = ReadNumber(ref payload, stages); left > 0; left--)
        {
            ShaderStage stage = Stages[ReadNumber(ref payload, stages - 1)];
            shaders.Add(new StoredShader(stage, ReadBytes(ref payload).ToArray()));
        }

        Dictionary<string, int> locations = [];
        for (int left = ReadNumber(ref payload); left > 0; left--)
        {
            locations[Encoding.UTF8.GetString(ReadBytes(ref payload))] = ReadNumber(ref payload);
        }

        var mode = (CaptureMode)ReadNumber(ref payload, (int)CaptureMode.Separate);
        List<string> captured = [];
        for (int left = ReadNumber(ref payload); left > 0; left--)
        {
            captured.Add(Encoding.UTF8.GetString(ReadBytes(ref payload)));
        }

        var options = new LinkOptions
        {
            AttributeBindings = locations,
            CapturedVaryings = captured,
            CaptureMode = mode,
            IsSeparable = format > 1 && ReadNumber(ref payload, 1) == 1,
            OutputBindings = format > 1 && !payload.IsEmpty ? ReadOutputs(ref payload) : null,
            AreStored = true,
        };
        return payload.IsEmpty ? new StoredProgram(shaders, options) : throw Malformed();
    }

    public byte[] ToBytes()
    {
        List<byte> bytes = [];
        Write(bytes, Shaders.Count);
        foreach (StoredShader shader in Shaders)
        {
            Write(bytes, Array.IndexOf(Stages, shader.Stage));
            Write(bytes, shader.Source);
        }

        Write(bytes, Options.AttributeBindings!.Count);
        foreach ((string name, int location) in Options.AttributeBindings)
        {
            Write(bytes, Encoding.UTF8.GetBytes(name));
            Write(bytes, location);
        }

        Write(bytes, (int)Options.CaptureMode);
        Write(bytes, Options.CapturedVaryings.Count);
        foreach (string name in Options.CapturedVaryings)
        {
            Write(bytes, Encoding.UTF8.GetBytes(name));
        }

        Write(bytes, Options.IsSeparable ? 1 : 0);
        Write(bytes, Options.OutputBindings?.Count ?? 0);
        foreach ((string name, OutputPlace place) in Options.OutputBindings ?? new Dictionary<string, OutputPlace>())
        {
            Write(bytes, Encoding.UTF8.GetBytes(name));
            Write(bytes, place.Location);
            Write(bytes, place.Index);
        }

        return [.. bytes];
    }

    private static InvalidDataException Malformed() => new("is damaged: its contents are malformed");

    private static Dictionary<string, OutputPlace> ReadOutputs(ref ReadOnlySpan<byte> payload)
    {
        Dictionary<string, OutputPlace> places = [];
        for (int left = ReadNumber(ref payload); left > 0; left--)
        {
            places[Encoding.UTF8.GetString(ReadBytes(ref payload))] =
                new(ReadNumber(ref payload), ReadNumber(ref payload, 1));
        }

        return places;
    }

    private static int ReadNumber(ref ReadOnlySpan<byte> payload, int most = int.MaxValue)
    {
        if (!BinaryPrimitives.TryReadInt32LittleEndian(payload, out int number) || number < 0 || number > most)
        {
            throw Malformed();
        }

        payload = payload[sizeof(int)..];
        return number;
    }

    private static ReadOnlySpan<byte> ReadBytes(scoped ref ReadOnlySpan<byte> payload)
    {
        int length = ReadNumber(ref payload, payload.Length - sizeof(int));
        ReadOnlySpan<byte> bytes = payload[..length];
        payload = payload[length..];
        return bytes;
    }

    private static void Write(List<byte> bytes, int number)
    {
        Span<byte> encoded = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(encoded, number);
        bytes.AddRange(encoded);
    }

    private static void Write(List<byte> bytes, byte[] content)
    {
        Write(bytes, content.Length);
        bytes.AddRange(content);
    }
}
