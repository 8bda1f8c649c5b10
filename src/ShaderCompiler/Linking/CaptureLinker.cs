using System.Globalization;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>Resolves the names given to <c>glTransformFeedbackVaryings</c> (ES 3.0 section 2.12.8).</summary>
internal static class CaptureLinker
{
    public static CaptureLayout Link(Linkage link, LinkOptions options)
    {
        bool isSeparate = options.CaptureMode == CaptureMode.Separate;
        List<CapturedVarying> varyings = [];
        List<int> strides = link.Layout.CaptureStrides;
        foreach (string name in options.CapturedVaryings)
        {
            if (isSeparate || strides.Count == 0)
            {
                strides.Add(0);
            }

            (int buffer, int offset) = (strides.Count - 1, strides[^1]);
            if (Resolve(link, name) is not { } part
                || !Fits(link, isSeparate, buffer, (offset / sizeof(uint)) + part.Type.Components))
            {
                break;
            }

            Record(link, name, part, buffer, offset);
            varyings.Add(new CapturedVarying(
                name, part.Type.WithoutArray.Data, part.Type.IsArray ? part.Type.Length : 1, buffer, offset));
            strides[^1] += part.Type.Components * sizeof(uint);
        }

        return new CaptureLayout(options.CaptureMode, varyings, strides) { Streams = new int[strides.Count] };
    }

    private static bool Fits(Linkage link, bool isSeparate, int buffer, int components)
    {
        CompilerLimits limits = link.Limits;
        bool Within(int count, int limit, string what, string name) =>
            link.Log.RequireAtMost(count, limit, "or more " + what, "GL_MAX_TRANSFORM_FEEDBACK_" + name);
        if (!isSeparate)
        {
            int limit = limits.MaxTransformFeedbackInterleavedComponents;
            return Within(components, limit, "captured components", "INTERLEAVED_COMPONENTS");
        }

        (int mostBuffers, int mostComponents) =
            (limits.MaxTransformFeedbackSeparateAttribs, limits.MaxTransformFeedbackSeparateComponents);
        return Within(buffer + 1, mostBuffers, "captured varyings", "SEPARATE_ATTRIBS")
            && Within(components, mostComponents, "components in one captured varying", "SEPARATE_COMPONENTS");
    }

    private static void Record(Linkage link, string name, Part part, int buffer, int offset)
    {
        List<VaryingWord> captured = link.Layout.Captured;
        int end = part.FirstWord + part.Type.Components;
        if (captured.Exists(word => word.Source == part.Source && word.Index >= part.FirstWord && word.Index < end))
        {
            link.Log.Error($"captured varying '{name}' repeats all or part of an earlier one");
        }

        for (int i = 0; i < part.Type.Components; i++)
        {
            captured.Add(new VaryingWord(part.Source, part.FirstWord + i, buffer, offset + (i * sizeof(uint))));
        }
    }

    private static Part? Resolve(Linkage link, string name)
    {
        if (link.Vertex is null)
        {
            link.Log.Error($"captured varying '{name}' needs a vertex shader in the program");
            return null;
        }

        int split = name.AsSpan().IndexOfAny('[', '.') is int found and >= 0 ? found : name.Length;
        string stem = name[..split];
        Variable? output = link.Vertex.Globals.Find(
            variable => variable.Storage == Storage.Output && variable.Name == stem);
        Part? part = output is null ? null : Select(output, name[split..]);
        string? fault = output is null ? "is not an output of the vertex shader"
            : part is null ? $"is no element or member of '{stem}', which is {Linkage.Describe(link.Vertex, output)}"
            : part.Type.IsStruct ? $"is a struct; name its members, as in '{name}.{part.Type.Fields[0].Name}'"
            : null;
        return link.Log.Require(fault is null ? null : $"captured varying '{name}' {fault}") ? part : null;
    }

    // An output is at most one array or struct deep.
    private static Part? Select(Variable output, string suffix)
    {
        GlslType type = output.Type;
        switch (suffix)
        {
            case "":
                return new Part(output, type, 0);
            case ['[', .. var digits, ']'] when type.IsArray
                && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int index)
                && index < type.Length:
                return new Part(output, type.Element!, index * type.Element!.Components);
            case ['.', .. var member] when type.FindField(member) is int field and >= 0:
                int before = 0;
                Array.ForEach(type.Fields[..field], earlier => before += earlier.Type.Components);
                return new Part(output, type.Part(field), before);
            default:
                return null;
        }
    }

    private sealed record Part(Variable Source, GlslType Type, int FirstWord);
}
