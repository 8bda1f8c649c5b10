using GlesOnVk.ShaderCompiler.BuiltIns;
using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Preprocessing;
using GlesOnVk.ShaderCompiler.Semantics;
using GlesOnVk.ShaderCompiler.Tokens;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Syntax;

/// <summary>Reads the list in <c>layout(...)</c> (GLSL ES 3.20 section 4.4).</summary>
internal static class LayoutParser
{
    private const QualifierKinds WithValues =
        QualifierKinds.Location | QualifierKinds.Binding | QualifierKinds.Offset | QualifierKinds.LocalSize
        | QualifierKinds.Stream | QualifierKinds.Capture | QualifierKinds.Index;

    public static void Parse(Parser parser, ref Qualifiers qualifiers)
    {
        (Compilation compilation, TokenStream tokens) = (parser.Compilation, parser.Tokens);
        tokens.Expect(TokenKind.LeftParen);
        do
        {
            Token name = tokens.Kind == TokenKind.Shared
                ? tokens.Take()
                : tokens.ExpectIdentifier("a layout qualifier");
            QualifierKinds kind = KindOf(name.Text);
            bool isOfEs31 = kind is > QualifierKinds.MatrixOrder and <= QualifierKinds.LocalSize || name.Is("std430");
            if (kind == QualifierKinds.None || (isOfEs31 && !compilation.IsEs31))
            {
                throw tokens.Refuse(name.Position, compilation.IsEs31
                    ? $"{name} is not a layout qualifier of GLSL ES 3.{compilation.Module.Version % 100}"
                    : $"{name} is not a layout qualifier of GLSL ES 3.00; expected "
                        + "location, shared, packed, std140, row_major or column_major");
            }

            StageSetting? setting = StageSetting.Find(name.Text);
            compilation.Extensions.CheckUse(name, setting?.Dialect ?? DialectOf(kind));
            int value = (kind & WithValues) != 0 || setting is { HasValue: true } ? ParseValue(parser, name) : 0;
            if (setting is not null)
            {
                (qualifiers.Settings ??= []).Add((name, value));
            }
            else if (Apply(name.Text, kind, value, ref qualifiers) is { } fault)
            {
                compilation.Error(name.Position, $"{name} {fault}");
            }

            qualifiers.Present |= kind;
        }
        while (tokens.Accept(TokenKind.Comma));
        tokens.Expect(TokenKind.RightParen);
    }

    private static Dialect DialectOf(QualifierKinds kind) => kind switch
    {
        QualifierKinds.Index => Dialect.SecondColor,
        QualifierKinds.Depth => Dialect.ConservativeDepth,
        _ => (kind & (QualifierKinds.Stream | QualifierKinds.Capture)) != 0 ? Dialect.Streams : Dialect.None,
    };

    private static QualifierKinds KindOf(string name) => name switch
    {
        "location" => QualifierKinds.Location,
        "shared" or "packed" or "std140" or "std430" => QualifierKinds.Packing,
        "row_major" or "column_major" => QualifierKinds.MatrixOrder,
        "binding" => QualifierKinds.Binding,
        "offset" => QualifierKinds.Offset,
        "early_fragment_tests" => QualifierKinds.EarlyTests,
        "local_size_x" or "local_size_y" or "local_size_z" => QualifierKinds.LocalSize,
        "index" => QualifierKinds.Index,
        "depth_any" or "depth_greater" or "depth_less" or "depth_unchanged" => QualifierKinds.Depth,
        "stream" => QualifierKinds.Stream,
        "xfb_buffer" => QualifierKinds.CaptureBuffer,
        "xfb_offset" => QualifierKinds.CaptureOffset,
        "xfb_stride" => QualifierKinds.CaptureStride,
        _ when StageSetting.Find(name) is not null => QualifierKinds.Setting,
        _ => ImageFormats.Find(name) == StorageImageFormat.None ? QualifierKinds.None : QualifierKinds.Format,
    };

    // Returns what is wrong with it, if anything.
    private static string? Apply(string name, QualifierKinds kind, int value, ref Qualifiers qualifiers)
    {
        switch (kind)
        {
            case QualifierKinds.Location:
                qualifiers.Location = value;
                break;
            case QualifierKinds.Binding:
                qualifiers.Binding = value;
                break;
            case QualifierKinds.Offset:
                qualifiers.Offset = value;
                break;
            case QualifierKinds.Index:
                qualifiers.Index = value;
                return value <= 1 ? null : $"must be 0 or 1, and is {value}";
            case QualifierKinds.Depth:
                qualifiers.Depth = name switch
                {
                    "depth_greater" => DepthChange.Greater,
                    "depth_less" => DepthChange.Less,
                    "depth_unchanged" => DepthChange.Unchanged,
                    _ => DepthChange.Any,
                };
                break;
            case QualifierKinds.Stream:
                qualifiers.Stream = value;
                break;
            case QualifierKinds.CaptureBuffer:
                qualifiers.CaptureBuffer = value;
                break;
            case QualifierKinds.CaptureOffset:
                qualifiers.CaptureOffset = value;
                return value % sizeof(uint) == 0 ? null : $"must be a multiple of 4, and is {value}";
            case QualifierKinds.CaptureStride:
                qualifiers.CaptureStride = value;
                return value % sizeof(uint) == 0 ? null : $"must be a multiple of 4, and is {value}";
            case QualifierKinds.MatrixOrder:
                qualifiers.IsRowMajor = name == "row_major";
                break;
            case QualifierKinds.Packing:
                qualifiers.Packing = name switch
                {
                    "shared" => BlockPacking.Shared,
                    "packed" => BlockPacking.Packed,
                    "std140" => BlockPacking.Std140,
                    _ => BlockPacking.Std430,
                };
                break;
            case QualifierKinds.Format:
                qualifiers.Format = ImageFormats.Find(name);
                return qualifiers.Has(kind) ? "is a second format, and an image has one" : null;
            case QualifierKinds.LocalSize:
                (GridSize size, int axis) = (qualifiers.LocalSize, name[^1] - 'x');
                qualifiers.LocalSize =
                    new GridSize(axis == 0 ? value : size.X, axis == 1 ? value : size.Y, axis == 2 ? value : size.Z);
                return value == 0 ? "must be above zero" : null;
        }

        return null;
    }

    private static int ParseValue(Parser parser, Token name)
    {
        (Compilation compilation, TokenStream tokens) = (parser.Compilation, parser.Tokens);
        tokens.Expect(TokenKind.Assign);

        // Desktop code that lays out its captures computes the values.
        if (compilation.Has(Dialect.Streams))
        {
            return parser.Expressions.ParseConditional()
                is Constant { Type: { IsInteger: true, IsScalar: true }, AsInt: >= 0 and int computed }
                ? computed
                : throw tokens.Refuse(name.Position, $"the value of {name} must be a constant integer, at least 0");
        }

        if (tokens.Kind != TokenKind.Number
            || Literals.Parse(compilation, tokens.Current) is not { Type.IsInteger: true, AsInt: >= 0 } value)
        {
            throw tokens.Unexpected($"a value for {name}, which is an integer literal");
        }

        tokens.Take();
        return value.AsInt;
    }
}
