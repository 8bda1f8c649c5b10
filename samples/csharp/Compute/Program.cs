// The drops of samples/rain, moved by a compute shader. A capture needs two buffers, and this updates one in place.
using System.Numerics;
using GlesOnVk;
using static GlesOnVk.GL;
using static GlesOnVk.GLenum;

const int Count = 81;
const int Frames = 25;
const int GroupSize = 64;

using var context = new HeadlessContext(new HeadlessOptions { MinimumVersion = new Version(3, 1) });

uint program = glCreateShaderProgramv(GL_COMPUTE_SHADER, $$"""
    #version 310 es
    layout(local_size_x = {{GroupSize}}) in;
    struct Drop { vec3 position; float speed; };
    layout(std430, binding = 0) buffer Rain { Drop drops[]; };
    layout(location = 0) uniform float seconds;

    void main() {
        int i = int(gl_GlobalInvocationID.x);
        if (i < drops.length()) {
            drops[i].position.y = mod(drops[i].position.y - drops[i].speed * seconds, 9.0);
        }
    }
    """);
Console.Error.Write(glGetProgramInfoLog(program));
glUseProgram(program);
glUniform1f(0, 1f / 60);

uint seed = 1;
var drops = new Drop[Count];
for (int i = 0; i < drops.Length; i++)
{
    var position = new Vector3((NextRandom() * 16) - 8, NextRandom() * 9, (NextRandom() * 26) - 20);
    drops[i] = new Drop(position, Speed: 6 + (NextRandom() * 4));
}

glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, glGenBuffer());
glBufferData<Drop>(GL_SHADER_STORAGE_BUFFER, drops, GL_DYNAMIC_COPY);
for (int frame = 0; frame < Frames; frame++)
{
    glDispatchCompute((uint)(drops.Length + GroupSize - 1) / GroupSize, 1, 1);

    // A barrier names how the writes are read next: by the next frame's shader, or by mapping.
    glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT | GL_BUFFER_UPDATE_BARRIER_BIT);
}

ReadBufferData(GL_SHADER_STORAGE_BUFFER, 0, drops.AsSpan());
foreach ((Vector3 position, float speed) in drops)
{
    Console.WriteLine($"{position.X} {position.Y} {position.Z} {speed}");
}

// The generator of the C samples, so that both start from the same drops.
float NextRandom() => ((seed = (seed * 1664525) + 1013904223) >> 8) / 16777216f;

/// <summary>Laid out as the shader's structure is under std430.</summary>
internal readonly record struct Drop(Vector3 Position, float Speed);
