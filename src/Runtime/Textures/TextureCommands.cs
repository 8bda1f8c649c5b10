using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Textures;

/// <summary>Naming and binding textures (ES 3.0 section 3.8.1).</summary>
internal static unsafe class TextureCommands
{
    public static void GenTextures(GlContext gl, int n, uint* textures) =>
        Names.Generate(gl.Errors, gl.Shared.Textures, n, textures);

    public static bool IsTexture(GlContext gl, uint texture) => gl.Shared.Textures[texture] is not null;

    public static void DeleteTextures(GlContext gl, int n, uint* textures)
    {
        foreach (uint name in Names.ToDelete(gl.Errors, n, textures))
        {
            if (gl.Shared.Textures[name] is { } texture)
            {
                gl.Textures.Unbind(texture);
                gl.ImageUnits.Unbind(texture);
                gl.Framebuffers.Detach(texture);
            }

            gl.Shared.Textures.Delete(name);
        }
    }

    public static void ActiveTexture(GlContext gl, GLenum texture)
    {
        uint unit = unchecked(texture - GL_TEXTURE0);
        if (unit < gl.Textures.Count)
        {
            gl.Textures.Active = (int)unit;
        }
        else
        {
            RefuseUnit(gl, texture);
        }
    }

    public static void BindTexture(GlContext gl, GLenum target, uint texture)
    {
        if (gl.Textures.KindOf(target) is not { } kind)
        {
            TextureTargets.Refuse(gl.Errors, target);
            return;
        }

        Texture found = texture == 0
            ? gl.Textures.Default(kind)
            : gl.Shared.Textures[texture] ?? Create(gl, texture, kind);
        if (found.Kind == kind)
        {
            gl.Textures.Bind(found);
        }
        else
        {
            RefuseKind(gl, target, texture);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Texture Create(GlContext gl, uint name, ImageKind kind) =>
        gl.Shared.Textures.Add(new Texture(name, kind));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void RefuseUnit(GlContext gl, GLenum texture) =>
        gl.InvalidEnum($"texture is {texture.Name()}, which is not one of the {gl.Textures.Count} texture units");

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void RefuseKind(GlContext gl, GLenum target, uint texture) =>
        gl.InvalidOperation($"texture {texture} was first bound to another target than {target.Name()}");
}
