namespace GlesOnVk.Runtime.Objects;

/// <summary>One GL name space. A name is free, reserved by glGen*, or names an object.</summary>
internal sealed class NameTable<T>
    where T : GlObject
{
    // Applications may bind any name without generating it; only low names index the array.
    private const uint DenseLimit = 1 << 16;

    private readonly Dictionary<uint, T?> _used = [];
    private readonly Stack<uint> _freed = new();
    private T?[] _dense = new T?[64];
    private uint _highestGenerated;

    public IEnumerable<T> Objects => _used.Values.OfType<T>();

    /// <summary>The object of that name, or null when the name is free or only reserved.</summary>
    public T? this[uint name] => name < (uint)_dense.Length ? _dense[name] : _used.GetValueOrDefault(name);

    public bool IsReserved(uint name) => _used.ContainsKey(name);

    public uint Reserve()
    {
        uint name;
        do
        {
            name = _freed.TryPop(out uint freed) ? freed : ++_highestGenerated;
        }
        while (!_used.TryAdd(name, null));
        return name;
    }

    /// <summary>Takes over the reference that a new object starts with.</summary>
    public T Add(T item)
    {
        uint name = item.Name;
        if (name < DenseLimit)
        {
            if (name >= _dense.Length)
            {
                Array.Resize(ref _dense, (int)System.Numerics.BitOperations.RoundUpToPowerOf2(name + 1));
            }

            _dense[name] = item;
        }

        _used[name] = item;
        return item;
    }

    /// <summary>Frees a name and releases its reference. Unknown names are ignored, as glDelete* does.</summary>
    public void Delete(uint name)
    {
        if (!_used.Remove(name, out T? item))
        {
            return;
        }

        if (name < _dense.Length)
        {
            _dense[name] = null;
        }

        if (name <= _highestGenerated && _freed.Count < DenseLimit)
        {
            _freed.Push(name);
        }

        item?.Release();
    }

    public void DeleteAll()
    {
        foreach (uint name in _used.Keys.ToArray())
        {
            Delete(name);
        }
    }
}
