using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Generation;

/// <summary>Writes constructors and conversions (GLSL ES 3.00 section 5.4).</summary>
internal static class ConstructorWriter
{
    public static Value Construct(StageWriter writer, GlslType type, Value[] arguments) => arguments switch
    {
        [var only] when only.Type == type => only,
        _ when type.IsAggregate
            || Array.TrueForAll(arguments, argument => argument.Type == type.Element && arguments.Length > 1) =>
            writer.Code.Emit(Op.CompositeConstruct, type, Value.Ids(arguments)),
        [{ Type.IsScalar: true } scalar] when type.IsMatrix =>
            Diagonal(writer, type, Convert(writer, scalar, ScalarKind.Float)),
        [{ Type.IsScalar: true } scalar] => writer.Code.Splat(Convert(writer, scalar, type.Scalar), type.Rows),
        [{ Type.IsMatrix: true } matrix] when type.IsMatrix => Resize(writer, type, matrix),
        _ when type.IsMatrix => MatrixOfComponents(writer, type, arguments),
        _ => Join(writer.Code, type, TakePieces(writer, type, arguments)),
    };

    public static Value Convert(StageWriter writer, Value value, ScalarKind to)
    {
        CodeBuilder code = writer.Code;
        GlslType type = GlslType.Vector(to, value.Type.Rows);
        return (value.Type.Scalar, to) switch
        {
            _ when value.Type == type => value,
            (_, ScalarKind.Bool) =>
                OperatorWriter.ByComponents(code, Operator.NotEqual, type, value, writer.Types.Zero(value.Type)),
            (ScalarKind.Bool, _) => code.Emit(Op.Select, type, value, writer.Types.One(type), writer.Types.Zero(type)),
            (ScalarKind.Float, _) => code.Emit(to == ScalarKind.Int ? Op.ConvertFToS : Op.ConvertFToU, type, value),
            (var from, ScalarKind.Float) =>
                code.Emit(from == ScalarKind.Int ? Op.ConvertSToF : Op.ConvertUToF, type, value),
            _ => code.Bitcast(value, to),
        };
    }

    private static Value Join(CodeBuilder code, GlslType vector, List<Value> pieces) =>
        pieces is [var only] ? only : code.Emit(Op.CompositeConstruct, vector, Value.Ids([.. pieces]));

    // Scalars and vectors of the type's kind that hold exactly its components.
    private static List<Value> TakePieces(StageWriter writer, GlslType type, Value[] arguments)
    {
        List<Value> pieces = [];
        int missing = type.Components;
        foreach (Value argument in arguments)
        {
            for (int column = 0; column < argument.Type.Columns && missing > 0; column++)
            {
                Value piece = argument.Type.IsMatrix ? writer.Code.Extract(argument, column) : argument;
                pieces.Add(Convert(writer, writer.Code.Truncate(piece, missing), type.Scalar));
                missing -= piece.Type.Rows;
            }
        }

        return pieces;
    }

    private static Value MatrixOfComponents(StageWriter writer, GlslType type, Value[] arguments)
    {
        List<Value> scalars = [];
        TakePieces(writer, type, arguments).ForEach(piece => Scalars.Split(writer.Code, piece, scalars));
        int next = 0;
        return Scalars.Join(writer.Code, type, _ => scalars[next++]);
    }

    private static Value Diagonal(StageWriter writer, GlslType type, Value scalar) => writer.Code.Compose(
        type, column => writer.Code.Compose(type.Element!, row => row == column ? scalar : writer.Types.Float(0)));

    private static Value Resize(StageWriter writer, GlslType type, Value matrix) => writer.Code.Compose(type, column =>
    {
        List<Value> pieces = column < matrix.Type.Columns
            ? [writer.Code.Truncate(writer.Code.Extract(matrix, column), type.Rows)]
            : [];
        for (int row = pieces is [var kept] ? kept.Type.Rows : 0; row < type.Rows; row++)
        {
            pieces.Add(writer.Types.Float(row == column ? 1 : 0));
        }

        return Join(writer.Code, type.Element!, pieces);
    });
}
