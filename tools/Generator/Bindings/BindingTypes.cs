namespace GlesOnVk.Generator;

/// <summary>The C# types of the public API. Where C passes an enumerant as an integer, they have the enum.</summary>
internal static class BindingTypes
{
    public static string Of(Parameter parameter) =>
        (parameter.Type.Name, parameter.Type.Pointers, parameter.Name) switch
        {
            ("GLint", 0, "internalformat") => "GLenum",
            ("EGLint", 0, "attribute" or "name" or "readdraw" or "buffer" or "engine" or "flags") => "EGLenum",
            ("EGLint" or "EGLAttrib", 1, "attrib_list") => $"{parameter.Type.Name}*",
            ("GLboolean", 1, _) => "bool*",
            ("GLbitfield", 0, "mask") when parameter.Group is null => "uint",
            _ => AbiTypes.Runtime(parameter.Type),
        };

    public static string ResultOf(Function function) => function.Result switch
    {
        { Name: "GLubyte" or "char", Pointers: 1 } => "string?",
        { Name: "EGLint" } => "EGLenum",
        _ => AbiTypes.Runtime(function.Result),
    };
}
