namespace GlesOnVk.ShaderCompiler.Tests;

public sealed class BinaryTests
{
    // Written once, by the first release. It must never be replaced: a new format gets a file of its own.
    private static byte[] Format1 => File.ReadAllBytes(DataPath("Binaries/format1.bin"));

    [Fact]
    public void A_binary_of_format_1_still_opens()
    {
        LinkedProgram program = Succeeded(ProgramBinary.Read(Format1, Limits));
        Assert.Equal([("position", 5), ("speed", 0)], program.Attributes.Select(
            attribute => (attribute.Name, attribute.Location)));
        Assert.Equal(["seconds", "tint"], program.Uniforms.Select(uniform => uniform.Name).Order());
        Assert.Equal(CaptureMode.Separate, program.Capture.Mode);
        Assert.Equal(["moved", "gl_Position"], program.Capture.Varyings.Select(varying => varying.Name));
        Assert.All(ProgramFile.Modules(program), AssertValid);
    }

    // Of the first release too, which linked unused inputs that share location 0 with each other and with 'b'.
    [Fact]
    public void A_binary_with_aliased_attributes_still_opens_and_can_be_stored_again()
    {
        byte[] binary = File.ReadAllBytes(DataPath("Binaries/format1-aliased.bin"));
        LinkedProgram program = Succeeded(ProgramBinary.Read(binary, Limits));
        Assert.Equal([("b", 0)], program.Attributes.Select(attribute => (attribute.Name, attribute.Location)));
        LinkedProgram restored = Succeeded(ProgramBinary.Read(ProgramBinary.Write(program), Limits));
        Assert.Equal(program.Attributes, restored.Attributes);
        AssertRefused(Linker.Link(program.Shaders, new LinkOptions(), Limits), "both use location 0");
    }

    // Of the first release too: one stage lacks a block's instance name, and the other has a uniform named as a member.
    [Fact]
    public void A_binary_with_clashing_block_names_still_opens()
    {
        LinkedProgram program =
            Succeeded(ProgramBinary.Read(File.ReadAllBytes(DataPath("Binaries/format1-blocks.bin")), Limits));
        Assert.All(ProgramFile.Modules(program), AssertValid);
        LinkResult relinked = Linker.Link(program.Shaders, new LinkOptions(), Limits);
        AssertRefused(relinked, "only one has an instance name");
        AssertRefused(relinked, "outside any block");
    }

    [Fact]
    public void A_binary_of_format_2_with_every_stage_still_opens()
    {
        LinkedProgram program =
            Succeeded(ProgramBinary.Read(File.ReadAllBytes(DataPath("Binaries/format2-stages.bin")), Limits));
        Assert.Equal(StageMask.Graphics, program.Stages);
        Assert.Equal([40, 12], program.Capture.Strides);
        Assert.Equal([0, 2], program.Capture.Streams);
    }

    [Theory]
    [MemberData(nameof(SpirvTests.Programs), MemberType = typeof(SpirvTests))]
    public void A_stored_program_gives_the_same_code(string name)
    {
        LinkedProgram program = LinkFile(name);
        LinkedProgram restored = Succeeded(ProgramBinary.Read(ProgramBinary.Write(program), Limits));
        Assert.Equal(ProgramFile.Modules(program), ProgramFile.Modules(restored));
    }

    [Fact]
    public void Any_changed_or_missing_byte_fails_the_link_with_a_log()
    {
        byte[] binary = Format1;
        for (int i = 0; i < binary.Length; i++)
        {
            AssertRefused(ProgramBinary.Read(binary.AsSpan(0, i), Limits), "damaged");
            binary[i] ^= 0x10;
            AssertRefused(ProgramBinary.Read(binary, Limits), "damaged");
            binary[i] ^= 0x10;
        }
    }

    [Fact]
    public void A_device_that_is_too_small_says_so() =>
        AssertRefused(
            ProgramBinary.Read(Format1, new CompilerLimits { MaxVertexAttribs = 4 }), "GL_MAX_VERTEX_ATTRIBS is 4");
}
