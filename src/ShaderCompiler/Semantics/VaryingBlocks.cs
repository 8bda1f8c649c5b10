using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>Declares blocks of inputs and outputs (GLSL ES 3.20 section 4.3.9).</summary>
internal static class VaryingBlocks
{
    private const QualifierKinds OnlyOfMembers = QualifierKinds.Interpolation | QualifierKinds.Invariant;

    public static void Declare(
        Compilation compilation, in Qualifiers qualifiers, Token name, Token? instance, GlslType type)
    {
        Storage storage = qualifiers.Storage == TokenKind.In ? Storage.Input : Storage.Output;
        compilation.Extensions.CheckUse(name, Dialect.IoBlocks);
        if (!Interfaces.IsVarying(compilation, storage) || qualifiers.Precision != Precision.None
            || compilation.Scopes.Level > 0)
        {
            compilation.Error(
                qualifiers.Position,
                "an 'in' or 'out' block must pass between two stages, have no precision, and be outside functions");
            return;
        }

        qualifiers.AllowOnly(
            compilation, Interfaces.OfVaryings(compilation, storage) & ~OnlyOfMembers, "a block of varyings");
        if (name.Is(PerVertexBlocks.Name))
        {
            PerVertexBlocks.Redeclare(compilation, qualifiers, storage, instance, type);
            return;
        }

        bool isPerPatch = qualifiers.Has(QualifierKinds.Patch);
        bool isPerVertex = VertexArrays.AreNeeded(compilation, storage, isPerPatch);
        type = isPerVertex
            ? VertexArrays.Size(compilation, instance ?? name, storage, type)
            : ArrayTypes.RequireSize(compilation, name.Position, type);
        var block = new Variable(instance?.Text ?? "", type, storage, name.Position)
        {
            IsVaryingBlock = true,
            IsPerVertex = isPerVertex,
            IsPerPatch = isPerPatch,
            Location = qualifiers.LocationOrNone,
            Placement = OutputPlacements.Resolve(compilation, qualifiers),
        };
        if (FindFault(block) is { } fault)
        {
            compilation.Error(name.Position, $"block {name} {fault}");
        }

        // Each element of an array of blocks is captured in the next buffer.
        if (block.VertexType.IsArray && Array.Exists(type.WithoutArray.Fields, member => member.CaptureOffset >= 0))
        {
            OutputPlacements.CheckBuffer(compilation, name.Position, block.Placement.Buffer + type.Length - 1);
        }

        InterfaceBlocks.DeclareNames(compilation, block, name, instance);
    }

    /// <summary>Checks a member, and gives it what it takes from its block and from the member before it.</summary>
    public static Field CompleteMember(
        Compilation compilation, in Qualifiers block, in Qualifiers qualifiers, int at, Field member, Field? previous)
    {
        Storage storage = block.Storage == TokenKind.In ? Storage.Input : Storage.Output;
        QualifierKinds unlikeBlock = (qualifiers.Storage == block.Storage ? 0 : QualifierKinds.Storage)
            | (block.Has(QualifierKinds.Patch) ? 0 : QualifierKinds.Patch);
        qualifiers.AllowOnly(compilation, Interfaces.OfVaryings(compilation, storage) & ~unlikeBlock, "this member");
        if (Interfaces.FindMemberFault(compilation, storage, member.Type, qualifiers.Interpolation) is { } fault)
        {
            compilation.Error(at, $"'{member.Name}' is in a block of varyings, and cannot {fault}");
        }

        OutputPlacement placement = OutputPlacements.Resolve(compilation, block);
        int offset = OutputPlacements.OfMember(compilation, qualifiers, placement);
        return member with
        {
            Interpolation = qualifiers.Interpolation,
            IsInvariant = qualifiers.Has(QualifierKinds.Invariant),
            Location = qualifiers.Has(QualifierKinds.Location) || !block.Has(QualifierKinds.Location)
                ? qualifiers.LocationOrNone
                : previous is null ? block.Location : After(previous.Location, previous.Type.CountLocations()),
            CaptureOffset = offset >= 0 || placement.Offset < 0 ? offset
                : previous is null ? placement.Offset
                : After(previous.CaptureOffset, previous.Type.Components * sizeof(uint)),
        };
    }

    private static int After(int start, int size) => (int)Math.Min((long)start + size, int.MaxValue);

    private static string? FindFault(Variable block)
    {
        Field[] members = block.Type.WithoutArray.Fields;
        int located = members.Count(member => member.Location >= 0);
        return block.VertexType is { IsArray: true, Element.IsArray: true } ? "cannot be an array of arrays"
            : located > 0 && located < members.Length ? "needs a location of its own, or one on all its members"
            : block.VertexType.IsArray && located > 0 && !FollowBlock(block, members)
                ? "is an array, so its members cannot have locations"
            : null;
    }

    private static bool FollowBlock(Variable block, Field[] members)
    {
        int next = block.Location;
        foreach (Field member in members)
        {
            if (member.Location != next)
            {
                return false;
            }

            next = After(next, member.Type.CountLocations());
        }

        return true;
    }
}
