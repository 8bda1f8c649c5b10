namespace GlesOnVk.ShaderCompiler.Tests;

/// <summary>The reflection, descriptors and link errors of what GLSL ES 3.10 adds.</summary>
public sealed class ResourceTests
{
    [Fact]
    public void Descriptors_are_dense_and_in_order()
    {
        LinkedProgram program = LinkFile("compute.glsl");
        Assert.Equal(new GridSize(8, 2, 1), program.WorkGroupSize);
        Assert.Equal(
            [(0, 1, StorageImageFormat.R32F), (1, 2, StorageImageFormat.R32F), (2, 0, StorageImageFormat.Rgba8UI)],
            program.Images.Select(image => (image.Binding, image.Unit, image.Format)));
        Assert.Equal((false, true), (program.Images[2].IsRead, program.Images[2].IsWritten));
        Assert.Equal(3, program.UniformBinding(ShaderStage.Compute));
        Assert.Equal(
            [("Particles", 4, 1), ("Sums[0]", 5, 2), ("Sums[1]", 6, 3)],
            program.StorageBlocks.Select(block => (block.Name, block.Binding, block.BindingPoint)));
        Assert.Equal(
            [(7, 1, 24), (8, 5, 4)],
            program.CounterBuffers.Select(buffer => (buffer.Binding, buffer.BindingPoint, buffer.Size)));
        Assert.Equal(
            [("born[0][0]", 8, 4, -1), ("born[1][0]", 16, 4, -1)],
            program.CounterBuffers[0].Members.Select(index => program.Uniforms[index])
                .Select(counter => (counter.Name, counter.Offset, counter.ArrayStride, counter.Location)));
        Assert.Equal(9, program.FirstCaptureBinding);
        Assert.True(program.NeedsPushConstants);
        Assert.Contains(program.ProgramInputs, input => input is { Name: "gl_NumWorkGroups", Location: -1 });
    }

    [Fact]
    public void Std430_packs_arrays_and_lists_one_element_of_a_top_level_array()
    {
        LinkedProgram program = LinkCompute("""
            struct S { float f; mat2 m; };
            layout(std430) buffer B { float a[3]; vec3 v; layout(row_major) mat2x3 r; int grid[2][3]; S s[]; } b;
            void main() { b.v.x++; }
            """);
        Assert.Equal(
            [
                ("B.a[0]", 0, 4, 0, 1, 0), ("B.v", 16, 0, 0, 1, 0), ("B.r", 32, 0, 8, 1, 0),
                ("B.grid[0][0]", 56, 4, 0, 2, 12), ("B.s[0].f", 80, 0, 0, 0, 24), ("B.s[0].m", 88, 0, 8, 0, 24),
            ],
            program.BufferVariables.Select(item => (
                item.Name, item.Offset, item.ArrayStride, item.MatrixStride, item.TopLevelArraySize,
                item.TopLevelArrayStride)));
        Assert.Equal(112, program.StorageBlocks[0].Size);
    }

    [Fact]
    public void Explicit_locations_are_kept_even_if_unused_and_others_fill_the_gaps()
    {
        LinkedProgram program = Link(
            Es31 + "uniform vec4 three[3], shared_; layout(location = 1) uniform float unused[2]; uniform vec4 one;"
            + "void main() { gl_Position = three[0] + one + shared_; }",
            Es31 + "layout(location = 4) uniform vec4 shared_;" + Main);
        Assert.Equal(
            [("three[0]", 5), ("shared_", 4), ("one", 0)],
            program.Uniforms.Select(uniform => (uniform.Name, uniform.Location)));
        Assert.Equal(8, program.UniformLocations);
        Assert.Equal([1, 2], program.InactiveLocations);
    }

    [Theory]
    [InlineData("o = int(T);", true, true)]
    [InlineData("if (T > 0.0) o = 1;", true, true)]
    [InlineData("for (float f = 0.0; f < T; f++) atomicAdd(o, 1);", true, true)]
    [InlineData("if (T > 0.0) return; atomicCounterIncrement(c);", true, true)]
    [InlineData("imageStore(i, ivec2(T), vec4(0));", true, true)]
    [InlineData("s[int(T)] = 1;", true, false)]
    [InlineData("if (T > 0.0) barrier();", true, false)]
    [InlineData("while (o < int(T)) {}", true, false)]
    [InlineData("float unused = T + imageLoad(i, ivec2(o)).x + float(atomicCounter(c));", false, false)]
    [InlineData("if (false) o = int(T);", false, false)]
    public void Effects_are_results(string body, bool isLive, bool hasSideEffects)
    {
        LinkedProgram program = LinkCompute($$"""
            #define T texture(map, vec2(0)).x
            uniform sampler2D map;
            buffer B { int o; };
            shared int s[2];
            layout(r32f) uniform highp image2D i;
            layout(binding = 0) uniform atomic_uint c;
            void main() { {{body}} }
            """);
        Assert.Equal(isLive, program.Samplers[0].Binding >= 0);
        Assert.Equal(isLive, program.FirstCaptureBinding > 0);
        Assert.Equal(hasSideEffects ? StageMask.Compute : StageMask.None, program.StagesWithSideEffects);
    }

    [Fact]
    public void A_function_can_be_given_more_images_and_counters_than_it_gets_copies() => LinkCompute(
        "precision highp image2D; layout(r32f) uniform image2D a[2]; layout(rgba8) readonly uniform image2D b;"
        + "layout(binding = 0) uniform atomic_uint c[4]; layout(binding = 7) uniform atomic_uint d[4];"
        + "void f(readonly image2D from, image2D to, atomic_uint x, atomic_uint y) {"
        + "imageStore(to, ivec2(atomicCounterIncrement(x), atomicCounter(y)), imageLoad(from, ivec2(0))); }"
        + "void main() {"
        + Lines(64, i => $"f({(i < 32 ? "b" : "a[0]")}, a[{i / 16 % 2}], c[{i / 4 % 4}], d[{i % 4}]);") + "}");

    [Theory]
    [InlineData(Es31, "needs a work group size")]
    [InlineData(Es31 + "layout(local_size_x = 16, local_size_y = 9) in;", "GL_MAX_COMPUTE_WORK_GROUP_INVOCATIONS")]
    [InlineData(Group + "shared float f; shared vec3 v[1024];", "GL_MAX_COMPUTE_SHARED_MEMORY_SIZE")]
    [InlineData(Group + "buffer B { int a; } b[5];", "GL_MAX_COMPUTE_SHADER_STORAGE_BLOCKS")]
    [InlineData(Group + "layout(location = 1023) uniform int a[2];", "GL_MAX_UNIFORM_LOCATIONS")]
    public void Limits_fail_the_link(string source, string reason) =>
        AssertRefused(TryLinkSeparable(Compute(source + Main)), reason);

    [Theory]
    [InlineData("layout(location = 0) uniform int a;", "layout(location = 0) uniform int b;", "both use location 0")]
    [InlineData("layout(location = 0) uniform float a;", "layout(location = 1) uniform float a;", "locations differ")]
    [InlineData("layout(binding = 0) uniform sampler2D a;", "layout(binding = 1) uniform sampler2D a;", "bindings")]
    [InlineData("layout(std430) buffer B { int a; };", "buffer B { int a; };", "layout qualifiers differ")]
    [InlineData("buffer B { int a[]; };", "buffer B { int a[1]; };", "int[] is not int[1]")]
    [InlineData("buffer A { int a; };", "buffer B { int a; };", "buffer variable 'a' is a member of 'A'")]
    [InlineData("buffer A { int a; } a[3];", "buffer B { int a; } b[2];", "GL_MAX_COMBINED_SHADER_STORAGE_BLOCKS")]
    [InlineData(
        "layout(r32f) readonly uniform highp image2D a;", "layout(rgba8) readonly uniform highp image2D a;", "formats")]
    [InlineData("layout(location = 0) out vec2 a;", "layout(location = 1) in vec2 a;", "locations differ")]
    [InlineData("layout(location = 0) out vec2 a;", "layout(location = 0) in vec3 b;", "vec2 is not vec3")]
    [InlineData("layout(location = 0) out mat2 a; layout(location = 1) out vec2 b;", "", "shares a location with 'a'")]
    [InlineData("layout(location = 15) out vec2 a[2];", "", "goes past the 16 locations")]
    public void Stages_must_agree(string vertex, string fragment, string reason) =>
        AssertRefused(TryLink(Es31 + vertex + Main, Es31 + fragment + Main), reason);

    [Fact]
    public void A_compute_shader_links_alone() =>
        AssertRefused(TryLinkSeparable(Compute(Group + Main), Vertex(Es31 + Main)), "cannot have any other");

    private static LinkedProgram LinkCompute(string source) => Judged(TryLinkSeparable(Compute(Group + source)));
}
