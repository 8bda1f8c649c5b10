using System.Runtime.InteropServices;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Binaries;
using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Preprocessing;
using GlesOnVk.ShaderCompiler.Tests;
using GlesOnVk.ShaderCompiler.Text;
using GlesOnVk.ShaderCompiler.Vocabulary;

// Any exception that leaves a target is a finding. fuzz.sh runs this under afl-fuzz.
switch (args)
{
    case ["preprocessor"]:
        Fuzz(Preprocess);
        return 0;
    case ["parser"]:
        Fuzz(input => Emit(ProgramFile.Link(input)));
        return 0;
    case ["binary"]:
        Fuzz(ReadBinary);
        return 0;
    case ["payloads", string programs, string output]:
        ForEachProgram(
            programs, output, (program, path) => File.WriteAllBytes(path, ProgramBinary.Store(program).ToBytes()));
        return 0;
    case ["modules", string programs, string output]:
        ForEachProgram(programs, output, WriteModules);
        return 0;
    default:
        Console.Error.WriteLine("usage: Fuzzer preprocessor | parser | binary | payloads FROM TO | modules FROM TO");
        return 2;
}

static void Fuzz(Action<byte[]> target) => SharpFuzz.Fuzzer.Run(stream =>
{
    using var input = new MemoryStream();
    stream.CopyTo(input);
    target(input.ToArray());
});

static void Preprocess(byte[] input)
{
    try
    {
        Preprocessor.Run(
            new Compilation(ShaderStage.Vertex, new SourceText(input), ProgramFile.Limits, hasDeepStack: true));
    }
    catch (CompileAbortedException)
    {
        // This is how an error that nothing can follow ends a compile.
    }
}

// A mutation would almost never pass the checksum, so the input is also read as a payload with a good one.
static void ReadBinary(byte[] input)
{
    ProgramBinary.Read(input, ProgramFile.Limits);
    Emit(ProgramBinary.Read(BinaryEnvelope.Seal(input), ProgramFile.Limits));
}

static void Emit(LinkResult result) => _ = result.Program is null ? null : ProgramFile.Modules(result.Program);

static void ForEachProgram(string folder, string output, Action<LinkedProgram, string> write)
{
    Directory.CreateDirectory(output);
    foreach (string file in Directory.GetFiles(folder))
    {
        if (ProgramFile.Link(File.ReadAllBytes(file)).Program is { } program)
        {
            write(program, Path.Combine(output, Path.GetFileName(file)));
        }
    }
}

static void WriteModules(LinkedProgram program, string path)
{
    foreach ((int index, uint[] words) in ProgramFile.Modules(program).Index())
    {
        File.WriteAllBytes($"{path}.{index}.spv", MemoryMarshal.AsBytes(words.AsSpan()));
    }
}
