namespace GlesOnVk.Tests;

/// <summary>The base of tests that run a vertex shader once and look at what it computed.</summary>
public abstract class ShaderTest : GlTest
{
    /// <summary>Uniforms that are always zero. Adding one keeps a value from being known at compile time.</summary>
    private const string Head = "uniform int zero; uniform float none;\n";

    /// <summary>Runs statements that call <c>put</c> with each result, and returns the results.</summary>
    protected static float[] Run(string body, string declarations = "", int version = 300)
    {
        Prepare(body, declarations, version);
        return Results();
    }

    /// <summary>The first half of <see cref="Run"/>, after which uniforms can be set.</summary>
    protected static uint Prepare(string body, string declarations = "", int version = 300)
    {
        (string first, string output) = version == 300 ? ("#version 300 es\n", "out") : ("#version 100\n", "varying");
        return Use(
            first + Head + $$"""
                {{output}} float results[32], count;
                void put(float value) { results[int(count++)] = value; }
                void put(int value) { put(float(value)); }
                void put(bool value) { put(float(value)); }
                void put(vec2 value) { put(value.x); put(value.y); }
                void put(vec3 value) { put(value.xy); put(value.z); }
                void put(vec4 value) { put(value.xy); put(value.zw); }
                {{declarations}}
                void main() { count = 0.0;
                {{body}}
                }
                """,
            first + "void main() {}",
            ["count", "results"]);
    }

    protected static float[] Results()
    {
        float[] captured = CaptureOneVertex<float>(33);
        return captured[1..(1 + (int)captured[0])];
    }

    protected static T[] CaptureOneVertex<T>(int words)
        where T : unmanaged
    {
        uint buffer = MakeBuffer<T>(GL_TRANSFORM_FEEDBACK_BUFFER, new T[words]);
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
        glEnable(GL_RASTERIZER_DISCARD);
        glBeginTransformFeedback(GL_POINTS);
        glDrawArrays(GL_POINTS, 0, 1);
        glEndTransformFeedback();
        glDisable(GL_RASTERIZER_DISCARD);
        return ReadBuffer<T>(buffer);
    }

    /// <summary>Puts a texture of one pixel on a unit.</summary>
    protected static void BindColor(int unit, Rgba color)
    {
        glActiveTexture(GL_TEXTURE0 + (uint)unit);
        glBindTexture(GL_TEXTURE_2D, glGenTexture());
        glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 1, 1);
        glTexSubImage2D<Rgba>(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, [color]);
    }
}
