namespace GlesOnVk.ShaderCompiler.Tests;

public sealed class PipelineTests
{
    private const string Shaded = Es31 + """
        uniform vec4 tint;
        uniform sampler2D unused, map;
        uniform Light { vec4 light; };
        layout(location = 3) in vec4 a;
        in vec4 b;
        out vec4 color;
        void main() { texture(unused, b.xy); color = texture(map, a.xy) * tint * light; }
        """;

    private const string Placed = Es31 + """
        uniform float tint;
        uniform sampler2D map;
        in vec4 place, extra;
        layout(location = 3) out vec4 renamed;
        out vec4 b;
        void main() { gl_Position = renamed = place * tint; b = texture(map, extra.xy); }
        """;

    [Fact]
    public void Each_stage_keeps_its_uniforms_and_resources_name_their_source()
    {
        LinkedProgram vertex = Judged(TryLinkSeparable(Vertex(Placed)));
        LinkedProgram both = Judged(TryLinkSeparable(
            Vertex(Es31 + "uniform mat4 m; layout(location = 3) out vec4 a; out vec4 b; void main() { a = m[0]; }"),
            Fragment(Shaded)));
        LinkedProgram pipeline = Judged(Combine(vertex, both));
        Assert.Equal(new UniformWindow(0, 16), pipeline.UniformRange(ShaderStage.Vertex));
        Assert.Equal(new UniformWindow(64, 16), pipeline.UniformRange(ShaderStage.Fragment));
        Assert.Equal(
            [(ShaderStage.Vertex, 0, -1), (ShaderStage.Fragment, 0, -1), (ShaderStage.Fragment, 1, 0)],
            pipeline.Samplers.Select(sampler => (sampler.Source.Stage, sampler.Source.Index, sampler.Binding)));
        Assert.Equal(new ResourceSource(ShaderStage.Fragment, 0), pipeline.Blocks[0].Source);
        Assert.Equal(3, pipeline.Blocks[0].Binding);
        Assert.Equal([true, false], pipeline.Attributes.Select(attribute => attribute.IsLive));
        Assert.Same(both, Combine(both, both).Program);
    }

    [Fact]
    public void Capture_comes_from_the_vertex_program_and_needs_no_fragment_stage()
    {
        var options = new LinkOptions { IsSeparable = true, CapturedVaryings = ["b"] };
        LinkedProgram vertex = Judged(Linker.Link([Vertex(Placed)], options, Limits));
        LinkedProgram pipeline = Judged(Combine(vertex, Judged(TryLinkSeparable(Fragment(Shaded)))));
        Assert.Equal(vertex.Capture.Varyings, pipeline.Capture.Varyings);
        Assert.Equal(0, pipeline.Samplers[0].Binding);
        Assert.Equal(StageMask.Vertex, Judged(Combine(vertex, null)).Stages);
        AssertRefused(Combine(null, null), "no program");
        AssertRefused(Linker.Link([Fragment(Shaded)], options, Limits), "needs a vertex, ");
    }

    [Theory]
    [InlineData("out vec2 a;", "", "is not an input of the fragment shader")]
    [InlineData("", "in vec2 a;", "is not an output of the vertex shader")]
    [InlineData("out vec2 a;", "in mediump vec2 a;", "the precisions differ")]
    [InlineData("out vec2 a;", "layout(location = 0) in vec2 a;", "the locations differ")]
    [InlineData("flat out vec2 a;", "in vec2 a;", "only one is flat")]
    public void Interfaces_must_match_exactly(string vertex, string fragment, string reason) => AssertRefused(
        Combine(
            Succeeded(TryLinkSeparable(Vertex(Es31 + vertex + Main))),
            Succeeded(TryLinkSeparable(Fragment(Es31 + fragment + Main)))),
        reason);

    [Fact]
    public void The_open_side_of_a_program_is_listed_whole() => Assert.Equal(
        [("gl_PointSize", -1, 1), ("s.m", 2, 1), ("s.f", 5, 1), ("v[0]", -1, 2)],
        Succeeded(TryLinkSeparable(Vertex(
            Es31 + "struct S { mat3 m; float f; }; layout(location = 2) out S s; out vec2 v[2];"
            + "void main() { gl_PointSize = 1.0; }")))
            .ProgramOutputs.Select(output => (output.Name, output.Location, output.ArraySize)));

    // Written once. Like those of format 1, they must never be replaced.
    [Fact]
    public void Binaries_of_format_2_still_open()
    {
        LinkedProgram Open(string name) => Judged(ProgramBinary.Read(File.ReadAllBytes(DataPath(name)), Limits));
        LinkedProgram separable = Open("Binaries/format2-separable.bin");
        Assert.Equal((true, StageMask.Vertex), (separable.IsSeparable, separable.Stages));
        Assert.Equal("b", separable.Capture.Varyings[0].Name);
        Assert.Equal(new GridSize(8, 2, 1), Open("Binaries/format2-compute.bin").WorkGroupSize);
    }

    private static LinkResult Combine(LinkedProgram? vertex, LinkedProgram? fragment) =>
        Linker.Combine(vertex, null, null, null, fragment);
}
