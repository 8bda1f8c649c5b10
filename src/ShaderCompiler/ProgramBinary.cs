using GlesOnVk.ShaderCompiler.Binaries;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler;

/// <summary>
/// Stores linked programs. A binary holds what the link took, so any release on any device can redo it.
/// </summary>
public static class ProgramBinary
{
    public static byte[] Write(LinkedProgram program) => BinaryEnvelope.Seal(Store(program).ToBytes());

    /// <summary>Links a stored program. A damaged one gives a log, never an exception.</summary>
    public static LinkResult Read(ReadOnlySpan<byte> binary, CompilerLimits limits)
    {
        StoredProgram stored;
        try
        {
            stored = StoredProgram.FromBytes(BinaryEnvelope.Open(binary));
        }
        catch (InvalidDataException damage)
        {
            return new LinkResult($"ERROR: the program binary {damage.Message}\n", null);
        }

        // It may have been linked without strictness.
        limits = limits with { IsStrict = false };
        List<CompiledShader> shaders = stored.Shaders.ConvertAll(
            shader => Compiler.Compile(shader.Stage, shader.Source, limits));
        LinkResult result = Linker.Link(shaders, stored.Options, limits);
        return result with { Log = shaders.Find(shader => !shader.Succeeded)?.Log + result.Log };
    }

    internal static StoredProgram Store(LinkedProgram program)
    {
        // The locations that the linker chose are stored too, since the application may have kept them.
        Dictionary<string, int> locations = [];
        foreach (ActiveAttribute attribute in program.Attributes)
        {
            if (attribute.Location >= 0)
            {
                locations[attribute.Name] = attribute.Location;
            }
        }

        var options = new LinkOptions
        {
            AttributeBindings = locations,
            CapturedVaryings = new List<CapturedVarying>(program.Capture.Varyings).ConvertAll(varying => varying.Name),
            CaptureMode = program.Capture.Mode,
        };
        var shaders = new List<CompiledShader>(program.Shaders);
        return new StoredProgram(
            shaders.ConvertAll(shader => new StoredShader(shader.Stage, shader.Source.ToArray())), options);
    }
}
