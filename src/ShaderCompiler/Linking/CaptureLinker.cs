using System.Globalization;
using System.Runtime.InteropServices;
using GlesOnVk.ShaderCompiler.BuiltIns;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>
/// Lays out what is captured: by the shader's <c>xfb_</c> qualifiers if it has any, and otherwise by the names given to
/// <c>glTransformFeedbackVaryings</c> (ES 3.2 section 11.1.2.1, and docs/extensions).
/// </summary>
internal sealed class CaptureLinker(Linkage link)
{
    private const string Limits = "GL_MAX_TRANSFORM_FEEDBACK_";

    private readonly List<CapturedVarying> _varyings = [];
    private readonly List<int> _strides = link.Layout.CaptureStrides;

    public static CaptureLayout Link(Linkage link, LinkOptions options)
    {
        var linker = new CaptureLinker(link);
        int[]? declaredStrides = link.LastVertexStage?.CaptureStrides;
        if (declaredStrides is not null)
        {
            linker.AddDeclared(link.LastVertexStage!, declaredStrides);
        }
        else
        {
            linker.AddNamed(options.CapturedVaryings, options.CaptureMode == CaptureMode.Separate);
        }

        List<int> strides = linker._strides;
        CollectionsMarshal.SetCount(strides, strides.FindLastIndex(stride => stride > 0) + 1);
        int[] streams = new int[strides.Count];
        link.Layout.Captured.ForEach(word => streams[word.Buffer] = word.Stream);
        return new CaptureLayout(options.CaptureMode, linker._varyings, strides)
        {
            Streams = streams,
            IsFromSource = declaredStrides is not null,
        };
    }

    private static IEnumerable<(OutputPart Part, int Buffer, int Offset)> Placed(Variable output)
    {
        (OutputPart whole, OutputPlacement placement) = (OutputPart.Of(output), output.Placement);
        if (!output.IsVaryingBlock && placement.Offset >= 0)
        {
            yield return (whole, placement.Buffer, placement.Offset);
        }

        foreach ((int index, Field member) in output.Members.Index().Where(one => one.Item.CaptureOffset >= 0))
        {
            for (int i = 0; i < (output.Type.IsArray ? output.Type.Length : 1); i++)
            {
                OutputPart block = output.Type.IsArray ? whole.Part(i) : whole;
                yield return (block.Part(index), placement.Buffer + i, member.CaptureOffset);
            }
        }
    }

    private void AddDeclared(ShaderModule stage, int[] declaredStrides)
    {
        _strides.AddRange(new int[declaredStrides.Length]);
        var placed = stage.Globals.Where(variable => variable.Storage == Storage.Output).SelectMany(Placed);
        foreach ((OutputPart part, int buffer, int offset) in placed.OrderBy(one => (one.Buffer, one.Offset)))
        {
            (long end, int stride) = (offset + ((long)part.Type.Components * sizeof(uint)), declaredStrides[buffer]);
            int most = link.Limits.MaxTransformFeedbackInterleavedComponents * sizeof(uint);
            string? fault = offset < _strides[buffer] ? $"overlaps '{_varyings[^1].Name}' in buffer {buffer}"
                : stride >= 0 && end > stride ? $"ends at byte {end}, past the xfb_stride of {stride}"
                : end > most ? $"ends at byte {end}, and {Limits}INTERLEAVED_COMPONENTS allows {most} bytes"
                : null;
            if (fault is not null)
            {
                link.Log.Error($"captured varying '{part.Name}', {Linkage.Describe(stage, part.Source)}, {fault}");
                return;
            }

            _strides[buffer] = offset;
            foreach (OutputPart leaf in part.Flatten())
            {
                Append(leaf, buffer);
            }
        }

        for (int i = 0; i < _strides.Count; i++)
        {
            _strides[i] = _strides[i] > 0 ? Math.Max(_strides[i], declaredStrides[i]) : 0;
        }
    }

    private void AddNamed(IReadOnlyList<string> names, bool isSeparate)
    {
        bool hasMarks = !isSeparate && Extension.IsOffered(Dialect.Streams, link.Limits);
        for (int i = 0; i < names.Count; i++)
        {
            if (isSeparate || i == 0)
            {
                _strides.Add(0);
            }

            if (!((hasMarks ? AddMark(names[i]) : null) ?? AddVarying(names[i], isSeparate)))
            {
                return;
            }
        }
    }

    // Whether it fits, or null if the name is no mark.
    private bool? AddMark(string name)
    {
        (int buffer, int offset) = (_strides.Count - 1, _strides[^1]);
        if (name == "gl_NextBuffer")
        {
            _varyings.Add(new CapturedVarying(name, default, 0, buffer, offset) { Kind = CapturedKind.NextBuffer });
            _strides.Add(0);
            return Within(_strides.Count, link.Limits.MaxTransformFeedbackBuffers, "capture buffers", "BUFFERS");
        }

        if (name is not [.. "gl_SkipComponents", >= '1' and <= '4'])
        {
            return null;
        }

        int skipped = name[^1] - '0';
        _varyings.Add(new CapturedVarying(name, default, skipped, buffer, offset) { Kind = CapturedKind.Skip });
        _strides[buffer] += skipped * sizeof(uint);
        return HasRoom(0, isSeparate: false);
    }

    private bool AddVarying(string name, bool isSeparate)
    {
        if (OutputPart.Find(link, name) is not { } part || !HasRoom(part.Type.Components, isSeparate))
        {
            return false;
        }

        (int first, int end) = (part.FirstWord, part.FirstWord + part.Type.Components);
        if (link.Layout.Captured.Exists(word => word.Source == part.Source && word.Index >= first && word.Index < end))
        {
            link.Log.Error($"captured varying '{name}' repeats all or part of an earlier one");
        }

        Append(part, _strides.Count - 1);
        return true;
    }

    private bool HasRoom(int added, bool isSeparate)
    {
        (CompilerLimits limits, int components) = (link.Limits, (_strides[^1] / sizeof(uint)) + added);
        return !isSeparate
            ? Within(
                components, limits.MaxTransformFeedbackInterleavedComponents, "captured components",
                "INTERLEAVED_COMPONENTS")
            : Within(
                _strides.Count, limits.MaxTransformFeedbackSeparateAttribs, "captured varyings", "SEPARATE_ATTRIBS")
                && Within(
                    components, limits.MaxTransformFeedbackSeparateComponents, "components in one captured varying",
                    "SEPARATE_COMPONENTS");
    }

    private bool Within(int count, int limit, string what, string limitName) =>
        link.Log.RequireAtMost(count, limit, "or more " + what, limitName, Limits);

    private void Append(OutputPart part, int buffer)
    {
        (List<VaryingWord> captured, int offset) = (link.Layout.Captured, _strides[buffer]);
        if (captured is [.., var last] && last.Buffer == buffer && last.Stream != part.Source.Placement.Stream)
        {
            link.Log.Error($"captured varying '{part.Name}', {link.Describe(part.Source)}, is in stream "
                + $"{part.Source.Placement.Stream}, and buffer {buffer} holds stream {last.Stream}; a buffer has one");
        }

        for (int i = 0; i < part.Type.Components; i++)
        {
            captured.Add(new VaryingWord(part.Source, part.FirstWord + i, buffer, offset + (i * sizeof(uint))));
        }

        _varyings.Add(new CapturedVarying(
            part.Name, part.Type.WithoutArray.Data, part.Type.IsArray ? part.Type.Length : 1, buffer, offset));
        _strides[buffer] += part.Type.Components * sizeof(uint);
    }
}
