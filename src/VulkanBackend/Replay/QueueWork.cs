namespace GlesOnVk.VulkanBackend.Replay;

/// <summary>Vulkan work that rides at the end of a batch, such as presentation. It has the queue to itself.</summary>
internal abstract class QueueWork
{
    /// <summary>
    /// A binary semaphore that the batch's transfers wait for, or null. Read after <see cref="Record"/>.
    /// </summary>
    public VkSemaphore Wait { get; protected set; }

    /// <summary>A binary semaphore that the batch signals, or null. Read after <see cref="Record"/>.</summary>
    public VkSemaphore Signal { get; protected set; }

    /// <summary>Adds commands. Called again if the batch has to be replayed after running out of memory.</summary>
    public abstract void Record(CommandBuffer commands);

    /// <summary>Called once, after the submission; with null when the device is lost and there was none.</summary>
    public abstract void Submitted(Queue? queue);
}
