using static GlesOnVk.Generator.Output;

namespace GlesOnVk.Generator;

/// <summary>Writes the enums of the runtime and of EGL, and their names for messages.</summary>
internal static class RuntimeEnumWriter
{
    // Smaller values are bits, counts and primitive modes, whose names depend on where they are used.
    private const long FirstUniqueValue = 0x100;

    public static void Write(Output output, Api gl, Api egl)
    {
        List<Constant> glValues = [.. gl.Constants.Where(constant => constant.Value >= 0)];
        WriteEnum(output, "Runtime", "GLenum", "uint", "OpenGL ES", glValues);
        WriteEnum(output, "Egl", "EGLenum", "int", "EGL", egl.Constants);
        WriteNames(output, "Runtime", "GLenum", glValues);
        WriteNames(output, "Egl", "EGLenum", egl.Constants);

        output.WriteCSharp("src/Runtime/Generated/GlCall.g.cs", $$"""
            namespace GlesOnVk.Runtime.Generated;

            /// <summary>The GL entry points, so that a message can name the running call.</summary>
            internal enum GlCall : ushort
            {
            {{Lines(gl.Functions, function => $"    {function.Name},")}}
            }
            """);
    }

    private static void WriteEnum(
        Output output, string project, string name, string type, string api, IEnumerable<Constant> values) =>
        output.WriteCSharp($"src/{project}/Generated/{name}.g.cs", $$"""
            namespace GlesOnVk.{{project}}.Generated;

            /// <summary>The values of {{api}} and its extensions, under the specifications' own names.</summary>
            internal enum {{name}} : {{type}}
            {
            {{Lines(values, c => c.Value < 0 ? $"    {c.Name} = {c.Value}," : $"    {c.Name} = 0x{c.Value:X4},")}}
            }
            """);

    private static void WriteNames(Output output, string project, string type, IEnumerable<Constant> values)
    {
        var named = values
            .Where(c => c.Value is >= FirstUniqueValue and < uint.MaxValue)
            .Where(c => !c.Name.EndsWith("_BIT", StringComparison.Ordinal))
            .Select(c => (c.Name, c.Value))
            .Concat(type == "GLenum" ? [("GL_NONE", 0L)] : [])
            .DistinctBy(c => c.Item2)
            .OrderBy(c => c.Item2);
        output.WriteCSharp($"src/{project}/Generated/{type}Names.g.cs", $$"""
            namespace GlesOnVk.{{project}}.Generated;

            /// <summary>Names values in messages.</summary>
            internal static class {{type}}Names
            {
                /// <summary>The value's name, preferring the core one; its number where none is sure.</summary>
                public static string Name(this {{type}} value) => (uint)value switch
                {
            {{Lines(named, c => $"        0x{c.Item2:X4} => \"{c.Item1}\",")}}
                    uint number => $"0x{number:X4}",
                };
            }
            """);
    }
}
