namespace GlesOnVk.VulkanBackend.Pipelines;

/// <summary>
/// The descriptors of a program. Sampled images, storage images and buffers each have slots numbered from 0, and a
/// mask of 64 bits follows their changes. What few programs have is outside the masks, and is sent whenever anything
/// is: texel buffers, and the later slots of five full stages.
/// </summary>
internal readonly struct DescriptorLayout
{
    public const int MaskedSlots = 64;
    public const int MaxSlots = 128;

    public readonly ProgramStages[] Images;
    public readonly StorageImageBinding[] StorageImages;
    public readonly BufferBinding[] Buffers;
    public readonly TexelBufferBinding[] TexelBuffers;

    /// <summary>Every slot of an image that is sampled, in the mask or not.</summary>
    public readonly int[] ImageSlots;

    public readonly ulong ImageMask;
    public readonly ulong StorageImageMask;
    public readonly ulong BufferMask;

    /// <summary>All but the capture buffers.</summary>
    public readonly ulong BoundBufferMask;

    public readonly ulong UniformBufferMask;
    public readonly int FirstCaptureSlot;

    /// <inheritdoc cref="ProgramDescription.FirstTargetSlot"/>
    public readonly int FirstTargetSlot;

    public readonly bool HasUnmasked;

    /// <summary>Whether it has nothing but sampled images and uniform buffers, all in their masks.</summary>
    public readonly bool IsPlain;

    public DescriptorLayout(ProgramDescription description)
    {
        (Images, StorageImages, TexelBuffers) =
            (description.Images, description.StorageImages, description.TexelBuffers);
        (FirstCaptureSlot, FirstTargetSlot) = (description.Buffers.Length, description.FirstTargetSlot);
        Buffers = [.. description.Buffers, .. CaptureBindings(description.CaptureBuffers)];
        ImageSlots = [.. Enumerable.Range(0, Images.Length).Where(slot => description.Images[slot] != 0)];
        ImageMask = MaskOf(Images, stages => stages != 0);
        StorageImageMask = MaskOf(StorageImages, image => image.Stages != 0);
        BufferMask = MaskOf(Buffers, buffer => buffer.Stages != 0);
        BoundBufferMask = MaskOf(description.Buffers, buffer => buffer.Stages != 0);
        UniformBufferMask = BoundBufferMask & MaskOf(description.Buffers, buffer => buffer.Use == ShaderUse.Uniforms);
        HasUnmasked = TexelBuffers.Length > 0 || Math.Max(Images.Length, Buffers.Length) > MaskedSlots;
        IsPlain = !HasUnmasked && StorageImageMask == 0 && UniformBufferMask == BoundBufferMask;
    }

    public int FirstBufferBinding => Images.Length + StorageImages.Length;

    public int BindingCount => FirstBufferBinding + Buffers.Length;

    /// <summary>Whether it writes to buffers or images, other than to capture.</summary>
    public bool Stores => Array.Exists(StorageImages, image => image.Use == ShaderUse.Stores)
        || Array.Exists(Buffers, buffer => buffer.Use == ShaderUse.Stores)
        || Array.Exists(TexelBuffers, buffer => buffer.Use == ShaderUse.Stores);

    public bool ReadsTargets => FirstTargetSlot < Images.Length;

    public DescriptorType TypeOfImage(int slot) =>
        slot < FirstTargetSlot ? DescriptorType.CombinedImageSampler : DescriptorType.InputAttachment;

    public DescriptorSetLayoutBinding[] Describe()
    {
        var bindings = new DescriptorSetLayoutBinding[BindingCount];
        int count = 0;
        for (; count < Images.Length; count++)
        {
            Put(count, TypeOfImage(count), Images[count]);
        }

        Array.ForEach(StorageImages, image => Put(count++, DescriptorType.StorageImage, image.Stages));
        Array.ForEach(Buffers, buffer => Put(count++, (DescriptorType)buffer.Kind, buffer.Stages));
        Array.ForEach(TexelBuffers, buffer => Put(buffer.Binding, buffer.Type, buffer.Stages));
        return Array.FindAll(bindings, binding => binding.StageFlags != 0);

        unsafe void Put(int binding, DescriptorType type, ProgramStages users) =>
            bindings[binding] = new((uint)binding, type, 1, (ShaderStageFlags)users);
    }

    private static BufferBinding[] CaptureBindings(uint used)
    {
        var bindings = new BufferBinding[32 - uint.LeadingZeroCount(used)];
        for (int i = 0; i < bindings.Length; i++)
        {
            bindings[i] = new(BufferKind.StorageBuffer, (used >> i & 1) != 0 ? ProgramStages.Vertex : 0);
        }

        return bindings;
    }

    private static ulong MaskOf<T>(T[] slots, Func<T, bool> isIn)
    {
        ulong mask = 0;
        for (int slot = 0; slot < Math.Min(slots.Length, MaskedSlots); slot++)
        {
            mask |= isIn(slots[slot]) ? 1ul << slot : 0;
        }

        return mask;
    }
}
