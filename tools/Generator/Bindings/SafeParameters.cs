namespace GlesOnVk.Generator;

/// <summary>
/// Turns a pointer parameter into a span, string, out parameter or result, which carries its own length.
/// </summary>
internal static class SafeParameters
{
    public static void Replace(Overload form, Function function, Parameter pointer)
    {
        Parameter? Sibling(string name) => function.Parameters.FirstOrDefault(p => p.Name == name);
        string name = pointer.Identifier;
        string pinned = $"{pointer.Name}Start";
        string element = BindingTypes.Of(pointer)[..^1];
        switch (pointer)
        {
            case { Type: { Name: "GLchar" or "char", IsConst: true } }:
                form.Replace(pointer, $"string {name}", pinned);
                form.Around.Add($"fixed (byte* {pinned} = Utf8.Terminated({name}))");
                if (Sibling("length") is { } length)
                {
                    // These have their own way to say that the text ends with a NUL.
                    bool takesZero = function.Origin is "GL_EXT_debug_marker" or "GL_EXT_debug_label";
                    form.Replace(length, null, takesZero ? "0" : "-1");
                }

                break;
            case { Type.Name: "GLchar" }:
                form.Result = "string";
                form.Replace(Sibling("bufSize")!, null, "text.Bytes.Length");
                form.Replace(Sibling("length")!, null, "&text.Length");
                form.Replace(pointer, null, pinned);
                form.Before.Add("var text = new TextReceiver();");
                form.Around.Insert(0, "while (text.NeedsAnotherTry())");
                form.Around.Add($"fixed (byte* {pinned} = text.Bytes)");
                form.After.Add("return text.ToString();");
                form.Notes.Add("Returns the whole text.");
                break;
            case { Name: "length" } when function.Parameters.Any(p => p.Type.Name == "GLchar"):
                break;
            case { Name: "attrib_list", Type.Name: "GLint" }:
                form.Replace(pointer, null, "null");
                break;
            case { Name: "attrib_list" }:
                form.Replace(pointer, $"ReadOnlySpan<{element}> {name}", pinned);
                form.Around.Add(
                    $"fixed ({element}* {pinned} = ({element}[])[.. {name}, EGLenum.EGL_NONE, EGLenum.EGL_NONE])");
                form.Notes.Add("The final EGL_NONE of the list may be left out.");
                break;
            case { Name: "ptr" or "native_display" or "native_window" or "native_pixmap" }:
                form.Replace(pointer, $"nint {name}", $"(void*){name}");
                break;
            case { Type.IsConst: false, Length: "1" } or { Name: "major" or "minor" or "num_config" or "num_devices" }
                or { Name: "value", Type.IsConst: false }:
                string type = element == "void*" ? "nint" : element;
                form.Replace(pointer, $"out {type} {name}", element == type ? pinned : $"(void**){pinned}");
                form.Before.Add($"{name} = default;");
                form.Around.Add($"fixed ({type}* {pinned} = &{name})");
                break;
            default:
                ReplaceWithSpan(form, function, pointer, element);
                break;
        }
    }

    private static void ReplaceWithSpan(Overload form, Function function, Parameter pointer, string element)
    {
        string name = pointer.Identifier;
        string pinned = $"{pointer.Name}Start";
        bool isUntyped = element == "void";
        form.IsGeneric |= isUntyped;
        element = isUntyped ? "T" : element;
        string modifier = pointer.Type.IsConst && !isUntyped && pointer == function.Parameters[^1] ? "params " : "";
        form.Replace(
            pointer, $"{modifier}{(pointer.Type.IsConst ? "ReadOnlySpan" : "Span")}<{element}> {name}", pinned);
        form.Around.Add($"fixed ({element}* {pinned} = {name})");

        // The registry's length is a number, a parameter, one of those scaled, or a function of other arguments.
        string[] length = (pointer.Name, pointer.Length) switch
        {
            ("configs", _) => ["config_size"],
            ("devices", _) => ["max_devices"],
            ("rects", _) => ["n_rects", "*", "4"],
            ("ids", null) => ["count"],
            ("memoryObjects", _) => ["n"],
            ("indices", _) => [""],
            _ => pointer.Length?.Replace("*", " * ", StringComparison.Ordinal).Split(' ') ?? [""],
        };
        if (function.Parameters.FirstOrDefault(p => p.Name == length[0]) is { } count)
        {
            string type = BindingTypes.Of(count);
            form.Replace(count, null, length switch
            {
                [_, "*", not "1" and var group] => $"Spans.Groups({name}.Length, {group})",
                [_, "/", var bytes] => $"checked({name}.Length * {bytes})",
                _ when isUntyped => $"checked(({type}){name}.Length * sizeof(T))",
                _ => $"{name}.Length",
            });
        }
        else if (int.TryParse(length[0], out int fixedLength))
        {
            form.Before.Add($"ArgumentOutOfRangeException.ThrowIfLessThan({name}.Length, {fixedLength});");
        }
        else
        {
            form.Notes.Add(
                $"As in C, {pointer.Name} must be as long as the other arguments imply: that is not checked.");
        }
    }
}
