using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Replay;

/// <summary>
/// Finds the commands that gave a point of the draw stream its state, for a pass that is replayed twice. Buffers and
/// images need no finding, since each pass binds its own.
/// </summary>
internal sealed unsafe class StateHistory
{
    private readonly CommandHeader*[] _last = new CommandHeader*[(int)Opcode.Count];
    private byte* _read;

    public static ReadOnlySpan<Opcode> LastingState =>
    [
        Opcode.SetDepthRange, Opcode.SetFramebufferShape, Opcode.SetViewport, Opcode.SetScissor, Opcode.SetAssembly,
        Opcode.SetRaster, Opcode.SetDepthStencil, Opcode.SetBlend, Opcode.SetBlendColor, Opcode.SetBaseInstance,
        Opcode.SetCounterOffsets, Opcode.SetUniforms,
    ];

    public void Begin(CommandStream stream)
    {
        _read = stream.Start;
        Array.Clear(_last);
    }

    /// <summary>The last such command before a point, or null. The point only moves forward.</summary>
    public CommandHeader* Last(Opcode op, byte* point)
    {
        for (; _read < point; _read += ((CommandHeader*)_read)->Size)
        {
            _last[(int)((CommandHeader*)_read)->Op] = (CommandHeader*)_read;
        }

        return _last[(int)op];
    }
}
