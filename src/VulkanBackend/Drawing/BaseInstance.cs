using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Drawing;

/// <summary>The first instance of direct draws. It is state, so that the many draws without one pay nothing.</summary>
public sealed class BaseInstance
{
    private readonly CommandStream _stream;

    internal BaseInstance(BatchRecorder recorder)
    {
        _stream = recorder.DrawStream;
        recorder.BatchEnded += () =>
        {
            if (Value != 0)
            {
                _stream.Append(new SetBaseInstanceCommand(Value));
            }
        };
    }

    public uint Value { get; private set; }

    /// <summary>Sets it until the result is disposed.</summary>
    public Scope Use(uint value)
    {
        Set(value);
        return new Scope(this);
    }

    private void Set(uint value)
    {
        if (value != Value)
        {
            _stream.Append(new SetBaseInstanceCommand(Value = value));
        }
    }

    public readonly ref struct Scope(BaseInstance owner)
    {
        public void Dispose() => owner.Set(0);
    }
}
