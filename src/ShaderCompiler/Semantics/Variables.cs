using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Guards;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>Declares variables (GLSL ES 3.00 section 4.3).</summary>
internal static class Variables
{
    public static Variable Declare(
        Compilation compilation, in Qualifiers qualifiers, Token name, GlslType type, Expression? initializer)
    {
        if (initializer is null && name.Text is ['g', 'l', '_', ..]
            && BuiltInVariables.Redeclare(compilation, qualifiers, name, type) is { } builtIn)
        {
            return builtIn;
        }

        Storage storage = FindStorage(compilation, qualifiers);
        if (type.LacksSize && initializer is not null && (initializer.Type.IsArray || initializer.IsInvalid))
        {
            type = initializer.IsInvalid ? GlslType.Invalid
                : ArrayTypes.SizeLike(compilation, name.Position, type, initializer.Type);
        }

        bool isPerVertex = VertexArrays.AreNeeded(compilation, storage, qualifiers.Has(QualifierKinds.Patch));
        type = isPerVertex
            ? VertexArrays.Size(compilation, name, storage, type)
            : ArrayTypes.RequireComplete(compilation, name.Position, type);
        if (type.OpaqueCount > 0 && storage != Storage.Uniform)
        {
            compilation.Error(
                name.Position, $"{name} is or holds {DescribeOpaque(type)}, so it must be a uniform or a parameter");
        }

        Precision precision = Precisions.Resolve(compilation, qualifiers, type);
        if (!CheckInitializer(compilation, name, type, storage, initializer) && storage == Storage.Constant)
        {
            (type, initializer) = (GlslType.Invalid, InvalidExpression.Instance);
        }

        var variable = new Variable(name.Text, type, storage, name.Position)
        {
            Precision = precision,
            Interpolation = qualifiers.Interpolation,
            IsInvariant = qualifiers.Has(QualifierKinds.Invariant),
            Location = qualifiers.LocationOrNone,
            Index = qualifiers.Has(QualifierKinds.Index) ? qualifiers.Index : -1,
            IsFetched = qualifiers.Storage == TokenKind.InOut && storage == Storage.Output,
            IsAssigned = qualifiers.Storage == TokenKind.InOut,
            IsPerVertex = isPerVertex,
            IsPerPatch = qualifiers.Has(QualifierKinds.Patch),
            Placement = OutputPlacements.Resolve(compilation, qualifiers),
            Binding = qualifiers.BindingOrNone,
            Offset = storage == Storage.Uniform ? UniformLayouts.Check(compilation, qualifiers, type) : 0,
            Format = qualifiers.Format,
            Memory = qualifiers.Memory,
            Initializer = storage == Storage.Local ? null : (initializer as Constant)?.At(precision) ?? initializer,
        };
        if (storage is Storage.Input or Storage.Output)
        {
            Interfaces.Check(compilation, qualifiers, variable);
        }

        if (storage is not (Storage.Local or Storage.Constant))
        {
            AddGlobal(compilation, variable);
        }

        Scopes.Declare(compilation, name, new VariableSymbol(variable));
        return variable;
    }

    /// <summary>Checks a declaration with no variable, whose qualifiers must still fit (3.10 section 4.11).</summary>
    public static void DeclareNone(Compilation compilation, in Qualifiers qualifiers, GlslType type)
    {
        Storage storage = FindStorage(compilation, qualifiers);
        if (storage == Storage.Uniform)
        {
            UniformLayouts.Check(compilation, qualifiers, type, hasName: false);
        }
        else if (storage is Storage.Input or Storage.Output)
        {
            Interfaces.Check(compilation, qualifiers, new Variable(type.Name, type, storage, qualifiers.Position)
            {
                Interpolation = qualifiers.Interpolation,
            });
        }
    }

    public static string DescribeOpaque(GlslType type) =>
        type.WithoutArray.IsImage ? "an image" : type.WithoutArray.IsCounter ? "an atomic counter" : "a sampler";

    public static void AddGlobal(Compilation compilation, Variable variable)
    {
        List<Variable> globals = compilation.Module.Globals;
        globals.Add(variable);
        compilation.CheckBound(variable.Position, globals.Count, Bounds.GlobalVariables, "global variables");
    }

    private static Storage FindStorage(Compilation compilation, in Qualifiers qualifiers)
    {
        bool isGlobal = compilation.CurrentFunction is null;
        if (!isGlobal || !qualifiers.Has(QualifierKinds.Storage))
        {
            qualifiers.AllowOnly(
                compilation, QualifierKinds.Const, isGlobal ? "an ordinary global variable" : "a local variable");
            return qualifiers.Has(QualifierKinds.Const) ? Storage.Constant : isGlobal ? Storage.Global : Storage.Local;
        }

        switch (qualifiers.Storage)
        {
            case TokenKind.Uniform:
                return Storage.Uniform;
            case TokenKind.Shared when compilation.Traits.HasWorkGroups:
                qualifiers.AllowOnly(compilation, QualifierKinds.Storage, "a shared variable");
                return Storage.Shared;
            case TokenKind.In or TokenKind.Out when !compilation.Traits.HasWorkGroups:
                compilation.RequireEs3(qualifiers.Position, "a global 'in' or 'out'");
                return qualifiers.Storage == TokenKind.In ? Storage.Input : Storage.Output;
            case TokenKind.InOut
                when compilation.Traits.ShadesFragments && compilation.IsEs3
                    && compilation.Has(Dialect.FramebufferFetch):
                return Storage.Output;
            case TokenKind.Varying:
                return compilation.Traits.ShadesFragments ? Storage.Input : Storage.Output;
            case TokenKind.Attribute when compilation.Traits.ReadsAttributes:
                return Storage.Input;
            default:
                compilation.Error(qualifiers.Position, qualifiers.Storage switch
                {
                    TokenKind.InOut => "only a parameter can be 'inout'",
                    TokenKind.Buffer => "a 'buffer' variable must be inside a block",
                    TokenKind.Shared => "only a compute shader can have a 'shared' variable",
                    TokenKind.Attribute => "only a vertex shader can have an 'attribute'",
                    _ => "a compute shader cannot have inputs or outputs of its own",
                });
                return Storage.Global;
        }
    }

    // Returns whether there is a sound initializer.
    private static bool CheckInitializer(
        Compilation compilation, Token name, GlslType type, Storage storage, Expression? initializer)
    {
        if (type.IsInvalid || initializer is { IsInvalid: true }
            || (initializer is null && storage != Storage.Constant))
        {
            return false;
        }

        bool needsConstant = storage == Storage.Constant || (storage == Storage.Global && compilation.IsEs3);
        string? fault = initializer is null ? $"the constant {name} needs an initializer"
            : storage is Storage.Input or Storage.Output or Storage.Uniform
                ? $"{name} is an input, output or uniform, and cannot have an initializer"
            : storage == Storage.Shared ? $"{name} is shared, and cannot have an initializer"
            : initializer.Type != type ? $"{name} has type {type}, and its initializer has type {initializer.Type}"
            : needsConstant && initializer is not Constant ? $"the initializer of {name} must be a constant expression"
            : type.ContainsArray && !compilation.IsEs3 ? "initializing an array needs '#version 300 es'"
            : null;
        if (fault is not null)
        {
            compilation.Error(name.Position, fault);
        }
        else if (storage == Storage.Global && initializer is not Constant)
        {
            // GLSL ES 1.00 forbids this too, but drivers have always accepted it and many shaders rely on that.
            compilation.Tolerate(name.Position, $"the initializer of {name} should be a constant expression");
        }

        return fault is null;
    }
}
