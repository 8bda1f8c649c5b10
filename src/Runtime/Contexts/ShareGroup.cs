using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Framebuffers;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.Runtime.Programs;
using GlesOnVk.Runtime.Samplers;
using GlesOnVk.Runtime.Sharing;
using GlesOnVk.Runtime.State;
using GlesOnVk.Runtime.Sync;
using GlesOnVk.Runtime.Textures;

namespace GlesOnVk.Runtime.Contexts;

/// <summary>The objects that contexts can share (ES 3.0 appendix D). Each context holds a reference.</summary>
internal sealed class ShareGroup() : GlObject(0)
{
    public StorageEpoch StorageEpoch { get; } = new();

    public MappedBuffers MappedBuffers { get; } = new();

    public NameTable<BufferObject> Buffers { get; } = new();

    public NameTable<Texture> Textures { get; } = new();

    public NameTable<Sampler> Samplers { get; } = new();

    public NameTable<Renderbuffer> Renderbuffers { get; } = new();

    public NameTable<GlObject> ShadersAndPrograms { get; } = new();

    public NameTable<MemoryObject> MemoryObjects { get; } = new();

    public NameTable<SyncObject> Syncs { get; } = new();

    public SharedCode.Table Code { get; } = [];

    protected override void Destroy()
    {
        Buffers.DeleteAll();
        Textures.DeleteAll();
        Samplers.DeleteAll();
        Renderbuffers.DeleteAll();
        ShadersAndPrograms.DeleteAll();
        Syncs.DeleteAll();
        MemoryObjects.DeleteAll();
    }
}
