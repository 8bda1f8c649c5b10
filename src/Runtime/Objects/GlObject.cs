using System.Runtime.CompilerServices;

namespace GlesOnVk.Runtime.Objects;

/// <summary>
/// A named GL object. Its name and every binding or attachment each hold one reference, so a deleted
/// object lives until its last user lets go (ES 3.0 appendix D.1).
/// </summary>
internal abstract class GlObject(uint name)
{
    private int _references = 1;

    public uint Name { get; } = name;

    /// <summary>The KHR_debug label.</summary>
    public virtual string? Label { get; set; }

    /// <summary>Points a binding at another object, moving the reference that the binding holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Assign<T>(ref T? binding, T? value)
        where T : GlObject
    {
        T? previous = binding;
        if (previous != value)
        {
            value?.Retain();
            binding = value;
            previous?.Release();
        }
    }

    public void Retain() => _references++;

    public void Release()
    {
        if (--_references == 0)
        {
            Destroy();
        }
    }

    /// <summary>Gives up device resources and references to other objects.</summary>
    protected virtual void Destroy()
    {
    }
}
