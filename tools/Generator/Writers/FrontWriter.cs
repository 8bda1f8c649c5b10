using static GlesOnVk.Generator.Output;

namespace GlesOnVk.Generator;

/// <summary>Writes the function lists from which the C fronts, libEGL and libGLESv2, are compiled.</summary>
internal static class FrontWriter
{
    public static void Write(Output output, Api gl, Api egl)
    {
        output.WriteC("native/generated/gles_functions.h", Lines(gl.Functions, Row));
        output.WriteC("native/generated/egl_functions.h", Lines(egl.Functions, Row));
    }

    private static string Row(Function function)
    {
        string arguments = string.Join(", ", function.Parameters.Select(p => p.Name));
        return function.Result.IsVoid
            ? $"PROCEDURE({function.Name}, ({function.ParameterList}), ({arguments}))"
            : $"FUNCTION({function.Result.Text}, {function.Name}, ({function.ParameterList}), ({arguments}))";
    }
}
