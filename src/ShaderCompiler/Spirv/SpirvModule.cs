using System.Runtime.InteropServices;
using Microsoft.Extensions.ObjectPool;

namespace GlesOnVk.ShaderCompiler.Spirv;

/// <summary>A SPIR-V 1.3 module in the making, with one entry point. It knows nothing of GLSL.</summary>
internal sealed class SpirvModule : IResettable
{
    /// <summary>The id of the imported set GLSL.std.450.</summary>
    public const uint GlslSet = 1;

    /// <summary>The id of the entry point's function.</summary>
    public const uint EntryPoint = 2;

    private const uint Magic = 0x07230203;
    private const uint Version = 0x00010300;
    private const uint LogicalAddressing = 0;
    private const uint Glsl450Memory = 1;
    private const uint MostIdsToPool = 4096;

    private readonly WordBuffer _preamble = new();
    private readonly WordBuffer _modes = new();
    private readonly WordBuffer _names = new();
    private readonly WordBuffer _decorations = new();
    private readonly WordBuffer _declarations = new();
    private readonly List<uint> _interface = [];

    // Keyed by an instruction's words, read as characters so that a span can be looked up without allocating.
    private readonly Dictionary<string, uint> _interned = new(64);
    private readonly List<Capability> _capabilities = [];
    private uint _lastId = EntryPoint;

    /// <summary>Keeps the buffers of ordinary modules for the next one.</summary>
    public static ObjectPool<SpirvModule> Pool { get; } = new DefaultObjectPool<SpirvModule>(
        new DefaultPooledObjectPolicy<SpirvModule>());

    /// <summary>Finished functions, and the current one up to its last variable.</summary>
    public WordBuffer Functions { get; } = new();

    /// <summary>The code of the current function, which must come after all of its variables.</summary>
    public WordBuffer Body { get; } = new();

    public uint NewId() => ++_lastId;

    public void Require(Capability capability)
    {
        if (!_capabilities.Contains(capability))
        {
            _capabilities.Add(capability);
            _preamble.Write(Op.Capability, (uint)capability);
        }
    }

    public void AddMode(ExecutionMode mode, params ReadOnlySpan<uint> operands) =>
        _modes.Write(Op.ExecutionMode, [EntryPoint, (uint)mode], operands);

    public void Name(uint id, string name) => _names.Write(Op.Name, [id], WordBuffer.Encode(name));

    public void NameMember(uint type, int member, string name) =>
        _names.Write(Op.MemberName, [type, (uint)member], WordBuffer.Encode(name));

    public void Decorate(uint id, Decoration decoration, params ReadOnlySpan<int> values) =>
        _decorations.Write(Op.Decorate, [id, (uint)decoration], MemoryMarshal.Cast<int, uint>(values));

    public void DecorateMember(uint type, int member, Decoration decoration, params ReadOnlySpan<int> values) =>
        _decorations.Write(
            Op.MemberDecorate, [type, (uint)member, (uint)decoration], MemoryMarshal.Cast<int, uint>(values));

    /// <summary>Declares a type or, given its type, a constant or variable.</summary>
    public uint Declare(Op op, uint type, params ReadOnlySpan<uint> operands)
    {
        uint id = NewId();
        _declarations.Write(op, type == 0 ? [id] : [type, id], operands);
        return id;
    }

    /// <summary>As <see cref="Declare"/>, but only once for the same operands, of which there must be few.</summary>
    public uint Intern(Op op, uint type, params ReadOnlySpan<uint> operands)
    {
        Span<uint> words = stackalloc uint[operands.Length + 2];
        (words[0], words[1]) = ((uint)op, type);
        operands.CopyTo(words[2..]);
        ReadOnlySpan<char> key = MemoryMarshal.Cast<uint, char>(words);
        if (!_interned.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out uint id))
        {
            _interned[key.ToString()] = id = Declare(op, type, operands);
        }

        return id;
    }

    public uint PointerTo(StorageClass storage, uint type) => Intern(Op.TypePointer, 0, (uint)storage, type);

    public uint DeclareVariable(StorageClass storage, uint type, string name, uint initializer = 0)
    {
        uint id = Declare(
            Op.Variable, PointerTo(storage, type), initializer == 0 ? [(uint)storage] : [(uint)storage, initializer]);
        Name(id, name);
        if (storage is StorageClass.Input or StorageClass.Output)
        {
            _interface.Add(id);
        }

        return id;
    }

    public uint DeclareResource(StorageClass storage, uint type, string name, int binding)
    {
        uint id = DeclareVariable(storage, type, name);
        Decorate(id, Decoration.DescriptorSet, 0);
        Decorate(id, Decoration.Binding, binding);
        return id;
    }

    public uint[] Assemble(ExecutionModel model)
    {
        Require(Capability.Shader);
        _preamble.Write(Op.ExtInstImport, [GlslSet], WordBuffer.Encode("GLSL.std.450"));
        _preamble.Write(Op.MemoryModel, LogicalAddressing, Glsl450Memory);
        _preamble.Write(Op.EntryPoint, [(uint)model, EntryPoint, .. WordBuffer.Encode("main"), .. _interface]);
        return
        [
            Magic, Version, 0, _lastId + 1, 0,
            .. _preamble.Words, .. _modes.Words, .. _names.Words, .. _decorations.Words, .. _declarations.Words,
            .. Functions.Words,
        ];
    }

    public bool TryReset()
    {
        bool isSmall = _lastId <= MostIdsToPool;
        Array.ForEach([_preamble, _modes, _names, _decorations, _declarations, Functions], buffer => buffer.Clear());
        _interface.Clear();
        _interned.Clear();
        _capabilities.Clear();
        _lastId = EntryPoint;
        return isSmall;
    }
}
