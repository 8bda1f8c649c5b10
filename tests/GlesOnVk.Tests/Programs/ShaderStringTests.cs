using System.Text;

namespace GlesOnVk.Tests;

public sealed unsafe class ShaderStringTests : GlTest
{
    [Theory]
    [InlineData("void main() {}\0 of an older, longer text }", "", true)]
    [InlineData("float f;\0\u00CD\u00CD", "void main() { f++; }\0/*", true)]
    [InlineData("float f\0;", "void main() { f++; }", true)]
    [InlineData("void main() { f++; }\0", "", false)]
    public void A_string_ends_at_a_nul_if_it_does_not_compile_whole(string first, string second, bool compiles)
    {
        uint shader = glCreateShader(GL_VERTEX_SHADER);
        fixed (byte* text = Encoding.Latin1.GetBytes(first + second))
        {
            byte** strings = stackalloc[] { text, text + first.Length };
            int* lengths = stackalloc[] { first.Length, second.Length };
            glShaderSource(shader, 2, strings, lengths);
        }

        int status;
        glCompileShader(shader);
        glGetShaderiv(shader, GL_COMPILE_STATUS, &status);
        Assert.Equal(compiles, status != 0);
    }
}
