using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>Where fragment outputs go (ES 3.2 section 14.2.3, EXT_blend_func_extended).</summary>
internal static unsafe class OutputCommands
{
    public static void BindFragDataLocation(GlContext gl, uint program, uint color, byte* name) =>
        BindFragDataLocationIndexed(gl, program, color, 0, name);

    public static void BindFragDataLocationIndexed(GlContext gl, uint program, uint color, uint index, byte* name)
    {
        (string text, int colors) = (GlText.Read(name), index == 0 ? gl.Limits.MaxDrawBuffers : 1);
        if (gl.Lookup.Program(program) is { } found
            && (index <= 1 || gl.InvalidValue($"index is {index}, and must be 0 or 1"))
            && (color < colors || gl.InvalidValue($"colorNumber is {color}, and index {index} has {colors}"))
            && (!text.StartsWith("gl_", StringComparison.Ordinal)
                || gl.InvalidOperation($"name is '{text}', and names that start with gl_ are reserved")))
        {
            found.OutputBindings[text] = new OutputPlace((int)color, (int)index);
        }
    }

    public static int GetFragDataLocation(GlContext gl, uint program, byte* name) => Find(gl, program, name).Location;

    public static int GetFragDataIndex(GlContext gl, uint program, byte* name) => Find(gl, program, name).Index;

    public static int GetProgramResourceLocationIndex(GlContext gl, uint program, GLenum list, byte* name) =>
        list == GL_PROGRAM_OUTPUT
        || gl.InvalidEnum($"programInterface is {list.Name()}, and must be GL_PROGRAM_OUTPUT")
            ? GetFragDataIndex(gl, program, name)
            : -1;

    private static OutputPlace Find(GlContext gl, uint program, byte* name)
    {
        ReadOnlySpan<char> stem = UniformNames.SplitSubscript(GlText.Read(name), out int element);
        foreach (FragmentOutput output in gl.Lookup.Linked(program)?.Linked.Outputs ?? [])
        {
            if (stem.SequenceEqual(output.Name) && !stem.StartsWith("gl_")
                && (element < 0 || (output.IsArray && element < output.ArraySize)))
            {
                return new(output.Location + Math.Max(element, 0), output.Index);
            }
        }

        return new(-1, -1);
    }
}
