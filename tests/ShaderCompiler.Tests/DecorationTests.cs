using System.Text;

namespace GlesOnVk.ShaderCompiler.Tests;

public sealed class DecorationTests
{
    private const uint Decorate = 71, FloatMultiply = 133;
    private const uint RelaxedPrecision = 0, Invariant = 18, NoContraction = 42, BuiltIn = 11, XfbBuffer = 36;

    private const string Operands = Es3 + """
        struct S { mediump float m; highp float h; };
        uniform S s;
        uniform mediump float m;
        uniform highp float h;
        uniform lowp sampler2D low;
        uniform highp int i;
        uniform mediump vec2 v;
        const highp float K = 1e5;
        const S C = S(2.0, 3.0);
        mediump float f() { return h; }

        """;

    [Theory]
    [InlineData("m * 2.0", true)]
    [InlineData("m * h", false)]
    [InlineData("m * K", false)]
    [InlineData("m * -vec2(sqrt(K + 1.0)).y", false)]
    [InlineData("s.m * C.m", true)]
    [InlineData("s.m * C.h", false)]
    [InlineData("s.h * m", false)]
    [InlineData("v[i] * f()", true)]
    [InlineData("m * float(h > 0.0)", true)]
    [InlineData("m * float(gl_VertexID)", false)]
    [InlineData("m * texture(low, vec2(h)).x", true)]
    [InlineData("m * float(textureSize(low, 0).x)", false)]
    [InlineData("m * float(floatBitsToInt(m))", false)]
    [InlineData("local *= m", true)]
    [InlineData("local *= h", false)]
    public void A_product_is_relaxed_if_asked_and_no_operand_is_highp(string product, bool isRelaxed)
    {
        string source = $"{Operands} void main() {{ mediump float local = h; gl_PointSize = {product}; }}";
        Assert.Empty(Decorated(Code(source, Limits), RelaxedPrecision));

        List<uint[]> code = Code(source, new CompilerLimits { RelaxesPrecision = true });
        uint result = code.Single(instruction => instruction[0] == FloatMultiply)[2];
        Assert.Equal(isRelaxed, Decorated(code, RelaxedPrecision).Contains(result));
    }

    [Fact]
    public void Position_depth_and_captures_are_invariant_and_can_still_be_fused()
    {
        LinkedProgram program = Link(
            Es3 + "in vec4 p; out vec4 kept, shown; void main() { gl_Position = kept = shown = p * p + p; }",
            Es3 + "in vec4 shown; void main() { gl_FragDepth = shown.x; }",
            new LinkOptions { CapturedVaryings = ["kept"] });
        List<uint[]> vertex = Instructions(program.EmitSpirv(ShaderStage.Vertex, Options));
        uint position = vertex.Single(instruction => instruction is [Decorate, _, BuiltIn, 0])[1];
        Assert.Equal([.. Decorated(vertex, XfbBuffer), position], Decorated(vertex, Invariant));
        Assert.Empty(Decorated(vertex, NoContraction));

        List<uint[]> fragment = Instructions(program.EmitSpirv(ShaderStage.Fragment, Options));
        Assert.Equal(Assert.Single(Decorated(fragment, BuiltIn)), Assert.Single(Decorated(fragment, Invariant)));
    }

    private static List<uint[]> Code(string vertex, CompilerLimits limits)
    {
        CompiledShader shader = Compiler.Compile(ShaderStage.Vertex, Encoding.UTF8.GetBytes(vertex), limits);
        uint[] module = Succeeded(Linker.Link([shader, Fragment(Es3 + Main)], new LinkOptions(), limits))
            .EmitSpirv(ShaderStage.Vertex, Options with { RemapDepth = false });
        AssertValid(module);
        return Instructions(module);
    }

    // Each is its opcode and then its operands.
    private static List<uint[]> Instructions(uint[] module)
    {
        List<uint[]> instructions = [];
        for (int start = 5, end; start < module.Length; start = end)
        {
            end = start + (int)(module[start] >> 16);
            instructions.Add([module[start] & 0xFFFF, .. module[(start + 1)..end]]);
        }

        return instructions;
    }

    private static List<uint> Decorated(List<uint[]> code, uint decoration) =>
        [.. from words in code where words[0] == Decorate && words[2] == decoration select words[1]];
}
