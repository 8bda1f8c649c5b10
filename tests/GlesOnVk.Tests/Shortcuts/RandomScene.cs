using System.Runtime.InteropServices;
using System.Security.Cryptography;
using GlesOnVk.Tests.Sequences;

namespace GlesOnVk.Tests;

/// <summary>A hash of what an object held at some point of a scene.</summary>
internal readonly record struct Observation(string Subject, string Contents);

/// <summary>
/// Random calls whose every result GL defines, on so few objects that most of them depend on the ones before.
/// </summary>
internal sealed unsafe partial class RandomScene : ImageTest
{
    private const int Side = 32;
    private const int Words = 1024;
    private const int Objects = 3;
    private const int Moves = 120;

    private const string VertexShader = """
        #version 300 es
        layout(location = 0) in int source;
        layout(std140) uniform Block { ivec4 block; };
        uniform highp sampler2D image;
        uniform int salt;
        flat out int value;
        void main()
        {
            int texel = int(texelFetch(image, ivec2(gl_VertexID, salt) & 15, 0).r * 255.0 + 0.5);
            value = (source + block.x + texel + salt + gl_VertexID * 7919 + gl_InstanceID * 104729) * 40503;
            gl_Position = vec4(vec3(ivec3(value >> 4, value >> 12, value >> 20) & 255) / 128.0 - 1.0, 1);
            gl_PointSize = 5.0;
        }
        """;

    private const string FragmentShader = """
        #version 300 es
        uniform highp sampler2D image;
        flat in highp int value;
        out highp vec4 result;
        void main()
        {
            highp vec4 own = vec4(ivec4(value, value >> 8, value >> 16, value >> 24) & 255) / 255.0;
            result = (own + texelFetch(image, ivec2(gl_FragCoord.xy) & 15, 0)) / 2.0;
        }
        """;

    private readonly uint[] _buffers = new uint[Objects];
    private readonly uint[] _textures = new uint[Objects];

    // For each texture, one for each of its two levels.
    private readonly uint[] _framebuffers = new uint[2 * Objects];
    private readonly uint _multisampled;
    private readonly int _salt;
    private readonly List<Observation> _seen = [];
    private Dice _dice = new(0);
    private string _moment = "";

    public RandomScene()
    {
        glDisable(GL_DEBUG_OUTPUT_KHR);
        _multisampled = MakeFramebuffer(GL_RGBA8, side: Side, samples: 4);
        for (int i = 0; i < Objects; i++)
        {
            _buffers[i] = glGenBuffer();
            _textures[i] = MakeTexture();
            glTexStorage2D(GL_TEXTURE_2D, 2, GL_RGBA8, Side, Side);
            (_framebuffers[2 * i], _framebuffers[(2 * i) + 1]) = (RenderTo(_textures[i]), RenderTo(_textures[i], 1));
        }

        Use(VertexShader, FragmentShader, ["value"]);
        _salt = Uniform("salt");
        glBindVertexArray(glGenVertexArray());
        MakeBuffer<ushort>(GL_ELEMENT_ARRAY_BUFFER, [.. Enumerable.Range(0, 64).Select(i => (ushort)(i * 37 % 64))]);
        glEnableVertexAttribArray(0);
        glViewport(0, 0, Side, Side);
        glEnable(GL_BLEND);
        glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    }

    public List<Observation> Play(int seed, bool finishesEachMove)
    {
        _dice = new Dice(seed);
        _seen.Clear();
        Array.ForEach(_buffers, Respecify);
        Action[] moves =
        [
            Draw, Draw, Draw, Capture, Capture, Emit, ClearSome, Upload, WriteBuffer, Copy, Resolve, Peek,
            .. ComputeMoves,
        ];
        for (int move = 0; move < Moves; move++)
        {
            _moment = $"seed {seed}, move {move}";
            _dice.Of<Action>(moves)();
            if (finishesEachMove)
            {
                glFinish();
            }
        }

        Array.ForEach(_buffers, ObserveBuffer);
        Array.ForEach(_framebuffers, ObserveFramebuffer);
        AssertNoError();
        return [.. _seen];
    }

    private int[] Noise(int count) => [.. Enumerable.Range(0, count).Select(_ => _dice.Below(int.MaxValue))];

    private void Observe<T>(string subject, T[] contents)
        where T : unmanaged => _seen.Add(new Observation(
            $"{subject} at {_moment}", Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(contents.AsSpan())))));

    private void ObserveBuffer(uint buffer) => Observe($"buffer {buffer}", ReadBuffer<int>(buffer));

    private void ObserveFramebuffer(uint framebuffer)
    {
        glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer);
        Observe($"framebuffer {framebuffer}", ReadPixels(0, 0, Side, Side));
    }

    private void Respecify(uint buffer)
    {
        glBindBuffer(GL_COPY_WRITE_BUFFER, buffer);
        glBufferData<int>(GL_COPY_WRITE_BUFFER, Noise(Words), _dice.Of(GL_STATIC_DRAW, GL_STREAM_DRAW));
    }

    /// <summary>Binds inputs that are no output too, and returns the buffer that is free to capture to.</summary>
    private uint BindInputs(bool discards)
    {
        // Half of the draws stay on one target, so that passes grow long.
        int target = _dice.Percent(50) ? 0 : _dice.Below(_framebuffers.Length + 1);
        int sampled = _dice.Below(Objects);
        glBindFramebuffer(GL_FRAMEBUFFER, target < _framebuffers.Length ? _framebuffers[target] : _multisampled);
        glBindTexture(GL_TEXTURE_2D, _textures[sampled]);
        int level = sampled == target / 2 && !discards ? 1 - (target % 2) : _dice.Below(2);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, level);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, level);

        int free = _dice.Below(Objects);
        uint Other() => _buffers[(free + 1 + _dice.Below(Objects - 1)) % Objects];
        glBindBuffer(GL_ARRAY_BUFFER, Other());
        glVertexAttribIPointer(0, 1, GL_INT, 0, 4 * _dice.Below(Words / 2));
        glBindBufferBase(GL_UNIFORM_BUFFER, 0, Other());
        glUniform1i(_salt, _dice.Below(1000));
        return _buffers[free];
    }

    private void DrawSeveral(GLenum mode, bool isIndexed)
    {
        int instances = _dice.Of(1, 1, 2, 3);
        for (int draws = _dice.Of(1, 2, 10); draws > 0; draws--)
        {
            (int first, int count) = (_dice.Below(50), 1 + _dice.Below(7));
            if (isIndexed)
            {
                glDrawElementsInstanced(mode, count, GL_UNSIGNED_SHORT, 2 * first, instances);
            }
            else
            {
                glDrawArraysInstanced(mode, first, count, instances);
            }
        }
    }

    private void Draw()
    {
        BindInputs(discards: false);
        DrawSeveral(_dice.Of(GL_POINTS, GL_TRIANGLES, GL_TRIANGLE_STRIP), isIndexed: _dice.Percent(30));
    }

    private void Capture()
    {
        bool discards = _dice.Percent(60);
        GLenum mode = _dice.Of(GL_POINTS, GL_TRIANGLES);
        glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, BindInputs(discards), 4 * _dice.Below(Words / 2), 2 * Words);
        (discards ? glEnable : (Action<GLenum>)glDisable)(GL_RASTERIZER_DISCARD);
        glBeginTransformFeedback(mode);
        DrawSeveral(mode, isIndexed: false);
        glPauseTransformFeedback();
        DrawSeveral(mode, isIndexed: _dice.Percent(50));
        glResumeTransformFeedback();
        DrawSeveral(mode, isIndexed: false);
        glEndTransformFeedback();
        glDisable(GL_RASTERIZER_DISCARD);
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 0);
    }

    private void ClearSome()
    {
        glBindFramebuffer(GL_FRAMEBUFFER, _dice.Percent(50) ? _framebuffers[0] : _dice.Of<uint>(_framebuffers));
        if (_dice.Percent(30))
        {
            // Two scissored clears define every pixel again, and neither is a load operation.
            glInvalidateFramebuffer(GL_FRAMEBUFFER, [GL_COLOR_ATTACHMENT0]);
            glEnable(GL_SCISSOR_TEST);
            glScissor(0, 0, Side, 8);
            Clear(Rgba.Blue);
            glScissor(0, 8, Side, Side);
        }
        else if (_dice.Percent(50))
        {
            glEnable(GL_SCISSOR_TEST);
            glScissor(_dice.Below(8), _dice.Below(8), 12, 12);
        }

        Clear(new Rgba((byte)_dice.Below(256), (byte)_dice.Below(256), 0, 255));
        glDisable(GL_SCISSOR_TEST);
    }

    private void Upload()
    {
        glBindTexture(GL_TEXTURE_2D, _dice.Of<uint>(_textures));
        bool fromBuffer = _dice.Percent(30);
        glBindBuffer(GL_PIXEL_UNPACK_BUFFER, fromBuffer ? _dice.Of<uint>(_buffers) : 0);
        for (int uploads = _dice.Of(1, 6); uploads > 0; uploads--)
        {
            fixed (int* texels = Noise(16))
            {
                glTexSubImage2D(
                    GL_TEXTURE_2D, _dice.Below(2), _dice.Below(12), _dice.Below(12), 4, 4, GL_RGBA, GL_UNSIGNED_BYTE,
                    fromBuffer ? (void*)(4 * _dice.Below(Words / 2)) : texels);
            }
        }

        glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
    }

    private void WriteBuffer()
    {
        const GLenum Target = GL_COPY_WRITE_BUFFER;
        uint buffer = _dice.Of<uint>(_buffers);
        glBindBuffer(Target, buffer);
        for (int writes = _dice.Of(1, 4); writes > 0; writes--)
        {
            int offset = _dice.Percent(30) ? 0 : 4 * _dice.Below(Words / 2);
            int[] words = Noise(1 + _dice.Below(Words / 4));
            if (_dice.Percent(10))
            {
                Respecify(buffer);
            }
            else if (_dice.Percent(60))
            {
                glBufferSubData<int>(Target, offset, words);
            }
            else
            {
                GLenum access = GL_MAP_WRITE_BIT | _dice.Of(GL_NONE, GL_MAP_INVALIDATE_RANGE_BIT);
                words.CopyTo(new Span<int>(glMapBufferRange(Target, offset, 4 * words.Length, access), words.Length));
                glUnmapBuffer(Target);
            }
        }
    }

    private void Copy()
    {
        int source = _dice.Below(_framebuffers.Length);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, _framebuffers[source]);
        switch (_dice.Below(3))
        {
            case 0:
                glBindBuffer(GL_COPY_READ_BUFFER, _dice.Of<uint>(_buffers));
                glBindBuffer(GL_COPY_WRITE_BUFFER, _dice.Of<uint>(_buffers));
                glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, 2 * Words, 4 * _dice.Below(64), Words);
                break;
            case 1:
                glBindBuffer(GL_PIXEL_PACK_BUFFER, _dice.Of<uint>(_buffers));
                glReadPixels(0, 0, 8, 8, GL_RGBA, GL_UNSIGNED_BYTE, (void*)(4 * _dice.Below(64)));
                glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
                break;
            default:
                glBindFramebuffer(GL_DRAW_FRAMEBUFFER, _framebuffers[(source + 1 + _dice.Below(3)) % (2 * Objects)]);
                glBlitFramebuffer(0, 0, 8, 8, 4, 4, _dice.Of(12, 20), 12, GL_COLOR_BUFFER_BIT, GL_NEAREST);
                break;
        }
    }

    private void Resolve()
    {
        BindInputs(discards: true);
        glBindFramebuffer(GL_FRAMEBUFFER, _multisampled);
        DrawSeveral(GL_TRIANGLES, isIndexed: false);
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, _dice.Of<uint>(_framebuffers));
        int side = _dice.Of(Side, Side, Side / 2);
        glBlitFramebuffer(0, 0, side, side, 0, 0, side, side, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        if (_dice.Percent(50))
        {
            glBindFramebuffer(GL_FRAMEBUFFER, _multisampled);
            glInvalidateFramebuffer(GL_FRAMEBUFFER, [GL_COLOR_ATTACHMENT0]);
            Clear(Rgba.Transparent);
        }
    }

    private void Peek() => _dice.Of<Action>(
        glFlush,
        () => ObserveBuffer(_dice.Of<uint>(_buffers)),
        () => ObserveFramebuffer(_dice.Of<uint>(_framebuffers)))();
}
