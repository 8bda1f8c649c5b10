using GlesOnVk.ShaderCompiler;
using static GlesOnVk.Runtime.StateValue;

namespace GlesOnVk.Runtime;

/// <summary>
/// The state tables of ES 3.0 section 6.2: each name that glGet takes, with its value in its own type.
/// </summary>
internal static class StateTable
{
    // Typed, so that each row converts by itself, not to a type that all rows have in common.
    private static StateValue? Elsewhere => null;

    /// <summary>Finds a value. It has no components if an error has been set.</summary>
    public static StateValue Find(GlContext gl, GLenum name) =>
        Bindings(gl, name) ?? FixedFunction(gl, gl.State, name) ?? (StateValue?)CapabilityCommands.Read(gl, name)
        ?? PixelTransfer(gl, name) ?? Framebuffers(gl, name) ?? Implementation(gl, gl.Limits, name)
        ?? ShaderLimits(gl.Limits.Compiler, name) ?? Diagnostics(gl, name) ?? default(StateValue);

    private static StateValue? Bindings(GlContext gl, GLenum name) => name switch
    {
        GL_ARRAY_BUFFER_BINDING => NameOf(gl.Buffers.Array),
        GL_ELEMENT_ARRAY_BUFFER_BINDING => NameOf(gl.VertexArrays.Bound.Elements),
        GL_COPY_READ_BUFFER_BINDING => NameOf(gl.Buffers.CopyRead),
        GL_COPY_WRITE_BUFFER_BINDING => NameOf(gl.Buffers.CopyWrite),
        GL_PIXEL_PACK_BUFFER_BINDING => NameOf(gl.Buffers.PixelPack),
        GL_PIXEL_UNPACK_BUFFER_BINDING => NameOf(gl.Buffers.PixelUnpack),
        GL_UNIFORM_BUFFER_BINDING => NameOf(gl.Buffers.Uniform),
        GL_TRANSFORM_FEEDBACK_BUFFER_BINDING => NameOf(gl.Buffers.TransformFeedback),
        GL_VERTEX_ARRAY_BINDING => NameOf(gl.VertexArrays.Bound),
        GL_TRANSFORM_FEEDBACK_BINDING => NameOf(gl.TransformFeedbacks.Bound),
        GL_TRANSFORM_FEEDBACK_ACTIVE => gl.TransformFeedbacks.Bound.IsActive,
        GL_TRANSFORM_FEEDBACK_PAUSED => gl.TransformFeedbacks.Bound.IsPaused,
        GL_CURRENT_PROGRAM => NameOf(gl.Programs.Current),
        GL_ACTIVE_TEXTURE => GL_TEXTURE0 + (uint)gl.Textures.Active,
        GL_TEXTURE_BINDING_2D => NameOf(gl.Textures.Bound(GL_TEXTURE_2D)),
        GL_TEXTURE_BINDING_3D => NameOf(gl.Textures.Bound(GL_TEXTURE_3D)),
        GL_TEXTURE_BINDING_2D_ARRAY => NameOf(gl.Textures.Bound(GL_TEXTURE_2D_ARRAY)),
        GL_TEXTURE_BINDING_CUBE_MAP => NameOf(gl.Textures.Bound(GL_TEXTURE_CUBE_MAP)),
        GL_SAMPLER_BINDING => NameOf(gl.Textures.ActiveSampler),
        GL_DRAW_FRAMEBUFFER_BINDING => NameOf(gl.Framebuffers.Draw),
        GL_READ_FRAMEBUFFER_BINDING => NameOf(gl.Framebuffers.Read),
        GL_RENDERBUFFER_BINDING => NameOf(gl.Framebuffers.Renderbuffer),
        _ => Elsewhere,
    };

    private static StateValue? FixedFunction(GlContext gl, RenderState state, GLenum name) => name switch
    {
        GL_VIEWPORT => state.Viewport,
        GL_DEPTH_RANGE => Normalized(state.DepthNear, state.DepthFar),
        GL_SCISSOR_BOX => state.Scissor,
        GL_LINE_WIDTH => state.LineWidth,
        GL_CULL_FACE_MODE => state.CullFaceMode,
        GL_FRONT_FACE => state.FrontFace,
        GL_POLYGON_OFFSET_FACTOR => state.PolygonOffsetFactor,
        GL_POLYGON_OFFSET_UNITS => state.PolygonOffsetUnits,
        GL_SAMPLE_COVERAGE_VALUE => state.SampleCoverageValue,
        GL_SAMPLE_COVERAGE_INVERT => state.SampleCoverageInvert,
        GL_DEPTH_FUNC => state.DepthFunction,
        GL_DEPTH_WRITEMASK => state.DepthMask,
        GL_DEPTH_CLEAR_VALUE => Normalized(state.ClearDepth),
        GL_STENCIL_FUNC => state.StencilFront.Function,
        GL_STENCIL_REF => StencilReference(gl, state.StencilFront),
        GL_STENCIL_VALUE_MASK => state.StencilFront.ValueMask,
        GL_STENCIL_WRITEMASK => state.StencilFront.WriteMask,
        GL_STENCIL_FAIL => state.StencilFront.Fail,
        GL_STENCIL_PASS_DEPTH_FAIL => state.StencilFront.DepthFail,
        GL_STENCIL_PASS_DEPTH_PASS => state.StencilFront.DepthPass,
        GL_STENCIL_BACK_FUNC => state.StencilBack.Function,
        GL_STENCIL_BACK_REF => StencilReference(gl, state.StencilBack),
        GL_STENCIL_BACK_VALUE_MASK => state.StencilBack.ValueMask,
        GL_STENCIL_BACK_WRITEMASK => state.StencilBack.WriteMask,
        GL_STENCIL_BACK_FAIL => state.StencilBack.Fail,
        GL_STENCIL_BACK_PASS_DEPTH_FAIL => state.StencilBack.DepthFail,
        GL_STENCIL_BACK_PASS_DEPTH_PASS => state.StencilBack.DepthPass,
        GL_STENCIL_CLEAR_VALUE => state.ClearStencil,
        GL_BLEND_SRC_RGB => state.BlendSourceRgb,
        GL_BLEND_DST_RGB => state.BlendDestinationRgb,
        GL_BLEND_SRC_ALPHA => state.BlendSourceAlpha,
        GL_BLEND_DST_ALPHA => state.BlendDestinationAlpha,
        GL_BLEND_EQUATION_RGB => state.BlendEquationRgb,
        GL_BLEND_EQUATION_ALPHA => state.BlendEquationAlpha,
        GL_BLEND_COLOR => Normalized(state.BlendColor),
        GL_COLOR_WRITEMASK => Integers(
            state.ColorMask & 1, (state.ColorMask >> 1) & 1, (state.ColorMask >> 2) & 1, state.ColorMask >> 3),
        GL_COLOR_CLEAR_VALUE => Normalized(state.ClearColor),
        GL_GENERATE_MIPMAP_HINT => state.GenerateMipmapHint,
        GL_FRAGMENT_SHADER_DERIVATIVE_HINT => state.DerivativeHint,
        GL_MAX_SHADER_COMPILER_THREADS_KHR => (int)gl.Programs.Threads.Requested,
        _ => Elsewhere,
    };

    private static StateValue? PixelTransfer(GlContext gl, GLenum name) => name switch
    {
        GL_PACK_ALIGNMENT => gl.Pack.Alignment,
        GL_PACK_ROW_LENGTH => gl.Pack.RowLength,
        GL_PACK_SKIP_ROWS => gl.Pack.SkipRows,
        GL_PACK_SKIP_PIXELS => gl.Pack.SkipPixels,
        GL_UNPACK_ALIGNMENT => gl.Unpack.Alignment,
        GL_UNPACK_ROW_LENGTH => gl.Unpack.RowLength,
        GL_UNPACK_IMAGE_HEIGHT => gl.Unpack.ImageHeight,
        GL_UNPACK_SKIP_ROWS => gl.Unpack.SkipRows,
        GL_UNPACK_SKIP_PIXELS => gl.Unpack.SkipPixels,
        GL_UNPACK_SKIP_IMAGES => gl.Unpack.SkipImages,
        _ => Elsewhere,
    };

    private static StateValue? Framebuffers(GlContext gl, GLenum name) => name switch
    {
        >= GL_DRAW_BUFFER0 and <= GL_DRAW_BUFFER15 when name - GL_DRAW_BUFFER0 < gl.Limits.MaxDrawBuffers =>
            gl.Framebuffers.Draw.DrawBuffer((int)(name - GL_DRAW_BUFFER0)),
        GL_READ_BUFFER => gl.Framebuffers.Read.ReadBuffer,
        GL_SAMPLE_BUFFERS => gl.Framebuffers.Draw.Samples(gl) > 0,
        GL_SAMPLES => gl.Framebuffers.Draw.Samples(gl),
        GL_RED_BITS => (int)gl.Framebuffers.Draw.Bits(gl).Red,
        GL_GREEN_BITS => (int)gl.Framebuffers.Draw.Bits(gl).Green,
        GL_BLUE_BITS => (int)gl.Framebuffers.Draw.Bits(gl).Blue,
        GL_ALPHA_BITS => (int)gl.Framebuffers.Draw.Bits(gl).Alpha,
        GL_DEPTH_BITS => (int)gl.Framebuffers.Draw.Bits(gl).Depth,
        GL_STENCIL_BITS => (int)gl.Framebuffers.Draw.Bits(gl).Stencil,
        GL_IMPLEMENTATION_COLOR_READ_FORMAT =>
            ReadFormats.TryGetPreferred(gl, out GLenum format, out _) ? format : Integers(),
        GL_IMPLEMENTATION_COLOR_READ_TYPE =>
            ReadFormats.TryGetPreferred(gl, out _, out GLenum type) ? type : Integers(),
        _ => Elsewhere,
    };

    private static StateValue? Implementation(GlContext gl, GlLimits limits, GLenum name) => name switch
    {
        GL_MAJOR_VERSION => 3,
        GL_MINOR_VERSION => 0,
        GL_NUM_EXTENSIONS => gl.Extensions.Names.Count,
        GL_MAX_ELEMENT_INDEX => (long)gl.Gpu.Limits.MaxIndex,
        GL_SUBPIXEL_BITS => limits.SubpixelBits,
        GL_MAX_TEXTURE_SIZE => limits.MaxTextureSize,
        GL_MAX_3D_TEXTURE_SIZE => limits.Max3DTextureSize,
        GL_MAX_CUBE_MAP_TEXTURE_SIZE => limits.MaxCubeMapTextureSize,
        GL_MAX_ARRAY_TEXTURE_LAYERS => limits.MaxArrayTextureLayers,
        GL_MAX_TEXTURE_LOD_BIAS => limits.MaxTextureLodBias,
        GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT when gl.Extensions.Anisotropy => limits.MaxTextureMaxAnisotropy,
        GL_MAX_RENDERBUFFER_SIZE => limits.MaxRenderbufferSize,
        GL_MAX_DRAW_BUFFERS => limits.MaxDrawBuffers,
        GL_MAX_COLOR_ATTACHMENTS => limits.MaxColorAttachments,
        GL_MAX_SAMPLES => limits.MaxSamples,
        GL_MAX_VIEWPORT_DIMS => Integers(limits.MaxViewportSize, limits.MaxViewportSize),
        GL_ALIASED_POINT_SIZE_RANGE => Range(1, limits.MaxPointSize),
        GL_ALIASED_LINE_WIDTH_RANGE => Range(1, limits.MaxLineWidth),

        // These two are advice only: larger draws cost no more for each vertex.
        GL_MAX_ELEMENTS_INDICES or GL_MAX_ELEMENTS_VERTICES => 1 << 24,
        GL_NUM_COMPRESSED_TEXTURE_FORMATS => FormatTable.Compressed(gl.Gpu).Count,
        GL_COMPRESSED_TEXTURE_FORMATS => FormatTable.Compressed(gl.Gpu).ToArray(),
        GL_NUM_PROGRAM_BINARY_FORMATS => 1,
        GL_PROGRAM_BINARY_FORMATS => ProgramCommands.BinaryFormat,
        GL_NUM_SHADER_BINARY_FORMATS => 0,
        GL_SHADER_BINARY_FORMATS => Integers(),
        GL_SHADER_COMPILER => true,
        GL_MAX_SERVER_WAIT_TIMEOUT => 0,
        GL_MAX_UNIFORM_BUFFER_BINDINGS => limits.MaxUniformBufferBindings,
        GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT => limits.UniformBufferOffsetAlignment,
        _ => Elsewhere,
    };

    private static StateValue? ShaderLimits(CompilerLimits limits, GLenum name) => name switch
    {
        GL_MAX_VERTEX_ATTRIBS => limits.MaxVertexAttribs,
        GL_MAX_VERTEX_UNIFORM_VECTORS => limits[ShaderStage.Vertex].UniformVectors,
        GL_MAX_VERTEX_UNIFORM_COMPONENTS => limits[ShaderStage.Vertex].UniformVectors * 4,
        GL_MAX_VERTEX_UNIFORM_BLOCKS => limits[ShaderStage.Vertex].UniformBlocks,
        GL_MAX_VERTEX_OUTPUT_COMPONENTS => limits[ShaderStage.Vertex].OutputVectors * 4,
        GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS => limits[ShaderStage.Vertex].TextureImageUnits,
        GL_MAX_FRAGMENT_UNIFORM_VECTORS => limits[ShaderStage.Fragment].UniformVectors,
        GL_MAX_FRAGMENT_UNIFORM_COMPONENTS => limits[ShaderStage.Fragment].UniformVectors * 4,
        GL_MAX_FRAGMENT_UNIFORM_BLOCKS => limits[ShaderStage.Fragment].UniformBlocks,
        GL_MAX_FRAGMENT_INPUT_COMPONENTS => limits[ShaderStage.Fragment].InputVectors * 4,
        GL_MAX_TEXTURE_IMAGE_UNITS => limits[ShaderStage.Fragment].TextureImageUnits,
        GL_MIN_PROGRAM_TEXEL_OFFSET => limits.MinProgramTexelOffset,
        GL_MAX_PROGRAM_TEXEL_OFFSET => limits.MaxProgramTexelOffset,
        GL_MAX_UNIFORM_BLOCK_SIZE => limits.MaxUniformBlockSize,
        GL_MAX_COMBINED_UNIFORM_BLOCKS => limits.MaxCombinedUniformBlocks,
        GL_MAX_COMBINED_VERTEX_UNIFORM_COMPONENTS => limits.CombinedUniformComponents(ShaderStage.Vertex),
        GL_MAX_COMBINED_FRAGMENT_UNIFORM_COMPONENTS => limits.CombinedUniformComponents(ShaderStage.Fragment),
        GL_MAX_VARYING_VECTORS => limits.MaxVaryingVectors,
        GL_MAX_VARYING_COMPONENTS => limits.MaxVaryingVectors * 4,
        GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS => limits.MaxCombinedTextureImageUnits,
        GL_MAX_TRANSFORM_FEEDBACK_INTERLEAVED_COMPONENTS => limits.MaxTransformFeedbackInterleavedComponents,
        GL_MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS => limits.MaxTransformFeedbackSeparateAttribs,
        GL_MAX_TRANSFORM_FEEDBACK_SEPARATE_COMPONENTS => limits.MaxTransformFeedbackSeparateComponents,
        _ => Elsewhere,
    };

    private static StateValue? Diagnostics(GlContext gl, GLenum name) => name switch
    {
        GL_MAX_DEBUG_MESSAGE_LENGTH_KHR => DebugOutput.MaxMessageLength,
        GL_MAX_DEBUG_LOGGED_MESSAGES_KHR => DebugOutput.MaxLoggedMessages,
        GL_MAX_DEBUG_GROUP_STACK_DEPTH_KHR => DebugOutput.MaxGroupDepth,
        GL_MAX_LABEL_LENGTH_KHR => DebugOutput.MaxLabelLength,
        GL_DEBUG_LOGGED_MESSAGES_KHR => gl.Debug.Logged.Count,
        GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH_KHR =>
            gl.Debug.Logged.TryPeek(out DebugMessage? next) ? next.Text.Length : 0,
        GL_DEBUG_GROUP_STACK_DEPTH_KHR => gl.Debug.GroupDepth,
        GL_CONTEXT_ROBUST_ACCESS_KHR => gl.Options.RobustAccess,
        GL_RESET_NOTIFICATION_STRATEGY_KHR =>
            gl.Options.LoseOnReset ? GL_LOSE_CONTEXT_ON_RESET_KHR : GL_NO_RESET_NOTIFICATION_KHR,
        GL_TIMESTAMP_EXT when gl.Extensions.TimerQuery => QueryCommands.CurrentTimestamp(gl),

        // Vulkan's timestamps have a fixed period, so nothing makes two of them incomparable.
        GL_GPU_DISJOINT_EXT when gl.Extensions.TimerQuery => false,
        _ => Elsewhere,
    };

    private static int StencilReference(GlContext gl, in StencilFace face) =>
        Math.Clamp(face.Reference, 0, (1 << gl.Framebuffers.Draw.Bits(gl).Stencil) - 1);
}
