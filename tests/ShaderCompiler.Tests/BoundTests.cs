namespace GlesOnVk.ShaderCompiler.Tests;

/// <summary>The compiler's stated limits, from a thread with a 256 KB stack.</summary>
public sealed class BoundTests
{
    private const string Head = Es3 + "uniform float u; uniform int n;\n#define ID(x) x\n";

    // For each way to grow: the source at a size, the largest size that is tried, one too large, and the message.
    private static readonly Dictionary<string, (Func<int, string>, int, int, string)> Shapes = new()
    {
        ["parentheses"] = (n => Value(Repeat("(", n) + "u" + Repeat(")", n)), 490, 100_000, "500 levels of nesting"),
        ["calls in calls"] =
            (n => Value(Repeat("sin(", n) + "u" + Repeat(")", n)), 490, 100_000, "500 levels of nesting"),
        ["prefixes"] = (n => Value(Repeat("- ", n) + "u"), 490, 100_000, "500 levels of nesting"),
        ["choices"] = (n => Value(Repeat("n > 0 ? u : ", n) + "u"), 490, 100_000, "500 levels of nesting"),
        ["assignments"] = (n => Value(Repeat("gl_PointSize = ", n) + "u"), 490, 100_000, "500 levels of nesting"),
        ["macro arguments"] = (n => Value(Repeat("ID(", n) + "u" + Repeat(")", n)), 490, 600, "500 levels of nesting"),
        ["blocks"] = (n => Body(Repeat("{", n) + Repeat("}", n)), 490, 100_000, "500 levels of nesting"),
        ["else if"] = (n => Body(Repeat("if (n > 0) return; else ", n) + ";"), 490, 100_000, "500 levels of nesting"),
        ["conditions"] =
            (n => $"#if {Repeat("(", n)}1{Repeat(")", n)}\n#endif{Main}", 490, 100_000, "500 levels of nesting"),
        ["sums"] = (n => Value("u" + Repeat(" + u", n)), 9990, 100_000, "10000 levels of operators"),
        ["swizzles"] =
            (n => Body("gl_Position" + Repeat(".yx", n) + " = vec2(u);"), 9990, 100_000, "10000 levels of operators"),
        ["source"] = (n => Repeat(" ", n) + Main, 4_000_000, 4_200_000, "4194304 bytes of source"),
        ["names"] = (n => Body($"int {Repeat("a", n)};"), 1024, 1025, "1024 characters"),
        ["arrays"] = (n => Body($"float a[{n}]; gl_PointSize = a[n];"), 32_768, 32_769, "32768 elements"),
        ["macros"] = (n => Macros(n) + Body($"M{n}"), 16, 60, "2000000 tokens of macro"),
        ["structs"] = (n => Structs(n, "a") + Body("s;"), 31, 32, "32 levels of structs"),
        ["components"] = (n => Structs(n, "a, b") + Body(""), 20, 21, "1048576 components in a type"),
        ["comparisons"] = (n => Body("int a[1024];" + Repeat("a == a;", n)), 4, 2000, "1048576 components in whole"),
        ["call depth"] = (n => Functions(n, 1) + Body($"f{n}();"), 254, 20_000, "256 levels of function calls"),
        ["inlining"] = (n => Functions(n, 2) + Body($"f{n}();"), 16, 60, "16000000 tokens in a function"),
    };

    public static TheoryData<string> Names => [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Below_a_limit_a_shader_builds_and_past_it_the_log_names_the_limit(string name)
    {
        (Func<int, string> source, int allowed, int refused, string limit) = Shapes[name];
        AssertRefused(OnSmallStack(() => Vertex(Head + source(refused))), "the limit of " + limit);
        Assert.NotEmpty(OnSmallStack(() => Emit(Head + source(allowed))));

        // spirv-val takes many seconds over deep control flow.
        AssertValid(Emit(Head + source(Math.Min(allowed, 60))));

        // Sizes on both sides of the depth at which the compiler moves to a stack of its own.
        for (int size = 42; size < Math.Min(allowed, 50); size += 2)
        {
            Assert.NotEmpty(OnSmallStack(() => Emit(Head + source(size))));
        }
    }

    [Fact]
    public void Memory_grows_in_proportion_to_the_source()
    {
        static long Allocated(int lines)
        {
            string source = Head + Lines(
                lines / 2, i => $"float f{i}(float a) {{\n return a > u ? a * {i}.0 : sin(a); }}")
                + Body(Lines(lines / 2, i => $"gl_PointSize += f{i}(u);"));
            long before = GC.GetAllocatedBytesForCurrentThread();
            Emit(source);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(Allocated(20_000) / (double)Allocated(2000), 5, 15);
    }

    private static string Body(string statements) => $"void main() {{ {statements} }}";

    private static string Value(string expression) => Body($"gl_PointSize = {expression};");

    private static string Structs(int depth, string members) => "struct S0 { float a; };"
        + Lines(depth, i => $"struct S{i + 1} {{ S{i} {members}; }};") + $"uniform S{depth} s;";

    private static string Macros(int depth) => "#define M0\n" + Lines(depth, i => $"#define M{i + 1} M{i} M{i}");

    private static string Functions(int depth, int calls) =>
        "void f0() {}" + Lines(depth, i => $"void f{i + 1}() {{ {Repeat($"f{i}();", calls)} }}");

    private static uint[] Emit(string vertex) => Succeeded(TryLink(vertex)).EmitSpirv(ShaderStage.Vertex, Options);

    private static T OnSmallStack<T>(Func<T> work)
    {
        var task = new Task<T>(work);
        var thread = new Thread(task.RunSynchronously, 256 << 10);
        thread.Start();
        thread.Join();
        return task.Result;
    }
}
