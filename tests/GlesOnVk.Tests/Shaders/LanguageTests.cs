namespace GlesOnVk.Tests;

public sealed class LanguageTests : ShaderTest
{
    [Fact]
    public void Macros_expand_as_in_cpp() => Assert.Equal([7, 4, 300, 50, 3], Run(
        "float self = 3.0;\n#define self (self + 1.0)\nput(CALL(ADD, (3, 4))); put(self); put(__VERSION__);\n"
        + "#line 50\nput(__LINE__); float ADD = 3.0; put(ADD);",
        "#define ADD(a, b) a + \\\n b\n#if defined ADD && 2 * 3 > 5\n#define CALL(f, arguments) f arguments\n#endif"));

    [Fact]
    public void Inner_names_hide_outer_ones_after_their_initializer() => Assert.Equal([2, 5, 1, 9], Run(
        "{ int a = a + 1; put(a); struct S { int S; }; { S S = S(5); put(S.S); } }"
        + "put(a); float sin = 9.0; put(sin);",
        "int a = 1; struct S { vec2 other; };"));

    [Fact]
    public void Operands_and_arguments_are_evaluated_from_left_to_right() => Assert.Equal([0, 1, 2, 12, 4, 0, 21], Run(
        "int i = zero; put(vec3(i++, i++, i++)); put(i * ++i); int a[2] = int[](0, 0); i = zero;"
        + "a[i++] += i + 3; put(a[0]); put(a[1]); put(digits(++i, --i));",
        "int digits(int a, int b) { return a * 10 + b; }"));

    [Fact]
    public void Skipped_operands_have_no_effect() => Assert.Equal([2, 4, 5, 7, 8], Run(
        "bool no = zero > 0; no && say(1); no || say(2); !no || say(3); say(4) ^^ say(5); no ? say(6) : say(7);"
        + "int[](say(8) ? 1 : 0).length();",
        "bool say(int value) { put(value); return true; }"));

    [Fact]
    public void Parameters_are_copied_in_and_out() => Assert.Equal([1, 5, 3, 2, 11, 1], Run(
        "vec3 v = vec3(1, 2, 3); change(v.x, global, v.zx); put(global); put(v.z); put(v.y); put(v.x); put(kept);",
        "float global = 1.0, kept; void change(float a, out float b, inout vec2 c)"
        + "{ kept = a; a = 7.0; b = 5.0; put(global); c.y += 10.0; }"));

    [Fact]
    public void Loops_and_switches_jump_where_they_should() => Assert.Equal([10, 20, 20, 30, 40, 40, 3, 1], Run("""
        for (int i = zero; ; i++) {
            switch (i) { case 0: put(10); case 1: put(20); break; case 2: continue; default: put(30); case 4: put(40); }
            if (i == 4) break;
        }
        int n = zero; while (bool more = n < 3) n++; put(n);
        do { n = 1; continue; } while (false); put(n);
        return; put(0);
        """));

    [Fact]
    public void Structs_and_arrays_are_values() => Assert.Equal([1, 0, 1, 9, 2, 4], Run(
        "S a = make(1.0 + none), b = a; put(a == b); b.list[1].y = 9.0; put(a == b); put(a != b); put(b.list[1].y);"
        + "put((zero == 0 ? a : b).list[zero + 1].y); put(make(2.0).list[1].y);",
        "struct S { vec2 list[2]; mat2 m; }; S make(float x) { return S(vec2[](vec2(x), vec2(x, x + x)), mat2(x)); }"));

    [Fact]
    public void Swizzles_and_components_can_be_written() => Assert.Equal([2, 8, 7, 1, 3, 4], Run(
        "vec4 v = vec4(none); v.wx = vec2(1, 2); v.zyx[zero] = 7.0; v.wzy.zx.x += 8.0; put(v);"
        + "mat2 m = mat2(none); m[zero + 1][zero] = 3.0; m[1].y += 4.0; put(m[1]);"));

    [Fact]
    public void An_index_outside_its_array_stays_inside() => Assert.Equal([1, 3, 3, 6, 5, 9, 7, 8], Run(
        "int far = zero + 100000; float before = 7.0, a[3] = float[](1.0, 2.0, 3.0), after = 8.0;"
        + "put(a[-far]); put(a[far]); put(a[uint(far)]); put(vec2(5, 6)[far]); put(table[-far]);"
        + "a[far] = 9.0; put(a[2]); put(before); put(after);",
        "const int table[] = int[](5, 6);"));

    [Theory]
    [InlineData("1.0")]
    [InlineData("(1.0 + none)")]
    public void Matrices_follow_linear_algebra(string one) => Assert.Equal(
        [9, 12, 15, 14, 32, 2, 5, -2, -2, 1, 4, 5, 0, 0, 0, 1, 6, 8, 23, 34, -1, -2],
        Run($"""
            put(mat2x3({one}, 2, 3, 4, 5, 6) * vec2(1, 2)); put(vec3({one}, 2, 3) * mat2x3(1, 2, 3, 4, 5, 6));
            put(transpose(mat2x3({one}, 2, 3, 4, 5, 6))[1]); put(determinant(mat2({one}, 2, 3, 4)));
            put(inverse(mat2({one}, 2, 3, 4))[0]); put(mat3(mat2x3({one}, 2, 3, 4, 5, 0))[1]);
            put(mat3(mat2({one}))[2]);
            put(outerProduct(vec2(3, 4), vec3({one}, 2, 3))[1]); put((mat2({one}, 2, 3, 4) * mat2(5, 6, 7, 8))[0]);
            put((-mat2({one}, 2, 3, 4))[0]);
            """));

    [Fact]
    public void Constant_expressions_can_size_arrays_and_label_cases() => Assert.Equal([5, 3, 1], Run(
        "float a[int(length(vec2(3, 4)))]; put(a.length()); int b[S(2, ivec2(1, 3)).v.y]; put(b.length());"
        + "switch (zero + 8) { case 1 << b.length(): put(1); }",
        "struct S { int n; ivec2 v; };"));

    [Fact]
    public void Variables_start_as_zero() => Assert.Equal([0, 0, 0], Run(
        "for (int i = zero; i < 2; i++) { float fresh; put(fresh); fresh = 5.0; } put(global);", "float global;"));

    [Fact]
    public void The_older_language_has_its_own_rules() => Assert.Equal([-2, 0, 3, 4], Run(
        "put(sin(2)); put(sin(0.0)); put(hide(1)); put(early);",
        "int sin(int a) { return -a; } int hide(int a) { int a = 3; return a; } float early = none + 4.0;",
        version: 100));
}
