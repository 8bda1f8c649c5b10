namespace GlesOnVk.Tests;

public sealed unsafe class DispatchTests : ComputeTest
{
    private const string Doubling = Words + "uniform int add; void main() { words[0] = 2 * words[0] + add; }";

    [Fact]
    public void A_group_shares_memory_and_each_group_runs_once()
    {
        UseCompute(Words + """
            layout(local_size_x = 8) in;
            shared int parts[8];
            void main() {
                parts[gl_LocalInvocationIndex] = int(gl_GlobalInvocationID.x + 100u * gl_WorkGroupID.y);
                memoryBarrierShared();
                barrier();
                atomicAdd(words[gl_WorkGroupID.x + 2u * gl_WorkGroupID.y], parts[7u - gl_LocalInvocationIndex]);
            }
            """);
        uint sums = MakeStorage(new int[4]);

        glDispatchCompute(2, 2, 1);

        Assert.Equal([28, 92, 828, 892], ReadBuffer<int>(sums));
    }

    [Fact]
    public void Each_dispatch_sees_its_own_uniforms_and_the_one_before()
    {
        UseCompute(Doubling);
        uint word = MakeStorage([0]);

        foreach (int bit in (int[])[1, 1, 0, 0, 1, 0, 1, 1])
        {
            glUniform1i(Uniform("add"), bit);
            glDispatchCompute(1, 1, 1);
            glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);
            if (bit == 0)
            {
                glFlush();
            }
        }

        Assert.Equal([0b11001011], ReadBuffer<int>(word));
    }

    [Fact]
    public void An_indirect_dispatch_takes_the_counts_that_a_shader_wrote()
    {
        UseCompute(Words + "void main() { atomicAdd(words[0], 1); words[1] = int(gl_NumWorkGroups.z); }");
        uint command = MakeBuffer<int>(GL_DISPATCH_INDIRECT_BUFFER, new int[4]);
        Store(command, 99, 2, 3, 4);
        uint counts = MakeStorage([0, 0]);

        glDispatchComputeIndirect(4);

        Assert.Equal([24, 4], ReadBuffer<int>(counts));
    }

    [Fact]
    public void Counters_can_start_at_any_word()
    {
        UseCompute("""
            layout(binding = 0, offset = 4) uniform atomic_uint up;
            void main() { atomicCounterIncrement(up); }
            """);
        uint counters = MakeBuffer<int>(GL_ATOMIC_COUNTER_BUFFER, new int[6]);

        for (int word = 0; word < 4; word++)
        {
            glBindBufferRange(GL_ATOMIC_COUNTER_BUFFER, 0, counters, 4 * word, 8);
            glDispatchCompute((uint)word + 1, 1, 1);
            glMemoryBarrier(GL_ALL_BARRIER_BITS);
        }

        Assert.Equal([0, 1, 2, 3, 4, 0], ReadBuffer<int>(counters));
    }

    [Fact]
    public void An_array_is_as_long_as_its_range_allows()
    {
        UseCompute(Words + "void main() { words[0] = words.length(); }");
        int start = GetInteger(GL_SHADER_STORAGE_BUFFER_OFFSET_ALIGNMENT) / sizeof(int);
        uint buffer = MakeStorage(new int[start + 7]);

        glDispatchCompute(1, 1, 1);
        glBindBufferRange(GL_SHADER_STORAGE_BUFFER, 0, buffer, start * sizeof(int), 3 * sizeof(int));
        glDispatchCompute(1, 1, 1);

        int[] words = ReadBuffer<int>(buffer);
        Assert.Equal((start + 7, 3), (words[0], words[start]));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Stores_past_the_end_or_to_no_buffer_touch_no_other_object(bool isBound)
    {
        UseCompute(Words + "layout(local_size_x = 64) in; void main() { words[gl_GlobalInvocationID.x] = -1; }");
        uint before = MakeStorage([1, 2, 3, 4]);
        uint target = MakeStorage([0]);
        uint after = MakeStorage([5, 6, 7, 8]);
        glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, isBound ? target : 0);

        glDispatchCompute(64, 1, 1);

        Assert.Equal([isBound ? -1 : 0], ReadBuffer<int>(target));
        Assert.Equal([1, 2, 3, 4, 5, 6, 7, 8], ReadBuffer<int>(before).Concat(ReadBuffer<int>(after)));
    }

    [Fact]
    public void One_dispatch_can_sample_a_level_and_store_to_the_next()
    {
        uint texture = MakeTexture(minFilter: GL_NEAREST_MIPMAP_NEAREST);
        glTexStorage2D(GL_TEXTURE_2D, 3, GL_RGBA8, 4, 4);
        RenderTo(texture);
        Paint(Rgba.Red);
        UseCompute("""
            uniform sampler2D source;
            uniform int level;
            layout(rgba8) writeonly uniform highp image2D next;
            void main() { imageStore(next, ivec2(0), texelFetch(source, ivec2(0), level).brga); }
            """);

        for (int level = 0; level < 2; level++)
        {
            glUniform1i(Uniform("level"), level);
            glBindImageTexture(0, texture, level + 1, false, 0, GL_WRITE_ONLY, GL_RGBA8);
            glDispatchCompute(1, 1, 1);
            glMemoryBarrier(GL_TEXTURE_FETCH_BARRIER_BIT | GL_FRAMEBUFFER_BARRIER_BIT);
        }

        RenderTo(texture, level: 2);
        AssertPixel(Rgba.Blue, 0, 0);
    }

    [Fact]
    public void A_dispatch_that_a_pass_does_not_need_leaves_it_open_with_its_constants()
    {
        uint draw = Link(
            QuadVertexShader,
            "#version 300 es\nout highp vec4 color; void main() { color = vec4(0, gl_DepthRange.far, 0, 1); }");
        uint count = UseCompute(
            "layout(binding = 0) uniform atomic_uint up; void main() { atomicCounterIncrement(up); }");
        uint counters = MakeBuffer<int>(GL_ATOMIC_COUNTER_BUFFER, [0, 0]);
        glBindBufferRange(GL_ATOMIC_COUNTER_BUFFER, 0, counters, 4, 4);

        for (int i = 0; i < 3; i++)
        {
            MakeFramebuffer(GL_RGBA8);
            glUseProgram(draw);
            DrawQuad();
            glUseProgram(count);
            glDispatchCompute(1, 1, 1);
        }

        bool reorders = Environment.GetEnvironmentVariable("GLESONVK_DISABLE") is null or "";
        Assert.DoesNotContain(PerformanceMessages, message => reorders && message.Contains("because a dispatch"));
        AssertPixel(Rgba.Green);
        Assert.Equal([0, 3], ReadBuffer<int>(counters));
    }

    [Fact]
    public void A_bad_dispatch_says_why_and_does_nothing()
    {
        uint word = MakeStorage([1]);
        Assert.Contains("compute shader", AssertError(GL_INVALID_OPERATION, () => glDispatchCompute(1, 1, 1)));
        UseCompute(Doubling);
        glGetIntegeri_v(GL_MAX_COMPUTE_WORK_GROUP_COUNT, 1, out int most);
        Assert.Contains("work groups", AssertError(GL_INVALID_VALUE, () => glDispatchCompute(1, (uint)most + 1, 1)));
        Assert.Contains("no buffer", AssertError(GL_INVALID_OPERATION, () => glDispatchComputeIndirect(0)));
        MakeBuffer<int>(GL_DISPATCH_INDIRECT_BUFFER, [1, 1, 1]);
        Assert.Contains("multiple", AssertError(GL_INVALID_VALUE, () => glDispatchComputeIndirect(2)));
        Assert.Contains("not inside", AssertError(GL_INVALID_OPERATION, () => glDispatchComputeIndirect(4)));
        AssertError(GL_INVALID_VALUE, () => glMemoryBarrierByRegion(GL_COMMAND_BARRIER_BIT));
        glMapBufferRange(GL_SHADER_STORAGE_BUFFER, 0, 4, GL_MAP_READ_BIT);
        Assert.Contains("mapped", AssertError(GL_INVALID_OPERATION, () => glDispatchCompute(1, 1, 1)));
        glUnmapBuffer(GL_SHADER_STORAGE_BUFFER);

        Assert.Equal([1], ReadBuffer<int>(word));
    }
}
