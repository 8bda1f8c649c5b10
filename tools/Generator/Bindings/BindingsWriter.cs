using static GlesOnVk.Generator.Output;

namespace GlesOnVk.Generator;

/// <summary>Writes the public C# API: the enums, and for each function its C form and its overloads.</summary>
internal static class BindingsWriter
{
    private const string Folder = "src/GlesOnVk/Generated";

    public static void Write(Output output, Api gl, Api egl)
    {
        WriteEnum(output, "GLenum", "uint", "OpenGL ES", gl.Constants.Where(constant => constant.Value >= 0));
        WriteEnum(output, "EGLenum", "int", "EGL", egl.Constants);
        WriteClass(output, "GL", gl);
        WriteClass(output, "EGL", egl);
    }

    /// <summary>The documentation of one form of a function.</summary>
    public static string Documentation(Function function, string form) =>
        $"    /// <summary>{Summaries.Of(function)}</summary>\n"
        + $"    /// <remarks>From {OriginName(function.Origin)}.{(form.Length > 0 ? " " : "")}{form}</remarks>";

    private static string OriginName(string origin) => origin.Split("_VERSION_") switch
    {
        [string api, string version] => $"{(api == "EGL" ? api : "OpenGL ES")} {version.Replace('_', '.')}",
        _ => origin,
    };

    private static void WriteEnum(Output output, string name, string type, string api, IEnumerable<Constant> values) =>
        output.WriteCSharp($"{Folder}/{name}.g.cs", $$"""
            namespace GlesOnVk;

            /// <summary>The values of {{api}} and its extensions, under the specifications' own names.</summary>
            public enum {{name}} : {{type}}
            {
            {{Lines(values, Member)}}
            }
            """);

    private static string Member(Constant constant) =>
        $"    /// <summary>From {OriginName(constant.Origin)}.</summary>\n    {constant.Name} = {Literal(constant)},";

    private static string Literal(Constant constant) =>
        constant.Value < 0 ? $"{constant.Value}" : $"0x{constant.Value:X4}";

    private static void WriteClass(Output output, string name, Api api) =>
        output.WriteCSharp($"{Folder}/{name}.g.cs", $$"""
            namespace GlesOnVk;

            public static unsafe partial class {{name}}
            {
            {{Lines(api.Functions, function => $"    private static nint _{function.Name};")}}

            {{string.Join("\n\n", api.Functions.SelectMany(Forms))}}
            }
            """);

    private static IEnumerable<string> Forms(Function function) => Overloads.Of(function).Prepend(CForm(function));

    private static string CForm(Function function)
    {
        var parameters = function.Parameters.Select(p => $"{BindingTypes.Of(p)} {p.Identifier}");
        var signature = function.Parameters.Select(p => p.Type).Append(function.Result).Select(AbiTypes.Native);
        string call = $"((delegate* unmanaged<{string.Join(", ", signature)}>)"
            + $"Driver.Bind(ref _{function.Name}, \"{function.Name}\"))"
            + $"({string.Join(", ", function.Parameters.Select(Argument))})";
        string result = BindingTypes.ResultOf(function);
        string body = result switch
        {
            "bool" => $"{call} != 0",
            "string?" => $"Utf8.Read({call})",
            "GLenum" or "EGLenum" => $"({result}){call}",
            _ => call,
        };
        return $"{Documentation(function, "")}\n"
            + $"    public static {result} {function.Name}({string.Join(", ", parameters)}) =>\n        {body};";
    }

    private static string Argument(Parameter parameter)
    {
        string native = AbiTypes.Native(parameter.Type);
        return BindingTypes.Of(parameter) switch
        {
            "bool" => $"({native})({parameter.Identifier} ? 1 : 0)",
            string type when type != native => $"({native}){parameter.Identifier}",
            _ => parameter.Identifier,
        };
    }
}
