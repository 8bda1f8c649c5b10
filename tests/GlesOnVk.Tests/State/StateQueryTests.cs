namespace GlesOnVk.Tests.State;

public sealed class StateQueryTests : GlTest
{
    [Theory]
    [InlineData(GL_DEPTH_FUNC, (int)GL_LESS)]
    [InlineData(GL_FRONT_FACE, (int)GL_CCW)]
    [InlineData(GL_BLEND_SRC_ALPHA, (int)GL_ONE)]
    [InlineData(GL_STENCIL_BACK_WRITEMASK, -1)]
    [InlineData(GL_ACTIVE_TEXTURE, (int)GL_TEXTURE0)]
    [InlineData(GL_UNPACK_ALIGNMENT, 4)]
    [InlineData(GL_DRAW_BUFFER0, (int)GL_BACK)]
    [InlineData(GL_DITHER, 1)]
    [InlineData(GL_RED_BITS, 8)]
    [InlineData(GL_STENCIL_BITS, 8)]
    public void State_starts_as_the_specification_says(GLenum name, int expected) =>
        Assert.Equal(expected, GetInteger(name));

    [Fact]
    public void The_viewport_and_scissor_box_start_at_the_size_of_the_surface()
    {
        Assert.Equal([0, 0, Size, Size], Integers(GL_VIEWPORT));
        Assert.Equal([0, 0, Size, Size], Integers(GL_SCISSOR_BOX));
    }

    [Fact]
    public void A_float_is_rounded_and_a_colour_is_scaled_to_an_integer()
    {
        glPolygonOffset(2.5f, -1.4f);
        glClearColor(1, 0, -1, 0.5f);

        Assert.Equal(3, GetInteger(GL_POLYGON_OFFSET_FACTOR));
        Assert.Equal(-1, GetInteger(GL_POLYGON_OFFSET_UNITS));
        Assert.Equal([int.MaxValue, 0, -int.MaxValue, 1 << 30], Integers(GL_COLOR_CLEAR_VALUE));
    }

    [Fact]
    public void One_value_reads_as_every_type()
    {
        glStencilMask(0xFFFF_FFF0);

        glGetBooleanv(GL_STENCIL_WRITEMASK, out bool asBoolean);
        glGetInteger64v(GL_STENCIL_WRITEMASK, out long asLong);
        glGetFloatv(GL_STENCIL_WRITEMASK, out float asFloat);
        Assert.Equal(
            (true, 0xFFFF_FFF0, 0xFFFF_FFF0, -16), (asBoolean, asLong, asFloat, GetInteger(GL_STENCIL_WRITEMASK)));
    }

    [Fact]
    public void A_query_writes_only_its_own_values()
    {
        glDepthRangef(-3, float.PositiveInfinity);
        float[] values = [7, 7, 7];

        glGetFloatv(GL_DEPTH_RANGE, values);
        Assert.Equal([0, 1, 7], values);
    }

    [Fact]
    public void Faces_keep_their_own_stencil_state()
    {
        glStencilFuncSeparate(GL_BACK, GL_EQUAL, 300, 0x0F);
        glStencilOpSeparate(GL_FRONT, GL_INVERT, GL_ZERO, GL_INCR_WRAP);

        Assert.Equal((int)GL_ALWAYS, GetInteger(GL_STENCIL_FUNC));
        Assert.Equal((int)GL_EQUAL, GetInteger(GL_STENCIL_BACK_FUNC));
        Assert.Equal(255, GetInteger(GL_STENCIL_BACK_REF));
        Assert.Equal((int)GL_INCR_WRAP, GetInteger(GL_STENCIL_PASS_DEPTH_PASS));
        Assert.Equal((int)GL_KEEP, GetInteger(GL_STENCIL_BACK_PASS_DEPTH_PASS));
    }

    [Fact]
    public void An_indexed_binding_reports_its_range()
    {
        uint buffer = MakeBuffer<byte>(GL_UNIFORM_BUFFER, new byte[1024]);
        glBindBufferRange(GL_UNIFORM_BUFFER, 71, buffer, 256, 48);

        glGetIntegeri_v(GL_UNIFORM_BUFFER_BINDING, 71, out int name);
        glGetInteger64i_v(GL_UNIFORM_BUFFER_START, 71, out long start);
        glGetInteger64i_v(GL_UNIFORM_BUFFER_SIZE, 71, out long size);
        Assert.Equal((buffer, 256, 48), ((uint)name, start, size));
        AssertError(GL_INVALID_VALUE, () => glGetIntegeri_v(GL_UNIFORM_BUFFER_BINDING, 72, out _));
    }

    [Fact]
    public void A_refused_call_changes_nothing()
    {
        AssertError(GL_INVALID_ENUM, () => glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE, GL_ONE, GL_LESS));
        AssertError(GL_INVALID_VALUE, () => glViewport(5, 5, 1, -1));
        AssertError(GL_INVALID_VALUE, () => glLineWidth(float.NaN));
        AssertError(GL_INVALID_ENUM, () => glEnable(GL_TEXTURE_2D));

        Assert.Equal((int)GL_ONE, GetInteger(GL_BLEND_SRC_RGB));
        Assert.Equal([0, 0, Size, Size], Integers(GL_VIEWPORT));
        Assert.Equal(1, GetInteger(GL_LINE_WIDTH));
    }

    [Fact]
    public void The_first_error_is_kept_until_it_is_read()
    {
        glCullFace(GL_LESS);
        glLineWidth(-1);

        AssertError(GL_INVALID_ENUM);
        AssertNoError();
    }

    [Fact]
    public void Contexts_do_not_share_state()
    {
        glEnable(GL_BLEND);
        using (new HeadlessContext(new HeadlessOptions { ShareWith = Context }))
        {
            Assert.False(glIsEnabled(GL_BLEND));
        }

        Context.MakeCurrent();
        Assert.True(glIsEnabled(GL_BLEND));
    }

    [Fact]
    public void The_strings_agree_with_each_other_and_with_the_package()
    {
        IEnumerable<string?> indexed =
            Enumerable.Range(0, GetInteger(GL_NUM_EXTENSIONS)).Select(i => glGetStringi(GL_EXTENSIONS, (uint)i));

        Assert.Equal(glGetString(GL_EXTENSIONS)!.Split(' ', StringSplitOptions.RemoveEmptyEntries).Distinct(), indexed);
        Assert.Equal(
            $"OpenGL ES 3.{GetInteger(GL_MINOR_VERSION)} GlesOnVk {TestEnvironment.Version}", glGetString(GL_VERSION));
    }

    [Fact]
    public void The_number_of_compiler_threads_is_the_same_through_every_query()
    {
        glGetInteger64v(GL_MAX_SHADER_COMPILER_THREADS_KHR, out long wide);
        glGetFloatv(GL_MAX_SHADER_COMPILER_THREADS_KHR, out float real);

        Assert.Equal((-1, -1L, -1f), (GetInteger(GL_MAX_SHADER_COMPILER_THREADS_KHR), wide, real));
    }

    private static int[] Integers(GLenum name)
    {
        int[] values = new int[4];
        glGetIntegerv(name, values);
        return values;
    }
}
