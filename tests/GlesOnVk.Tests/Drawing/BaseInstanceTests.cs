namespace GlesOnVk.Tests;

/// <summary>The draw calls that come with extensions, seen through what they capture.</summary>
public sealed unsafe class BaseInstanceTests : CaptureTest
{
    public BaseInstanceTests()
    {
        glBindVertexArray(glGenVertexArray());
        MakeBuffer<int>(GL_ARRAY_BUFFER, [100, 200, 300, 400]);
        glVertexAttribIPointer(0, 1, GL_INT, 0, 0);
        glEnableVertexAttribArray(0);
        glVertexAttribDivisorEXT(0, 1);
        MakeBuffer<ushort>(GL_ELEMENT_ARRAY_BUFFER, [5, 6]);
        Use(
            """
            #version 300 es
            layout(location = 0) in int own;
            flat out int value;
            void main() { value = own + 10 * gl_InstanceID + gl_VertexID; }
            """,
            EmptyFragmentShader,
            ["value"]);
    }

    [Fact]
    public void The_names_of_ES_2_draw_instances()
    {
        AssertCaptures([101, 211, 102, 103, 100], () =>
        {
            glDrawArraysInstancedEXT(GL_POINTS, 1, 1, 2);
            glDrawArraysInstancedANGLE(GL_POINTS, 2, 1, 1);
            int* firsts = stackalloc[] { 3, 0 };
            int* counts = stackalloc[] { 1, 1 };
            glMultiDrawArraysEXT(GL_POINTS, firsts, counts, 2);
        });
        AssertError(GL_INVALID_VALUE, () => glDrawArraysInstancedEXT(GL_POINTS, 0, 1, -1));
    }

    [FactWith("GL_EXT_base_instance")]
    public void A_base_instance_moves_attributes_and_not_the_instance_number()
    {
        AssertCaptures([300, 410, 207, 100], () =>
        {
            glDrawArraysInstancedBaseInstanceEXT(GL_POINTS, 0, 1, 2, 2);
            glDrawElementsInstancedBaseVertexBaseInstanceEXT(GL_POINTS, 1, GL_UNSIGNED_SHORT, 0, 1, 2, 1);
            glDrawArrays(GL_POINTS, 0, 1);
        });
        AssertError(GL_INVALID_VALUE, () => glDrawArraysInstancedBaseInstanceEXT(GL_POINTS, 0, -1, 1, 1));
    }

    [FactWith("GL_EXT_multi_draw_indirect")]
    public void Indirect_commands_are_drawn_in_order_at_their_stride()
    {
        MakeBuffer<uint>(GL_DRAW_INDIRECT_BUFFER, [1, 2, 1, 0, 0, 1, 1, 0, 0, 0]);
        AssertCaptures([101, 211, 100, 106, 216, 105], () =>
        {
            glMultiDrawArraysIndirectEXT(GL_POINTS, 0, 2, 20);
            glMultiDrawElementsIndirectEXT(GL_POINTS, GL_UNSIGNED_SHORT, 0, 2, 0);
        });
        AssertError(GL_INVALID_VALUE, () => glMultiDrawArraysIndirectEXT(GL_POINTS, 0, 2, 6));
        AssertError(GL_INVALID_OPERATION, () => glMultiDrawArraysIndirectEXT(GL_POINTS, 0, 3, 0));
    }

    private static void AssertCaptures(int[] expected, Action draw)
    {
        uint target = MakeTarget(expected.Length);
        glEnable(GL_RASTERIZER_DISCARD);
        glBeginTransformFeedback(GL_POINTS);
        draw();
        glEndTransformFeedback();
        AssertWords(target, expected);
    }
}
