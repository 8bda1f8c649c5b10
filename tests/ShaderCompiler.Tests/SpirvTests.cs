namespace GlesOnVk.ShaderCompiler.Tests;

public sealed class SpirvTests
{
    public static TheoryData<string> Programs =>
        [.. Directory.GetFiles(DataPath("Programs")).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Programs))]
    public void Every_variant_of_a_program_is_valid(string name) =>
        Assert.All(ProgramFile.Modules(LinkFile(name)), AssertValid);

    [Theory]
    [InlineData("for (;;) { break; }")]
    [InlineData("do { return; } while (n > 0);")]
    [InlineData("for (int i = 0; i < n; i += n > 2 && f() ? 1 : 2) { discard; }")]
    [InlineData("if (n > 0) return; else discard; color = vec4(1);")]
    [InlineData("switch (n) {}")]
    [InlineData("switch (n) { case 0: return; int late; default: late = 1; case 1: color.x = float(late); }")]
    [InlineData("switch (n) { case 0: color.x++; case 1: default: color.y++; case 2: color.z++; }")]
    [InlineData("while (f()) switch (n) { case 0: continue; default: if (f()) break; discard; }")]
    [InlineData("color = vec4(mat2(float(n))[n], vec2[](vec2(n), color.xy)[n]);")]
    [InlineData("float unset[100]; color.x = unset[n]; mat4x2 m = mat4x2(mat2x4(color, color)); color.yz = m[n];")]
    public void Unusual_code_is_valid(string body) => Link(
        Es3 + Main,
        Es3 + $"uniform int n; out vec4 color; bool f() {{ if (n > 9) discard; }} void main() {{ {body} }}");

    [Fact]
    public void A_function_can_be_given_more_sets_of_samplers_than_it_gets_copies() => Link(
        Es3 + Main,
        Es3 + "uniform sampler2D s[8]; out vec4 color;"
        + "vec4 f(sampler2D a, sampler2D b) { return texture(a, color.xy) + texture(b, color.zw); }"
        + $"void main() {{ {Lines(64, i => $"color += f(s[{i / 8}], s[{i % 8}]);")} }}");

    [Fact]
    public void Threads_get_the_same_code_from_one_program()
    {
        LinkedProgram program = LinkFile("textures.glsl");
        uint[] expected = program.EmitSpirv(ShaderStage.Fragment, Options);
        Parallel.For(0, 64, _ => Assert.Equal(expected, program.EmitSpirv(ShaderStage.Fragment, Options)));
    }
}
