namespace GlesOnVk.ShaderCompiler.Tests;

public sealed class LogTests
{
    [Fact]
    public void An_error_has_its_line_column_text_and_what_was_expected() => Assert.Equal(
        "ERROR: 0:3: expected ';', found 'float' (column 29)\n"
        + "    void main() { float a = 1.0 float b; }\n"
        + "                                ^\n",
        Vertex(Es3 + "void main() { float a = 1.0 float b; }").Log);

    [Fact]
    public void Each_mistake_is_reported_once()
    {
        string log = Vertex(Es3 + """
            vec5 wrong;
            void main() {
                float a = missing + 1.0;
                int b = (2 + ;
                if (a) { b++; }
                for (int i = 0; i < ; i++) { a++; }
                gl_Position = wrong * a;
                b = 1.0;
            }
            """).Log;
        Assert.Equal(
            ["3", "5", "6", "7", "8", "10"],
            log.Split('\n').Where(line => line.StartsWith('E')).Select(line => line.Split(':')[2]));
    }

    [Fact]
    public void Lines_follow_the_line_directive_and_count_continued_lines() => AssertRefused(
        Vertex("#line 100 7\nfloat \\\n a;\n/*\n*/ float a;"),
        "ERROR: 7:103: 'a' is already declared in this scope, on line 101");

    [Fact]
    public void An_error_in_a_macro_is_shown_where_the_macro_is_used() =>
        AssertRefused(
            Vertex("#define BAD (1 + 1.0)\n\nfloat a = BAD;"), "ERROR: 0:3: '+' cannot be applied to int and float");

    [Fact]
    public void The_log_stays_small_and_in_ascii()
    {
        string log = Vertex("void main() { /* é */ " + Repeat("x; ", 100_000) + "}").Log;
        Assert.Contains("stopping after 50 errors", log);
        Assert.True(log.Length < 20_000 && System.Text.Ascii.IsValid(log));
    }

    [Fact]
    public void A_valid_shader_has_an_empty_log() => Assert.Equal("", Vertex(Es3 + Main).Log);
}
