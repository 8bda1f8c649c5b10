using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Linking;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Generation;

/// <summary>
/// Types as uniform buffers hold them: with std140 decorations, booleans as integers, and no samplers.
/// </summary>
internal sealed class BufferTypes(SpirvModule module, TypeTable types)
{
    // Column-major, then row-major.
    private readonly Dictionary<GlslType, uint>[] _aggregates = [[], []];

    public static GlslType AsStored(GlslType numeric) =>
        numeric.Scalar == ScalarKind.Bool ? GlslType.Vector(ScalarKind.Uint, numeric.Rows) : numeric;

    /// <summary>The index that a field has once those without data are left out.</summary>
    public static int MemberIndex(GlslType type, int field)
    {
        int member = field;
        for (int i = 0; type.SamplerCount > 0 && i < field; i++)
        {
            member -= type.Part(i).HasData ? 0 : 1;
        }

        return member;
    }

    public uint Of(GlslType type, bool isRowMajor)
    {
        if (!type.IsAggregate)
        {
            return types.Of(AsStored(type));
        }

        Dictionary<GlslType, uint> known = _aggregates[isRowMajor ? 1 : 0];
        if (!known.TryGetValue(type, out uint id))
        {
            known[type] = id = type.IsArray
                ? DeclareArray(type, isRowMajor)
                : DeclareStruct(type.Name, type.Fields, Std140.OffsetsOf(type, isRowMajor), isRowMajor);
        }

        return id;
    }

    public uint DeclareBlock(string name, Field[] fields, int[] offsets)
    {
        uint id = DeclareStruct(name, fields, offsets, isRowMajor: false);
        module.Decorate(id, Decoration.Block);
        return id;
    }

    private uint DeclareArray(GlslType type, bool isRowMajor)
    {
        uint id = module.Declare(Op.TypeArray, 0, Of(type.Element!, isRowMajor), types.Int(type.Length));
        module.Decorate(id, Decoration.ArrayStride, Std140.StrideOf(type, isRowMajor));
        return id;
    }

    private uint DeclareStruct(string name, Field[] fields, int[] offsets, bool isRowMajor)
    {
        Field[] stored = Array.FindAll(fields, field => field.Type.HasData);
        uint id = module.Declare(
            Op.TypeStruct, 0, Array.ConvertAll(stored, field => Of(field.Type, isRowMajor || field.IsRowMajor)));
        module.Name(id, name);
        for (int i = 0, member = 0; i < fields.Length; member += fields[i++].Type.HasData ? 1 : 0)
        {
            if (fields[i].Type.HasData)
            {
                module.NameMember(id, member, fields[i].Name);
                module.DecorateMember(id, member, Decoration.Offset, offsets[i]);
            }

            if (fields[i].Type.WithoutArray.IsMatrix)
            {
                module.DecorateMember(
                    id, member, isRowMajor || fields[i].IsRowMajor ? Decoration.RowMajor : Decoration.ColMajor);
                module.DecorateMember(id, member, Decoration.MatrixStride, Std140.VectorSize);
            }
        }

        return id;
    }
}
