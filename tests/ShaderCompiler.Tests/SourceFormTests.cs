using System.Globalization;
using System.Text;

namespace GlesOnVk.ShaderCompiler.Tests;

/// <summary>A source gives the same code however it was saved.</summary>
public sealed class SourceFormTests
{
    private const string Clean =
        "#version 300 es\n#define X 1.5 + \\\n 2.25\n// note\nvoid main() { gl_Position = vec4(X, __LINE__, 0, 1); }\n";

    public static TheoryData<byte[]> Forms =>
    [
        Encoding.UTF8.GetBytes(Clean.Replace("\n", "\r\n")),
        Encoding.UTF8.GetBytes(Clean.Replace("\n", "\r")),
        Encoding.UTF8.GetBytes("\uFEFF" + Clean),
        Encoding.UTF8.GetBytes(Clean.TrimEnd()),
        Encoding.UTF8.GetBytes(Clean + "\0"),
        Encoding.UTF8.GetBytes(Clean.Replace("// note", "\0\uFEFF// two strings, each a file")),
        Encoding.UTF8.GetBytes(Clean.Replace("note", "光 é")),
        Encoding.Latin1.GetBytes(Clean.Replace("note", "ÿþ ï é")),
    ];

    [Theory]
    [MemberData(nameof(Forms))]
    public void Another_form_gives_the_same_code(byte[] source) =>
        Assert.Equal(Code(Vertex(Clean)), Code(Vertex(source)));

    [Fact]
    public void The_culture_does_not_change_numbers()
    {
        uint[] expected = Code(Vertex(Clean));
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo original = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = commas;
        uint[] actual = Code(Vertex(Clean));
        CultureInfo.CurrentCulture = original;
        Assert.Equal(expected, actual);
    }

    [Theory]
    [InlineData("\n\n")]
    [InlineData("// Licence\n/* text */\n")]
    public void Blank_lines_and_comments_before_the_version_get_a_warning(string before)
    {
        CompiledShader shader = Vertex(before + Clean);
        Assert.True(shader.Succeeded);
        Assert.StartsWith("WARNING: 0:3: #version should be on the first line", shader.Log);
    }

    [Theory]
    [InlineData("utf-16LE", "\uFEFF")]
    [InlineData("utf-16BE", "\uFEFF")]
    [InlineData("utf-16LE", "")]
    [InlineData("utf-16BE", "")]
    public void Utf16_is_named(string encoding, string mark) =>
        AssertRefused(Vertex(Encoding.GetEncoding(encoding).GetBytes(mark + Clean)), "UTF-16");

    [Fact]
    public void A_byte_outside_ascii_in_code_is_named() =>
        AssertRefused(Vertex("void\u00A0main() {}"), "the byte 0xC2");

    private static uint[] Code(CompiledShader vertex)
    {
        Assert.Equal("", vertex.Log);
        return Succeeded(Linker.Link([vertex, Fragment(Es3 + Main)], new LinkOptions(), Limits)).EmitSpirv(
            ShaderStage.Vertex, Options);
    }
}
