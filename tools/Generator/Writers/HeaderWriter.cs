using static GlesOnVk.Generator.Output;

namespace GlesOnVk.Generator;

/// <summary>Writes the C header of our own extension, in the form of Khronos' gl2ext.h.</summary>
internal static class HeaderWriter
{
    public static void Write(Output output, Api gl)
    {
        const string Name = Coverage.StreamsExtension;
        List<Function> functions = [.. gl.Functions.Where(function => function.Origin == Name)];
        output.WriteC("native/include/GLES2/gl2ext_glesonvk.h", $$"""
            /* GlesOnVk's own extension. Include this after <GLES3/gl3.h> or a later version's header. */
            #ifndef {{Name}}
            #define {{Name}} 1

            #ifdef __cplusplus
            extern "C" {
            #endif

            {{Lines(gl.Constants.Where(c => c.Origin == Name), c => $"#define {c.Name} 0x{c.Value:X4}")}}

            {{Lines(functions, f => $"typedef {Declare(f, $"(GL_APIENTRYP PFN{f.Name.ToUpperInvariant()}PROC)")}")}}

            #ifdef GL_GLEXT_PROTOTYPES
            {{Lines(functions, f => $"GL_APICALL {Declare(f, $"GL_APIENTRY {f.Name}")}")}}
            #endif

            #ifdef __cplusplus
            }
            #endif

            #endif
            """);
    }

    private static string Declare(Function function, string declarator) =>
        $"{function.Result.Text} {declarator}({function.ParameterList});";
}
