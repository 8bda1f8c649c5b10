using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>One thing that stages share by name, with each stage's declaration of it, or null.</summary>
internal sealed class SharedVariable(Variable first)
{
    public Variable First { get; } = first;

    public Variable?[] ByStage { get; } = new Variable?[ShaderStages.Count];

    public StageMask ActiveStages => StagesWhere(variable => variable.IsActive);

    /// <summary>The stages in which any of these samplers, or elements of a block, is active.</summary>
    public StageMask StagesUsingSlots(int first, int count) =>
        StagesWhere(
            variable => variable.ActiveSlots is not [] && variable.ActiveSlots.AsSpan(first, count).Contains(true));

    private StageMask StagesWhere(Predicate<Variable> test)
    {
        StageMask stages = StageMask.None;
        for (int stage = 0; stage < ByStage.Length; stage++)
        {
            stages |= ByStage[stage] is { } variable && test(variable) ? ((ShaderStage)stage).Mask() : 0;
        }

        return stages;
    }
}

/// <summary>What all steps of one link share.</summary>
internal sealed class Linkage(ShaderModule[] stages, CompilerLimits limits, LinkLog log)
{
    /// <summary>In pipeline order.</summary>
    public ShaderModule[] Stages { get; } = stages;

    public ShaderModule Vertex => Stages[0];

    public ShaderModule Fragment => Stages[^1];

    public CompilerLimits Limits { get; } = limits;

    /// <summary>Whether it is of a binary, which an earlier release may have linked under fewer rules.</summary>
    public bool IsStored { get; init; }

    public LinkLog Log { get; } = log;

    public ProgramLayout Layout { get; } = new();

    public TypeMatcher Types { get; } = new();

    public int TakeBinding() => Layout.Bindings++;

    public StageMask StagesUsing(BuiltInVariable builtIn)
    {
        StageMask mask = StageMask.None;
        Array.ForEach(Stages, stage => mask |= stage.Find(builtIn) is { IsActive: true } ? stage.Stage.Mask() : 0);
        return mask;
    }

    /// <summary>
    /// Pairs up the stages' uniforms or blocks by name. Those that conflict are reported and left out.
    /// </summary>
    public List<SharedVariable> Gather(Storage storage, Func<Variable, Variable, string?> findConflict)
    {
        List<SharedVariable> all = [];
        Dictionary<string, SharedVariable> byName = [];
        foreach (ShaderModule stage in Stages)
        {
            foreach (Variable variable in stage.Declared(storage))
            {
                if (!byName.TryGetValue(variable.InterfaceName, out SharedVariable? shared))
                {
                    all.Add(byName[variable.InterfaceName] = shared = new SharedVariable(variable));
                }
                else if (findConflict(shared.First, variable) is { } conflict)
                {
                    ReportMismatch(
                        storage == Storage.Block ? "uniform block" : "uniform", shared.First, variable, conflict);
                    continue;
                }

                shared.ByStage[(int)stage.Stage] = variable;
            }
        }

        return all;
    }

    public void ReportMismatch(string kind, Variable inVertex, Variable inFragment, string difference) => Log.Error(
        $"{kind} '{inVertex.InterfaceName}' is {Describe(Vertex, inVertex)} "
        + $"and {Describe(Fragment, inFragment)}: {difference}");

    public static string Describe(ShaderModule stage, Variable variable)
    {
        string qualifiers = (variable.IsInvariant ? "invariant " : "")
            + (variable.Interpolation == Interpolation.Flat ? "flat " : "")
            + variable.Precision switch
            {
                Precision.Low => "lowp ",
                Precision.Medium => "mediump ",
                Precision.High => "highp ",
                _ => "",
            };
        (int file, int line) = stage.Source.Locate(variable.Position);
        return $"'{qualifiers}{variable.Type}' at {file}:{line} of the {stage.Stage.Name()} shader";
    }
}
