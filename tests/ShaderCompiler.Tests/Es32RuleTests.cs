using System.Text;

namespace GlesOnVk.ShaderCompiler.Tests;

/// <summary>What GLSL ES 3.20 and GLESONVK_transform_feedback_streams refuse, and the words for it.</summary>
public sealed class Es32RuleTests
{
    private const string Header = "#version 320 es\n#extension GL_GLESONVK_transform_feedback_streams : enable\n";
    private const string Points = "layout(points) in; layout(points, max_vertices = 1) out; ";

    [Theory]
    [InlineData(ShaderStage.Geometry, "layout(points) in; in float a;", "must be an array")]
    [InlineData(ShaderStage.Geometry, "layout(lines) in; in float a[3];", "there are 2 vertices")]
    [InlineData(ShaderStage.Geometry, "layout(lines) in; layout(points) in;", "contradicts")]
    [InlineData(ShaderStage.Geometry, "layout(max_vertices = 999) out;", "GL_MAX_GEOMETRY_OUTPUT_VERTICES")]
    [InlineData(ShaderStage.Geometry, "layout(stream = 4) out float a;", "GL_MAX_VERTEX_STREAMS")]
    [InlineData(ShaderStage.Geometry, "void f() { EmitStreamVertex(4); }", "GL_MAX_VERTEX_STREAMS")]
    [InlineData(ShaderStage.Geometry, "void f(int i) { EmitStreamVertex(i); }", "constant")]
    [InlineData(
        ShaderStage.TessControl, "layout(vertices = 2) out; out float a[]; void f() { a[0] = 1.0; }", "gl_Invoc")]
    [InlineData(ShaderStage.TessEvaluation, "layout(vertices = 2) out;", "is no layout")]
    [InlineData(ShaderStage.Vertex, "struct S { precise float a; };", "cannot be 'precise'")]
    [InlineData(ShaderStage.Vertex, "layout(xfb_offset = 2) out float a;", "multiple of 4")]
    [InlineData(ShaderStage.Vertex, "layout(xfb_stride = 6) out;", "multiple of 4")]
    [InlineData(ShaderStage.Vertex, "layout(xfb_stride = 4) out; layout(xfb_stride = 8) out;", "a stride of 4")]
    [InlineData(ShaderStage.Vertex, "layout(xfb_buffer = 4) out;", "GL_MAX_TRANSFORM_FEEDBACK_BUFFERS")]
    [InlineData(ShaderStage.Vertex, "out B { layout(xfb_buffer = 1) float a; };", "its block's")]
    public void A_shader_fails_at_the_line(ShaderStage stage, string text, string reason)
    {
        CompiledShader shader = Compile(stage, text);
        AssertRefused(shader, reason);
        Assert.StartsWith("ERROR: 0:3:", shader.Log);
    }

    [Theory]
    [InlineData(
        "layout(xfb_offset = 0) out vec2 a; layout(xfb_offset = 4) out float b;",
        "0:3 of the geometry shader, overlaps 'a'")]
    [InlineData("layout(xfb_offset = 4, xfb_stride = 8) out vec2 a;", "past the xfb_stride of 8")]
    [InlineData("layout(xfb_offset = 256) out float a;", "INTERLEAVED_COMPONENTS")]
    [InlineData(
        "layout(xfb_offset = 0) out float a; layout(stream = 1, xfb_offset = 4) out float b;", "a buffer has one")]
    [InlineData("layout(stream = 1) out float shown;", "only stream 0")]
    [InlineData("in float absent[]; float f() { return absent[0]; }", "not an output of the vertex shader")]
    [InlineData("in Block { float other; } block[];", "the other name is")]
    public void A_geometry_shader_fails_to_link(string text, string reason) => AssertRefused(
        LinkAll(
            Compile(ShaderStage.Vertex, "out Block { float member; };"), Compile(ShaderStage.Geometry, Points + text),
            Compile(ShaderStage.Fragment, text.Contains("shown") ? "in lowp float shown; void main() { shown; }" : "")),
        reason);

    [Theory]
    [InlineData(ShaderStage.Geometry, "layout(points) in; layout(points) out;", "max_vertices")]
    [InlineData(
        ShaderStage.Geometry, "layout(points, invocations = 2) in; layout(max_vertices = 1) out;", "triangle_strip")]
    [InlineData(ShaderStage.TessControl, "layout(vertices = 1) out;", "needs one tessellation evaluation shader")]
    [InlineData(
        ShaderStage.Geometry,
        "layout(points) in; layout(line_strip, max_vertices = 2) out; void f() { EmitStreamVertex(1); }", "'points'")]
    [InlineData(
        ShaderStage.Geometry,
        "layout(points) in; layout(points, max_vertices = 256) out; out vec4 a[2]; void main() { a[0] = a[1]; }",
        "TOTAL_OUTPUT")]
    public void A_stage_must_be_whole(ShaderStage stage, string text, string reason) => AssertRefused(
        LinkAll(Compile(ShaderStage.Vertex, ""), Compile(stage, text), Compile(ShaderStage.Fragment, "")), reason);

    private static CompiledShader Compile(ShaderStage stage, string text) =>
        Compiler.Compile(stage, Encoding.UTF8.GetBytes(Header + text + (text.Contains("main") ? "" : Main)), Limits);

    private static LinkResult LinkAll(params CompiledShader[] shaders)
    {
        Assert.All(shaders, shader => Assert.True(shader.Succeeded, shader.Log));
        return Linker.Link(shaders, new LinkOptions(), Limits);
    }
}
