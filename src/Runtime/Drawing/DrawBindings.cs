using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Framebuffers;
using GlesOnVk.Runtime.Programs;
using GlesOnVk.Runtime.State;
using GlesOnVk.Runtime.TransformFeedback;
using GlesOnVk.Runtime.VertexArrays;

namespace GlesOnVk.Runtime.Drawing;

/// <summary>The state and the bindings that a draw reads.</summary>
internal sealed record DrawBindings(
    RenderState State, ProgramBindings Programs, FramebufferBindings Framebuffers, BufferBindings Buffers,
    VertexArrayBindings VertexArrays, TransformFeedbackBindings TransformFeedbacks);
