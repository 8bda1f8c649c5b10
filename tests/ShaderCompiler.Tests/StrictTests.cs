using System.Text;

namespace GlesOnVk.ShaderCompiler.Tests;

/// <summary>Each form that docs/shaders.md lists as accepted beyond the specifications.</summary>
public sealed class StrictTests
{
    private static readonly CompilerLimits Strict = new() { IsStrict = true };

    [Theory]
    [InlineData("\n" + Es3 + Main, Es3 + Main, "#version should be on the first line")]
    [InlineData("// note\n" + Es3 + Main, Es3 + Main, "#version should be on the first line")]
    [InlineData("/* note */" + Es3 + Main, Es3 + Main, "a comment cannot come before #version")]
    [InlineData("uniform float u; float g = u;" + Main, Main, "should be a constant expression")]
    [InlineData("uniform highp float u;" + Main, "uniform lowp float u;" + Main, "the precisions differ")]
    [InlineData("float \\\n f;" + Main, Main, "ERROR: 0:1:")]
    [InlineData("void f(lowp int i); void f(highp int i) {}" + Main, Main, "other qualifiers on parameter 1")]
    [InlineData("lowp int f(); highp int f() { return 1; }" + Main, Main, "another precision")]
    [InlineData(Es3 + "layout(location = 15) in mat2 m;" + Main, Es3 + Main, "does not fit at location 15")]
    [InlineData(Main + ";", Main, "found ';'")]
    public void A_tolerated_form_is_refused_but_its_binary_opens(string vertex, string fragment, string reason)
    {
        AssertRefused(LinkStrictly(vertex, fragment), reason);
        Succeeded(ProgramBinary.Read(ProgramBinary.Write(Link(vertex, fragment)), Strict));
    }

    [Theory]
    [InlineData(" \t" + Es3 + "float \\\n f;" + Main, Es3 + Main)]
    [InlineData("// note\n" + Es1 + "// C:\\\nfloat f; void main() { f++; }", Main)]
    public void What_the_specifications_allow_is_accepted(string vertex, string fragment) =>
        Succeeded(LinkStrictly(vertex, fragment));

    private static LinkResult LinkStrictly(string vertex, string fragment)
    {
        CompiledShader[] shaders =
        [
            Compiler.Compile(ShaderStage.Vertex, Encoding.UTF8.GetBytes(vertex), Strict),
            Compiler.Compile(ShaderStage.Fragment, Encoding.UTF8.GetBytes(fragment), Strict),
        ];
        LinkResult result = Linker.Link(shaders, new LinkOptions(), Strict);
        return result with { Log = shaders[0].Log + result.Log };
    }
}
