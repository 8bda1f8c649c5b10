using static GlesOnVk.Generator.Output;

namespace GlesOnVk.Generator;

/// <summary>Writes the core library's C ABI: one thunk for each entry point, and the table of their names.</summary>
internal static class ThunkWriter
{
    /// <summary>Keeps the core's symbols apart from those of the fronts, which jump to them.</summary>
    public const string SymbolPrefix = "glesonvk_";

    public static void Write(Output output, Api gl, Api egl, ExtensionRow[] rows, string repository)
    {
        var glCommands = new CommandIndex(Path.Combine(repository, "src/Runtime"), "GlContext");
        var eglCommands = new CommandIndex(Path.Combine(repository, "src/Egl"), "EglThread");
        WriteClass(
            output, "GlExports", "OpenGL ES",
            glCommands.Namespaces.Union(
                ["GlesOnVk.Runtime.Capabilities", "GlesOnVk.Runtime.Diagnostics", "GlesOnVk.Runtime.Generated"]),
            gl.Functions.Select(f => GlThunk(f, glCommands, Requirement(f, gl, rows))));
        WriteClass(
            output, "EglExports", "EGL", eglCommands.Namespaces.Append("GlesOnVk.Egl.Generated"),
            egl.Functions.Select(f => EglThunk(f, eglCommands)));

        output.WriteCSharp("src/GlesExports/Generated/EntryPoints.g.cs", $$"""
            namespace GlesOnVk.GlesExports;

            /// <summary>The address of each thunk.</summary>
            internal static unsafe class EntryPoints
            {
                public static nint Find(string name) => name switch
                {
            {{Lines(gl.Functions, function => TableRow("GlExports", function))}}
            {{Lines(egl.Functions, function => TableRow("EglExports", function))}}
                    _ => 0,
                };
            }
            """);
    }

    private static void WriteClass(
        Output output, string name, string api, IEnumerable<string> namespaces, IEnumerable<string> thunks) =>
        output.WriteCSharp($"src/GlesExports/Generated/{name}.g.cs", $$"""
            using System.Runtime.InteropServices;
            {{Lines(namespaces, used => $"using {used};")}}

            namespace GlesOnVk.GlesExports;

            /// <summary>The entry points of {{api}}. No exception leaves them.</summary>
            public static unsafe class {{name}}
            {
            {{string.Join("\n\n", thunks)}}
            }
            """);

    // The version or row that must be offered for a call to go ahead. A row that a device may lack has a field.
    private static string? Requirement(Function function, Api gl, ExtensionRow[] rows)
    {
        bool isAlwaysCallable = gl.Functions.Any(
            alias => alias.BareName == function.BareName && Coverage.GlAlwaysCallable.Contains(alias.Origin));
        return function.Origin switch
        {
            _ when isAlwaysCallable => null,
            "GL_ES_VERSION_3_1" => "GlVersion.Es31",
            "GL_ES_VERSION_3_2" => "GlVersion.Es32",
            _ => Array.Find(rows, row => row.Name == function.Origin)?.Field is { } name
                ? $"ExtensionTable.{name}"
                : null,
        };
    }

    private static string GlThunk(Function function, CommandIndex commands, string? requirement)
    {
        string call = Call(function, commands.Find(function), "gl");
        call = requirement is null ? call : $"if (gl.Offers({requirement})) {call}";
        bool isVoid = function.Result.IsVoid;
        return $$"""
            {{Signature(function)}}
                {
                    GlContext? gl = GlContext.Enter(GlCall.{{function.Name}});
                    if (gl is null) return{{(isVoid ? "" : " default")}};{{ResultDeclaration(function)}}
                    try { {{call}} }
                    catch (Exception e) { gl.Fault(e); }
                    gl.Leave();{{(isVoid ? "" : "\n        return result;")}}
                }
            """;
    }

    private static string EglThunk(Function function, CommandIndex commands)
    {
        // The table of addresses is part of the ABI, which the runtime cannot see.
        string method = function.Name == "eglGetProcAddress"
            ? "ProcTable.GetProcAddress"
            : commands.Find(function);

        // These return the error, where others return false.
        string onFault = function.Origin == "EGL_KHR_debug" && function.Result.Name == "EGLint" ? "result = (int)" : "";
        return $$"""
            {{Signature(function)}}
                {{{ResultDeclaration(function)}}
                    try { {{Call(function, method, $"EglThread.Enter(\"{function.Name}\")")}} }
                    catch (Exception e) { {{onFault}}EglThread.Fault(e); }
                    return result;
                }
            """;
    }

    private static string Signature(Function function)
    {
        string parameters = string.Join(
            ", ", function.Parameters.Select(p => $"{AbiTypes.Native(p.Type)} {p.Identifier}"));
        return $"""
                [UnmanagedCallersOnly(EntryPoint = "{SymbolPrefix}{function.Name}")]
                public static {AbiTypes.Native(function.Result)} {function.Name}({parameters})
            """;
    }

    private static string ResultDeclaration(Function function) =>
        function.Result.IsVoid ? "" : $"\n        {AbiTypes.Native(function.Result)} result = default;";

    private static string Call(Function function, string method, string receiver)
    {
        var arguments = function.Parameters.Select(parameter => Argument(function, parameter)).Prepend(receiver);
        string call = $"{method}({string.Join(", ", arguments)})";
        string native = AbiTypes.Native(function.Result);

        // The extension declares as EGLint what is an EGLBoolean in the core.
        return (function.Name == "eglWaitSyncKHR" ? "bool" : AbiTypes.Runtime(function.Result)) switch
        {
            "void" => $"{call};",
            "bool" => $"result = ({native})({call} ? 1 : 0);",
            _ => $"result = ({native}){call};",
        };
    }

    private static string Argument(Function function, Parameter parameter) => AbiTypes.Runtime(parameter.Type) switch
    {
        // The extension declares as GLenum what is a GLint in the core.
        _ when (function.Name, parameter.Name) is ("glTexImage3DOES", "internalformat") => "(int)internalformat",
        "bool" => $"{parameter.Identifier} != 0",
        string type when type != AbiTypes.Native(parameter.Type) => $"({type}){parameter.Identifier}",
        _ => parameter.Identifier,
    };

    private static string TableRow(string type, Function function)
    {
        var signature = function.Parameters.Select(p => p.Type).Append(function.Result).Select(AbiTypes.Native);
        string pointer = $"delegate* unmanaged<{string.Join(", ", signature)}>";
        return $"        \"{function.Name}\" => (nint)({pointer})&{type}.{function.Name},";
    }
}
