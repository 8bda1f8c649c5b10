using System.Runtime.InteropServices;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.State;

/// <summary>The strings that describe the implementation (ES 3.0 section 6.1.6).</summary>
internal static unsafe class StringCommands
{
    // Applications keep these pointers past their context, so each distinct text stays for the life of the process.
    private static readonly Dictionary<string, nint> Interned = [];

    public static byte* GetString(GlContext gl, GLenum name)
    {
        string? text = name switch
        {
            GL_VENDOR => Product.Name,
            GL_RENDERER => $"{Product.Name} ({gl.Gpu.Name})",
            GL_VERSION => $"OpenGL ES 3.{(int)gl.Limits.Version} {Product.Name} {Product.Version}",
            GL_SHADING_LANGUAGE_VERSION =>
                $"OpenGL ES GLSL ES 3.{(int)gl.Limits.Version}0 {Product.Name} {Product.Version}",

            // The final space suits applications that search for a name followed by one.
            GL_EXTENSIONS => string.Join(' ', gl.Extensions.Names) + ' ',
            _ => null,
        };
        if (text is null)
        {
            gl.InvalidEnum($"name {name.Name()} is not the name of a string");
            return null;
        }

        return Intern(text);
    }

    public static byte* GetStringi(GlContext gl, GLenum name, uint index)
    {
        string[] names = gl.Extensions.Names;
        bool valid = (name == GL_EXTENSIONS || gl.InvalidEnum($"name is {name.Name()}, and must be GL_EXTENSIONS"))
            && (index < names.Length || gl.InvalidValue($"index is {index}, and there are {names.Length} extensions"));
        return valid ? Intern(names[index]) : null;
    }

    private static byte* Intern(string text)
    {
        lock (Interned)
        {
            if (!Interned.TryGetValue(text, out nint pointer))
            {
                Interned[text] = pointer = Marshal.StringToCoTaskMemUTF8(text);
            }

            return (byte*)pointer;
        }
    }
}
