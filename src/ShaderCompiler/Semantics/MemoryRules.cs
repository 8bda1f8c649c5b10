using GlesOnVk.ShaderCompiler.BuiltIns;
using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>
/// What memory qualifiers allow (GLSL ES 3.10 section 4.9), and the built-in functions that they apply to.
/// </summary>
internal static class MemoryRules
{
    /// <summary>The qualifiers of an image or buffer variable, or of what a part of one is in.</summary>
    public static MemoryTraits TraitsOf(Expression expression)
    {
        expression = WithoutComponents(expression);
        if (expression.Root is not { Storage: Storage.Buffer } block)
        {
            return expression.Root?.Memory ?? MemoryTraits.None;
        }

        for (; expression is PartAccess part; expression = part.Whole)
        {
            if (part.Whole.Type == block.Type.WithoutArray)
            {
                return part.Whole.Type.Fields[((Constant)part.Index).AsInt].Memory;
            }
        }

        return MemoryTraits.None;
    }

    /// <summary>Notes an operand, which counts as read unless <see cref="NoteNotRead"/> follows.</summary>
    public static void NoteOperand(Compilation compilation, int at, Expression operand)
    {
        if (operand.Type.HasData && TraitsOf(operand).HasFlag(MemoryTraits.WriteOnly))
        {
            compilation.WriteOnlyUses[operand] = at;
        }
    }

    public static void NoteNotRead(Compilation compilation, Expression operand)
    {
        // Each pair of parentheses on the way made an operand too.
        compilation.WriteOnlyUses.Remove(operand);
        while (compilation.WriteOnlyUses.Count > 0 && operand is PartAccess or Swizzle or ComponentAccess)
        {
            compilation.WriteOnlyUses.Remove(operand = operand.Operands[0]);
        }
    }

    public static void ReportReads(Compilation compilation)
    {
        foreach (int at in compilation.WriteOnlyUses.Values)
        {
            compilation.Error(at, "this buffer variable is 'writeonly', and cannot be read");
        }
    }

    /// <summary>Checks an image or counter that is given to a function of the shader's.</summary>
    public static void Pass(Compilation compilation, Token function, Variable parameter, Expression argument)
    {
        if ((TraitsOf(argument) & ~parameter.Memory & ~MemoryTraits.Restrict) is var lost and not MemoryTraits.None)
        {
            string word = ((MemoryTraits)(1 << int.TrailingZeroCount((int)lost))).ToString().ToLowerInvariant();
            compilation.Error(function.Position, $"{function} is given a '{word}' image for a parameter that is not");
        }

        argument.Root?.IsAssigned |= !parameter.Memory.HasFlag(MemoryTraits.ReadOnly);
        argument.Root?.IsLoaded |= !parameter.Memory.HasFlag(MemoryTraits.WriteOnly);
    }

    public static Expression CheckCall(Compilation compilation, Token name, MemoryFunction function, MemoryCall call)
    {
        compilation.Extensions.CheckUse(name, function.Dialect);
        string? fault = !function.Stages.HasFlag(compilation.Stage.Mask())
                ? $"only a {function.StageNames} shader can call {name}"
            : call.Operation >= MemoryOperation.EmitVertex ? CheckEmission(compilation, name, call)
            : call.Operation == MemoryOperation.Barrier && compilation.Traits.WritesPatches
                ? FindPatchBarrierFault(compilation)
            : function.Dialect == Dialect.ImageAtomics ? CheckAtomicImage(compilation, name, call.Operands[0])
            : call.Operands is [var subject, ..] ? CheckSubject(compilation, name, call.Operation, subject)
            : null;
        return fault is null ? call : compilation.Invalid(name.Position, fault);
    }

    private static string? CheckEmission(Compilation compilation, Token name, MemoryCall call)
    {
        if ((call.Operands.FirstOrDefault() ?? Constant.Of(0)) is not Constant { AsInt: int stream })
        {
            return $"the stream of {name} must be a constant expression";
        }

        bool exists = OutputPlacements.CheckStream(compilation, name.Position, stream);
        compilation.Module.Primitives.Streams |= exists ? 1 << stream : 0;
        return null;
    }

    private static string? FindPatchBarrierFault(Compilation compilation) =>
        compilation is { CurrentFunction.Name: "main", Branches: 0, MainMayHaveReturned: false }
            ? null
            : "barrier() must be in main, outside branches and loops, and before any return";

    private static string? CheckAtomicImage(Compilation compilation, Token name, Expression subject)
    {
        if (subject.Root is not { } image)
        {
            return $"argument 1 of {name} must be an image variable";
        }

        (image.IsAssigned, image.IsLoaded) = (true, true);
        compilation.Module.ExchangesFloats |= subject.Type.Scalar == ScalarKind.Float;
        return (image.Memory & (MemoryTraits.ReadOnly | MemoryTraits.WriteOnly)) != 0
            ? $"{name} needs an image of format r32i, r32ui or r32f that is neither 'readonly' nor 'writeonly'"
            : null;
    }

    private static string? CheckSubject(
        Compilation compilation, Token name, MemoryOperation operation, Expression subject)
    {
        if (operation.IsAtomic())
        {
            if (WithoutComponents(subject).Root is not { Storage: Storage.Buffer or Storage.Shared })
            {
                return $"argument 1 of {name} must be a buffer variable or a shared one";
            }

            Assignments.CheckTarget(compilation, name.Position, subject, $"argument 1 of {name}");
            return null;
        }

        subject.Root?.IsAssigned |= operation.HasEffects();
        subject.Root?.IsLoaded |= operation == MemoryOperation.ImageLoad;
        return operation switch
        {
            MemoryOperation.ImageLoad when TraitsOf(subject).HasFlag(MemoryTraits.WriteOnly) =>
                $"{name} cannot be given a 'writeonly' image",
            MemoryOperation.ImageStore when TraitsOf(subject).HasFlag(MemoryTraits.ReadOnly) =>
                $"{name} cannot be given a 'readonly' image",
            _ => null,
        };
    }

    private static Expression WithoutComponents(Expression expression)
    {
        while (expression is Swizzle or ComponentAccess)
        {
            expression = expression.Operands[0];
        }

        return expression;
    }
}
