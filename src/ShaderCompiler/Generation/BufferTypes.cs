using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Linking;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Generation;

/// <summary>
/// Types as buffers hold them: with layout decorations, booleans as integers, and nothing opaque.
/// </summary>
internal sealed class BufferTypes(SpirvModule module, TypeTable types)
{
    // One for each layout, made when it is first needed.
    private readonly Dictionary<GlslType, uint>?[] _aggregates = new Dictionary<GlslType, uint>?[4];

    public static GlslType AsStored(GlslType numeric) =>
        numeric.Scalar == ScalarKind.Bool ? GlslType.Vector(ScalarKind.Uint, numeric.Rows) : numeric;

    /// <summary>The index that a field has once those without data are left out.</summary>
    public static int MemberIndex(GlslType type, int field)
    {
        int member = field;
        for (int i = 0; type.OpaqueCount > 0 && i < field; i++)
        {
            member -= type.Part(i).HasData ? 0 : 1;
        }

        return member;
    }

    public uint DeclareBlock(string name, Field[] fields, int[] offsets, BufferLayout layout = default)
    {
        uint id = DeclareStruct(name, fields, offsets, layout);
        module.Decorate(id, Decoration.Block);
        return id;
    }

    /// <summary>A block that is nothing but an unsized array of words.</summary>
    public uint DeclareWords(string name) => DeclareBlock(
        name, [new Field("words", new GlslType(GlslType.Uint, 0), Precision.High)], [0],
        new BufferLayout(IsStd430: true));

    private uint Of(GlslType type, BufferLayout layout)
    {
        if (!type.IsAggregate)
        {
            return types.Of(AsStored(type));
        }

        Dictionary<GlslType, uint> known = _aggregates[(layout.IsStd430 ? 2 : 0) + (layout.IsRowMajor ? 1 : 0)] ??= [];
        if (!known.TryGetValue(type, out uint id))
        {
            known[type] = id = type.IsArray
                ? DeclareArray(type, layout)
                : DeclareStruct(type.Name, type.Fields, layout.OffsetsOf(type), layout);
        }

        return id;
    }

    private uint DeclareArray(GlslType type, BufferLayout layout)
    {
        uint id = type.IsUnsized
            ? module.Declare(Op.TypeRuntimeArray, 0, Of(type.Element!, layout))
            : module.Declare(Op.TypeArray, 0, Of(type.Element!, layout), types.Int(type.Length));
        module.Decorate(id, Decoration.ArrayStride, layout.StrideOf(type));
        return id;
    }

    private uint DeclareStruct(string name, Field[] fields, int[] offsets, BufferLayout layout)
    {
        Field[] stored = Array.FindAll(fields, field => !BufferLayout.IsEmpty(field.Type));
        uint id = module.Declare(Op.TypeStruct, 0, Array.ConvertAll(stored, field => Of(field.Type, layout.In(field))));
        module.Name(id, name);
        for (int i = 0, member = 0; i < fields.Length; i++)
        {
            if (BufferLayout.IsEmpty(fields[i].Type))
            {
                continue;
            }

            module.NameMember(id, member, fields[i].Name);
            module.DecorateMember(id, member, Decoration.Offset, offsets[i]);
            if (fields[i].Type.WithoutArray is { IsMatrix: true } matrix)
            {
                BufferLayout own = layout.In(fields[i]);
                module.DecorateMember(id, member, own.IsRowMajor ? Decoration.RowMajor : Decoration.ColMajor);
                module.DecorateMember(id, member, Decoration.MatrixStride, own.MatrixStride(matrix));
            }

            member++;
        }

        return id;
    }
}
