using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>
/// Declares uniform blocks, and keeps their default layout (GLSL ES 3.00 sections 4.3.7 and 4.3.8.3).
/// </summary>
internal sealed class UniformBlocks(Compilation compilation)
{
    private Qualifiers _defaults;

    /// <summary>Takes in a declaration such as <c>layout(std140) uniform;</c>.</summary>
    public void SetDefaults(in Qualifiers qualifiers)
    {
        Check(qualifiers, "a default layout");
        _defaults = WithDefaults(qualifiers);
    }

    public Qualifiers WithDefaults(Qualifiers qualifiers) => qualifiers with
    {
        Packing = qualifiers.Has(QualifierKinds.Packing) ? qualifiers.Packing : _defaults.Packing,
        IsRowMajor = qualifiers.Has(QualifierKinds.MatrixOrder) ? qualifiers.IsRowMajor : _defaults.IsRowMajor,
    };

    public void Declare(in Qualifiers qualifiers, Token name, Token? instance, GlslType type)
    {
        Check(qualifiers, "a block");
        type = ArrayTypes.RequireSize(compilation, name.Position, type);
        var block = new Variable(instance?.Text ?? "", type, Storage.Block, name.Position)
        {
            Packing = qualifiers.Packing,
            IsRowMajor = qualifiers.IsRowMajor,
        };
        Variables.AddGlobal(compilation, block);
        Scopes.Declare(compilation, name, new BlockNameSymbol());
        if (instance is { } instanceName)
        {
            Scopes.Declare(compilation, instanceName, new VariableSymbol(block));
            return;
        }

        for (int i = 0; i < type.Fields.Length; i++)
        {
            Token member = name with { Name = compilation.Names.Intern(type.Fields[i].Name) };
            Scopes.Declare(compilation, member, new VariableSymbol(block, i));
        }
    }

    private void Check(in Qualifiers qualifiers, string what)
    {
        compilation.RequireEs3(qualifiers.Position, what);
        qualifiers.AllowOnly(
            compilation, QualifierKinds.Storage | QualifierKinds.Packing | QualifierKinds.MatrixOrder, what);
        if (qualifiers.Storage != TokenKind.Uniform || qualifiers.Precision != Precision.None
            || compilation.Scopes.Level > 0)
        {
            compilation.Error(
                qualifiers.Position, $"{what} must be 'uniform', without a precision, and outside functions");
        }
    }
}
