using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Guards;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>Checks and gathers the members of a struct or, given its qualifiers, of a uniform block.</summary>
internal sealed class MemberList(Compilation compilation, string typeName, Qualifiers? block)
{
    private readonly List<Field> _fields = [];
    private readonly HashSet<string> _names = [];
    private long _components;

    public void Add(in Qualifiers qualifiers, Token name, GlslType type)
    {
        int at = name.Position;
        QualifierKinds allowed = block is null ? QualifierKinds.None
            : QualifierKinds.MatrixOrder | (qualifiers.Storage == TokenKind.Uniform ? QualifierKinds.Storage : 0);
        qualifiers.AllowOnly(compilation, allowed, block is null ? "a struct member" : "a block member");
        Scopes.CheckNotReserved(compilation, name);
        type = ArrayTypes.RequireComplete(compilation, at, type);
        if (!_names.Add(name.Text))
        {
            compilation.Error(at, $"'{typeName}' already has a member {name}");
        }

        if (block is not null && type.SamplerCount > 0)
        {
            compilation.Error(at, $"{name} is or holds a sampler, which a uniform block cannot");
        }

        compilation.CheckBound(at, _fields.Count + 1, Bounds.StructMembers, "members in a struct or block");
        compilation.CheckBound(at, type.StructNesting + 1, Bounds.StructNesting, "levels of structs inside structs");
        compilation.CheckBound(at, _components += type.Components, Bounds.TypeComponents, "components in a type");
        bool isRowMajor = qualifiers.Has(QualifierKinds.MatrixOrder)
            ? qualifiers.IsRowMajor
            : block?.IsRowMajor == true;
        _fields.Add(new Field(name.Text, type, Precisions.Resolve(compilation, qualifiers, type), isRowMajor));
    }

    public GlslType ToType() =>
        _fields.Exists(field => field.Type.IsInvalid) ? GlslType.Invalid : new GlslType(typeName, [.. _fields]);
}
