namespace GlesOnVk.Runtime.State;

/// <summary>GL state that has changed since a draw last handed it to the back end.</summary>
[Flags]
internal enum DirtyBits
{
    None = 0,

    /// <summary>Something changed that can make a draw an error, so the next draw checks again.</summary>
    Validation = 1 << 0,

    /// <summary>The draw framebuffer's binding, attachments, their storage, or its draw buffers.</summary>
    Framebuffer = 1 << 1,

    /// <summary>The program in use, or its executable.</summary>
    Program = 1 << 2,

    /// <summary>Values in the default uniform block of the program in use.</summary>
    Uniforms = 1 << 3,

    /// <summary>Uniform buffer bindings, or the program's block bindings.</summary>
    UniformBuffers = 1 << 4,

    /// <summary>Texture or sampler bindings, parameters or storage, or a sampler uniform's unit.</summary>
    Textures = 1 << 5,

    /// <summary>The vertex array, its buffers' storage, or current attribute values.</summary>
    VertexInput = 1 << 6,

    /// <summary>Viewport or depth range.</summary>
    Viewport = 1 << 7,

    /// <summary>
    /// Culling, front face, line width, polygon offset, discard, coverage, sample shading or patch size.
    /// </summary>
    Rasterizer = 1 << 8,

    DepthStencil = 1 << 9,

    /// <summary>Blend enable, factors, equations and colour, or the colour masks.</summary>
    Blend = 1 << 10,

    /// <summary>Whether transform feedback captures, or into what.</summary>
    Capture = 1 << 11,

    /// <summary>Shader storage or atomic counter buffer bindings.</summary>
    StorageBuffers = 1 << 12,

    /// <summary>Image units, or the storage of their textures.</summary>
    Images = 1 << 13,

    /// <summary>State that a program's code depends on, or the pixels that its fragment shader blends with.</summary>
    ShaderCode = 1 << 14,

    /// <summary>The scissor box or test.</summary>
    Scissor = 1 << 15,

    All = (1 << 16) - 1,
}
