using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>
/// The built-in block <c>gl_PerVertex</c> (GLSL ES 3.20 section 7.1). As <c>gl_in</c> or <c>gl_out</c> it is an array
/// like any block of varyings. Without an instance name, each member is a built-in variable of its own.
/// </summary>
internal static class PerVertexBlocks
{
    public const string Name = "gl_PerVertex";

    private static readonly Field Position = new("gl_Position", GlslType.Vec4, Precision.High);
    private static readonly Field PointSize = new("gl_PointSize", GlslType.Float, Precision.High);

    /// <summary>Declares <c>gl_in</c> or <c>gl_out</c> with all its members. Null for any other name.</summary>
    public static VariableSymbol? Declare(Compilation compilation, Token name)
    {
        Storage storage = name.Is("gl_in") ? Storage.Input : Storage.Output;
        return name.Text == InstanceName(compilation, storage)
            ? DeclareArray(compilation, name, storage, new GlslType(new GlslType(Name, MembersIn(compilation)), 0))
            : null;
    }

    /// <summary>Takes in a declaration of the block with those members that the shader uses.</summary>
    public static void Redeclare(
        Compilation compilation, in Qualifiers qualifiers, Storage storage, Token? instance, GlslType type)
    {
        Field[] all = MembersIn(compilation);
        string? expected = InstanceName(compilation, storage);
        string? fault = compilation.Traits.ShadesFragments ? "a fragment shader has no such block"
            : instance?.Text != expected ? (expected is null ? "it has no instance name" : $"it is named {expected}")
            : Array.Find(type.WithoutArray.Fields, given => !Array.Exists(all, own => IsSame(own, given))) is { } other
                ? $"it has no member '{other.Type} {other.Name}' here"
            : qualifiers.Has(QualifierKinds.Location | QualifierKinds.Patch) ? "it has no location, and is no patch"
            : instance?.Name!.Symbol is not null
                || (instance is null && Array.Exists(all, member => IsSettled(compilation, member)))
                ? "it has already been used or redeclared"
            : null;
        if (fault is not null)
        {
            compilation.Error(qualifiers.Position, $"{Name} cannot be redeclared like this: {fault}");
        }
        else if (instance is { } name)
        {
            name.Name!.Symbol = DeclareArray(compilation, name, storage, type);
        }
        else if (!type.IsInvalid)
        {
            OutputPlacement placement = OutputPlacements.Resolve(compilation, qualifiers);
            Array.ForEach(all, member => Requalify(compilation, member.Name, type, placement));
        }
    }

    private static string? InstanceName(Compilation compilation, Storage storage) =>
        !VertexArrays.AreNeeded(compilation, storage, isPerPatch: false) ? null
        : storage == Storage.Input ? "gl_in"
        : "gl_out";

    private static Field[] MembersIn(Compilation compilation)
    {
        bool hasSize = compilation.Has(compilation.Traits.EmitsVertices ? Dialect.GeometryPointSize
            : compilation.Traits.ReadsPatches ? Dialect.TessellationPointSize
            : Dialect.None);
        Field[] members = hasSize ? [Position, PointSize] : [Position];
        if (!compilation.Has(Dialect.ClipDistances))
        {
            return members;
        }

        GlslType distances = ArrayTypes.Of(compilation, 0, GlslType.Float, compilation.Limits.MaxDistances);
        return
        [
            .. members,
            new("gl_ClipDistance", distances, Precision.High),
            new("gl_CullDistance", distances, Precision.High),
        ];
    }

    // An array of distances may be shorter.
    private static bool IsSame(Field own, Field given) => own.Name == given.Name && (own.Type.IsArray
        ? given.Type.IsArray && given.Type.Element == own.Type.Element && given.Type.Length <= own.Type.Length
        : own.Type == given.Type);

    private static bool IsSettled(Compilation compilation, Field member) =>
        compilation.Names.Intern(member.Name).Symbol is OmittedSymbol or VariableSymbol { Variable.IsReferenced: true };

    private static void Requalify(Compilation compilation, string member, GlslType block, OutputPlacement placement)
    {
        Name name = compilation.Names.Intern(member);
        if (block.FindField(member) is int index and >= 0)
        {
            Variable variable = ((VariableSymbol)name.Symbol!).Variable;
            BuiltInVariables.TrySize(variable, block.Fields[index].Type);
            variable.IsInvariant |= block.Fields[index].IsInvariant;
            variable.Placement = placement with { Offset = block.Fields[index].CaptureOffset };
        }
        else
        {
            name.Symbol = new OmittedSymbol();
        }
    }

    private static VariableSymbol DeclareArray(Compilation compilation, Token name, Storage storage, GlslType type)
    {
        var array = new Variable(name.Text, VertexArrays.Size(compilation, name, storage, type), storage, name.Position)
        {
            BuiltIn = BuiltInVariable.PerVertex,
            IsVaryingBlock = true,
            IsPerVertex = true,
        };
        compilation.Module.Globals.Add(array);
        return new VariableSymbol(array);
    }
}
