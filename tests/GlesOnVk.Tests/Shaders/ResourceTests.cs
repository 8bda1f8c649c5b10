namespace GlesOnVk.Tests;

/// <summary>Shaders read uniforms, blocks and samplers, however those are nested.</summary>
public sealed class ResourceTests : ShaderTest
{
    [Fact]
    public void A_whole_struct_can_be_read_from_uniforms()
    {
        Prepare(
            "S copy = list[zero + 1]; put(copy.on.x); put(copy.on.y); put(copy.weights[1]); put(copy == list[0]);",
            "struct S { bvec2 on; float weights[2]; }; uniform S list[2];");
        glUniform2i(Uniform("list[1].on"), 0, 7);
        glUniform1f(Uniform("list[1].weights[1]"), 2.5f);
        Assert.Equal([0, 1, 2.5f, 0], Results());
    }

    [Fact]
    public void Row_major_matrices_are_read_across_a_block()
    {
        uint program = Prepare(
            "put(blocks[1].rows[zero + 1]); put(blocks[1].columns[1]); S s = blocks[1].s; put(s.m[0]);",
            "struct S { mat2 m; };"
            + "layout(std140, row_major) uniform B"
            + "{ mat2x3 rows; layout(column_major) mat2x3 columns; S s; } blocks[2];");
        glUniformBlockBinding(program, glGetUniformBlockIndex(program, "B[1]"), 3);
        glBindBufferBase(GL_UNIFORM_BUFFER, 3, MakeBuffer<float>(
            GL_UNIFORM_BUFFER, [.. Enumerable.Range(0, 28).Select(i => (float)i)]));
        Assert.Equal([1, 5, 9, 16, 17, 18, 20, 24], Results());
    }

    [Fact]
    public void Samplers_pass_through_structs_arrays_and_parameters()
    {
        Prepare(
            "put(tap(layers[0].maps[1])); put(first(layers[1]));"
            + "put(first(layers[zero + 1])); put(tap(layers[zero].maps[1]));",
            "struct Layer { float gain; sampler2D maps[2]; }; uniform Layer layers[2];"
            + "vec2 tap(sampler2D map) { return texture(map, vec2(0)).rg; }"
            + "vec2 first(Layer layer) { return tap(layer.maps[0]) * layer.gain; }");
        BindColor(1, Rgba.Red);
        BindColor(2, Rgba.Green);
        glUniform1i(Uniform("layers[0].maps[1]"), 1);
        glUniform1i(Uniform("layers[1].maps[0]"), 2);
        glUniform1f(Uniform("layers[1].gain"), 3);
        Assert.Equal([1, 0, 0, 3, 0, 3, 1, 0], Results());
    }

    [Fact]
    public void The_older_language_can_loop_over_samplers()
    {
        Prepare(
            "for (int i = 0; i < 3; i++) put(texture2D(maps[i], vec2(0)).rgb);", "uniform sampler2D maps[3];",
            version: 100);
        Rgba[] colors = [Rgba.Blue, Rgba.Red, Rgba.Green];
        for (int i = 0; i < colors.Length; i++)
        {
            BindColor(i, colors[i]);
            glUniform1i(Uniform($"maps[{i}]"), i);
        }

        Assert.Equal([0, 0, 1, 1, 0, 0, 0, 1, 0], Results());
    }

    [Fact]
    public void Texture_functions_take_their_level_offset_and_divisor()
    {
        Prepare(
            "put(texelFetchOffset(map, ivec2(0), 0, ivec2(1, 0)).r); put(textureProj(map, vec4(1, 3, 9, 4)).r);"
            + "put(textureLod(map, vec2(0), 1.0).r); put(textureGrad(map, vec2(0), vec2(1, 0), vec2(0, 1)).r);"
            + "put(textureProjLodOffset(map, vec3(1, 1, 4), 0.0, ivec2(1)).r); put(vec2(textureSize(map, zero + 1)));",
            "uniform highp isampler2D map;");
        glBindTexture(GL_TEXTURE_2D, glGenTexture());
        glTexStorage2D(GL_TEXTURE_2D, 2, GL_R32I, 2, 2);
        glTexSubImage2D<int>(GL_TEXTURE_2D, 0, 0, 0, 2, 2, GL_RED_INTEGER, GL_INT, [1, 2, 3, 4]);
        glTexSubImage2D<int>(GL_TEXTURE_2D, 1, 0, 0, 1, 1, GL_RED_INTEGER, GL_INT, [-5]);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, (int)GL_NEAREST_MIPMAP_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, (int)GL_NEAREST);
        Assert.Equal([2, 3, -5, -5, 4, 1, 1], Results());
    }

    [Fact]
    public void The_depth_range_is_visible()
    {
        glDepthRangef(0.25f, 0.75f);
        Assert.Equal(
            [0.25f, 0.75f, 0.5f], Run("put(vec3(gl_DepthRange.near, gl_DepthRange.far, gl_DepthRange.diff));"));
    }
}
