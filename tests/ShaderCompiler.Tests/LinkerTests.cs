namespace GlesOnVk.ShaderCompiler.Tests;

public sealed class LinkerTests
{
    [Fact]
    public void A_mismatch_names_the_variable_and_both_declarations() => Assert.Equal(
        "ERROR: varying 'uv' is 'highp vec2' at 0:3 of the vertex shader and 'lowp vec3' at 0:4 of the "
        + "fragment shader: vec2 is not vec3\n",
        TryLink(Es3 + "out vec2 uv;" + Main, Es3 + "\nin lowp vec3 uv;" + Main).Log);

    [Theory]
    [InlineData("", "in float v; void f() { v; }", "not an output of the vertex shader")]
    [InlineData("flat out float v;", "in float v;", "only one is flat")]
    [InlineData("uniform lowp float u;", "uniform float u;", "the precisions differ")]
    [InlineData("struct S { int a; }; uniform S u;", "struct S { int b; }; uniform S u;", "the other name is 'b'")]
    [InlineData("layout(std140) uniform B { float a; };", "uniform B { float a; };", "the layout qualifiers differ")]
    [InlineData("uniform B { vec4 a[1025]; };", "", "GL_MAX_UNIFORM_BLOCK_SIZE allows 16384")]
    [InlineData("", "out vec4 a, b;", "needs a layout(location)")]
    [InlineData(
        "", "layout(location = 0) out vec4 a[2]; layout(location = 1) out vec4 b;", "shares a location with 'a'")]
    [InlineData("uniform B { float f; };", "uniform B { float f; } b;", "only one has an instance name")]
    [InlineData("uniform B { float f; };", "uniform float f;", "'f' is a member of 'B' in one stage and outside")]
    [InlineData("uniform B { float f; };", "uniform C { float f; };", "and a member of 'C' in another")]
    public void Declarations_must_agree(string vertex, string fragment, string reason) =>
        AssertRefused(TryLink(Es3 + vertex + Main, Es3 + fragment + Main), reason);

    [Theory]
    [InlineData("void f();", "f();", "calls 'f()', which has no body")]
    [InlineData("uniform vec4 u[257];", "u[0];", "GL_MAX_VERTEX_UNIFORM_COMPONENTS allows 1024")]
    [InlineData("uniform sampler2D s[17];", "s[0];", "GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS allows 16")]
    [InlineData("layout(location = 13) in mat4 m;", "m;", "does not fit at location 13")]
    public void What_is_used_must_fit(string declarations, string body, string reason)
    {
        Succeeded(TryLink(Es3 + declarations + Main));
        AssertRefused(TryLink(Es3 + declarations + $"void main() {{ {body} }}"), reason);
    }

    [Fact]
    public void A_program_needs_two_compiled_stages_of_one_version()
    {
        AssertRefused(Linker.Link([Vertex(Main)], new LinkOptions(), Limits), "needs one fragment shader");
        AssertRefused(Linker.Link([Vertex(Main), Fragment("?")], new LinkOptions(), Limits), "did not compile");
        AssertRefused(TryLink(Es3 + "int a;"), "does not define 'void main()'");
        AssertRefused(TryLink(Es1 + Main), "#version 100");
    }

    [Fact]
    public void A_layout_wins_over_a_binding_and_other_attributes_fill_the_gaps()
    {
        LinkedProgram program = Link(
            Es3 + "layout(location = 1) in vec2 a; in vec2 b, c, unused; in mat2 m;"
            + "void main() { a + m * b + c; gl_VertexID; }",
            options: new LinkOptions { AttributeBindings = new Dictionary<string, int> { ["a"] = 7, ["b"] = 4 } });
        Assert.Equal(
            [("a", 1), ("b", 4), ("c", 0), ("m", 2), ("gl_VertexID", -1)],
            program.Attributes.Select(attribute => (attribute.Name, attribute.Location)));
    }

    [Fact]
    public void Attributes_of_the_older_language_may_alias()
    {
        LinkedProgram program = Link(
            Es1 + "attribute float a; attribute vec3 b; void main() { gl_Position = vec4(a, b); }", Es1 + Main,
            new LinkOptions { AttributeBindings = new Dictionary<string, int> { ["a"] = 2, ["b"] = 2 } });
        Assert.Equal([2, 2], program.Attributes.Select(attribute => attribute.Location));
    }

    [Theory]
    [InlineData("in vec4 a, b;", "both use location 0")]
    [InlineData("in vec4 a; layout(location = 0) in vec4 c;", "both use location 0")]
    [InlineData("in vec4 a; layout(location = 1) in mat4 c; layout(location = 3) in vec4 d;", "both use location 3")]
    public void The_locations_of_unused_attributes_are_checked(string inputs, string reason) => AssertRefused(
        TryLink(
            Es3 + inputs + "void main() { gl_Position = a; }",
            options: new LinkOptions { AttributeBindings = new Dictionary<string, int> { ["a"] = 0, ["b"] = 0 } }),
        reason);

    [Fact]
    public void Blocks_are_laid_out_as_std140()
    {
        LinkedProgram program = Link(Es3 + """
            struct S { bool flag; mat2x3 m; };
            layout(std140) uniform B { float a; vec2 b; vec3 c; float d; int e[2]; layout(row_major) S s[2]; } block[2];
            void main() { S s = block[1].s[1]; gl_PointSize = s.m[0].x; }
            """);
        Assert.Equal(
            [("B.a", 0), ("B.b", 8), ("B.c", 16), ("B.d", 28), ("B.e[0]", 32), ("B.s[0].flag", 64), ("B.s[0].m", 80),
                ("B.s[1].flag", 128), ("B.s[1].m", 144)],
            program.Uniforms.Select(uniform => (uniform.Name, uniform.Offset)));
        Assert.Equal([("B[0]", 192, -1), ("B[1]", 192, 0)], program.Blocks.Select(
            block => (block.Name, block.Size, block.Binding)));
    }

    [Fact]
    public void A_shared_uniform_is_stored_once_where_the_windows_overlap()
    {
        LinkedProgram program = Link(
            Es3 + "uniform float both, own, unused; void main() { both + own; }",
            Es3 + "uniform mat2 other; uniform float both; void main() { both * other; }");
        Assert.Equal([("own", 0), ("both", 16), ("other", 32)], program.Uniforms.Select(
            uniform => (uniform.Name, uniform.Offset)));
        Assert.Equal(new UniformWindow(0, 32), program.UniformRange(ShaderStage.Vertex));
        Assert.Equal(new UniformWindow(16, 48), program.UniformRange(ShaderStage.Fragment));
    }

    [Fact]
    public void Only_the_samplers_of_a_struct_that_are_used_are_active()
    {
        LinkedProgram program = Link(
            Es3 + "struct S { sampler2D a; samplerCube b; }; uniform S s[2];"
            + "void main() { gl_Position = texture(s[1].a, vec2(0)); }");
        Assert.Equal("s[1].a", Assert.Single(program.Uniforms).Name);
        Assert.Equal(0, Assert.Single(program.Samplers).Binding);
    }

    [Theory]
    [InlineData("missing", "not an output")]
    [InlineData("two\nlines\e", "'two\\nlines\\x1b' is not an output")]
    [InlineData("a[3]", "no element or member of 'a'")]
    [InlineData("a[1] a", "repeats all or part")]
    [InlineData("s", "name its members, as in 's.x'")]
    [InlineData("big", "INTERLEAVED_COMPONENTS allows 64")]
    public void Captured_names_must_be_distinct_outputs(string names, string reason) => AssertRefused(
        TryLink(
            Es3 + "out float a[3], big[65]; out struct S { float x; } s;" + Main,
            options: new() { CapturedVaryings = names.Split(' ') }),
        reason);

    [Fact]
    public void Varyings_that_fill_the_limit_can_all_be_captured_too()
    {
        const string Varyings = "vec3 a[10]; centroid {0} float b[15]; flat {0} ivec3 c[5];";
        LinkedProgram program = Link(
            Es3 + "out " + Varyings.Replace("{0}", "out") + Main,
            Es3 + "in " + Varyings.Replace("{0}", "in") + "void main() { a; b; c; }",
            new LinkOptions { CapturedVaryings = ["c", "gl_Position", "a", "b"] });
        Assert.Equal([0, 60, 76, 196], program.Capture.Varyings.Select(varying => varying.Offset));
        Assert.Equal([256], program.Capture.Strides);
    }
}
