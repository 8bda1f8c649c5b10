using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>
/// Declares uniform and storage blocks, and keeps their default layouts (GLSL ES 3.10 sections 4.3.9 and 4.4.4).
/// </summary>
internal sealed class InterfaceBlocks(Compilation compilation)
{
    private Qualifiers _uniformDefaults;
    private Qualifiers _bufferDefaults;

    /// <summary>Takes in a declaration such as <c>layout(std140) uniform;</c>.</summary>
    public void SetDefaults(in Qualifiers qualifiers)
    {
        Check(qualifiers, QualifierKinds.None, "a default layout");
        DefaultsOf(qualifiers.Storage) = WithDefaults(qualifiers);
    }

    public Qualifiers WithDefaults(Qualifiers qualifiers)
    {
        Qualifiers defaults = DefaultsOf(qualifiers.Storage);
        return qualifiers with
        {
            Packing = qualifiers.Has(QualifierKinds.Packing) ? qualifiers.Packing : defaults.Packing,
            IsRowMajor = qualifiers.Has(QualifierKinds.MatrixOrder) ? qualifiers.IsRowMajor : defaults.IsRowMajor,
        };
    }

    public void Declare(in Qualifiers qualifiers, Token name, Token? instance, GlslType type)
    {
        bool isBuffer = qualifiers.Storage == TokenKind.Buffer;
        Check(qualifiers, QualifierKinds.Binding | (isBuffer ? QualifierKinds.Memory : 0), "a block");
        type = type is { IsArray: true, Element.IsArray: true }
            ? compilation.Invalid(name.Position, "there are no arrays of arrays of blocks").Type
            : ArrayTypes.RequireSize(compilation, name.Position, type);
        UniformLayouts.CheckBinding(
            compilation, qualifiers, type.IsArray ? type.Length : 1,
            isBuffer ? compilation.Limits.MaxShaderStorageBufferBindings : compilation.Limits.MaxUniformBufferBindings,
            isBuffer ? "GL_MAX_SHADER_STORAGE_BUFFER_BINDINGS" : "GL_MAX_UNIFORM_BUFFER_BINDINGS");
        var block = new Variable(instance?.Text ?? "", type, isBuffer ? Storage.Buffer : Storage.Block, name.Position)
        {
            Packing = qualifiers.Packing,
            IsRowMajor = qualifiers.IsRowMajor,
            Binding = qualifiers.BindingOrNone,
        };
        DeclareNames(compilation, block, name, instance);
    }

    /// <summary>Adds a block of any kind, under its name and under that of its instance or of each member.</summary>
    public static void DeclareNames(Compilation compilation, Variable block, Token name, Token? instance)
    {
        Variables.AddGlobal(compilation, block);
        if (name.Name!.Symbol is not BlockNameSymbol other || !other.Interfaces.Add(block.Storage))
        {
            Scopes.Declare(compilation, name, new BlockNameSymbol(block.Storage));
        }

        if (instance is { } instanceName)
        {
            Scopes.Declare(compilation, instanceName, new VariableSymbol(block));
            return;
        }

        for (int i = 0; i < block.Type.Fields.Length; i++)
        {
            Token member = name with { Name = compilation.Names.Intern(block.Type.Fields[i].Name) };
            Scopes.Declare(compilation, member, new VariableSymbol(block, i));
        }
    }

    private ref Qualifiers DefaultsOf(TokenKind storage) =>
        ref storage == TokenKind.Buffer ? ref _bufferDefaults : ref _uniformDefaults;

    private void Check(in Qualifiers qualifiers, QualifierKinds others, string what)
    {
        compilation.RequireEs3(qualifiers.Position, what);
        qualifiers.AllowOnly(
            compilation, QualifierKinds.Storage | QualifierKinds.Packing | QualifierKinds.MatrixOrder | others, what);
        if (qualifiers.Storage is not (TokenKind.Uniform or TokenKind.Buffer) || qualifiers.Precision != Precision.None
            || compilation.Scopes.Level > 0)
        {
            string storages = compilation.IsEs31 ? "'uniform' or 'buffer'" : "'uniform'";
            compilation.Error(
                qualifiers.Position, $"{what} must be {storages}, without a precision, and outside functions");
        }
        else if (qualifiers is { Storage: TokenKind.Uniform, Packing: BlockPacking.Std430 })
        {
            compilation.Error(qualifiers.Position, "only a storage block can be 'std430'");
        }
    }
}
