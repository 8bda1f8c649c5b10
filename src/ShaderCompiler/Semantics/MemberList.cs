using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Guards;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>Checks and gathers the members of a struct or, given its qualifiers, of a block.</summary>
internal sealed class MemberList(Compilation compilation, string typeName, Qualifiers? block)
{
    private readonly List<Field> _fields = [];
    private readonly HashSet<string> _names = [];
    private long _components;

    public void Add(in Qualifiers qualifiers, Token name, GlslType type)
    {
        int at = name.Position;
        bool isInBuffer = block?.Storage == TokenKind.Buffer;
        QualifierKinds allowed = block is null ? QualifierKinds.None
            : QualifierKinds.MatrixOrder | (isInBuffer ? QualifierKinds.Memory : 0)
                | (qualifiers.Storage == block.Value.Storage ? QualifierKinds.Storage : 0);
        bool isVarying = block?.Storage is TokenKind.In or TokenKind.Out;
        if (!isVarying)
        {
            qualifiers.AllowOnly(compilation, allowed, block is null ? "a struct member" : "a block member");
        }

        if (block is null && qualifiers.Has(QualifierKinds.Precise))
        {
            compilation.Error(qualifiers.Position, "a struct member cannot be 'precise'; a variable of the struct can");
        }

        if (!isVarying || typeName != PerVertexBlocks.Name)
        {
            Scopes.CheckNotReserved(compilation, name);
        }

        type = isInBuffer && type is { IsUnsized: true, Element.LacksSize: false }
            ? type
            : ArrayTypes.RequireComplete(compilation, at, type);
        if (_fields is [.., { Type.IsUnsized: true } previous])
        {
            compilation.Error(at, $"'{previous.Name}' needs a size, because it is not the last member");
        }

        if (!_names.Add(name.Text))
        {
            compilation.Error(at, $"'{typeName}' already has a member {name}");
        }

        if (block is null ? type.WithoutArray is { IsOpaque: true, IsSampler: false } : type.OpaqueCount > 0)
        {
            string owner = block is null ? "struct"
                : isVarying ? "varying" : isInBuffer ? "storage block" : "uniform block";
            compilation.Error(at, $"{name} is or holds {Variables.DescribeOpaque(type)}, which a {owner} cannot");
        }

        compilation.CheckBound(at, _fields.Count + 1, Bounds.StructMembers, "members in a struct or block");
        compilation.CheckBound(at, type.StructNesting + 1, Bounds.StructNesting, "levels of structs inside structs");
        ArrayTypes.CheckComponents(compilation, at, _components += (type.IsUnsized ? type.Element! : type).Components);
        bool isRowMajor = qualifiers.Has(QualifierKinds.MatrixOrder)
            ? qualifiers.IsRowMajor
            : block?.IsRowMajor == true;
        MemoryTraits memory = qualifiers.Memory | (block?.Memory ?? MemoryTraits.None);
        var member = new Field(name.Text, type, Precisions.Resolve(compilation, qualifiers, type), isRowMajor, memory);
        _fields.Add(isVarying
            ? VaryingBlocks.CompleteMember(compilation, block!.Value, qualifiers, at, member, _fields.LastOrDefault())
            : member);
    }

    public GlslType ToType() =>
        _fields.Exists(field => field.Type.IsInvalid) ? GlslType.Invalid : new GlslType(typeName, [.. _fields]);
}
