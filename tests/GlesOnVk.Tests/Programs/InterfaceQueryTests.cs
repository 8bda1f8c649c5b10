namespace GlesOnVk.Tests.Programs;

public sealed class InterfaceQueryTests : SeparableTest
{
    private const string Compute = """
        layout(local_size_x = 4, local_size_y = 2) in;
        struct Particle { vec3 place; float weights[2]; };
        layout(std430, binding = 2) buffer Swarm { layout(row_major) mat2 turn; Particle particles[]; };
        layout(std140, binding = 3) uniform Forces { vec2 wind; };
        layout(binding = 0, offset = 8) uniform atomic_uint counts[2];
        layout(rgba8ui) writeonly uniform highp uimage2DArray trail;
        layout(location = 5) uniform highp isampler2DMS field;
        void main()
        {
            uint i = atomicCounterIncrement(counts[1]);
            particles[i].place.xy = turn * wind * particles[i].weights[1];
            imageStore(trail, ivec3(i), uvec4(texelFetch(field, ivec2(0), 0)));
        }
        """;

    [Fact]
    public void A_storage_block_and_its_variables_give_their_layout()
    {
        uint program = Separable(GL_COMPUTE_SHADER, Compute);
        GLenum[] layout =
        [
            GL_OFFSET, GL_ARRAY_SIZE, GL_ARRAY_STRIDE, GL_MATRIX_STRIDE, GL_IS_ROW_MAJOR, GL_TOP_LEVEL_ARRAY_SIZE,
            GL_TOP_LEVEL_ARRAY_STRIDE,
        ];

        Assert.Equal([0, 1, 0, 8, 1, 1, 0], Read(program, GL_BUFFER_VARIABLE, "turn", layout));
        Assert.Equal([28, 2, 4, 0, 0, 0, 32], Read(program, GL_BUFFER_VARIABLE, "particles[0].weights", layout));
        Assert.Equal(
            [2, 48, 3, 0, 1, 2, 1, 0],
            Read(
                program, GL_SHADER_STORAGE_BLOCK, "Swarm", GL_BUFFER_BINDING, GL_BUFFER_DATA_SIZE,
                GL_NUM_ACTIVE_VARIABLES, GL_ACTIVE_VARIABLES, GL_REFERENCED_BY_COMPUTE_SHADER,
                GL_REFERENCED_BY_VERTEX_SHADER));
        glGetProgramInterfaceiv(program, GL_BUFFER_VARIABLE, GL_MAX_NAME_LENGTH, out int longest);
        Assert.Equal("particles[0].weights[0]".Length + 1, longest);
    }

    [Fact]
    public void Uniforms_of_the_new_types_are_described_by_the_new_and_the_old_queries()
    {
        uint program = Separable(GL_COMPUTE_SHADER, Compute);
        GLenum[] asked = [GL_TYPE, GL_LOCATION, GL_OFFSET, GL_ARRAY_STRIDE, GL_ATOMIC_COUNTER_BUFFER_INDEX];
        int[] values = new int[3];

        Assert.Equal([(int)GL_UNSIGNED_INT_ATOMIC_COUNTER, -1, 8, 4, 0], Read(program, GL_UNIFORM, "counts", asked));
        Assert.Equal([(int)GL_INT_SAMPLER_2D_MULTISAMPLE, 5, -1, -1, -1], Read(program, GL_UNIFORM, "field", asked));
        Assert.Equal([(int)GL_UNSIGNED_INT_IMAGE_2D_ARRAY], Read(program, GL_UNIFORM, "trail", GL_TYPE));
        glGetProgramResourceiv(
            program, GL_ATOMIC_COUNTER_BUFFER, 0, [GL_BUFFER_DATA_SIZE, GL_ACTIVE_VARIABLES], out _, values);
        Assert.Equal((16, "counts[0]"), (values[0], glGetActiveUniform(program, (uint)values[1], out _, out _)));
        glGetProgramiv(program, GL_COMPUTE_WORK_GROUP_SIZE, values);
        Assert.Equal([4, 2, 1], values);
        glGetProgramiv(program, GL_ACTIVE_ATOMIC_COUNTER_BUFFERS, out int buffers);
        Assert.Equal(1, buffers);
        glUniformBlockBinding(program, 0, 9);
        Assert.Equal([9], Read(program, GL_UNIFORM_BLOCK, "Forces", GL_BUFFER_BINDING));
    }

    [Fact]
    public void Inputs_and_outputs_are_those_of_the_first_and_last_stage()
    {
        uint program = Separable(GL_VERTEX_SHADER, """
            layout(location = 2) in mat2 shape;
            layout(location = 4) out mat2 shapes[2];
            out float loose;
            void main() { shapes[0] = shapes[1] = shape; loose = float(gl_VertexID); gl_Position = vec4(0); }
            """);
        uint whole = Link(QuadVertexShader, ColorFragmentShader, ["uv"]);

        Assert.Equal(2, glGetProgramResourceLocation(program, GL_PROGRAM_INPUT, "shape"));
        Assert.Equal([(int)GL_INT, -1], Read(program, GL_PROGRAM_INPUT, "gl_VertexID", GL_TYPE, GL_LOCATION));
        Assert.Equal(
            [4, 6, -1, -1, -1, -1],
            Array.ConvertAll(
                ["shapes", "shapes[1]", "shapes[2]", "shapes[01]", "loose", "gl_Position"],
                name => glGetProgramResourceLocation(program, GL_PROGRAM_OUTPUT, name)));
        Assert.Equal((uint)GL_INVALID_INDEX, glGetProgramResourceIndex(program, GL_PROGRAM_OUTPUT, "shapes[1]"));
        Assert.Equal("result", glGetProgramResourceName(whole, GL_PROGRAM_OUTPUT, 0));
        Assert.Equal([(int)GL_FLOAT_VEC2], Read(whole, GL_TRANSFORM_FEEDBACK_VARYING, "uv", GL_TYPE));
    }

    [Fact]
    public void Values_stop_at_the_end_of_the_buffer_and_none_is_written_after_an_error()
    {
        uint program = Separable(GL_COMPUTE_SHADER, Compute);
        int[] values = [-7, -7, -7];
        void Ask(uint index, params GLenum[] properties) =>
            glGetProgramResourceiv(program, GL_SHADER_STORAGE_BLOCK, index, properties, out _, values);

        AssertError(GL_INVALID_OPERATION, () => Ask(0, GL_BUFFER_BINDING, GL_LOCATION));
        AssertError(GL_INVALID_ENUM, () => Ask(0, GL_BUFFER_BINDING, GL_TEXTURE_2D));
        AssertError(GL_INVALID_VALUE, () => Ask(1, GL_BUFFER_BINDING));
        AssertError(GL_INVALID_VALUE, () => Ask(0));
        Assert.Equal([-7, -7, -7], values);

        glGetProgramResourceiv(
            program, GL_SHADER_STORAGE_BLOCK, 0, [GL_BUFFER_BINDING, GL_ACTIVE_VARIABLES], out int length,
            values.AsSpan(0, 2));
        Assert.Equal([2, 2, 0, -7], [length, .. values]);
    }

    [Fact]
    public void An_unlinked_program_has_no_resources_and_counter_buffers_have_no_names()
    {
        uint program = glCreateProgram();
        glGetProgramInterfaceiv(program, GL_UNIFORM, GL_ACTIVE_RESOURCES, out int count);

        Assert.Equal(0, count);
        AssertError(GL_INVALID_OPERATION, () => glGetProgramResourceLocation(program, GL_UNIFORM, "a"));
        AssertError(GL_INVALID_ENUM, () => glGetProgramResourceIndex(program, GL_ATOMIC_COUNTER_BUFFER, "a"));
        AssertError(
            GL_INVALID_OPERATION,
            () => glGetProgramInterfaceiv(program, GL_ATOMIC_COUNTER_BUFFER, GL_MAX_NAME_LENGTH, out _));
        AssertError(
            GL_INVALID_OPERATION,
            () => glGetProgramiv(Link(QuadVertexShader, ColorFragmentShader), GL_COMPUTE_WORK_GROUP_SIZE, new int[3]));
    }

    private static int[] Read(uint program, GLenum list, string name, params GLenum[] properties)
    {
        int[] values = new int[16];
        uint index = glGetProgramResourceIndex(program, list, name);
        glGetProgramResourceiv(program, list, index, properties, out int length, values);
        return values[..length];
    }
}
