namespace GlesOnVk.Runtime;

/// <summary>The objects that contexts can share (ES 3.0 appendix D). Each context holds a reference.</summary>
internal sealed class ShareGroup() : GlObject(0)
{
    /// <summary>Advances whenever an image's storage changes, so that framebuffers know to look again.</summary>
    public long StorageEpoch;

    /// <summary>While this is zero, a draw need not look for mapped buffers.</summary>
    public int MappedBuffers;

    public NameTable<BufferObject> Buffers { get; } = new();

    public NameTable<Texture> Textures { get; } = new();

    public NameTable<Sampler> Samplers { get; } = new();

    public NameTable<Renderbuffer> Renderbuffers { get; } = new();

    public NameTable<GlObject> ShadersAndPrograms { get; } = new();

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
    }
}
