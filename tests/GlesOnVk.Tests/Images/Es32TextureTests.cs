using System.Numerics;

namespace GlesOnVk.Tests;

/// <summary>The kinds of texture, and the ways to read and copy them, that ES 3.2 adds.</summary>
public sealed class Es32TextureTests : ComputeTest
{
    [Fact]
    public void A_buffer_texture_follows_its_buffer()
    {
        uint buffer = MakeBuffer<int>(GL_TEXTURE_BUFFER, [1, 2, 3, 4, 5, 6, 7]);
        glBindTexture(GL_TEXTURE_BUFFER, glGenTexture());
        glTexBufferOES(GL_TEXTURE_BUFFER, GL_RGB32I, buffer);
        Vector4 Fetch() =>
            Sample("texelFetch(t, 1).rgb, textureSize(t)", "isamplerBuffer", 310, "GL_OES_texture_buffer");
        AssertNear(new Vector4(4, 5, 6, 2), Fetch());
        Store(buffer, 0, 0, 0, 9);
        AssertNear(new Vector4(9, 5, 6, 2), Fetch());
        glBufferData<int>(GL_TEXTURE_BUFFER, [0, 0, 0, 7, 8, 9, 0, 0, 0], GL_STATIC_DRAW);
        AssertNear(new Vector4(7, 8, 9, 3), Fetch());
    }

    [FactWith("GL_OES_texture_cube_map_array")]
    public void A_cube_map_array_has_six_layers_for_each_cube()
    {
        MakeTexture(GL_TEXTURE_CUBE_MAP_ARRAY);
        float[] texels = [.. Enumerable.Range(0, 12).Select(face => (float)face)];
        glTexImage3D<float>(GL_TEXTURE_CUBE_MAP_ARRAY, 0, GL_R32F, 1, 1, 12, 0, GL_RED, GL_FLOAT, texels);
        AssertNear(new Vector4(9, 1, 1, 2), Sample(
            "texture(t, vec4(0, -1, 0, 1)).r, textureSize(t, 0)", "samplerCubeArray", 310,
            "GL_OES_texture_cube_map_array"));
        AssertError(GL_INVALID_VALUE, () => glTexStorage3D(GL_TEXTURE_CUBE_MAP_ARRAY, 1, GL_R8, 1, 1, 7));
    }

    [FactWith("GL_OES_texture_border_clamp")]
    public void A_border_has_only_the_channels_of_its_format()
    {
        MakeTexture();
        glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGB8, 2, 2);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
        glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, 0.2f, 0.4f, 7, 0.5f);
        AssertNear(new Vector4(0.2f, 0.4f, 1, 1), Sample("texture(t, vec2(2, 0.5))"));
    }

    [Fact]
    public void A_copy_keeps_the_bits_between_formats()
    {
        uint source = MakeTexture();
        Specify(0, 1, new Rgba(0, 0, 0x80, 0x3f));
        uint target = MakeTexture();
        glTexStorage2D(GL_TEXTURE_2D, 1, GL_R32F, 1, 1);
        void Copy(int width) =>
            glCopyImageSubDataOES(source, GL_TEXTURE_2D, 0, 0, 0, 0, target, GL_TEXTURE_2D, 0, 0, 0, 0, width, 1, 1);
        AssertError(GL_INVALID_VALUE, () => Copy(2));
        Copy(1);
        AssertNear(new Vector4(1, 0, 0, 1), Sample());
    }

    [Theory]
    [InlineData("textureGatherOffset(t, vec2(0.25), ivec2(uvec2(gl_FragCoord.xy) + uvec2(2, 1)))", 10, 11, 7, 6)]
    [InlineData(
        "textureGatherOffsets(t, vec2(0.25), ivec2[](ivec2(0), ivec2(1, 0), ivec2(0, 2), ivec2(3)))", 0, 1, 8, 15)]
    public void A_gather_takes_computed_or_four_offsets(string gather, float x, float y, float z, float w)
    {
        MakeTexture();
        float[] texels = [.. Enumerable.Range(0, 16).Select(texel => (float)texel)];
        glTexImage2D<float>(GL_TEXTURE_2D, 0, GL_R32F, 4, 4, 0, GL_RED, GL_FLOAT, texels);
        AssertNear(new Vector4(x, y, z, w), Sample(gather, version: 310, extension: "GL_OES_gpu_shader5"));
    }

    [Fact]
    public void Atomics_count_in_images_and_exchange_floats()
    {
        foreach ((int unit, GLenum format) in new[] { GL_R32I, GL_R32F }.Index())
        {
            uint texture = MakeTexture();
            glTexStorage2D(GL_TEXTURE_2D, 1, format, 1, 1);
            glBindImageTexture((uint)unit, texture, 0, false, 0, GL_READ_WRITE, format);
        }

        uint results = MakeStorage([0, 0, 0]);
        UseCompute($$"""
            layout(r32i, binding = 0) coherent uniform highp iimage2D counts;
            layout(r32f, binding = 1) coherent uniform highp image2D reals;
            {{Words}}
            void main() {
                imageAtomicExchange(counts, ivec2(0), 5);
                imageAtomicMin(counts, ivec2(0), -3);
                words[0] = imageAtomicAdd(counts, ivec2(0), 1);
                imageStore(reals, ivec2(0), vec4(6));
                memoryBarrierImage();
                words[1] = int(imageAtomicExchange(reals, ivec2(0), 8.0));
                memoryBarrierImage();
                words[2] = int(dot(imageLoad(reals, ivec2(0)), vec4(1)));
            }
            """);
        glDispatchCompute(1, 1, 1);
        glMemoryBarrier(GL_ALL_BARRIER_BITS);
        Assert.Equal([-3, 6, 9], ReadBuffer<int>(results));
    }

    [Fact]
    public void Blocks_and_samplers_can_be_chosen_at_run_time()
    {
        for (uint i = 0; i < 3; i++)
        {
            glBindBufferBase(GL_UNIFORM_BUFFER, i, MakeBuffer<int>(GL_UNIFORM_BUFFER, [10 + (int)i, 0, 0, 0]));
            glActiveTexture(GL_TEXTURE0 + i);
            MakeTexture();
            Specify(0, 1 + (int)i, Rgba.Red);
        }

        uint results = MakeStorage([2, 1]);
        UseCompute($$"""
            layout(std140, binding = 0) uniform Block { int value; } blocks[3];
            layout(binding = 0) uniform sampler2D images[3];
            {{Words}}
            void main() { words[0] = blocks[words[0]].value; words[1] = textureSize(images[words[1]], 0).x; }
            """);
        glDispatchCompute(1, 1, 1);
        glMemoryBarrier(GL_ALL_BARRIER_BITS);
        Assert.Equal([12, 2], ReadBuffer<int>(results));
    }
}
