namespace GlesOnVk.Tests;

/// <summary>The base of tests whose shaders write to buffers and images.</summary>
public abstract class ComputeTest : ImageTest
{
    protected const string Header = "#version 310 es\nprecision highp float; precision highp int;\n";

    /// <summary>The storage block on binding point 0.</summary>
    protected const string Words = "layout(std430, binding = 0) buffer Words { int words[]; };\n";

    /// <summary>Links a compute shader, with one invocation in a group unless it says otherwise, and uses it.</summary>
    protected static uint UseCompute(string source)
    {
        string size = source.Contains("local_size") ? "" : "layout(local_size_x = 1) in;\n";
        string header = Header.Replace("es\n", "es\n#extension all : warn\n");
        uint program = glCreateProgram();
        glAttachShader(program, Compile(GL_COMPUTE_SHADER, header + size + source));
        glLinkProgram(program);
        BadCallException.ThrowUnless(IsLinked(program), glGetProgramInfoLog(program));
        glUseProgram(program);
        return program;
    }

    protected static uint MakeStorage(int[] words, uint point = 0, GLenum usage = GL_STATIC_DRAW)
    {
        uint buffer = MakeBuffer<int>(GL_SHADER_STORAGE_BUFFER, words, usage);
        glBindBufferBase(GL_SHADER_STORAGE_BUFFER, point, buffer);
        return buffer;
    }

    /// <summary>Has a shader write words to a buffer, and keeps the program that was in use.</summary>
    protected static void Store(uint buffer, params int[] words)
    {
        uint previous = (uint)GetInteger(GL_CURRENT_PROGRAM);
        string stores = string.Concat(words.Select((word, i) => $"words[{i}] = {word};"));
        UseCompute($"{Words} void main() {{ {stores} }}");
        glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, buffer);
        glDispatchCompute(1, 1, 1);
        glMemoryBarrier(GL_ALL_BARRIER_BITS);
        glUseProgram(previous);
    }
}
