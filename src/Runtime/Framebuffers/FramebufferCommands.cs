using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Framebuffers;

/// <summary>
/// Naming and binding framebuffers, and choosing their buffers (ES 3.0 sections 4.2.1, 4.3.1 and 4.4).
/// </summary>
internal static unsafe class FramebufferCommands
{
    public static void GenFramebuffers(GlContext gl, int n, uint* framebuffers) =>
        Names.Generate(gl.Errors, gl.Framebuffers.Names, n, framebuffers);

    public static bool IsFramebuffer(GlContext gl, uint framebuffer) => gl.Framebuffers.Names[framebuffer] is not null;

    public static void DeleteFramebuffers(GlContext gl, int n, uint* framebuffers)
    {
        FramebufferBindings bindings = gl.Framebuffers;
        foreach (uint name in Names.ToDelete(gl.Errors, n, framebuffers))
        {
            if (bindings.Draw.Name == name)
            {
                bindings.BindDraw(null);
            }

            if (bindings.Read.Name == name)
            {
                bindings.BindRead(null);
            }

            bindings.Names.Delete(name);
        }
    }

    public static void BindFramebuffer(GlContext gl, GLenum target, uint framebuffer)
    {
        FramebufferBindings bindings = gl.Framebuffers;
        if (!bindings.TryGetBound(target, out _))
        {
            return;
        }

        Framebuffer? found = framebuffer == 0
            ? null
            : bindings.Names[framebuffer] ?? bindings.Names.Add(new Framebuffer(framebuffer, gl.Caller));
        if (target != GL_READ_FRAMEBUFFER)
        {
            bindings.BindDraw(found);
        }

        if (target != GL_DRAW_FRAMEBUFFER)
        {
            bindings.BindRead(found);
        }
    }

    public static GLenum CheckFramebufferStatus(GlContext gl, GLenum target) =>
        gl.Framebuffers.TryGetBound(target, out Framebuffer? framebuffer) ? framebuffer.Status() : GL_NONE;

    public static void DrawBuffers(GlContext gl, int n, GLenum* bufs)
    {
        if ((uint)n > gl.Limits.MaxDrawBuffers)
        {
            gl.InvalidValue($"n is {n}, and must be from 0 to {gl.Limits.MaxDrawBuffers}");
            return;
        }

        var buffers = new ReadOnlySpan<GLenum>(bufs, n);
        foreach (GLenum buffer in buffers)
        {
            if (!CheckBufferName(gl, buffer))
            {
                return;
            }
        }

        Framebuffer framebuffer = gl.Framebuffers.Draw;
        if (framebuffer.IsDefault && n != 1)
        {
            gl.InvalidOperation($"n is {n}, and the default framebuffer has one draw buffer");
            return;
        }

        TargetMask chosen = TargetMask.None;
        for (int i = 0; i < n; i++)
        {
            GLenum allowed = framebuffer.IsDefault ? GL_BACK : GL_COLOR_ATTACHMENT0 + (uint)i;
            if (buffers[i] != allowed && buffers[i] != GL_NONE)
            {
                gl.InvalidOperation($"bufs[{i}] is {buffers[i].Name()}, and must be {allowed.Name()} or GL_NONE");
                return;
            }

            chosen |= buffers[i] == allowed ? (TargetMask)(1 << i) : 0;
        }

        framebuffer.SetDrawBuffers(chosen);
        gl.Changes.FramebufferChanged();
    }

    public static void ReadBuffer(GlContext gl, GLenum src)
    {
        Framebuffer framebuffer = gl.Framebuffers.Read;
        bool isAttachment = unchecked(src - GL_COLOR_ATTACHMENT0) < gl.Limits.MaxColorAttachments;
        bool exists = src == GL_NONE || (framebuffer.IsDefault ? src == GL_BACK : isAttachment);
        if (CheckBufferName(gl, src)
            && (exists || gl.InvalidOperation($"framebuffer {framebuffer.Name} has no {src.Name()}")))
        {
            framebuffer.ReadBuffer = src;
        }
    }

    private static bool CheckBufferName(GlContext gl, GLenum buffer) =>
        buffer is GL_NONE or GL_BACK || AttachmentPoints.IsColor(buffer)
        || gl.InvalidEnum($"{buffer.Name()} is not a color buffer");
}
