namespace GlesOnVk.Tests.Programs;

public sealed class ExplicitLayoutTests : SeparableTest
{
    private const string Vertex = "layout(location = 0) in vec4 position; void main() { gl_Position = position; }";

    [Fact]
    public void A_link_takes_units_and_binding_points_from_the_shader()
    {
        string fragment = Header + """
            layout(binding = 3) uniform sampler2D images[2];
            layout(std140, binding = 5) uniform Extra { vec4 value; } extras[2];
            out vec4 result;
            void main() { result = texelFetch(images[1], ivec2(0), 0) + extras[1].value; }
            """;
        uint program = Use(Header + Vertex, fragment);
        FillUnit(4, Rgba.Red);
        FillBinding(6, 0, 1, 1, 0);
        AssertDraws(Rgba.White);

        glUniform1i(Uniform("images[1]"), 0);
        glUniformBlockBinding(program, glGetUniformBlockIndex(program, "Extra[1]"), 0);
        glLinkProgram(program);
        glClear(GL_COLOR_BUFFER_BIT);
        AssertDraws(Rgba.White);
    }

    [Fact]
    public void A_gap_between_locations_is_an_error_and_an_unused_uniforms_location_is_ignored()
    {
        uint program = Use(Header + Vertex, Header + """
            layout(location = 7) uniform float parts[3];
            layout(location = 40) uniform float unused;
            out vec4 result;
            void main() { result = vec4(parts[0], parts[1], parts[2], 1); }
            """);
        glUniform1f(8, 1);
        glUniform1f(40, 1);

        AssertDraws(Rgba.Green);
        Assert.Equal((9, -1), (Uniform("parts[2]"), glGetUniformLocation(program, "unused")));
        AssertError(GL_INVALID_OPERATION, () => glUniform1f(3, 1));
        AssertError(GL_INVALID_OPERATION, () => glUniform1f(41, 1));
        AssertError(GL_INVALID_OPERATION, () => glGetUniformfv(program, 3, new float[1]));
    }

    [Fact]
    public void Each_inner_array_of_an_array_of_arrays_is_found_with_or_without_its_subscript()
    {
        uint program = Use(Header + Vertex, Header + """
            layout(location = 10) uniform float cells[2][3];
            uniform int row;
            out vec4 result;
            void main() { result = vec4(cells[row][0], cells[row][1], cells[row][2], 1); }
            """);
        glUniform1i(Uniform("row"), 1);
        glUniform1fv(Uniform("cells[1]"), 0, 0, 1);

        AssertDraws(Rgba.Blue);
        Assert.Equal(
            [10, 13, 15, -1, -1],
            Array.ConvertAll(
                ["cells[0][0]", "cells[1]", "cells[1][2]", "cells[1][3]", "cells[2]"],
                name => glGetUniformLocation(program, name)));
    }

    [Fact]
    public void An_images_unit_can_be_read_and_not_set()
    {
        uint program = Separable(GL_COMPUTE_SHADER, """
            layout(local_size_x = 1) in;
            layout(r32f, binding = 1) uniform highp image2D images[2];
            void main() { imageStore(images[1], ivec2(0), imageLoad(images[0], ivec2(0))); }
            """);
        int location = glGetUniformLocation(program, "images[1]");

        Assert.Contains(
            "layout(binding)", AssertError(GL_INVALID_OPERATION, () => glProgramUniform1i(program, location, 0)));
        glGetUniformiv(program, location, out int unit);
        Assert.Equal(2, unit);
    }
}
