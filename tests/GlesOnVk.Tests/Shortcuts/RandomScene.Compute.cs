namespace GlesOnVk.Tests;

/// <summary>The moves of ES 3.1: dispatches that read and write the scene's objects, and indirect draws.</summary>
internal sealed partial class RandomScene
{
    private const string ComputeHead = """
        #version 310 es
        layout(local_size_x = 64) in;
        layout(location = 0) uniform int salt;
        layout(std140, binding = 0) uniform Block { ivec4 block; };
        layout(std430, binding = 1) readonly buffer Source { int source[]; };
        uniform highp sampler2D image;
        int mixture(int i)
        {
            int texel = int(texelFetch(image, ivec2(i, salt) & 15, 0).r * 255.0 + 0.5);
            return (source[i * 7] + block.x + texel + salt) * 40503;
        }
        """;

    private const string BufferWriter = """
        layout(std430, binding = 0) buffer Target { int target[]; };
        void main() { int i = int(gl_GlobalInvocationID.x); target[i + (salt & 511)] += mixture(i); }
        """;

    private const string ImageWriter = """
        layout(rgba8, binding = 0) writeonly uniform highp image2D target;
        void main()
        {
            int i = int(gl_GlobalInvocationID.x);
            imageStore(target, ivec2(i & 15, (i >> 4) + (salt & 7)), unpackUnorm4x8(uint(mixture(i))));
        }
        """;

    // Each command suits both kinds of draw.
    private const string CommandWriter = """
        layout(std430, binding = 0) writeonly buffer Target { ivec4 target[]; };
        void main()
        {
            int i = int(gl_GlobalInvocationID.x), value = mixture(i) >> 8;
            target[2 * i] = ivec4(value & 7, 1 + (value >> 3 & 1), value >> 4 & 31, 0);
            target[2 * i + 1] = ivec4(0);
        }
        """;

    private readonly Dictionary<string, uint> _computePrograms = [];
    private uint _commands;

    private Action[] ComputeMoves =>
        GetInteger(GL_MINOR_VERSION) > 0 ? [ComputeBuffer, ComputeImage, DrawComputed] : [];

    private void Dispatch(string writer, uint source, uint groups)
    {
        if (!_computePrograms.TryGetValue(writer, out uint program))
        {
            _computePrograms[writer] = program = glCreateShaderProgramv(GL_COMPUTE_SHADER, ComputeHead, "\n", writer);
        }

        uint drawing = (uint)GetInteger(GL_CURRENT_PROGRAM);
        glUseProgram(program);
        glUniform1i(0, _dice.Below(1000));
        glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 1, source);
        glMemoryBarrier(GL_ALL_BARRIER_BITS);
        glDispatchCompute(groups, 1, 1);
        glMemoryBarrier(GL_ALL_BARRIER_BITS);
        glUseProgram(drawing);
    }

    private void ComputeBuffer()
    {
        glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, BindInputs(discards: true));
        Dispatch(BufferWriter, (uint)GetInteger(GL_ARRAY_BUFFER_BINDING), groups: _dice.Of(1u, 2u));
    }

    private void ComputeImage()
    {
        uint source = BindInputs(discards: true);
        uint sampled = (uint)GetInteger(GL_TEXTURE_BINDING_2D);
        uint target = _dice.Of<uint>(Array.FindAll(_textures, texture => texture != sampled));

        // An image unit reaches only the levels that sampling would.
        glBindTexture(GL_TEXTURE_2D, target);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 0);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 1);
        glBindTexture(GL_TEXTURE_2D, sampled);
        glBindImageTexture(0, target, _dice.Below(2), layered: false, 0, GL_WRITE_ONLY, GL_RGBA8);
        Dispatch(ImageWriter, source, groups: _dice.Of(1u, 2u));
    }

    private void DrawComputed()
    {
        const int CommandBytes = 32;
        _commands = _commands != 0 ? _commands : MakeBuffer<byte>(GL_DRAW_INDIRECT_BUFFER, new byte[64 * CommandBytes]);
        glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, _commands);
        Dispatch(CommandWriter, BindInputs(discards: false), groups: 1);
        GLenum mode = _dice.Of(GL_POINTS, GL_TRIANGLES, GL_TRIANGLE_STRIP);
        (int index, int step, bool isIndexed) = (_dice.Below(64), _dice.Of(0, 1, 1, 3, 63), _dice.Percent(40));
        for (int draws = _dice.Of(1, 6, 12); draws > 0; draws--)
        {
            // Mostly runs of evenly spaced commands of one kind, which are merged.
            index = (index + (_dice.Percent(80) ? step : _dice.Below(64))) % 64;
            isIndexed ^= _dice.Percent(15);
            nint command = CommandBytes * index;
            if (isIndexed)
            {
                glDrawElementsIndirect(mode, GL_UNSIGNED_SHORT, command);
            }
            else
            {
                glDrawArraysIndirect(mode, command);
            }
        }
    }
}
