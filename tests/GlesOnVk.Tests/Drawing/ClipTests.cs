namespace GlesOnVk.Tests;

/// <summary>The extensions that change what is clipped, and the depth that is left.</summary>
public sealed class ClipTests : ImageTest
{
    private const string DepthShader = """
        #version 300 es
        out highp vec4 result;
        void main() { result = vec4(gl_FragCoord.z, gl_FrontFacing, 0, 1); }
        """;

    [Fact]
    public void Clip_depth_can_start_at_zero()
    {
        Use(QuadVertexShader, DepthShader);
        glClipControlEXT(GL_LOWER_LEFT_EXT, GL_ZERO_TO_ONE_EXT);
        DrawQuad(z: 0.2f);
        DrawQuad(z: -0.2f);
        AssertPixel(new(51, 255, 0, 255), tolerance: 1);

        glClipControlEXT(GL_LOWER_LEFT_EXT, GL_NEGATIVE_ONE_TO_ONE_EXT);
        DrawQuad(z: -0.2f);
        AssertPixel(new(102, 255, 0, 255), tolerance: 1);
        AssertError(GL_INVALID_ENUM, () => glClipControlEXT(GL_ZERO_TO_ONE_EXT, GL_ZERO_TO_ONE_EXT));
        AssertError(GL_INVALID_ENUM, () => glClipControlEXT(GL_UPPER_LEFT_EXT, GL_UPPER_LEFT_EXT));
        Assert.Equal((int)GL_LOWER_LEFT_EXT, GetInteger(GL_CLIP_ORIGIN_EXT));
    }

    [Fact]
    public void An_upper_left_origin_turns_the_viewport_over_and_keeps_the_winding()
    {
        Use(QuadVertexShader, """
            #version 300 es
            in highp vec2 uv;
            out highp vec4 result;
            void main() { result = vec4(uv.y > 0.5, gl_FrontFacing, 0, 1); }
            """);
        glClipControlEXT(GL_UPPER_LEFT_EXT, GL_NEGATIVE_ONE_TO_ONE_EXT);
        glEnable(GL_CULL_FACE);
        glViewport(0, 8, Size, 16);
        DrawQuad();
        AssertPixel(new(255, 255, 0, 255), y: 8);
        AssertPixel(Rgba.Green, y: 23);
        AssertPixel(Rgba.Transparent, y: 24);
    }

    [FactWith("GL_EXT_depth_clamp")]
    public void Clamped_depth_is_drawn_at_the_end_of_its_range()
    {
        glDepthRangef(0, 0.5f);
        glEnable(GL_DEPTH_TEST);
        glClear(GL_DEPTH_BUFFER_BIT);
        Paint(Rgba.Red, z: 3);
        AssertPixel(Rgba.Transparent);
        glEnable(GL_DEPTH_CLAMP_EXT);
        DrawQuad(z: 3);
        AssertPixel(Rgba.Red);
        Assert.InRange(ReadDepth(), 0.499, 0.501);
    }

    [FactWith("GL_EXT_polygon_offset_clamp")]
    public void An_offset_stops_at_its_clamp_until_glPolygonOffset_removes_that()
    {
        glEnable(GL_DEPTH_TEST);
        glDepthFunc(GL_ALWAYS);
        glEnable(GL_POLYGON_OFFSET_FILL);
        glPolygonOffsetClampEXT(0, 1 << 22, 0.0625f);
        Paint(Rgba.Red);
        Assert.InRange(ReadDepth(), 0.562, 0.563);
        glPolygonOffset(0, 1 << 22);
        DrawQuad();
        Assert.InRange(ReadDepth(), 0.6, 1);
    }

    [FactWith("GL_EXT_clip_cull_distance")]
    public void Only_enabled_distances_clip_and_cull_distances_need_no_switch()
    {
        Use("""
            #version 300 es
            #extension GL_EXT_clip_cull_distance : require
            in vec4 position;
            uniform float cull;
            void main() {
                gl_Position = position;
                gl_ClipDistance[0] = position.x; gl_ClipDistance[1] = position.y; gl_CullDistance[0] = cull;
            }
            """, DepthShader);
        glEnable(GL_CLIP_DISTANCE1_EXT);
        DrawQuad(z: -1);
        AssertPixel(Rgba.Green, x: 1, y: 60);
        AssertPixel(Rgba.Transparent, x: 60, y: 1);
        Assert.Equal((false, true), (glIsEnabled(GL_CLIP_DISTANCE0_EXT), glIsEnabled(GL_CLIP_DISTANCE1_EXT)));

        glDisable(GL_CLIP_DISTANCE1_EXT);
        glUniform1f(Uniform("cull"), -1);
        DrawQuad(z: -1);
        AssertPixel(Rgba.Transparent, x: 60, y: 1);
        AssertError(GL_INVALID_ENUM, () => glEnable(GL_CLIP_DISTANCE7_EXT + 1));
    }

    [Fact]
    public void A_shader_that_promises_greater_depth_writes_it()
    {
        glEnable(GL_DEPTH_TEST);
        glClear(GL_DEPTH_BUFFER_BIT);
        Use(QuadVertexShader, """
            #version 300 es
            #extension GL_EXT_conservative_depth : require
            layout(depth_greater) out highp float gl_FragDepth;
            void main() { gl_FragDepth = gl_FragCoord.z + 0.25; }
            """);
        DrawQuad();
        Assert.InRange(ReadDepth(), 0.749, 0.751);
    }

    [Theory]
    [InlineData("noperspective", 130)]
    [InlineData("smooth", 65)]
    public void Perspective_can_be_left_out_of_interpolation(string qualifier, byte expected)
    {
        const string Header = "#version 300 es\n#extension GL_NV_shader_noperspective_interpolation : require\n";
        Use(
            $"{Header}in vec4 p; {qualifier} out float v;"
            + "void main() { v = p.x * 0.5 + 0.5; gl_Position = p * (2.0 + p.x); }",
            $"{Header}{qualifier} in highp float v; out highp vec4 c; void main() {{ c = vec4(v, 0, 0, 1); }}");
        DrawQuad();
        AssertPixel(new(expected, 0, 0, 255), tolerance: 2);
    }

    private static double ReadDepth()
    {
        uint[] depth = [0];
        glReadPixels(1, 1, 1, 1, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, depth.AsSpan());
        return depth[0] / (double)uint.MaxValue;
    }
}
