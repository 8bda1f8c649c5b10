namespace GlesOnVk.Tests;

/// <summary>EXT_buffer_storage.</summary>
public sealed unsafe class BufferStorageTests : ImageTest
{
    private const GLenum Lasting = GL_MAP_PERSISTENT_BIT_EXT | GL_MAP_COHERENT_BIT_EXT;

    // No device reads fixed-point attributes, so those are converted.
    [Theory]
    [InlineData(GL_FLOAT, 0x3F800000)]
    [InlineData(GL_FIXED, 0x10000)]
    public void Each_draw_sees_what_was_written_through_a_persistent_map(GLenum type, int one)
    {
        int* words = (int*)MapNew(GL_ARRAY_BUFFER, 16, GL_MAP_WRITE_BIT | Lasting, GL_DYNAMIC_STORAGE_BIT_EXT);
        Use(
            """
            #version 300 es
            in vec4 given; out vec4 color;
            void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 4.0; color = given; }
            """,
            "#version 300 es\nin highp vec4 color; out highp vec4 result; void main() { result = color; }");
        glVertexAttribPointer(0, 4, type, false, 0, 0);
        glEnableVertexAttribArray(0);
        for (int frame = 0; frame < 12; frame++)
        {
            (words[0], words[1], words[2]) = (frame % 2 * one, (frame + 1) % 2 * one, 0);
            glDrawArrays(GL_POINTS, 0, 1);

            // A buffer that is in use would move for this, and leave the pointer behind.
            glBufferSubData<int>(GL_ARRAY_BUFFER, 12, [one]);
            glDrawArrays(GL_POINTS, 0, 1);
            AssertPixel(frame % 2 == 0 ? Rgba.Green : Rgba.Red);
        }
    }

    [FactWith("GL_OES_texture_buffer")]
    public void A_buffer_texture_of_three_channels_follows_its_map()
    {
        float* texel = (float*)MapNew(GL_TEXTURE_BUFFER, 12, GL_MAP_WRITE_BIT | Lasting);
        glTexBufferOES(GL_TEXTURE_BUFFER, GL_RGB32F, (uint)GetInteger(GL_TEXTURE_BUFFER_BINDING));
        UseStages(
            "void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 4.0; }",
            "uniform highp samplerBuffer t; out vec4 color; void main() { color = texelFetch(t, 0); }");

        // Reading pixels has everything looked at again, and so comes only at the end.
        glEnable(GL_BLEND);
        glBlendFunc(GL_ONE, GL_ONE);
        for (int channel = 0; channel < 3; channel++)
        {
            new Span<float>(texel, 3).Clear();
            texel[channel] = 1;
            glDrawArrays(GL_POINTS, 0, 1);
            glFinish();
        }

        AssertPixel(Rgba.White);
    }

    [Theory]
    [InlineData(GL_RGBA)]
    [InlineData(GL_BGRA_EXT)]
    public void Pixels_arrive_in_a_persistent_map_after_a_fence(GLenum format)
    {
        var pixel = (Rgba*)MapNew(GL_PIXEL_PACK_BUFFER, 4, GL_MAP_READ_BIT | GL_MAP_PERSISTENT_BIT_EXT);
        foreach (Rgba color in new[] { Rgba.Green, Rgba.White })
        {
            Clear(color);
            glReadPixels(0, 0, 1, 1, format, GL_UNSIGNED_BYTE, 0);
            glClientWaitSync(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0), GL_SYNC_FLUSH_COMMANDS_BIT, ulong.MaxValue);
            Assert.Equal(color, *pixel);
        }

        Assert.True(glUnmapBuffer(GL_PIXEL_PACK_BUFFER));
    }

    [Fact]
    public void Storage_allows_only_what_its_flags_name()
    {
        MakeBuffer<int>(GL_ARRAY_BUFFER, [1]);
        AssertError(GL_INVALID_OPERATION, () => glMapBufferRange(GL_ARRAY_BUFFER, 0, 4, GL_MAP_READ_BIT | Lasting));
        AssertError(GL_INVALID_VALUE, () => glBufferStorageEXT<int>(GL_ARRAY_BUFFER, [], 0));
        AssertError(GL_INVALID_VALUE, () => glBufferStorageEXT<int>(GL_ARRAY_BUFFER, [2], Lasting));
        glBufferStorageEXT<int>(GL_ARRAY_BUFFER, [2, 3], GL_MAP_READ_BIT);
        AssertError(GL_INVALID_OPERATION, () => glBufferStorageEXT<int>(GL_ARRAY_BUFFER, [4], 0));
        AssertError(GL_INVALID_OPERATION, () => glBufferData<int>(GL_ARRAY_BUFFER, [4], GL_STATIC_DRAW));
        AssertError(GL_INVALID_OPERATION, () => glBufferSubData<int>(GL_ARRAY_BUFFER, 0, [4]));
        AssertError(GL_INVALID_OPERATION, () => glMapBufferRange(GL_ARRAY_BUFFER, 0, 4, GL_MAP_WRITE_BIT));
        Assert.Equal([2, 3], ReadBuffer<int>((uint)GetInteger(GL_ARRAY_BUFFER_BINDING)));
    }

    private static void* MapNew(GLenum target, int size, GLenum access, GLenum flags = 0)
    {
        glBindBuffer(target, glGenBuffer());
        glBufferStorageEXT(target, size, null, access | flags);
        return glMapBufferRange(target, 0, size, access);
    }
}
