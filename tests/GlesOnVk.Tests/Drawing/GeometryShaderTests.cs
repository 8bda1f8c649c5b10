namespace GlesOnVk.Tests;

public sealed class GeometryShaderTests : ImageTest
{
    private const string Centre = "void main() { gl_Position = vec4(0, 0, 0, 1); }";

    // Covers the viewport, after a statement that sets the other outputs.
    private const string Cover = """
        layout(points) in;
        layout(triangle_strip, max_vertices = 4) out;
        void fill();
        void main() {
            for (int i = 0; i < 4; i++) {
                fill();
                gl_Position = gl_in[0].gl_Position + vec4(2 * (i % 2) - 1, 2 * (i / 2) - 1, 0, 0);
                EmitVertex();
            }
        }

        """;

    [FactWith(Geometry)]
    public void Blocks_structs_and_matrices_pass_through_it()
    {
        const string Members = "{ flat ivec2 pair; Inner inner; mat2 turn; float list[3]; }";
        const string Inner = "struct Inner { float a; vec2 b; };";
        UseStages(
            $$"""
            {{Inner}} out Data {{Members}} o;
            void main() {
                gl_Position = vec4(0, 0, 0, 1);
                o.pair = ivec2(1, 2); o.inner = Inner(3.0, vec2(4, 5)); o.turn = mat2(6, 7, 8, 9);
                o.list = float[](10.0, 11.0, 12.0);
            }
            """,
            "in Shown { vec3 color; flat int alpha; }; out vec4 c; void main() { c = vec4(color, alpha) / 255.0; }",
            Cover + $$"""
            {{Inner}} in Data {{Members}} v[]; uniform int one;
            out Shown { vec3 color; flat int alpha; } shown;
            void fill() {
                Inner whole = v[one - 1].inner;
                shown.color = vec3(whole.b.y, v[0].turn[one].x, v[0].list[one]);
                shown.alpha = v[0].pair.y;
            }
            """);
        glUniform1i(Uniform("one"), 1);
        glDrawArrays(GL_POINTS, 0, 1);
        AssertPixel(new Rgba(5, 8, 11, 2));
    }

    [FactWith(Geometry)]
    public void More_scalars_than_locations_reach_it()
    {
        string Each(string text) => string.Concat(Enumerable.Range(0, 60).Select(i => text.Replace("#", $"{i}")));
        UseStages(
            Each("out float f#;") + $"void main() {{ gl_Position = vec4(0, 0, 0, 1); {Each("f# = #.0;")} }}",
            "in float right; out vec4 c; void main() { c = vec4(right / 255.0); }",
            Cover + Each("in float f#[];")
                + $"out float right; void fill() {{ right = 0.0 {Each("+ float(f#[0] == #.0)")}; }}");
        glDrawArrays(GL_POINTS, 0, 1);
        AssertPixel(new Rgba(60, 60, 60, 60));
    }

    [FactWith(Geometry)]
    public void It_chooses_layers_and_a_flat_framebuffer_ignores_that()
    {
        UseStages(
            Centre, "out vec4 c; void main() { c = vec4(gl_Layer, gl_PrimitiveID, 0, 255) / 255.0; }",
            Cover + "layout(invocations = 3) in;"
            + "void fill() { gl_Layer = gl_InvocationID; gl_PrimitiveID = 7 * gl_InvocationID + gl_PrimitiveIDIn; }");
        glDrawArrays(GL_POINTS, 0, 1);
        AssertPixel(new Rgba(1, 7, 0, 255), tolerance: 7);

        uint layers = MakeTexture(GL_TEXTURE_2D_ARRAY);
        glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, GL_RGBA8, Size, Size, 3);
        glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffer());
        glFramebufferTextureOES(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, layers, 0);
        glDrawArrays(GL_POINTS, 0, 2);
        for (byte layer = 0; layer < 3; layer++)
        {
            glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, layers, 0, layer);
            AssertPixel(new Rgba(layer, (byte)((7 * layer) + 1), 0, 255));
        }
    }

    [FactWith(Geometry)]
    public void Without_it_fragments_know_their_primitive_in_each_draw()
    {
        UseStages(
            "void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 8.0; }",
            "out vec4 c; void main() { c = vec4(gl_PrimitiveID, gl_Layer, 0, 0) / 255.0; }");
        glDrawArrays(GL_POINTS, 0, 5);
        glDrawArrays(GL_POINTS, 5, 3);
        AssertPixel(new Rgba(2, 0, 0, 0));
    }

    [FactWith(Geometry)]
    public void Vertices_past_the_declared_number_are_dropped()
    {
        UseStages(
            Centre, geometry: "layout(points) in; layout(points, max_vertices = 3) out; uniform int n;"
                + "void main() { for (int i = 0; i < n; i++) EmitVertex(); }");
        glUniform1i(Uniform("n"), 500);
        uint query = glGenQuery();
        glBeginQuery(GL_PRIMITIVES_GENERATED, query);
        glDrawArrays(GL_POINTS, 0, 2);
        glEndQuery(GL_PRIMITIVES_GENERATED);
        AssertError(GL_INVALID_OPERATION, () => glDrawArrays(GL_LINES, 0, 2));
        if (!NoOpDevice.IsInUse)
        {
            glGetQueryObjectuiv(query, GL_QUERY_RESULT, out uint generated);
            Assert.Equal(6u, generated);
        }
    }

    [FactWith("GL_OES_geometry_point_size")]
    public void It_can_size_points()
    {
        UseStages(
            "void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 5.0; }",
            "out vec4 c; void main() { c = vec4(1); }",
            "layout(points) in; layout(points, max_vertices = 1) out; void main() {"
            + "gl_Position = gl_in[0].gl_Position; gl_PointSize = 2.0 * gl_in[0].gl_PointSize; EmitVertex(); }");
        Clear(default);
        glDrawArrays(GL_POINTS, 0, 1);
        Assert.Equal(100, ReadPixels().Count(pixel => pixel.R == 255));
    }
}
