namespace GlesOnVk.Generator;

/// <summary>Derives the forms of a function that safe code can call, from the registry's types and lengths.</summary>
internal static class Overloads
{
    // Their safe forms follow no rule, and are in src/GlesOnVk/GL.cs.
    private static readonly string[] WrittenByHand =
    [
        "CreateShaderProgramv", "DebugMessageCallback", "GetActiveUniformBlockiv", "GetActiveUniformsiv",
        "GetDebugMessageLog", "GetUniformIndices", "MultiDrawArrays", "MultiDrawElements",
        "MultiDrawElementsBaseVertex", "ShaderSource", "TransformFeedbackVaryings",
    ];

    public static IEnumerable<string> Of(Function function)
    {
        // The registry gives these one result, but GL_CURRENT_VERTEX_ATTRIB has four.
        if (function.Name is "glGetVertexAttribIiv" or "glGetVertexAttribIuiv")
        {
            function = function with { Parameters = [.. function.Parameters.Select(p => p with { Length = "4" })] };
        }

        Overload?[] forms = WrittenByHand.Contains(function.BareName) ? [] :
        [
            WithSpans(function), WithOneResult(function), WithOffset(function), WithEnum(function),
            WithOneObject(function),
        ];
        return forms.OfType<Overload>().Select(form => form.Write());
    }

    private static Overload? WithSpans(Function function)
    {
        // Vertex pointers are kept after the call, so they cannot be pinned for it; glReadPixels has a checked form.
        // An indirect command is always in a buffer.
        if (function.Parameters.All(p => p.Type.Pointers == 0) || function.Name == "glReadPixels"
            || function.Parameters.Any(p => p is { Name: "pointer" or "indirect", Type.IsConst: true }))
        {
            return null;
        }

        var form = new Overload(function);
        foreach (Parameter parameter in function.Parameters.Where(p => p.Type.Pointers > 0))
        {
            SafeParameters.Replace(form, function, parameter);
        }

        return form.HasPointers ? null : form;
    }

    /// <summary>A getter whose length depends on its arguments, for the usual case of one value.</summary>
    private static Overload? WithOneResult(Function function)
    {
        if (function.Parameters is not [.., { Type: { Pointers: 1, IsConst: false, Name: not "void" } } last]
            || !(last.Length is "4" || last.Length?.StartsWith("COMPSIZE", StringComparison.Ordinal) == true))
        {
            return null;
        }

        string type = BindingTypes.Of(last)[..^1];
        var form = new Overload(function);
        form.Replace(last, $"out {type} value", "values");
        form.Before.Add($"{type}* values = stackalloc {type}[MaxQueryValues];");
        form.After.Add("value = values[0];");
        form.Notes.Add("Gives the first value.");
        return form;
    }

    private static Overload? WithOffset(Function function)
    {
        bool readsBuffer = function.Name.Contains("Pixels", StringComparison.Ordinal)
            || (function.Name.Contains("Tex", StringComparison.Ordinal) && function.Origin != "GL_EXT_clear_texture");
        if (function.Parameters.FirstOrDefault(p => p.Type is { Name: "void", Pointers: 1 }
            && (readsBuffer || p.Name is "indices" or "indirect" or "pointer")) is not { } pointer)
        {
            return null;
        }

        var form = new Overload(function);
        form.Replace(pointer, "nint offset", "(void*)offset");
        form.Notes.Add("Takes a byte offset into the bound buffer. With no buffer bound, 0 is the null pointer.");
        return form;
    }

    private static Overload? WithEnum(Function function)
    {
        if (function.Name is not ("glTexParameteri" or "glSamplerParameteri" or "eglSurfaceAttrib"))
        {
            return null;
        }

        Parameter value = function.Parameters[^1];
        var form = new Overload(function);
        form.Replace(
            value, $"{(value.Type.Name == "EGLint" ? "EGLenum" : "GLenum")} {value.Name}", $"(int){value.Name}");
        return form;
    }

    private static Overload? WithOneObject(Function function)
    {
        if (function.Parameters is not [{ } count, { Type: { Name: "GLuint", Pointers: 1 } } names] || !function.IsCore
            || count.Type.Name != "GLsizei")
        {
            return null;
        }

        var form = new Overload(function) { Name = function.Name.Replace("ies", "ys", StringComparison.Ordinal)[..^1] };
        form.Replace(count, null, "1");
        form.Replace(names, names.Type.IsConst ? "uint name" : null, "&name");
        form.Notes.Add("For one object.");
        if (!names.Type.IsConst)
        {
            form.Result = "uint";
            form.Before.Add("uint name = 0;");
            form.After.Add("return name;");
        }

        return form;
    }
}
