using System.Text;

namespace GlesOnVk.ShaderCompiler.Tests;

public sealed class Es31RuleTests
{
    private const string Memory = Group + """
        precision highp image2D;
        buffer B { readonly int r; writeonly ivec2 w; int any[]; };
        layout(rgba8) readonly uniform image2D source[2];
        layout(rgba8) coherent writeonly uniform image2D target;
        layout(binding = 0) uniform atomic_uint counter;
        uniform int n;
        uniform sampler2D maps[2][2];
        uniform highp sampler2DMS samples;
        void fill(writeonly image2D image) {}
        void give(out int x) {}
        void change(inout int x) {}

        """;

    [Theory]
    [InlineData("layout(local_size_x = 2) in;", "was declared as 4 by 1 by 1")]
    [InlineData("layout(local_size_z = 65) in;", "GL_MAX_COMPUTE_WORK_GROUP_SIZE allows 64")]
    [InlineData("layout(local_size_y = 0) in;", "must be above zero")]
    [InlineData("layout(early_fragment_tests) in;", "cannot have 'early_fragment_tests'")]
    [InlineData("out vec4 c;", "cannot have inputs or outputs")]
    [InlineData("shared int s = 1;", "cannot have an initializer")]
    [InlineData("buffer int b;", "must be inside a block")]
    [InlineData("buffer B { int a[]; int b; };", "not the last member")]
    [InlineData("buffer B { int a[2][]; };", "needs a size")]
    [InlineData("uniform B { int a[]; };", "needs a size")]
    [InlineData("buffer B { int a; } b[2][2];", "no arrays of arrays of blocks")]
    [InlineData("buffer B { uniform int a; };", "this storage qualifier")]
    [InlineData("layout(std430) uniform B { int a; };", "only a storage block can be 'std430'")]
    [InlineData("readonly uniform B { int a; };", "cannot have a memory qualifier")]
    [InlineData("layout(binding = 1) buffer;", "cannot have a binding")]
    [InlineData("layout(binding = 3) buffer B { int a; } b[2];", "binding 4 is not below")]
    [InlineData("layout(binding = 31) uniform sampler2D s[2];", "binding 32 is not below")]
    [InlineData("layout(binding = 0) uniform float f;", "cannot have a binding")]
    [InlineData("layout(binding = 1 + 1) uniform sampler2D s;", "expected ')'")]
    [InlineData("uniform highp image2D i;", "needs a format")]
    [InlineData("layout(r32f) uniform image2D i;", "has no precision")]
    [InlineData("layout(r32i) uniform highp image2D i;", "does not fit type image2D")]
    [InlineData("layout(r32f, r32f) uniform highp image2D i;", "is a second format")]
    [InlineData("layout(rgba8) uniform highp image2D i;", "must be 'readonly' or 'writeonly'")]
    [InlineData("struct S { highp image2D i; };", "which a struct cannot")]
    [InlineData("uniform atomic_uint a;", "needs a 'layout(binding)'")]
    [InlineData("layout(binding = 8) uniform atomic_uint a;", "GL_MAX_ATOMIC_COUNTER_BUFFER_BINDINGS")]
    [InlineData("layout(binding = 0, offset = 2) uniform atomic_uint a;", "multiple of 4")]
    [InlineData("layout(binding = 0, offset = 28) uniform atomic_uint a[2];", "GL_MAX_ATOMIC_COUNTER_BUFFER_SIZE")]
    [InlineData("layout(binding = 0, offset = 4) uniform atomic_uint a, b;", "overlap")]
    [InlineData("layout(binding = 0, location = 0) uniform atomic_uint a;", "cannot have a location")]
    [InlineData("precision mediump atomic_uint;", "must be 'highp'")]
    [InlineData("highp uniform lowp float f;", "second qualifier of its kind")]
    [InlineData("float a[][] = float[](1.0);", "needs a size")]
    [InlineData("float a[2][] = float[][](float[](1.0), float[](1.0, 2.0));", "expected float[1] for argument 2")]
    [InlineData("void barrier() {}", "would redeclare a built-in")]
    [InlineData("float precise;", "reserved word")]
    public void Declarations(string declaration, string reason) =>
        AssertRefused(Compute(Group + declaration + Main), reason);

    [Theory]
    [InlineData("r = 1;", "it is 'readonly'")]
    [InlineData("atomicAdd(r, 1);", "it is 'readonly'")]
    [InlineData("any[0] = w.x;", "cannot be read")]
    [InlineData("w.x++;", "cannot be read")]
    [InlineData("change(w.x);", "cannot be read")]
    [InlineData("any[w.x] = 1;", "cannot be read")]
    [InlineData("any = any;", "can only be indexed")]
    [InlineData("any[-1] = 0;", "is outside int[]")]
    [InlineData("int a[any.length()];", "must be a constant")]
    [InlineData("int a; atomicAdd(a, 1);", "must be a buffer variable or a shared one")]
    [InlineData("imageLoad(target, ivec2(0));", "cannot be given a 'writeonly' image")]
    [InlineData("imageStore(source[0], ivec2(0), vec4(0));", "cannot be given a 'readonly' image")]
    [InlineData("imageSize(source[n]);", "images takes only a constant index")]
    [InlineData("fill(target);", "'coherent' image for a parameter that is not")]
    [InlineData("atomicCounter((n, counter));", "',' cannot be applied")]
    [InlineData("counter = counter;", "holds an atomic counter")]
    [InlineData("texture(maps[n][0], vec2(0));", "samplers takes only a constant index")]
    [InlineData("textureGather(maps[0][0], vec2(0), n);", "constant from 0 to 3")]
    [InlineData("textureGatherOffset(maps[0][0], vec2(0), ivec2(8));", "from -8 to 7")]
    [InlineData("texture(samples, vec2(0));", "no overload")]
    [InlineData("frexp(1.0, n);", "argument 2 of 'frexp'")]
    [InlineData("gl_WorkGroupID.x = 0u;", "is an input")]
    public void Statements(string body, string reason) =>
        AssertRefused(Compute(Memory + $"void main() {{ {body} }}"), reason);

    [Theory]
    [InlineData("(w).x = 1; give(w.y); frexp(1.0, w[n]);")]
    [InlineData("any[0] = (any).length() + (any)[1] + source.length() + maps[0].length();")]
    [InlineData("if (false) { any[0] = int(atomicCounterIncrement(counter)); atomicOr(any[1], 1); }")]
    [InlineData("if (false) imageStore(target, imageSize(source[1]), vec4(any.length()));")]
    [InlineData("n > 0 ? barrier() : memoryBarrierImage();")]
    [InlineData("float[2] a[3], b[] = a; float[3][2] c = b; any[0] = int(c == a);")]
    public void Unusual_code_is_valid(string body) =>
        Judged(TryLinkSeparable(Compute(Memory + $"void main() {{ {body} }}")));

    [Theory]
    [InlineData("shared int s;", "only a compute shader")]
    [InlineData("void f() { barrier(); }", "or compute shader can call 'barrier'")]
    [InlineData("layout(local_size_x = 1) in;", "cannot have a work group size")]
    [InlineData("in vec2 v[2][2];", "cannot be an array of arrays")]
    [InlineData("invariant in float;", "cannot have 'invariant'")]
    [InlineData("layout(early_fragment_tests) in; void f() { gl_FragDepth = 0.0; }", "cannot write gl_FragDepth")]
    public void Fragment_shaders(string declaration, string reason) =>
        AssertRefused(Fragment(Es31 + declaration + Main), reason);

    [Theory]
    [InlineData("bitfieldExtract(0xF0, 4, 4) == -1 && bitfieldExtract(0xF0u, 4, 4) == 15u")]
    [InlineData("bitfieldExtract(-5, 0, 32) == -5 && bitfieldExtract(-5, 3, 0) == 0")]
    [InlineData("bitfieldInsert(uvec2(0xFF), uvec2(0, 2), 2, 2) == uvec2(0xF3, 0xFB)")]
    [InlineData("bitfieldReverse(3u) == 0xC0000000u && bitCount(-1) == 32")]
    [InlineData("findLSB(ivec2(0, 12)) == ivec2(-1, 2) && findMSB(ivec4(0, -1, 5, -5)) == ivec4(-1, -1, 2, 2)")]
    [InlineData("packSnorm4x8(vec4(-1, 0, 1, 2)) == 0x7F7F0081u && unpackUnorm4x8(0xFF00u) == vec4(0, 1, 0, 0)")]
    [InlineData("ldexp(1.5, 3) == 12.0 && mix(ivec2(1), ivec2(2), bvec2(0, 1)) == ivec2(1, 2)")]
    [InlineData("gl_WorkGroupSize == uvec3(4, 1, 1) && gl_MaxComputeWorkGroupSize.z == 64")]
    public void Constants_are_folded(string truth)
    {
        CompiledShader shader = Compute(Group + $"float a[{truth} ? 1 : 0];" + Main);
        Assert.True(shader.Succeeded, shader.Log);
    }

    [Theory]
    [InlineData(Es1)]
    [InlineData(Es3)]
    public void New_words_are_free_in_earlier_versions(string head) => Link(
        head + "float buffer, shared, precise, dmat2; void barrier() {} int findMSB(int x) { return x; }"
        + "void textureGather() {}" + Main,
        head + Main);

    [Theory]
    [InlineData("float a[2][2];", "'#version 310 es'")]
    [InlineData("layout(binding = 0) uniform sampler2D s;", "not a layout qualifier of GLSL ES 3.00")]
    [InlineData("layout(location = 0) uniform float f;", "cannot have a location")]
    [InlineData("int n = bitCount(1);", "needs '#version 310 es'")]
    public void New_forms_need_the_version(string declaration, string reason) =>
        AssertRefused(Vertex(Es3 + declaration + Main), reason);

    [Fact]
    public void The_version_needs_the_limit_and_compute_needs_the_version()
    {
        AssertRefused(
            Compiler.Compile(ShaderStage.Vertex, Encoding.UTF8.GetBytes(Es31 + Main), new CompilerLimits()),
            "expected '100' or '300 es'");
        AssertRefused(Compute(Es3 + Main), "a compute shader needs '#version 310 es'");
        AssertRefused(Compute(Es31 + "uvec3 s = gl_WorkGroupSize;" + Main), "needs a 'local_size' before it");
    }

    [Theory]
    [InlineData("void f(layout(r32f) highp image2D i) {}", "", "cannot have an image format")]
    [InlineData("readonly buffer B { int a; };", "buffer B { int a; };", "the memory qualifiers differ")]
    public void Only_strictness_refuses(string vertex, string fragment, string reason)
    {
        Link(Es31 + vertex + Main, Es31 + fragment + Main);
        CompilerLimits strict = Limits with { IsStrict = true };
        CompiledShader[] shaders =
        [
            Compiler.Compile(ShaderStage.Vertex, Encoding.UTF8.GetBytes(Es31 + vertex + Main), strict),
            Compiler.Compile(ShaderStage.Fragment, Encoding.UTF8.GetBytes(Es31 + fragment + Main), strict),
        ];
        Assert.Contains(reason, shaders[0].Log + Linker.Link(shaders, new LinkOptions(), strict).Log);
    }

    [Fact]
    public void The_new_forms_are_bounded()
    {
        Judged(TryLinkSeparable(Compute(
            Group + $"buffer B {{ int a{Repeat("[1]", 33)}; vec4 big[1000000]; }};"
            + "void main() { a = a; big[999999].x++; }")));
        AssertRefused(Compute(Group + $"int a{Repeat("[1]", 100_000)};"), "32 levels of arrays inside arrays");
        AssertRefused(Compute(Group + "int a[32768][32768];"), "1048576 components in a type");
        AssertRefused(Compute(Group + "buffer B { mat4 a[32768][32768]; };"), "67108864 components in a type");
        AssertRefused(Compute(Group + "buffer B { int a[70000]; }; void main() { a = a; }"), "that is used whole");
    }
}
