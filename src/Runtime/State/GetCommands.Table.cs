using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Pixels;
using GlesOnVk.Runtime.Queries;
using static GlesOnVk.Runtime.State.StateValue;

namespace GlesOnVk.Runtime.State;

// The state tables of ES 3.2 chapter 21: each name that glGet takes, with its value in its own type.
internal static partial class GetCommands
{
    // Typed, so that each row converts by itself, not to a type that all rows have in common.
    private static StateValue? Elsewhere => null;

    /// <summary>Finds a value. It has no components if an error has been set.</summary>
    private static StateValue Look(GlContext gl, GLenum name) =>
        Bindings(gl, name) ?? FixedFunction(gl, gl.State, name) ?? (StateValue?)CapabilityCommands.Read(gl, name)
        ?? BlendCommands.Read(gl.State, name, buffer: 0) ?? PixelTransfer(gl, name) ?? Framebuffers(gl, name)
        ?? gl.Device.LimitTable.Find(name) ?? Diagnostics(gl, name) ?? default(StateValue);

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
        GL_DRAW_INDIRECT_BUFFER_BINDING when gl.Limits.HasEs31 => NameOf(gl.Buffers.DrawIndirect),
        GL_DISPATCH_INDIRECT_BUFFER_BINDING when gl.Limits.HasEs31 => NameOf(gl.Buffers.DispatchIndirect),
        GL_SHADER_STORAGE_BUFFER_BINDING when gl.Limits.HasEs31 => NameOf(gl.Buffers.ShaderStorage),
        GL_ATOMIC_COUNTER_BUFFER_BINDING when gl.Limits.HasEs31 => NameOf(gl.Buffers.AtomicCounter),
        GL_VERTEX_ARRAY_BINDING => NameOf(gl.VertexArrays.Bound),
        GL_TRANSFORM_FEEDBACK_BINDING => NameOf(gl.TransformFeedbacks.Bound),
        GL_TRANSFORM_FEEDBACK_ACTIVE => gl.TransformFeedbacks.Bound.IsActive,
        GL_TRANSFORM_FEEDBACK_PAUSED => gl.TransformFeedbacks.Bound.IsPaused,
        GL_CURRENT_PROGRAM => NameOf(gl.Programs.Current),
        GL_PROGRAM_PIPELINE_BINDING when gl.Limits.HasEs31 => NameOf(gl.Programs.Pipeline),
        GL_ACTIVE_TEXTURE => GL_TEXTURE0 + (uint)gl.Textures.Active,
        GL_TEXTURE_BINDING_2D => NameOf(gl.Textures.Bound(GL_TEXTURE_2D)),
        GL_TEXTURE_BINDING_3D => NameOf(gl.Textures.Bound(GL_TEXTURE_3D)),
        GL_TEXTURE_BINDING_2D_ARRAY => NameOf(gl.Textures.Bound(GL_TEXTURE_2D_ARRAY)),
        GL_TEXTURE_BINDING_EXTERNAL_OES => NameOf(gl.Textures.Bound(GL_TEXTURE_EXTERNAL_OES)),
        GL_TEXTURE_BINDING_CUBE_MAP => NameOf(gl.Textures.Bound(GL_TEXTURE_CUBE_MAP)),
        GL_TEXTURE_BINDING_2D_MULTISAMPLE when gl.Limits.HasEs31 =>
            NameOf(gl.Textures.Bound(GL_TEXTURE_2D_MULTISAMPLE)),
        GL_TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY when gl.Extensions.Has(ExtensionTable.MultisampleArray) =>
            NameOf(gl.Textures.Bound(GL_TEXTURE_2D_MULTISAMPLE_ARRAY)),
        GL_TEXTURE_BINDING_CUBE_MAP_ARRAY when gl.Extensions.Has(ExtensionTable.CubeMapArray) =>
            NameOf(gl.Textures.Bound(GL_TEXTURE_CUBE_MAP_ARRAY)),
        GL_TEXTURE_BINDING_BUFFER when gl.Extensions.Has(ExtensionTable.TextureBuffer) =>
            NameOf(gl.Textures.Bound(GL_TEXTURE_BUFFER)),
        GL_TEXTURE_BUFFER_BINDING when gl.Extensions.Has(ExtensionTable.TextureBuffer) => NameOf(gl.Buffers.Texture),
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
        GL_POLYGON_OFFSET_CLAMP_EXT when gl.Extensions.Has(ExtensionTable.OffsetClamp) => state.PolygonOffsetClamp,
        GL_CLIP_ORIGIN_EXT => state.ClipOrigin,
        GL_CLIP_DEPTH_MODE_EXT => state.ClipDepthMode,
        GL_SAMPLE_COVERAGE_VALUE => state.SampleCoverageValue,
        GL_SAMPLE_COVERAGE_INVERT => state.SampleCoverageInvert,
        GL_MIN_SAMPLE_SHADING_VALUE when gl.Extensions.Has(ExtensionTable.SampleShading) => state.MinSampleShading,
        GL_PATCH_VERTICES when gl.Extensions.Has(ExtensionTable.TessellationShader) => state.PatchVertices,
        GL_PRIMITIVE_BOUNDING_BOX when gl.Extensions.Has(ExtensionTable.BoundingBox) => state.BoundingBox,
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
        GL_BLEND_COLOR => Normalized(state.BlendColor),
        GL_COLOR_CLEAR_VALUE => Normalized(state.ClearColor),
        GL_GENERATE_MIPMAP_HINT => state.GenerateMipmapHint,
        GL_FRAGMENT_SHADER_DERIVATIVE_HINT => state.DerivativeHint,
        GL_MAX_SHADER_COMPILER_THREADS_KHR => (int)gl.Builder.Threads.Requested,
        _ => Elsewhere,
    };

    private static StateValue? PixelTransfer(GlContext gl, GLenum name) => name switch
    {
        GL_PACK_ALIGNMENT => gl.Pixels.Pack.Alignment,
        GL_PACK_ROW_LENGTH => gl.Pixels.Pack.RowLength,
        GL_PACK_SKIP_ROWS => gl.Pixels.Pack.SkipRows,
        GL_PACK_SKIP_PIXELS => gl.Pixels.Pack.SkipPixels,
        GL_PACK_REVERSE_ROW_ORDER_ANGLE => gl.Pixels.Pack.ReversesRows != 0,
        GL_UNPACK_ALIGNMENT => gl.Pixels.Unpack.Alignment,
        GL_UNPACK_ROW_LENGTH => gl.Pixels.Unpack.RowLength,
        GL_UNPACK_IMAGE_HEIGHT => gl.Pixels.Unpack.ImageHeight,
        GL_UNPACK_SKIP_ROWS => gl.Pixels.Unpack.SkipRows,
        GL_UNPACK_SKIP_PIXELS => gl.Pixels.Unpack.SkipPixels,
        GL_UNPACK_SKIP_IMAGES => gl.Pixels.Unpack.SkipImages,
        _ => Elsewhere,
    };

    private static StateValue? Framebuffers(GlContext gl, GLenum name) => name switch
    {
        >= GL_DRAW_BUFFER0 and <= GL_DRAW_BUFFER15 when name - GL_DRAW_BUFFER0 < gl.Limits.MaxDrawBuffers =>
            gl.Framebuffers.Draw.DrawBuffer((int)(name - GL_DRAW_BUFFER0)),
        GL_READ_BUFFER => gl.Framebuffers.Read.ReadBuffer,
        GL_SAMPLE_BUFFERS => gl.Framebuffers.Draw.Samples() > 0,
        GL_SAMPLES => gl.Framebuffers.Draw.Samples(),
        GL_RED_BITS => (int)gl.Framebuffers.Draw.Bits(gl.Gpu).Red,
        GL_GREEN_BITS => (int)gl.Framebuffers.Draw.Bits(gl.Gpu).Green,
        GL_BLUE_BITS => (int)gl.Framebuffers.Draw.Bits(gl.Gpu).Blue,
        GL_ALPHA_BITS => (int)gl.Framebuffers.Draw.Bits(gl.Gpu).Alpha,
        GL_DEPTH_BITS => (int)gl.Framebuffers.Draw.Bits(gl.Gpu).Depth,
        GL_STENCIL_BITS => (int)gl.Framebuffers.Draw.Bits(gl.Gpu).Stencil,
        GL_IMPLEMENTATION_COLOR_READ_FORMAT =>
            ReadFormats.TryGetPreferred(gl.Errors, gl.Framebuffers.Read, out GLenum format, out _)
                ? format
                : Integers(),
        GL_IMPLEMENTATION_COLOR_READ_TYPE =>
            ReadFormats.TryGetPreferred(gl.Errors, gl.Framebuffers.Read, out _, out GLenum type)
                ? type
                : Integers(),
        _ => Elsewhere,
    };

    private static StateValue? Diagnostics(GlContext gl, GLenum name) => name switch
    {
        GL_DEBUG_LOGGED_MESSAGES_KHR => gl.Debug.Logged.Count,
        GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH_KHR =>
            gl.Debug.Logged.TryPeek(out DebugMessage? next) ? next.Text.Length : 0,
        GL_DEBUG_GROUP_STACK_DEPTH_KHR => gl.Debug.GroupDepth,
        GL_CONTEXT_FLAGS when gl.Limits.Version >= GlVersion.Es32 => (gl.Options.Debug ? GL_CONTEXT_FLAG_DEBUG_BIT : 0)
            | (gl.Options.RobustAccess ? GL_CONTEXT_FLAG_ROBUST_ACCESS_BIT : 0)
            | (gl.Options.NoErrors ? GL_CONTEXT_FLAG_NO_ERROR_BIT_KHR : 0),
        GL_CONTEXT_ROBUST_ACCESS_KHR => gl.Options.RobustAccess,
        GL_RESET_NOTIFICATION_STRATEGY_KHR =>
            gl.Options.LoseOnReset ? GL_LOSE_CONTEXT_ON_RESET_KHR : GL_NO_RESET_NOTIFICATION_KHR,
        GL_TIMESTAMP_EXT when gl.Extensions.Has(ExtensionTable.TimerQuery) => QueryCommands.CurrentTimestamp(gl),

        // Vulkan's timestamps have a fixed period, so nothing makes two of them incomparable.
        GL_GPU_DISJOINT_EXT when gl.Extensions.Has(ExtensionTable.TimerQuery) => false,
        _ => Elsewhere,
    };

    private static int StencilReference(GlContext gl, in StencilFace face) =>
        Math.Clamp(face.Reference, 0, (1 << gl.Framebuffers.Draw.Bits(gl.Gpu).Stencil) - 1);
}
