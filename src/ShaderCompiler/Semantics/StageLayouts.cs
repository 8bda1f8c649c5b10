using GlesOnVk.ShaderCompiler.BuiltIns;
using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>What is declared of a whole stage, as in <c>layout(local_size_x = 8) in;</c> (section 4.4.1).</summary>
internal static class StageLayouts
{
    public static void Begin(Compilation compilation)
    {
        if (compilation.Traits.HasWorkGroups && !compilation.IsEs31)
        {
            throw compilation.Log.Fatal(0, "a compute shader needs '#version 310 es'");
        }

        Dialect needed = compilation.Traits.EmitsVertices ? Dialect.Geometry
            : compilation.Traits.ReadsPatches ? Dialect.Tessellation
            : Dialect.None;
        if (!compilation.Has(needed))
        {
            throw compilation.Log.Fatal(0, $"a {compilation.Stage.Name()} shader needs {Extension.Advice(needed)}");
        }

        if (compilation.Traits.ReadsPatches)
        {
            compilation.Module.Primitives.InputVertices = compilation.Limits.MaxPatchVertices;
        }
    }

    public static void Declare(Compilation compilation, in Qualifiers qualifiers)
    {
        bool isInput = qualifiers.Storage == TokenKind.In;
        QualifierKinds allowed = !isInput ? OutputPlacements.Allowed(compilation) & ~QualifierKinds.CaptureOffset
            : compilation.Traits.HasWorkGroups ? QualifierKinds.LocalSize
            : compilation.Traits.ShadesFragments ? QualifierKinds.EarlyTests
            : QualifierKinds.None;
        qualifiers.AllowOnly(
            compilation, QualifierKinds.Storage | QualifierKinds.Setting | allowed,
            $"a {compilation.Stage.Name()} shader");
        if (qualifiers.Present == QualifierKinds.Storage || qualifiers.Precision != Precision.None
            || compilation.Scopes.Level > 0)
        {
            compilation.Error(
                qualifiers.Position,
                $"'{(isInput ? "in" : "out")};' must have a layout, no precision, and be outside functions");
        }
        else if (qualifiers.Has(allowed & QualifierKinds.LocalSize))
        {
            SetWorkGroupSize(compilation, qualifiers.Position, qualifiers.LocalSize);
        }

        foreach ((Token name, int value) in qualifiers.Settings ?? [])
        {
            new StageSettings(compilation, name, value).Apply(isInput);
        }

        OutputPlacement defaults = OutputPlacements.Resolve(compilation, qualifiers);
        compilation.OutputDefaults = (defaults.Stream, defaults.Buffer);
        compilation.Module.HasEarlyFragmentTests |= qualifiers.Has(QualifierKinds.EarlyTests);
    }

    public static void CheckDepthWrites(Compilation compilation)
    {
        if (compilation.Module.HasEarlyFragmentTests
            && compilation.Module.Find(BuiltInVariable.FragDepth) is { IsAssigned: true } depth)
        {
            compilation.Error(depth.Position, "a shader with 'early_fragment_tests' cannot write gl_FragDepth");
        }
    }

    private static void SetWorkGroupSize(Compilation compilation, int at, GridSize given)
    {
        var size = new GridSize(Math.Max(given.X, 1), Math.Max(given.Y, 1), Math.Max(given.Z, 1));
        GridSize most = compilation.Limits.MaxComputeWorkGroupSize;
        for (int axis = 0; axis < 3; axis++)
        {
            if (size[axis] > most[axis])
            {
                compilation.Error(at, $"local_size_{"xyz"[axis]} is {size[axis]}, "
                    + $"and GL_MAX_COMPUTE_WORK_GROUP_SIZE allows {most[axis]}");
            }
        }

        if ((compilation.Module.WorkGroupSize ??= size) is var earlier && earlier != size)
        {
            compilation.Error(at, $"the work group size was declared as {earlier.X} by {earlier.Y} by {earlier.Z}");
        }
    }
}
