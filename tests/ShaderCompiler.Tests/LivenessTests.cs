namespace GlesOnVk.ShaderCompiler.Tests;

public sealed class LivenessTests
{
    private const string Head = Es3 + """
        struct Pair { vec4 kept, other; };
        struct Maps { samplerCube sky; sampler2D map; };
        uniform Maps maps;
        uniform int n;
        const bool SKY = false;
        bool isOff = false;
        vec4 global;
        out vec4 c;
        #define T texture(maps.sky, vec3(1))
        vec4 when(bool wanted) { if (!wanted) return vec4(0); return T; }
        vec4 second(vec4 a, vec4 b) { return b; }
        vec4 flatOnly(Maps m) { return texture(m.map, vec2(0)); }
        void give(out vec4 v) { v = T; }
        void store() { global = T; }
        void leave() { discard; }
        bool test() { return T.x > 0.5; }

        """;

    [Theory]
    [InlineData("if (SKY) c = T;")]
    [InlineData("if (isOff) c = T; else c = vec4(1);")]
    [InlineData("int mode = 1; mode += 2; if (mode % 3 != 0) c = T;")]
    [InlineData("float strength = 0.0; if (strength > 0.0) c = T;")]
    [InlineData("c = SKY ? T : vec4(n);")]
    [InlineData("if (SKY && test()) c.x++; if (!SKY || test()) c.y++;")]
    [InlineData("if (n > 0 && SKY) c = T; if (test() && SKY) c.x++;")]
    [InlineData("while (SKY) c += T; for (int i = 0; i < 0; i++) c += T;")]
    [InlineData("for (int i = 0; i < n; c += T) { break; }")]
    [InlineData("for (int i = 0; i < n; i++) { c.x++; continue; c += T; }")]
    [InlineData("vec4 v; while (v.x < T.x) v += T;")]
    [InlineData("switch (2) { case 1: c = T; case 2: c.x++; break; default: c = T; }")]
    [InlineData("if (n > 0) return; else discard; c = T;")]
    [InlineData("if (n > 0) { leave(); c = T; }")]
    [InlineData("c = when(false) + second(T, vec4(n)) + flatOnly(maps);")]
    [InlineData("vec4 v = T; v *= 2.0; when(true); give(v); store();")]
    [InlineData("c = T; c = vec4(n);")]
    [InlineData("if (n > 0) { c = T; c = vec4(1); }")]
    [InlineData("Pair p; p.other = T; if (n > 0) p.kept = vec4(1); c = p.kept;")]
    [InlineData("vec4 v = vec4(n, n, T.xy); c = v.xyxy;")]
    [InlineData("vec4 v; if (test()) v = vec4(1);")]
    public void A_sampler_that_cannot_matter_is_listed_and_not_bound(string body) => Assert.False(IsSkyBound(body));

    [Theory]
    [InlineData("c = when(false) + when(true);")]
    [InlineData("c = when(n > 0);")]
    [InlineData("give(c);")]
    [InlineData("store(); c = global;")]
    [InlineData("if (test()) discard;")]
    [InlineData("if (test()) leave();")]
    [InlineData("if (test()) return; c = vec4(1);")]
    [InlineData("c = T; if (n > 0) return; c = vec4(1);")]
    [InlineData("c = T; if (n > 0) c = vec4(1);")]
    [InlineData("c = T; c.xyz = vec3(1);")]
    [InlineData("c = T; n > 0 && (c = vec4(1)).x > 0.0;")]
    [InlineData("c[int(T.x)] = 1.0;")]
    [InlineData("modf(T, c);")]
    [InlineData("c.x = float(textureSize(maps.sky, 0).x);")]
    [InlineData("vec4 a, b; for (int i = 0; i < n; i++) { c = a; a = b; b = T; }")]
    [InlineData("bool late = false; for (int i = 0; i < n; i++) { if (late) c = T; late = true; }")]
    [InlineData("for (int i = 0; i < n; i++) { c.x++; if (test()) break; }")]
    [InlineData("for (int i = 0; i < n; c = vec4(i++)) { c = T; if (i > 3) break; }")]
    [InlineData("do { c = T; } while (SKY);")]
    [InlineData("while ((c = T).x > 0.0 && SKY) {}")]
    [InlineData("switch (n) { case 0: if (test()) break; case 1: c.x++; }")]
    [InlineData("switch (1) { case 1: c.x++; case 2: c += T; }")]
    [InlineData("switch (n) { case 0: return; } c = T;")]
    [InlineData("vec4 a[2]; c = a[int((a[0] = T).x > 2.0 && SKY)];")]
    public void A_sampler_that_can_matter_is_bound(string body) => Assert.True(IsSkyBound(body));

    [Theory]
    [InlineData("c = vec4(1);", null, "p")]
    [InlineData("c = SKY ? first : second;", null, "b p")]
    [InlineData("c = first;", null, "a p Bones[1]")]
    [InlineData("c = vec4(1);", "second", "b p")]
    public void What_only_feeds_a_varying_is_live_if_that_is_read_or_captured(string body, string? capture, string live)
    {
        LinkedProgram program = Link(
            Es3 + "uniform Bones { mat4 m; } bones[2]; in vec4 a, b, p; out vec4 first, second;"
            + "void main() { first = bones[1].m * a; second = b; gl_Position = true ? p : bones[0].m[0]; }",
            Es3 + $"const bool SKY = false; in vec4 first, second; out vec4 c; void main() {{ {body} }}",
            new LinkOptions { CapturedVaryings = capture is null ? [] : [capture] });
        Assert.Equal([0, 1, 2], program.Attributes.Select(attribute => attribute.Location));
        Assert.All(program.Blocks, block => Assert.Equal(StageMask.Vertex, block.Stages));
        Assert.Equal(
            live.Split(' '),
            program.Attributes.Where(attribute => attribute.IsLive).Select(attribute => attribute.Name)
                .Concat(program.Blocks.Where(block => block.Binding >= 0).Select(block => block.Name)));
    }

    [Fact]
    public void In_a_shader_too_large_to_trace_all_that_is_active_is_live() => Assert.True(IsSkyBound(
        "f18(); if (SKY) c = T;",
        "void f0() { c.x++; }" + Lines(18, i => $"void f{i + 1}() {{ f{i}(); f{i}(); }}")));

    private static bool IsSkyBound(string body, string functions = "")
    {
        LinkedProgram program = Link(Es3 + Main, $"{Head}{functions} void main() {{ {body} }}");
        ActiveUniform sky = program.Uniforms.Single(uniform => uniform.Name == "maps.sky");
        return program.Samplers[sky.FirstSampler].Binding >= 0;
    }
}
